//! The `cue-ref` command.

mod arguments;
mod evaluate;
mod failure;
mod fix;
mod replace;
mod scope;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

use arguments::{Arguments, Command};
use failure::Failure;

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
    });
    outcome.and_then(|()| Ok(out.flush()?)).map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
