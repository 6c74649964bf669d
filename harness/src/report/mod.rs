//! Reports: the record of a run in the forms that people and other tools read, and what is done with stored ones.

pub(crate) mod account;
mod badge;
pub(crate) mod causes;
pub(crate) mod coverage;
pub(crate) mod difference;
mod github;
mod html;
pub(crate) mod json;
pub(crate) mod junit;
mod markdown;
pub(crate) mod merge;
pub(crate) mod record;
pub(crate) mod tally;
pub(crate) mod terminal;

use std::io::Write;
use std::path::PathBuf;
use std::str::FromStr;

use crate::files::error::{Error, Result};
use crate::files::text;
use crate::report::record::Run;

/// What `--report` takes: `KIND=FILE`, where the file `-` is standard output.
#[derive(Clone, Debug)]
pub(crate) struct Destination {
    kind: Kind,
    file: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    Json,
    Junit,
    Html,
    Github,
    Markdown,
    Badge,
}

const KINDS: &str = "json, junit, html, markdown, badge and github";

impl FromStr for Destination {
    type Err = String;

    fn from_str(argument: &str) -> Result<Self, String> {
        let (name, file) = argument.split_once('=').unwrap_or((argument, ""));
        let kind = match name {
            "json" => Kind::Json,
            "junit" => Kind::Junit,
            "html" => Kind::Html,
            "github" => Kind::Github,
            "markdown" => Kind::Markdown,
            "badge" | "svg" => Kind::Badge,
            _ => return Err(format!("`{name}` is no kind of report: the kinds are {KINDS}")),
        };
        match (kind, file) {
            (Kind::Github, "") | (_, "-") => Ok(Self { kind, file: None }),
            (_, "") => Err(format!("name a file, as in {name}=FILE")),
            _ => Ok(Self { kind, file: Some(file.into()) }),
        }
    }
}

/// Refuses two reports in one file, before a run is spent on them.
pub(crate) fn check(destinations: &[Destination]) -> Result<()> {
    let files: Vec<&PathBuf> = destinations.iter().filter_map(|destination| destination.file.as_ref()).collect();
    for (index, file) in files.iter().enumerate() {
        if files[..index].contains(file) {
            return Err(Error::new(format!("two reports would be written to {}", file.display())));
        }
        if file.is_dir() {
            return Err(Error::cannot("write", file)("it is a folder"));
        }
    }
    Ok(())
}

/// Writes every report that can be written, and gives the first error. One with no file goes to `out`.
pub(crate) fn write(run: &Run, destinations: &[Destination], out: &mut dyn Write) -> Result<()> {
    let outcomes: Vec<Result<()>> = destinations.iter().map(|destination| destination.write(run, out)).collect();
    outcomes.into_iter().collect()
}

impl Destination {
    /// Whether it needs standard output to itself. Annotations can stand among other lines.
    pub(crate) fn takes_standard_output(&self) -> bool {
        self.file.is_none() && !matches!(self.kind, Kind::Github)
    }

    fn write(&self, run: &Run, out: &mut dyn Write) -> Result<()> {
        let report = match self.kind {
            Kind::Json => json::render(run)?,
            Kind::Junit => junit::render(run)?,
            Kind::Html => html::render(run)?,
            Kind::Github => github::render(run),
            Kind::Markdown => markdown::render(run),
            Kind::Badge => badge::render(run),
        };
        self.file
            .as_ref()
            .map_or_else(|| print_to(out, &report), |file| text::write_atomically(file, report.as_bytes()))
    }
}

/// Writes to standard output. A reader that has gone is no error.
pub(crate) fn print(text: &str) -> Result<()> {
    print_to(&mut std::io::stdout(), text)
}

fn print_to(out: &mut dyn Write, text: &str) -> Result<()> {
    match out.write_all(text.as_bytes()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => Err(unwritten(error)),
        _ => Ok(()),
    }
}

fn unwritten(cause: impl std::fmt::Display) -> Error {
    Error::new(format!("cannot write the report: {cause}"))
}
