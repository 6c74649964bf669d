//! `fix`: migrate files, or with `--check` show what a migration would do.

use std::io::{self, Write};

use clap::Args;
use cue_ref::{Change, Diagnostic, Error, Migration};
use similar::TextDiff;

use crate::arguments::Tags;
use crate::failure::Failure;
use crate::replace::replace_all;

#[derive(Args)]
pub struct Fix {
    /// Files, or packages such as `./sub`
    #[arg(value_name = "FILES or PACKAGES", default_value = "./...")]
    names: Vec<String>,
    /// The experiments to migrate to
    #[arg(long = "exp", value_name = "NAMES", required = true, value_delimiter = ',')]
    #[arg(value_parser = ["aliasv2", "explicitopen", "all"])]
    experiments: Vec<String>,
    /// Write nothing: list what the transition would break, and show the diff
    #[arg(long)]
    check: bool,
    #[command(flatten)]
    tags: Tags,
}

pub fn run(options: &Fix, out: &mut impl Write) -> Result<(), Failure> {
    let attempt = options.tags.loader().try_migration(&options.names, &options.experiments);
    let (migration, proof) = attempt.map_err(not_migrated)?;
    let printed = if options.check {
        let printed = show(&migration, out);
        proof.map_err(not_migrated)?;
        printed
    } else {
        proof.map_err(not_migrated)?;
        replace_all(migration.changes()).map_err(Failure::Job)?;
        migration.changes().iter().try_for_each(|change| writeln!(out, "migrated {}", change.name))
    };
    for warning in migration.warnings() {
        drop(writeln!(io::stderr(), "warning: {}", line(warning)));
    }
    // The status is the result, even if the reader has gone.
    match (migration.places().len(), migration.left_out()) {
        (places @ 1.., left_out) if options.check => {
            if !left_out.is_empty() {
                held_up(left_out).report();
            }
            Err(breaks(places))
        }
        (_, []) => Ok(printed?),
        (_, left_out) => Err(held_up(left_out)),
    }
}

fn not_migrated(error: Error) -> Failure {
    Failure::Explained { message: format!("{error}\n\nno file was changed"), causes: vec![error] }
}

fn breaks(places: usize) -> Failure {
    let plural = if places == 1 { "" } else { "s" };
    Failure::Explained { message: format!("{places} place{plural} would break"), causes: Vec::new() }
}

fn held_up(files: &[(String, Error)]) -> Failure {
    let each: Vec<String> = files.iter().map(|(name, why)| format!("{name} was left as it is:\n{why}")).collect();
    Failure::Explained { message: each.join("\n\n"), causes: files.iter().map(|(_, why)| why.clone()).collect() }
}

fn show(migration: &Migration, out: &mut impl Write) -> io::Result<()> {
    for place in migration.places() {
        writeln!(out, "{}", line(place))?;
    }
    for Change { name, before, after, .. } in migration.changes() {
        let diff = TextDiff::from_lines(before, after);
        write!(out, "{}", diff.unified_diff().header(&format!("a/{name}"), &format!("b/{name}")))?;
    }
    Ok(())
}

/// A diagnostic on one line, as editors read them.
fn line(diagnostic: &Diagnostic) -> String {
    let place = match diagnostic.positions().first() {
        Some(at) => format!("{}:{}:{}", at.file(), at.line(), at.column()),
        None => diagnostic.path().unwrap_or_default().to_owned(),
    };
    format!("{place}: {}", diagnostic.message())
}
