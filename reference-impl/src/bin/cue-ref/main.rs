//! The `cue-ref` command, and the table of its subcommands.

mod arguments;
mod compare;
mod evaluate;
mod failure;
mod fix;
mod outfile;
mod replace;
mod scope;

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use failure::Failure;

const STATUSES: &str = "Exit status:
  0  all is well
  1  the program is wrong or incomplete, `fix` left a file out or found a place that would break,
     or `compare` found a difference
  2  the job could not be done: a bad or unsupported flag, or output that cannot be written
  3  undecided: a limit was reached, or the program needs what is out of scope";

/// The reference evaluator of CUE
#[derive(Parser)]
#[command(name = "cue-ref", version, after_help = STATUSES)]
struct Arguments {
    /// Run in this directory
    #[arg(short = 'C', long, value_name = "DIR", global = true)]
    chdir: Option<PathBuf>,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Print a concrete value as JSON or YAML
    Export(arguments::Print),
    /// Print a value as CUE, concrete or not
    Eval(arguments::Eval),
    /// Check a program, and print nothing if it is right
    Vet(arguments::Vet),
    /// Migrate files to an experiment or a language version, and prove that their meaning is kept
    Fix(fix::Fix),
    /// List each place where two versions of a module differ in a value or in closedness
    Compare(compare::Compare),
}

fn main() -> ExitCode {
    let Arguments { chdir, command } = match Arguments::try_parse() {
        Ok(arguments) => arguments,
        Err(error) => return scope::explain(&error).map_or_else(|| error.exit(), |why| Failure::Job(why).report()),
    };
    let out = &mut io::stdout().lock();
    let outcome = arguments::enter(chdir.as_deref()).and_then(|()| match command {
        Command::Export(export) => evaluate::export(&export, out),
        Command::Eval(eval) => evaluate::eval(&eval, out),
        Command::Vet(vet) => evaluate::vet(&vet),
        Command::Fix(fix) => fix::run(&fix, out),
        Command::Compare(compare) => compare::run(&compare, out),
    });
    outcome.and_then(|()| Ok(out.flush()?)).map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
