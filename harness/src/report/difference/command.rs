//! `cue-conform diff`.

use std::path::PathBuf;

use super::Difference;
use crate::console::{Outcome, inert_line};
use crate::files::error::Result;
use crate::report::record::Column;
use crate::report::{self, difference, json};

/// Lists the cases whose results differ between two JSON reports
///
/// The exit status is 1 if a case fails that did not, or passed and is now ignored.
#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The earlier report
    old: PathBuf,
    /// The later report
    new: PathBuf,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    let (old, new) = (json::read(&arguments.old)?, json::read(&arguments.new)?);
    let differences = difference::between(&old, &new)?;
    let mut lines: Vec<String> = differences.iter().flat_map(describe).collect();
    let is_paired =
        |column: &Column| differences.iter().any(|it| std::ptr::eq(it.old, column) || std::ptr::eq(it.new, column));
    for (run, path) in [(&old, &arguments.old), (&new, &arguments.new)] {
        let alone = run.implementations.iter().filter(|column| !is_paired(column));
        lines.extend(alone.map(|column| format!("{}: only in {}", column.label(), path.display())));
    }
    report::print(&lines.iter().map(|line| inert_line(line) + "\n").collect::<String>())?;
    Ok(Outcome::of(!differences.iter().flat_map(|it| it.changes.keys()).any(|change| change.is_for_the_worse())))
}

fn describe(Difference { old, new, changes }: &Difference) -> Vec<String> {
    let (before, after) = (old.label(), new.label());
    let name = if before == after { after } else { format!("{before} -> {after}") };
    let mut lines = vec![if changes.is_empty() { format!("{name}: no change") } else { name }];
    for (change, ids) in changes {
        lines.push(format!("  {} ({})", change.heading(), ids.len()));
        lines.extend(ids.iter().map(|id| {
            let result = new.results.get(*id);
            let cause = result.and_then(|result| result.failures.first()).map(|failure| failure.cause.to_string());
            let why = cause.or_else(|| result.filter(|result| result.verdict.conforms().is_none())?.reason.clone());
            why.map_or_else(|| format!("    - {id}"), |why| format!("    - {id}: {why}"))
        }));
    }
    lines
}
