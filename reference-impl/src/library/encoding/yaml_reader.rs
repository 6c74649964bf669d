//! Reads YAML into values: the core schema of YAML 1.2, with the merge keys and the integers of 1.1.

use std::collections::HashMap;
use std::rc::Rc;

use granit_parser::{Event, Options, Parser, ScalarStyle, StrInput, Tag};

use super::base64;
use super::document::{Mapping, check_depth};
use crate::diagnostic::ErrorKind;
use crate::library::Host;
use crate::library::signature::refuse;
use crate::library::strconv::integer;
use crate::limits::{LIST_LENGTH, NESTING_DEPTH};
use crate::value::{Atom, Fault, Kinds, Number, Value, regexp};

pub(super) fn documents(host: &mut dyn Host, source: &str) -> Result<Vec<Value>, Fault> {
    let mut options: Options = Options::default();
    // A multiline string of CUE has no final newline, and a block scalar at its end gains none.
    options.block_scalar_eof_without_line_feed = true;
    // The scanner reads ahead; this leaves it to `check_depth` to refuse a text that nests too deeply.
    (options.flow_nesting_limit, options.block_nesting_limit) = (4 * NESTING_DEPTH, 4 * NESTING_DEPTH);
    let parser: Parser<StrInput> = Parser::new_from_str_with_options(source, options);
    let mut reader: Reader = Reader { host, parser, anchors: HashMap::new(), size: 0, deepest: 0 };
    let mut found: Vec<Value> = Vec::new();
    loop {
        match reader.event()? {
            Event::StreamEnd { .. } => return Ok(found),
            Event::StreamStart { .. } | Event::DocumentStart { .. } | Event::DocumentEnd { .. } => {}
            event => found.push(reader.node(event, 0)?),
        }
    }
}

struct Reader<'a> {
    host: &'a mut dyn Host,
    parser: Parser<'a, StrInput<'a>>,
    anchors: HashMap<usize, Anchored>,
    /// The values so far, with those that aliases repeat.
    size: usize,
    /// The greatest depth within the node that is being read.
    deepest: usize,
}

#[derive(Clone)]
struct Anchored {
    value: Value,
    size: usize,
    height: usize,
}

impl<'a> Reader<'a> {
    fn event(&mut self) -> Result<Event<'a>, Fault> {
        let Some(next) = self.parser.next() else { return refuse("invalid YAML: the text ends too soon") };
        next.map(|(event, _)| event).map_err(|error| Fault::other(format!("invalid YAML: {error}")))
    }

    fn grow(&mut self, size: usize, depth: usize) -> Result<(), Fault> {
        self.size += size;
        self.deepest = self.deepest.max(depth);
        if self.size > LIST_LENGTH {
            return Err(Fault::limit("the number of values in a YAML text", LIST_LENGTH));
        }
        check_depth(depth)
    }

    fn node(&mut self, event: Event, depth: usize) -> Result<Value, Fault> {
        let (size_before, deepest_before) = (self.size, std::mem::take(&mut self.deepest));
        self.grow(1, depth)?;
        let (value, anchor): (Value, usize) = match event {
            Event::Scalar { value, style, anchor_id, tag, .. } => {
                (Value::Atom(scalar(&value, style, tag.as_deref())?), anchor_id)
            }
            Event::SequenceStart { anchor_id: anchor, .. } => (self.sequence(depth + 1)?, anchor),
            Event::MappingStart { anchor_id: anchor, .. } => (self.mapping(depth + 1)?, anchor),
            Event::Alias { anchor_id: anchor, .. } => {
                let Some(known) = self.anchors.get(&anchor).cloned() else {
                    return refuse("an anchor contains itself");
                };
                self.grow(known.size, depth + known.height)?;
                (known.value, 0)
            }
            _ => return refuse("invalid YAML: a value is missing"),
        };
        if anchor != 0 {
            let (size, height) = (self.size - size_before, self.deepest - depth);
            self.anchors.insert(anchor, Anchored { value: value.clone(), size, height });
        }
        self.deepest = self.deepest.max(deepest_before);
        Ok(value)
    }

    fn sequence(&mut self, depth: usize) -> Result<Value, Fault> {
        let mut items: Vec<Value> = Vec::new();
        loop {
            match self.event()? {
                Event::SequenceEnd { .. } => return Ok(Value::List(items.into())),
                event => items.push(self.node(event, depth)?),
            }
        }
    }

    fn mapping(&mut self, depth: usize) -> Result<Value, Fault> {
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
            let value: Value = self.node(event, depth)?;
            match label {
                Some(label) if merged && mapping.has(&label) => mapping.set(label, value),
                Some(label) => mapping.add(self.host, label, value),
                None => merge(&mut mapping, &value).map(|()| merged = true)?,
            }
        }
    }

    fn label(&mut self, key: Event, depth: usize) -> Result<Rc<str>, Fault> {
        let written: Option<Rc<str>> =
            if let Event::Scalar { value, .. } = &key { Some(Rc::from(&**value)) } else { None };
        match self.node(key, depth)? {
            Value::Atom(Atom::String(text)) => Ok(text),
            Value::Atom(Atom::Null) => Ok("null".into()),
            Value::Atom(atom) => Ok(written.unwrap_or_else(|| atom.to_string().into())),
            _ => refuse("a key must be a scalar"),
        }
    }
}

