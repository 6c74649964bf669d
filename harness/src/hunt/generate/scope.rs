//! The expressions that the generator may use at some place, and what each of them stands for.

use super::shape::{Shape, holds_struct};

#[derive(Clone, Debug, Default)]
pub(super) struct Scope {
    names: Vec<(String, Meaning)>,
}

#[derive(Clone, Debug)]
pub(super) enum Meaning {
    Number,
    Text,
    Struct(Shape),
}

impl Meaning {
    /// What a field with this label and shape is. A list is none of these.
    pub(super) fn of(label: &str, shape: &Shape) -> Option<Self> {
        match label {
            "l" => None,
            "s" | "t" => Some(Self::Text),
            _ if holds_struct(label) => Some(Self::Struct(shape.clone())),
            _ => Some(Self::Number),
        }
    }
}

impl Scope {
    pub(super) fn declare(&mut self, expression: &str, meaning: Meaning) {
        self.hide(expression);
        self.names.push((expression.to_owned(), meaning));
    }

    /// Forgets a name, and every selection from it.
    pub(super) fn hide(&mut self, name: &str) {
        self.names.retain(|(known, _)| known != name && known.split('.').next() != Some(name));
    }

    pub(super) fn with(&self, other: &Self) -> Self {
        Self { names: [&self.names[..], &other.names[..]].concat() }
    }

    pub(super) fn numbers(&self) -> Vec<String> {
        self.names.iter().filter(|(_, it)| matches!(it, Meaning::Number)).map(|(name, _)| name.clone()).collect()
    }

    pub(super) fn texts(&self) -> Vec<String> {
        self.names.iter().filter(|(_, it)| matches!(it, Meaning::Text)).map(|(name, _)| name.clone()).collect()
    }

    pub(super) fn structs(&self) -> Vec<(String, Shape)> {
        let shaped = |(name, meaning): &(String, Meaning)| match meaning {
            Meaning::Struct(shape) => Some((name.clone(), shape.clone())),
            _ => None,
        };
        self.names.iter().filter_map(shaped).collect()
    }
}
