//! A conformance suite for the CUE language, and the harness that runs it on any implementation.

mod archive;
mod case;
mod commands;
mod coverage;
mod error;
mod hunt;
mod implementation;
mod inline;
mod json;
mod judge;
mod record;
mod register;
mod report;
mod suite;
mod text;
mod verdict;
mod version;

#[doc(hidden)]
pub use commands::command_line;
pub use implementation::{
    Answer, Complaint, Eval, Fault, Files, Fix, Fixed, Hello, Implementation, Kind, Reference, Reply, Selector,
};
