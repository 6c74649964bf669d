//! The command line. Each subcommand has a file with its `Arguments` and its `run`, and a row in the table below.

use std::io::Write;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::error::Result;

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

/// Makes a variant and a call for each `Variant => module`. The help is the comment on the module's `Arguments`.
macro_rules! subcommands {
    ($($variant:ident => $module:ident,)*) => {
        #[derive(Subcommand)]
        enum Command {
            $($variant($module::Arguments),)*
        }

        impl Command {
            fn run(self) -> Result<Outcome> {
                match self {
                    $(Self::$variant(arguments) => $module::run(arguments),)*
                }
            }
        }
    };
}

mod bless;
mod coverage;
mod diff;
mod doc;
mod expand;
mod hunt;
mod impact;
mod lint;
mod merge;
mod new;
mod reduce;
mod register;
mod run;
mod serve;

subcommands! {
    Run => run,
    Expand => expand,
    Merge => merge,
    Diff => diff,
    Serve => serve,
    Hunt => hunt,
    Reduce => reduce,
    Doc => doc,
    Register => register,
    Coverage => coverage,
    Impact => impact,
    New => new,
    Bless => bless,
    Lint => lint,
}

/// A conformance suite for the CUE language.
#[derive(Parser)]
#[command(name = "cue-conform", version)]
#[command(
    after_help = "Exit status: 0 when all is as expected, 1 when something is not, 2 when the job could not be done."
)]
struct CommandLine {
    #[command(subcommand)]
    command: Command,
}

/// The whole of the `cue-conform` command.
pub fn command_line() -> ExitCode {
    exit_code(CommandLine::parse().command.run())
}

/// The exit status of a job, after its error has been printed.
pub(crate) fn exit_code(result: Result<Outcome>) -> ExitCode {
    match result {
        Ok(Outcome::AsExpected) => ExitCode::SUCCESS,
        Ok(Outcome::NotAsExpected) => ExitCode::from(1),
        Err(error) => {
            let _ = writeln!(std::io::stderr(), "error: {}", crate::terminal::inert(&error.to_string()));
            ExitCode::from(2)
        }
    }
}
