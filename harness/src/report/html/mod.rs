//! The HTML report: one page that holds its style, its script and the run, and so needs no network.

use std::collections::BTreeMap;

use serde::Serialize;

use super::account;
use super::coverage::{self, Coverage, Standing};
use super::record::Run;
use super::terminal::program::archived;
use crate::files::error::Result;
use crate::judge::verdict::Failure;

/// What the script is given. It computes nothing that the commands also compute.
#[derive(Serialize)]
struct Contents<'r> {
    report: &'r Run,
    /// The suite, and the part of it that ran.
    extent: String,
    /// For each implementation.
    columns: Vec<Drawn<'r>>,
    coverage: &'r BTreeMap<String, Coverage>,
}

#[derive(Serialize)]
struct Drawn<'r> {
    label: String,
    /// Whether it conforms.
    conformance: String,
    /// What is wrong with the run as a whole.
    complaint: Option<String>,
    /// By case id.
    failures: BTreeMap<&'r str, Vec<Told>>,
    /// By clause id.
    standings: BTreeMap<&'r str, Standing>,
}

/// A failure in words.
#[derive(Serialize)]
struct Told {
    line: usize,
    summary: String,
    text: String,
    is_diff: bool,
    /// The program as it was sent.
    sent: String,
}

impl From<&Failure> for Told {
    fn from(failure: &Failure) -> Self {
        let text = account::evidence(failure);
        Self {
            line: failure.line,
            summary: failure.cause.to_string(),
            text,
            is_diff: failure.want.is_some(),
            sent: archived(&failure.program),
        }
    }
}

pub(super) fn render(run: &Run) -> Result<String> {
    let coverage = coverage::of(run);
    let columns = run.implementations.iter().zip(run.labels()).map(|(column, label)| {
        let failing = column.results.iter().filter(|(_, result)| !result.failures.is_empty());
        Drawn {
            label,
            conformance: account::conformance(column),
            complaint: account::complaint(run, column),
            failures: failing.map(|(id, result)| (&**id, result.failures.iter().map(Told::from).collect())).collect(),
            standings: coverage.iter().map(|(id, clause)| (&**id, clause.standing(column))).collect(),
        }
    });
    let contents =
        Contents { report: run, extent: account::extent(run), columns: columns.collect(), coverage: &coverage };
    // In JSON a `<` can only stand in a string, where this escape means the same and ends no element.
    let contents = serde_json::to_string(&contents).map_err(super::unwritten)?.replace('<', "\\u003c");
    // The contents go in last, so that nothing in them is taken for a placeholder.
    Ok(include_str!("page.html")
        .replacen("/* style */", include_str!("style.css"), 1)
        .replacen(
            "/* script */",
            &[
                include_str!("contents.js"),
                include_str!("cases.js"),
                include_str!("causes.js"),
                include_str!("matrix.js"),
            ]
            .concat(),
            1,
        )
        .replacen("/* contents */", &contents, 1))
}
