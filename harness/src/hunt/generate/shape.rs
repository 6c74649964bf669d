//! What the generator guesses about a struct that it wrote, so that it can select from it and give it data.

use std::collections::BTreeMap;

#[derive(Clone, Debug, Default)]
pub(super) struct Shape {
    pub(super) fields: BTreeMap<&'static str, Member>,
    pub(super) closed: bool,
    /// For a top-level value: how many disjunctions of structs it has, with those that it refers to.
    pub(super) forks: usize,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Member {
    /// False for a field that is only optional, required, or matched by a pattern.
    pub(super) defined: bool,
    /// Whether it cannot be exported until it is given data.
    pub(super) needs_data: bool,
    /// The shape of the field, or of the elements of a list.
    pub(super) shape: Shape,
}

/// An expression for a struct.
pub(super) struct Structure {
    pub(super) text: String,
    pub(super) shape: Shape,
    /// Whether the text needs parentheses to be an operand.
    pub(super) compound: bool,
}

impl Structure {
    pub(super) fn primary(text: String, shape: Shape) -> Self {
        Self { text, shape, compound: false }
    }

    pub(super) fn operand(&self) -> String {
        if self.compound { format!("({})", self.text) } else { self.text.clone() }
    }
}

impl Member {
    /// A field that is defined, with this shape.
    pub(super) fn of(shape: Shape) -> Self {
        Self { defined: true, needs_data: shape.needs_data(), shape }
    }
}

impl Shape {
    pub(super) fn add(&mut self, label: &'static str, member: &Member) {
        let known = self.fields.entry(label).or_default();
        known.defined |= member.defined;
        known.needs_data |= member.needs_data;
        known.shape.merge(&member.shape);
    }

    pub(super) fn merge(&mut self, other: &Shape) {
        self.closed |= other.closed;
        other.fields.iter().for_each(|(label, member)| self.add(label, member));
    }

    /// Closes or opens the struct at every depth.
    pub(super) fn set_closed(&mut self, closed: bool) {
        self.closed = closed;
        self.fields.values_mut().for_each(|member| member.shape.set_closed(closed));
    }

    pub(super) fn needs_data(&self) -> bool {
        self.fields.values().any(|member| member.needs_data)
    }
}

/// Whether a field with this label is a struct.
pub(super) fn holds_struct(label: &str) -> bool {
    matches!(label, "k" | "m" | "n")
}
