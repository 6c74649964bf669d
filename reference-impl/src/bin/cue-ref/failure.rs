//! The ways in which the command fails, each with its message and its exit status.

use std::io::{self, Write};
use std::process::ExitCode;

use cue_ref::Error;

const WRONG: u8 = 1;
const NOT_DONE: u8 = 2;
const UNDECIDED: u8 = 3;

pub enum Failure {
    /// What the library found, for each program that failed.
    Programs(Vec<Error>),
    /// A command's own account of what is wrong. It counts as undecided if it has causes, and they all are.
    Explained {
        message: String,
        causes: Vec<Error>,
    },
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
            Self::Explained { message, causes } if causes.is_empty() => (WRONG, message),
            Self::Explained { message, causes } => (status(&causes), message),
            Self::Programs(errors) => {
                let message = errors.iter().map(Error::to_string).collect::<Vec<_>>().join("\n\n");
                match status(&errors) {
                    UNDECIDED => (UNDECIDED, format!("{message}\n\ncue-ref cannot tell whether the program is right")),
                    status => (status, message),
                }
            }
        };
        // If standard error is closed as well, the status is all that can be said.
        drop(writeln!(io::stderr(), "{}", cue_ref::inert(&message)));
        ExitCode::from(status)
    }
}

fn status<'e>(errors: impl IntoIterator<Item = &'e Error>) -> u8 {
    if errors.into_iter().all(|error| error.kind().is_undecided()) { UNDECIDED } else { WRONG }
}
