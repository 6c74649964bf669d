//! A parsed file as the laws and the reducer see it: parts that know their text, their parent and their children.
//!
//! Nothing here changes a tree. An edit gives new text, which is parsed again.

mod field;
mod reference;
mod sequence;

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::OnceLock;

pub(crate) use cue_ref::OutlineKind as Kind;
pub(crate) use field::{Head, LabelForm};
pub(crate) use sequence::join_items;

/// The text of a file, with its parts in the order of the text, each before its children.
#[derive(Clone, Debug)]
pub(crate) struct Syntax {
    text: String,
    /// `None` inside if the text does not parse.
    entries: OnceLock<Option<Vec<Entry>>>,
}

#[derive(Clone, Debug)]
struct Entry {
    kind: Kind,
    range: Range<usize>,
    parent: Option<usize>,
    children: Vec<usize>,
    /// Of a reference: the label or binding that it names.
    declaration: Option<usize>,
}

/// One part of a file.
#[derive(Clone, Copy)]
pub(crate) struct Part<'s> {
    syntax: &'s Syntax,
    index: usize,
}

fn entries_of(text: &str) -> Result<Vec<Entry>, cue_ref::Error> {
    let (outline, declarations) = cue_ref::outline_with_declarations(text)?;
    let mut entries: Vec<Entry> = Vec::new();
    let mut pending = vec![(&outline, None::<usize>)];
    while let Some((part, parent)) = pending.pop() {
        let index = entries.len();
        if let Some(parent) = parent {
            entries[parent].children.push(index);
        }
        entries.push(Entry { kind: part.kind(), range: part.range(), parent, children: Vec::new(), declaration: None });
        pending.extend(part.children().iter().rev().map(|child| (child, Some(index))));
    }
    let names = entries.iter().enumerate().filter(|(_, entry)| matches!(entry.kind, Kind::Label | Kind::Binding));
    let names: BTreeMap<usize, usize> = names.map(|(index, entry)| (entry.range.start, index)).collect();
    for entry in entries.iter_mut().filter(|entry| entry.kind == Kind::Reference) {
        entry.declaration = declarations.get(&entry.range.start).and_then(|start| names.get(start)).copied();
    }
    Ok(entries)
}

impl Syntax {
    pub(crate) fn parse(text: &str) -> Result<Self, cue_ref::Error> {
        Ok(Self { text: text.to_owned(), entries: Some(entries_of(text)?).into() })
    }

    /// A text that is parsed when its parts are first asked for. If it does not parse, it is a file with no parts inside.
    pub(crate) fn unparsed(text: String) -> Self {
        Self { text, entries: OnceLock::new() }
    }

    pub(crate) fn parses(&self) -> bool {
        self.parsed().is_some()
    }

    fn parsed(&self) -> Option<&[Entry]> {
        self.entries.get_or_init(|| entries_of(&self.text).ok()).as_deref()
    }

    fn entries(&self) -> &[Entry] {
        static EMPTY_FILE: [Entry; 1] =
            [Entry { kind: Kind::File, range: 0..0, parent: None, children: Vec::new(), declaration: None }];
        self.parsed().unwrap_or(&EMPTY_FILE)
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn root(&self) -> Part<'_> {
        Part { syntax: self, index: 0 }
    }

    pub(crate) fn part(&self, index: usize) -> Option<Part<'_>> {
        (index < self.entries().len()).then_some(Part { syntax: self, index })
    }

    pub(crate) fn parts(&self) -> impl ExactSizeIterator<Item = Part<'_>> {
        (0..self.entries().len()).map(|index| Part { syntax: self, index })
    }

    pub(crate) fn has_experiment(&self, name: &str) -> bool {
        self.experiments().any(|experiment| experiment == name)
    }

    pub(crate) fn experiments(&self) -> impl Iterator<Item = &str> {
        self.root().children().flat_map(Part::children).filter(|part| part.is(Kind::Experiment)).map(Part::text)
    }

    /// Rewrites the file from the leaves up. `rule` gets each part with the new texts of its children, and gives the
    /// part's own new text, or `None` to leave it as it is around them.
    pub(crate) fn rewrite(&self, mut rule: impl FnMut(Part<'_>, &[String]) -> Option<String>) -> String {
        let mut texts = vec![String::new(); self.entries().len()];
        for index in (0..self.entries().len()).rev() {
            let part = Part { syntax: self, index };
            let children: Vec<String> = part.children().map(|child| std::mem::take(&mut texts[child.index])).collect();
            texts[index] = rule(part, &children).unwrap_or_else(|| part.around(&children));
        }
        texts.swap_remove(0)
    }
}

