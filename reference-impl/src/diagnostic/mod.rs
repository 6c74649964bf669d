//! What is wrong with a program, and where.

mod error;
mod inert;
mod render;

pub use error::{Diagnostic, Error, Position};
pub use inert::inert;
pub(crate) use inert::is_obeyed;

use crate::source::Span;

/// The kind of a diagnostic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Refused before evaluation: the files do not parse, load or resolve.
    Compile,
    /// Two values do not unify.
    Conflict,
    /// A closed struct does not admit a field.
    NotAllowed,
    /// A value contains itself.
    Cycle,
    /// Any other error of evaluation.
    Other,
    /// No error, but the value cannot be exported yet.
    Incomplete,
    /// A limit of this implementation was reached. It says nothing about the program.
    Limit,
    /// The program needs something that is out of this implementation's scope.
    Unsupported,
    /// This implementation has broken one of its own invariants. It says nothing about the program.
    Internal,
}

impl ErrorKind {
    /// Whether it is about this implementation, and says nothing about the program.
    pub fn is_undecided(self) -> bool {
        matches!(self, Self::Limit | Self::Unsupported | Self::Internal)
    }
}

/// A diagnostic as a stage reports it, before its spans are turned into lines.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Problem {
    pub(crate) kind: ErrorKind,
    pub(crate) message: String,
    /// The path of the value, as cue prints it. It is empty for the whole program.
    pub(crate) path: Option<String>,
    /// Every place involved, each with a note that may be empty.
    pub(crate) places: Vec<(Span, &'static str)>,
}

impl Problem {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>, span: Span) -> Self {
        Self { kind, message: message.into(), path: None, places: vec![(span, "")] }
    }

    pub(crate) fn compile(message: impl Into<String>, span: Span) -> Self {
        Self::new(ErrorKind::Compile, message, span)
    }

    /// By their first places, and each once.
    pub(crate) fn in_order(mut problems: Vec<Self>) -> Vec<Self> {
        problems.sort_by_cached_key(|problem| (problem.places.first().copied(), problem.message.clone()));
        problems.dedup();
        problems
    }

    /// Adds the place that has led to the problem, with a note unless it is the only one.
    pub(crate) fn via(mut self, span: Span, note: &'static str) -> Self {
        self.places.push((span, if self.places.is_empty() { "" } else { note }));
        self
    }

    /// A problem that lies in no source text.
    pub(crate) fn unplaced(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), path: None, places: Vec::new() }
    }
}
