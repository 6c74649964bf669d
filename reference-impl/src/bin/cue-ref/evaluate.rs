//! `export`, `eval` and `vet`: evaluate each program that the command line names.

use std::io::Write;

use cue_ref::{Error, Loader, Program, Shown, Status, Value};

use crate::arguments::{Eval, Format, Print, Vet};
use crate::failure::Failure;
use crate::outfile::Destination;

pub fn export(options: &Print, out: &mut impl Write) -> Result<(), Failure> {
    print(options, Format::Json, true, Shown::default(), out)
}

pub fn eval(options: &Eval, out: &mut impl Write) -> Result<(), Failure> {
    let (concrete, mut shown) = (options.concrete == Some(true), Shown::default());
    shown.definitions = !concrete;
    shown.hidden = options.all || options.show_hidden;
    shown.optional = options.all || options.show_optional;
    print(&options.print, Format::Cue, concrete, shown, out)
}

/// Prints every value, or nothing if one of them fails. Only CUE can show what is not `concrete`.
fn print(options: &Print, usual: Format, concrete: bool, shown: Shown, out: &mut impl Write) -> Result<(), Failure> {
    let destination = Destination::of(options, usual)?;
    let (format, loader) = (destination.format, options.input.loader()?);
    let texts = each_value(&loader, &options.input.names, &options.expressions, |_, value| match format {
        Format::Json => value.to_json_pretty(),
        Format::Yaml => value.to_yaml(),
        Format::Toml => value.to_toml(),
        Format::Cue => check(value, concrete).and_then(|()| value.to_cue_with(shown)),
        Format::Text => value.to_text().map(|text| text + "\n"),
    })?;
    let (mut headings, mut pieces) = (options.expressions.iter().cycle(), Vec::new());
    for (index, text) in texts.into_iter().enumerate() {
        let heading = match (format, headings.next()) {
            (Format::Cue, Some(heading)) if options.expressions.len() > 1 => {
                format!("// {}\n", heading.replace('\n', " "))
            }
            (Format::Cue, _) if index > 0 => "// ---\n".to_owned(),
            (Format::Yaml, _) if index > 0 => "---\n".to_owned(),
            _ => String::new(),
        };
        let ending = if text.is_empty() || text.ends_with('\n') { "" } else { "\n" };
        pieces.extend([heading, text, ending.to_owned()]);
    }
    destination.write(&pieces, out)
}

/// Data must come out concrete, whatever `-c` says.
pub fn vet(options: &Vet) -> Result<(), Failure> {
    let loader = options.input.loader()?.data_apart();
    let checked = each_value(&loader, &options.input.names, &options.expressions, |program, value| {
        check(value, options.concrete != Some(false) || program.has_data())
    });
    checked.map(drop)
}

fn check(value: &Value<'_>, concrete: bool) -> Result<(), Error> {
    match value.status() {
        Status::Incomplete(error) if concrete => Err(error),
        Status::Error(error) | Status::Undecided(error) => Err(error),
        _ => Ok(()),
    }
}

/// Runs `work` on each expression in each program, or on each whole program. One failure does not hide the others.
fn each_value<T: Send>(
    loader: &Loader,
    names: &[String],
    expressions: &[String],
    work: impl Fn(&Program, &Value<'_>) -> Result<T, Error> + Sync,
) -> Result<Vec<T>, Failure> {
    let outcomes = loader.each(names, |program| {
        let whole = expressions.is_empty().then(|| Ok(program.root()));
        let values = whole.into_iter().chain(expressions.iter().map(|expression| program.evaluate(expression)));
        values.map(|value| work(program, &value?)).collect::<Vec<_>>()
    })?;
    let (mut results, mut errors) = (Vec::new(), Vec::new());
    for outcome in outcomes.into_iter().flatten() {
        match outcome {
            Ok(result) => results.push(result),
            Err(error) => errors.push(error),
        }
    }
    if errors.is_empty() { Ok(results) } else { Err(Failure::Programs(errors)) }
}
