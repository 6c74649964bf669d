//! Reads YAML 1.2, with the merge keys of 1.1.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use granit_parser::{Event, Options, Parser, ScalarStyle, StrInput};

use super::yaml_scalar::scalar;
use super::{Content, Document, Mapping, Unreadable, check_depth};
use crate::library::signature::refuse;
use crate::limits::{LIST_LENGTH, NESTING_DEPTH, with_stack};
use crate::value::{Atom, Fault};

/// In `[+, -]`, YAML 1.2 wants the dash quoted, and most parsers do not. So a text that is refused at such a dash is read
/// again, with a sign that it does not have in place of each.
pub(crate) fn stream(source: &str) -> Result<Vec<Document>, Unreadable> {
    const ENDS: [&str; 3] = ["-,", "-]", "-}"];
    read(source, None).or_else(|unreadable| {
        let is_at_dash: bool =
            source.get(unreadable.at..).is_some_and(|rest| ENDS.iter().any(|end| rest.starts_with(end)));
        let Some(sign) = "^$;()QZXJqzj".chars().find(|sign| is_at_dash && !source.contains(*sign)) else {
            return Err(unreadable);
        };
        let replace = |text: String, end: &&str| text.replace(end, &format!("{sign}{}", &end[1..]));
        read(&ENDS.iter().fold(source.to_owned(), replace), Some(sign))
    })
}

fn read(source: &str, dash: Option<char>) -> Result<Vec<Document>, Unreadable> {
    let mut options: Options = Options::default();
    // A multiline string of CUE has no final newline, and a block scalar at its end gains none.
    options.block_scalar_eof_without_line_feed = true;
    // The scanner reads ahead; this leaves it to `check_depth` to refuse a text that nests too deeply.
    (options.flow_nesting_limit, options.block_nesting_limit) = (4 * NESTING_DEPTH, 4 * NESTING_DEPTH);
    let parser: Parser<StrInput> = Parser::new_from_str_with_options(source, options);
    let mut reader: Reader = Reader { parser, dash, place: 0..0, anchors: HashMap::new(), size: 0, deepest: 0 };
    reader.documents().map_err(|fault| Unreadable { fault, at: reader.place.start })
}

struct Reader<'a> {
    parser: Parser<'a, StrInput<'a>>,
    /// The sign that stands for a dash.
    dash: Option<char>,
    /// The bytes of the last event.
    place: Range<usize>,
    anchors: HashMap<usize, Anchored>,
    /// The values so far, with those that aliases repeat.
    size: usize,
    /// The greatest depth within the node that is being read.
    deepest: usize,
}

#[derive(Clone)]
struct Anchored {
    content: Content,
    size: usize,
    height: usize,
}

impl<'a> Reader<'a> {
    fn documents(&mut self) -> Result<Vec<Document>, Fault> {
        let mut found: Vec<Document> = Vec::new();
        loop {
            match self.event()? {
                Event::StreamEnd { .. } => return Ok(found),
                Event::StreamStart { .. } | Event::DocumentStart { .. } | Event::DocumentEnd { .. } => {}
                event => found.push(self.node(event, 0)?),
            }
        }
    }

