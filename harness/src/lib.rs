//! A conformance suite for the CUE language, and the harness that runs it on any implementation.

mod author;
mod commands;
mod console;
mod cue;
mod files;
mod hunt;
mod implementation;
mod judge;
mod protocol;
mod report;
mod run;
mod suite;

#[doc(hidden)]
pub use commands::command_line;
#[cfg(any(test, fuzzing))]
#[doc(hidden)]
pub use hunt::fuzzing;
pub use implementation::{Implementation, Reference};
pub use protocol::{Answer, Complaint, Eval, Fault, Files, Fix, Fixed, Hello, Kind, Reply, Selector};
pub use run::Harness;
