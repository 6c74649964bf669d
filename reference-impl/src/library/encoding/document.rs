//! What the readers of JSON, YAML and TOML share.

use std::collections::HashMap;
use std::rc::Rc;

use crate::library::Host;
use crate::limits::NESTING_DEPTH;
use crate::value::{Fault, Value};

pub(super) fn text(source: &[u8]) -> Result<&str, Fault> {
    std::str::from_utf8(source).map_err(|error| Fault::other(format!("the document is not UTF-8: {error}")))
}

pub(super) fn check_depth(depth: usize) -> Result<(), Fault> {
    if depth > NESTING_DEPTH { Err(Fault::limit("the nesting of a document", NESTING_DEPTH)) } else { Ok(()) }
}

/// The fields of a struct that is being read.
#[derive(Default)]
pub(super) struct Mapping {
    fields: Vec<(Rc<str>, Value)>,
    places: HashMap<Rc<str>, usize>,
}

impl Mapping {
    pub(super) fn has(&self, label: &str) -> bool {
        self.places.contains_key(label)
    }

    /// As in CUE, the values of a repeated label are unified.
    pub(super) fn add(&mut self, host: &mut dyn Host, label: Rc<str>, value: Value) {
        let earlier: Option<Value> = self.places.get(&label).map(|place| self.fields[*place].1.clone());
        let value: Value = earlier.map_or(value.clone(), |earlier| host.unify(&[earlier, value]));
        self.set(label, value);
    }

    pub(super) fn set(&mut self, label: Rc<str>, value: Value) {
        let place: usize = *self.places.entry(Rc::clone(&label)).or_insert(self.fields.len());
        match self.fields.get_mut(place) {
            Some(field) => field.1 = value,
            None => self.fields.push((label, value)),
        }
    }

    pub(super) fn finish(self) -> Value {
        Value::Struct(self.fields.into())
    }
}