    fn event(&mut self) -> Result<Event<'a>, Fault> {
        match self.parser.next() {
            Some(Ok((mut event, span))) => {
                if let (Event::Scalar { value, .. }, Some(sign)) = (&mut event, self.dash) {
                    *value = value.replace(sign, "-").into();
                }
                self.place = span.byte_range().unwrap_or(self.place.clone());
                Ok(event)
            }
            Some(Err(error)) => {
                self.place.start = error.marker().byte_offset().unwrap_or(self.place.end);
                refuse(format!("invalid YAML: {error}"))
            }
            None => refuse("invalid YAML: the text ends too soon"),
        }
    }

    fn grow(&mut self, size: usize, depth: usize) -> Result<(), Fault> {
        self.size += size;
        self.deepest = self.deepest.max(depth);
        if self.size > LIST_LENGTH {
            return Err(Fault::limit("the number of values in a YAML text", LIST_LENGTH));
        }
        check_depth(depth)
    }

    fn node(&mut self, event: Event, depth: usize) -> Result<Document, Fault> {
        let (size_before, deepest_before) = (self.size, std::mem::take(&mut self.deepest));
        self.grow(1, depth)?;
        let start: usize = self.place.start;
        let (content, anchor): (Content, usize) = match event {
            Event::Scalar { value, style, anchor_id, tag, .. } => {
                (Content::Atom(scalar(&value, style, tag.as_deref())?), anchor_id)
            }
            Event::SequenceStart { anchor_id: anchor, .. } => (with_stack(|| self.sequence(depth + 1))?, anchor),
            Event::MappingStart { anchor_id: anchor, .. } => (with_stack(|| self.mapping(depth + 1))?, anchor),
            Event::Alias { anchor_id: anchor, .. } => {
                let Some(known) = self.anchors.get(&anchor).cloned() else {
                    return refuse("an anchor contains itself");
                };
                self.grow(known.size, depth + known.height)?;
                (known.content, 0)
            }
            _ => return refuse("invalid YAML: a value is missing"),
        };
        if anchor != 0 {
            let (size, height) = (self.size - size_before, self.deepest - depth);
            self.anchors.insert(anchor, Anchored { content: content.clone(), size, height });
        }
        self.deepest = self.deepest.max(deepest_before);
        Ok(Document { content, place: start..self.place.end.max(start) })
    }

    fn sequence(&mut self, depth: usize) -> Result<Content, Fault> {
        let mut items: Vec<Document> = Vec::new();
        loop {
            match self.event()? {
                Event::SequenceEnd { .. } => return Ok(Content::List(items.into())),
                event => items.push(self.node(event, depth)?),
            }
        }
    }

    fn mapping(&mut self, depth: usize) -> Result<Content, Fault> {
        let mut mapping: Mapping = Mapping::default();
        let mut merged: bool = false;
        loop {
            let key: Event = self.event()?;
            let label: Option<Rc<str>> = match &key {
                Event::MappingEnd { .. } => return Ok(mapping.finish()),
                Event::Scalar { value, style: ScalarStyle::Plain { .. }, .. } if value == "<<" => None,
                _ => Some(self.label(key, depth)?),
            };
            let event: Event = self.event()?;
            let value: Document = self.node(event, depth)?;
            match label {
                Some(label) if merged && mapping.0.contains_key(&label) => drop(mapping.0.insert(label, value)),
                Some(label) => mapping.add(label, value),
                None => merge(&mut mapping, &value).map(|()| merged = true)?,
            }
        }
    }

    fn label(&mut self, key: Event, depth: usize) -> Result<Rc<str>, Fault> {
        let written: Option<Rc<str>> =
            if let Event::Scalar { value, .. } = &key { Some(Rc::from(&**value)) } else { None };
        match self.node(key, depth)?.content {
            Content::Atom(Atom::String(text)) => Ok(text),
            Content::Atom(atom @ (Atom::Null | Atom::Bool(_))) => Ok(atom.to_string().into()),
            Content::Atom(atom) => Ok(written.unwrap_or_else(|| atom.to_string().into())),
            _ => refuse("a key must be a scalar"),
        }
    }
}

/// Of several merged mappings, the first wins.
fn merge(mapping: &mut Mapping, merged: &Document) -> Result<(), Fault> {
    let sources: &[Document] =
        if let Content::List(items) = &merged.content { items } else { std::slice::from_ref(merged) };
    for source in sources.iter().rev() {
        let Content::Struct(fields) = &source.content else { return refuse("only mappings can be merged") };
        mapping.0.extend(fields.iter().cloned());
    }
    Ok(())
}
