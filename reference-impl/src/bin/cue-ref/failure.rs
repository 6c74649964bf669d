//! The ways in which the command fails, each with its message and its exit status.

use std::io::{self, Write};
use std::process::ExitCode;

use cue_ref::{Error, ErrorKind};

const WRONG: u8 = 1;
const NOT_DONE: u8 = 2;
const UNDECIDED: u8 = 3;

pub enum Failure {
    /// What the library found, for each program that failed.
    Programs(Vec<Error>),
    /// Something outside the program kept the job from being done.
    Job(String),
    Output(io::Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Programs(vec![error])
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl Failure {
    /// Tells the user, and gives the exit status.
    pub fn report(self) -> ExitCode {
        let (status, message) = match self {
            // The reader has all that it wants, as `head` does.
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
            Self::Output(error) => (NOT_DONE, format!("error: cannot write the output: {error}")),
            Self::Job(why) => (NOT_DONE, format!("error: {why}")),
            Self::Programs(errors) => {
                let message = errors.iter().map(Error::to_string).collect::<Vec<_>>().join("\n\n");
                let undecided = |error: &Error| matches!(error.kind(), ErrorKind::Limit | ErrorKind::Unsupported);
                if errors.iter().all(undecided) {
                    (
                        UNDECIDED,
                        format!("{message}\n\ncue-ref stopped here, and cannot tell whether the program is right"),
                    )
                } else {
                    (WRONG, message)
                }
            }
        };
        // If standard error is closed as well, the status is all that can be said.
        drop(writeln!(io::stderr(), "{message}"));
        ExitCode::from(status)
    }
}