/// Of several merged mappings, the first wins.
fn merge(mapping: &mut Mapping, merged: &Value) -> Result<(), Fault> {
    let sources: &[Value] = if let Value::List(items) = merged { items } else { std::slice::from_ref(merged) };
    for source in sources.iter().rev() {
        let Value::Struct(fields) = source else { return refuse("only mappings can be merged") };
        fields.iter().for_each(|(label, value)| mapping.set(Rc::clone(label), value.clone()));
    }
    Ok(())
}

fn scalar(text: &str, style: ScalarStyle, tag: Option<&Tag>) -> Result<Atom, Fault> {
    let Some(tag) = tag else {
        return if matches!(style, ScalarStyle::Plain { .. }) { plain(text) } else { Ok(Atom::String(text.into())) };
    };
    let name: String = [tag.handle(), tag.suffix()].concat();
    let wanted: Kinds = match name.strip_prefix("tag:yaml.org,2002:").unwrap_or(&name) {
        "str" | "timestamp" | "!" => return Ok(Atom::String(text.into())),
        "binary" => return Ok(Atom::Bytes(base64::decode(text)?.into())),
        "null" => Kinds::NULL,
        "bool" => Kinds::BOOL,
        "int" => Kinds::INT,
        "float" => Kinds::FLOAT,
        _ => return refuse(format!("cannot read the tag {name}")),
    };
    match plain(text)? {
        Atom::Number(number) if wanted == Kinds::FLOAT => Number::float(number.to_decimal()).map(Atom::Number),
        atom if atom.kind() == wanted => Ok(atom),
        _ => refuse(format!("cannot read {text:?} as {wanted}")),
    }
}

fn plain(text: &str) -> Result<Atom, Fault> {
    const FLOAT: &str = r"^[-+]?(\.[0-9]+|[0-9]+\.[0-9]*|[0-9]+[eE][-+]?[0-9]+$)([eE][-+]?[0-9]+)?$";
    let unsigned: &str = text.strip_prefix(['+', '-']).unwrap_or(text);
    match text {
        "" | "~" | "null" | "Null" | "NULL" => return Ok(Atom::Null),
        "true" | "True" | "TRUE" => return Ok(Atom::Bool(true)),
        "false" | "False" | "FALSE" => return Ok(Atom::Bool(false)),
        _ if [".inf", ".Inf", ".INF", ".nan", ".NaN", ".NAN"].contains(&unsigned) => {
            return refuse(format!("{text} is not a finite number"));
        }
        _ if !unsigned.starts_with(|c: char| c.is_ascii_digit() || c == '.') => return Ok(Atom::String(text.into())),
        _ => {}
    }
    let digits: String = text.replace('_', "");
    match integer::parse(&digits, 0) {
        Ok(value) => Number::int(value).map(Atom::Number),
        Err(fault) if fault.kind() == ErrorKind::Limit && digits.bytes().all(|b| b.is_ascii_digit()) => Err(fault),
        Err(_) if regexp::compile(FLOAT)?.is_match(&digits) => Number::parse(&digits).map(Atom::Number),
        Err(_) => Ok(Atom::String(text.into())),
    }
}
