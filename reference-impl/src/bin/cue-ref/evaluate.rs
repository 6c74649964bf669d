//! `export`, `eval` and `vet`: evaluate each program that the command line names.

use std::io::Write;
use std::mem::ManuallyDrop;

use cue_ref::{Error, Shown, Status, Value};

use crate::arguments::{Eval, Format, Input, Print, Vet};
use crate::failure::Failure;

pub fn export(options: &Print, out: &mut impl Write) -> Result<(), Failure> {
    print(options, options.out.unwrap_or(Format::Json), true, Shown::default(), out)
}

pub fn eval(options: &Eval, out: &mut impl Write) -> Result<(), Failure> {
    let (concrete, mut shown) = (options.concrete == Some(true), Shown::default());
    shown.definitions = !concrete;
    shown.hidden = options.all || options.show_hidden;
    shown.optional = options.all || options.show_optional;
    print(&options.print, options.print.out.unwrap_or(Format::Cue), concrete, shown, out)
}

/// Prints every value, or nothing if one of them fails. Only CUE can show what is not `concrete`.
fn print(options: &Print, format: Format, concrete: bool, shown: Shown, out: &mut impl Write) -> Result<(), Failure> {
    let texts = each_value(&options.input, &options.expressions, |value| match format {
        Format::Json => value.to_json_pretty(),
        Format::Yaml => value.to_yaml(),
        Format::Cue => check(value, concrete).and_then(|()| value.to_cue_with(shown)),
        Format::Text => value.to_text().map(|text| text + "\n"),
    })?;
    let mut headings = options.expressions.iter().cycle();
    for (index, text) in texts.iter().enumerate() {
        match (format, headings.next()) {
            (Format::Cue, Some(heading)) if options.expressions.len() > 1 => {
                writeln!(out, "// {}", heading.replace('\n', " "))?;
            }
            (Format::Cue, _) if index > 0 => writeln!(out, "// ---")?,
            (Format::Yaml, _) if index > 0 => writeln!(out, "---")?,
            _ => {}
        }
        out.write_all(text.as_bytes())?;
        if !text.is_empty() && !text.ends_with('\n') {
            writeln!(out)?;
        }
    }
    Ok(())
}

pub fn vet(options: &Vet) -> Result<(), Failure> {
    each_value(&options.input, &options.expressions, |value| check(value, options.concrete != Some(false))).map(drop)
}

fn check(value: &Value<'_>, concrete: bool) -> Result<(), Error> {
    match value.status() {
        Status::Incomplete(error) if concrete => Err(error),
        Status::Error(error) | Status::Undecided(error) => Err(error),
        _ => Ok(()),
    }
}

/// Runs `work` on each expression in each program, or on each whole program. One failure does not hide the others.
fn each_value<T>(
    input: &Input,
    expressions: &[String],
    work: impl Fn(&Value<'_>) -> Result<T, Error>,
) -> Result<Vec<T>, Failure> {
    let mut programs = input.loader()?.load_all(&input.names)?.into_iter().peekable();
    let (mut results, mut errors) = (Vec::new(), Vec::new());
    while let Some(program) = programs.next() {
        let whole = expressions.is_empty().then(|| Ok(program.root()));
        for value in whole.into_iter().chain(expressions.iter().map(|expression| program.evaluate(expression))) {
            match value.and_then(|value| work(&value)) {
                Ok(result) => results.push(result),
                Err(error) => errors.push(error),
            }
        }
        if programs.peek().is_none() {
            // The process is about to end, which frees the last program far sooner than dropping it would.
            let _ = ManuallyDrop::new(program);
        }
    }
    if errors.is_empty() { Ok(results) } else { Err(Failure::Programs(errors)) }
}
