//! Exit statuses.

use std::io::Write;
use std::process::ExitCode;

use super::inert;
use crate::files::error::Result;

/// How a job that could be done came out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// Status 0.
    AsExpected,
    /// Status 1.
    NotAsExpected,
}

impl Outcome {
    pub(crate) fn of(is_as_expected: bool) -> Self {
        if is_as_expected { Self::AsExpected } else { Self::NotAsExpected }
    }
}

/// The exit status of a job, after its error has been printed.
pub(crate) fn exit_code(result: Result<Outcome>) -> ExitCode {
    match result {
        Ok(Outcome::AsExpected) => ExitCode::SUCCESS,
        Ok(Outcome::NotAsExpected) => ExitCode::from(1),
        Err(error) => {
            let _ = writeln!(std::io::stderr(), "error: {}", inert(&error.to_string()));
            ExitCode::from(2)
        }
    }
}
