//! Implementations under test. The harness knows each of them only through one trait.

mod adapter;
mod command;
mod cue;
mod fit;
mod guard;
mod model;
mod parser;
pub(crate) mod process;
mod profile;
mod reference;
pub(crate) mod serve;
mod spec;
mod subject;
mod whole;

pub(crate) use guard::affordable_threads;
pub(crate) use reference::Plain;
pub use reference::Reference;
pub(crate) use spec::{IN_PROCESS, KINDS};
pub(crate) use subject::{DEFAULT_TIMEOUT, Subject, parse_timeout};

use crate::protocol::{Eval, Fault, Fix, Fixed, Hello, Reply};

/// An implementation of CUE. Its methods mirror the adapter protocol, and are called from several threads at once.
///
/// A [`Fault`] means that there was no answer. A program that is refused is an answer, and so is `Ok`.
pub trait Implementation: Send + Sync {
    /// Its name, and what it supports.
    fn hello(&self) -> Hello;

    /// Evaluates a program, and answers for each of the request's paths.
    fn eval(&self, request: &Eval) -> Result<Reply, Fault>;

    /// Migrates files to some experiments. It is called only if [`hello`](Self::hello) lists the feature `fix`.
    fn fix(&self, _request: &Fix) -> Result<Fixed, Fault> {
        Ok(Fixed::Unsupported("the implementation has no fix".to_owned()))
    }
}
