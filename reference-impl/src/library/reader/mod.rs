//! Reads JSON, YAML and TOML, for the packages under `encoding/` and for data files.

pub(crate) mod json;
#[cfg(feature = "stdlib")]
pub(crate) mod toml;
#[cfg(feature = "stdlib")]
pub(crate) mod yaml;
#[cfg(feature = "stdlib")]
mod yaml_scalar;

use std::ops::Range;
use std::rc::Rc;

use indexmap::IndexMap;
use indexmap::map::Entry;

use crate::limits::NESTING_DEPTH;
use crate::value::{Atom, Fault};

/// A value of a text, with the bytes that spell it.
#[derive(Clone)]
pub(crate) struct Document {
    pub(crate) content: Content,
    pub(crate) place: Range<usize>,
}

#[derive(Clone)]
pub(crate) enum Content {
    Atom(Atom),
    List(Rc<[Document]>),
    Struct(Rc<[(Rc<str>, Document)]>),
    /// The values of a key that is repeated. As in CUE, they are unified.
    Repeated(Vec<Document>),
}

/// Why a text cannot be read, and the offset at which that became clear.
pub(crate) struct Unreadable {
    pub(crate) fault: Fault,
    pub(crate) at: usize,
}

impl From<Unreadable> for Fault {
    fn from(unreadable: Unreadable) -> Self {
        unreadable.fault
    }
}

impl Document {
    pub(crate) fn field(&self, name: &str) -> Option<&Document> {
        let Content::Struct(fields) = &self.content else { return None };
        fields.iter().find(|(label, _)| &**label == name).map(|(_, value)| value)
    }

    pub(crate) fn text(&self) -> Option<&str> {
        if let Content::Atom(Atom::String(text)) = &self.content { Some(text) } else { None }
    }
}

fn check_depth(depth: usize) -> Result<(), Fault> {
    if depth > NESTING_DEPTH { Err(Fault::limit("the nesting of a document", NESTING_DEPTH)) } else { Ok(()) }
}

/// The fields of a struct that is being read.
#[derive(Default)]
struct Mapping(IndexMap<Rc<str>, Document>);

impl Mapping {
    fn add(&mut self, label: Rc<str>, value: Document) {
        match self.0.entry(label) {
            Entry::Vacant(entry) => drop(entry.insert(value)),
            Entry::Occupied(entry) => match entry.into_mut() {
                Document { content: Content::Repeated(all), .. } => all.push(value),
                first => first.content = Content::Repeated(vec![first.clone(), value]),
            },
        }
    }

    fn finish(self) -> Content {
        Content::Struct(self.0.into_iter().collect())
    }
}
