//! The `cue-ref` command.

mod arguments;
mod evaluate;
mod failure;
mod fix;
mod replace;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

use arguments::{Arguments, Command, Format};
use failure::Failure;

fn main() -> ExitCode {
    let Arguments { chdir, command } = Arguments::parse();
    let out = &mut io::stdout().lock();
    let outcome = arguments::enter(chdir.as_deref()).and_then(|()| match command {
        Command::Export(export) => evaluate::print(&export, Format::Json, out),
        Command::Eval(eval) => evaluate::print(&eval, Format::Cue, out),
        Command::Vet(vet) => evaluate::vet(&vet),
        Command::Fix(fix) => fix::run(&fix, out),
    });
    outcome.and_then(|()| Ok(out.flush()?)).map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
