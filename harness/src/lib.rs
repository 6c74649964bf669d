//! A conformance suite for the CUE language, and the harness that runs it on any implementation.

mod archive;
mod audit;
mod bless;
mod case;
mod commands;
mod coverage;
mod dialect;
mod document;
mod error;
mod examples;
mod expansion;
mod expectations;
#[cfg(any(test, fuzzing))]
#[doc(hidden)]
pub mod fuzzing;
mod hunt;
mod impact;
mod implementation;
mod inline;
mod json;
mod judge;
mod lint;
mod panic;
mod process;
mod record;
mod register;
mod report;
mod runner;
mod source;
mod suite;
mod terminal;
mod text;
mod verdict;
mod version;

#[doc(hidden)]
pub use commands::command_line;
pub use implementation::{
    Answer, Complaint, Eval, Fault, Files, Fix, Fixed, Hello, Implementation, Kind, Reference, Reply, Selector,
};
pub use runner::Harness;
