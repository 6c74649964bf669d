//! The process's own outputs: lines, the progress bar and the exit status. Nothing here knows a case or a run.

mod escape;
pub(crate) mod libtest;
pub(crate) mod lines;
pub(crate) mod panic;
pub(crate) mod progress;
mod status;

pub(crate) use escape::{inert, inert_line};
pub(crate) use status::{Outcome, exit_code};

/// Whether standard output is a terminal, and the environment does not forbid colour.
pub(crate) fn takes_colour() -> bool {
    anstream::AutoStream::choice(&std::io::stdout()) != anstream::ColorChoice::Never
}