impl<'s> Part<'s> {
    fn entry(self) -> &'s Entry {
        &self.syntax.entries()[self.index]
    }

    pub(crate) fn file(self) -> &'s Syntax {
        self.syntax
    }

    pub(crate) fn kind(self) -> Kind {
        self.entry().kind
    }

    pub(crate) fn is(self, kind: Kind) -> bool {
        self.kind() == kind
    }

    pub(crate) fn text(self) -> &'s str {
        self.between(self.start(), self.end())
    }

    fn start(self) -> usize {
        self.entry().range.start
    }

    fn end(self) -> usize {
        self.entry().range.end
    }

    fn between(self, start: usize, end: usize) -> &'s str {
        self.syntax.text.get(start..end).unwrap_or_default()
    }

    pub(crate) fn parent(self) -> Option<Self> {
        self.entry().parent.map(|index| Self { index, ..self })
    }

    pub(crate) fn is_in(self, kind: Kind) -> bool {
        self.parent().is_some_and(|parent| parent.is(kind))
    }

    /// The parts around this one, from the inside out.
    pub(crate) fn ancestors(self) -> impl Iterator<Item = Self> {
        std::iter::successors(self.parent(), |part| part.parent())
    }

    pub(crate) fn children(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator {
        self.entry().children.iter().map(move |&index| Self { index, ..self })
    }

    /// This part and every part inside it.
    pub(crate) fn descendants(self) -> impl Iterator<Item = Self> {
        let last = std::iter::successors(Some(self), |part| part.children().next_back()).last().unwrap_or(self);
        (self.index..=last.index).map(move |index| Self { index, ..self })
    }

    pub(crate) fn is_block(self) -> bool {
        matches!(self.kind(), Kind::File | Kind::Struct | Kind::ElidedStruct)
    }

    /// Whether this is an expression that could stand in parentheses.
    pub(crate) fn is_expression(self) -> bool {
        use Kind::*;
        self.is_primary() || matches!(self.kind(), Operation | Conjunction | Disjunction)
    }

    fn is_primary(self) -> bool {
        use Kind::*;
        matches!(self.kind(), Reference | Literal | Interpolation | Struct | List | Parentheses | Access | Call | Open)
    }

    pub(crate) fn is_embedding(self) -> bool {
        self.is_expression() && self.parent().is_some_and(Self::is_block)
    }

    /// The value of a field, a `let` or a value alias.
    pub(crate) fn value(self) -> Option<Self> {
        let holds = matches!(self.kind(), Kind::Field | Kind::Let | Kind::AliasedValue);
        self.children().rev().find(|child| holds && !child.is(Kind::Attribute))
    }

    pub(crate) fn is_value(self) -> bool {
        self.parent().and_then(Self::value) == Some(self)
    }

    /// `text`, which stands for this part, in a form that any operator can take.
    pub(crate) fn as_operand(self, text: &str) -> String {
        match self.kind() {
            Kind::ElidedStruct => format!("{{{text}}}"),
            _ if self.is_primary() => text.to_owned(),
            _ => format!("({text})"),
        }
    }

    /// This part's text, with other texts in the place of its children.
    pub(crate) fn around(self, children: &[String]) -> String {
        let (mut text, mut done) = (String::new(), self.start());
        for (child, new) in self.children().zip(children) {
            text.extend([self.between(done, child.start()), new]);
            done = child.end();
        }
        text + self.between(done, self.end())
    }

    /// The text of the whole file, with `text` in the place of this part.
    pub(crate) fn replaced_by(self, text: &str) -> String {
        [self.between(0, self.start()), text, self.between(self.end(), self.syntax.text.len())].concat()
    }

    /// The number of the line on which this part starts, from 0.
    pub(crate) fn line(self) -> usize {
        self.between(0, self.start()).matches('\n').count()
    }
}

impl PartialEq for Part<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index && std::ptr::eq(self.syntax, other.syntax)
    }
}
