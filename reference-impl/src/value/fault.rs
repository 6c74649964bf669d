//! Why an expression has no value: an error, or a value that is not complete yet.

use std::rc::Rc;

use super::NodeId;
use crate::diagnostic::ErrorKind;
use crate::source::Span;

/// A message may quote a value of any size, and each failed disjunct keeps its own.
const LONGEST_MESSAGE: usize = 2_000;

/// An error, or with the kind `Incomplete` a value that more information could still give.
#[derive(Clone, Debug)]
pub(crate) struct Fault(Rc<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    cause: Cause,
    message: String,
    places: Vec<(Span, &'static str)>,
    /// The disjuncts whose faults together make this one.
    disjuncts: Vec<NodeId>,
}

/// The causes that the language treats in a way of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    General,
    /// A reference names a field that is not defined.
    Undefined,
    /// A reference that is marked with `?` names a field that is not defined, which cancels its `try`.
    Tried,
    /// Whether a field is defined depends on the answer to that very question.
    Circular,
    /// A comprehension asks for a field that it, or another of its struct, is about to decide.
    Deciding,
    /// The program called `error`.
    Custom,
    /// A builtin is named and not called.
    Function,
}

impl Fault {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let mut message: String = message.into();
        if let Some(end) = (LONGEST_MESSAGE..message.len()).find(|at| message.is_char_boundary(*at)) {
            message = format!("{}...", &message[..end]);
        }
        Self(Rc::new(Details { kind, cause: Cause::General, message, places: Vec::new(), disjuncts: Vec::new() }))
    }

    pub(crate) fn other(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Other, message)
    }

    pub(crate) fn conflict(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Conflict, message)
    }

    pub(crate) fn incomplete(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Incomplete, message)
    }

    /// A refusal past one of [`crate::limits`].
    pub(crate) fn limit(what: &str, limit: impl std::fmt::Display) -> Self {
        Self::new(ErrorKind::Limit, format!("{what} is past the limit of {limit}"))
    }

    /// Adds a place that is involved.
    pub(crate) fn at(self, span: Span) -> Self {
        self.noting(span, "")
    }

    /// Gives the fault a place, unless it has one.
    pub(crate) fn or_at(self, span: Span) -> Self {
        if self.0.places.is_empty() { self.at(span) } else { self }
    }

    /// Adds a place, with a note on the part that it plays.
    pub(crate) fn noting(mut self, span: Span, note: &'static str) -> Self {
        if !self.0.places.iter().any(|(known, _)| *known == span) {
            Rc::make_mut(&mut self.0).places.push((span, note));
        }
        self
    }

    pub(crate) fn with_cause(mut self, cause: Cause) -> Self {
        Rc::make_mut(&mut self.0).cause = cause;
        self
    }

    pub(crate) fn with_kind(mut self, kind: ErrorKind) -> Self {
        Rc::make_mut(&mut self.0).kind = kind;
        self
    }

    pub(crate) fn with_disjuncts(mut self, disjuncts: Vec<NodeId>) -> Self {
        Rc::make_mut(&mut self.0).disjuncts = disjuncts;
        self
    }

    pub(crate) fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    pub(crate) fn is_incomplete(&self) -> bool {
        self.0.kind == ErrorKind::Incomplete
    }

    pub(crate) fn cause(&self) -> Cause {
        self.0.cause
    }

    pub(crate) fn message(&self) -> &str {
        &self.0.message
    }

    pub(crate) fn places(&self) -> &[(Span, &'static str)] {
        &self.0.places
    }

    pub(crate) fn disjuncts(&self) -> &[NodeId] {
        &self.0.disjuncts
    }
}
