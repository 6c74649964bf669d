//! Why an expression has no value: an error, or a value that is not complete yet.

use std::rc::Rc;

use crate::diagnostic::ErrorKind;

#[derive(Clone, Debug)]
pub(crate) struct Fault(Rc<(ErrorKind, String)>);

impl Fault {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Rc::new((kind, message.into())))
    }

    pub(crate) fn other(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Other, message)
    }

    pub(crate) fn incomplete(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Incomplete, message)
    }

    /// A refusal past one of [`crate::limits`].
    pub(crate) fn limit(what: &str, limit: impl std::fmt::Display) -> Self {
        Self::new(ErrorKind::Limit, format!("{what} is past the limit of {limit}"))
    }

    pub(crate) fn kind(&self) -> ErrorKind {
        self.0.0
    }

    pub(crate) fn message(&self) -> &str {
        &self.0.1
    }
}
