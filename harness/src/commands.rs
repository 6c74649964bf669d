//! The command line. Each subcommand has a row in the table below, and beside what it drives a file with its
//! `Arguments` and its `run`.

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::console::{Outcome, exit_code};
use crate::files::error::Result;
use crate::{author, hunt, implementation, report, run};

/// Makes a variant and a call for each `Variant => module`. The help is the comment on the module's `Arguments`.
macro_rules! subcommands {
    ($($variant:ident => $($module:ident)::+,)*) => {
        #[derive(Subcommand)]
        enum Command {
            $($variant($($module)::+::Arguments),)*
        }

        impl Command {
            fn run(self) -> Result<Outcome> {
                match self {
                    $(Self::$variant(arguments) => $($module)::+::run(arguments),)*
                }
            }
        }
    };
}

subcommands! {
    Init => run::init,
    Run => run::command,
    Show => run::show,
    Expand => run::expand,
    Merge => report::merge::command,
    Diff => report::difference::command,
    Serve => implementation::serve,
    Hunt => hunt::command,
    Reduce => hunt::reduce::command,
    Doc => author::examples::command,
    Register => author::audit::command,
    Coverage => author::coverage,
    Impact => author::impact::command,
    New => author::new,
    Bless => author::bless::command,
    Lint => author::lint::command,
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
