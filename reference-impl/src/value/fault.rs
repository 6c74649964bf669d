//! Why an expression has no value: an error, or a value that is not complete yet.

use std::hash::BuildHasher;
use std::rc::Rc;

use rustc_hash::FxBuildHasher;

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
    /// What tells one expression that waits from another, where the message does not.
    signature: Option<u64>,
}

/// The causes that the language treats in a way of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    General,
    /// This very reference names a field that is not defined.
    Absent,
    /// The value rests on such a reference.
    Undefined,
    /// A reference names a field that a comprehension, which waits for the reader, may yet define.
    Deciding,
    /// It has read this node before the node had a value.
    Early(NodeId),
    /// The value depends on a choice that it decides about itself.
    Circular,
    /// A loop adds a field to its own source.
    Growth,
    /// The program called `error`.
    Custom,
}

impl Fault {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let mut message: String = message.into();
        if let Some(end) = (LONGEST_MESSAGE..message.len()).find(|at| message.is_char_boundary(*at)) {
            message = format!("{}...", &message[..end]);
        }
        Self(Rc::new(Details { kind, cause: Cause::General, message, places: Vec::new(), signature: None }))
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

    pub(crate) fn with_signature(mut self, signature: u64) -> Self {
        Rc::make_mut(&mut self.0).signature = Some(signature);
        self
    }

    pub(crate) fn with_prefix(mut self, prefix: impl std::fmt::Display) -> Self {
        Rc::make_mut(&mut self.0).message = format!("{prefix}: {}", self.message());
        self
    }

    /// The fault as that of an expression around the one that has it.
    pub(crate) fn passed_on(self) -> Self {
        if self.cause() == Cause::Absent { self.with_cause(Cause::Undefined) } else { self }
    }

    /// The first error stands, and any error outranks being incomplete.
    pub(crate) fn worse(known: Option<Self>, new: Self) -> Self {
        known.filter(|known| !known.is_incomplete() || new.is_incomplete()).unwrap_or(new)
    }

    /// Both results, or the worse of their faults.
    pub(crate) fn both<A, B>(a: Result<A, Self>, b: Result<B, Self>) -> Result<(A, B), Self> {
        match (a, b) {
            (Ok(a), Ok(b)) => Ok((a, b)),
            (a, Err(b)) => Err(Self::worse(a.err(), b)),
            (Err(a), Ok(_)) => Err(a),
        }
    }

    /// Equal for two expressions that wait in the same way.
    pub(crate) fn signature(&self) -> u64 {
        self.0.signature.unwrap_or_else(|| FxBuildHasher.hash_one(self.message()))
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
}
