//! `cue-conform coverage`: for each clause, its checks and who passes them.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::Duration;

use serde::Serialize;

use crate::console::Outcome;
use crate::console::lines::{plural, say};
use crate::files::error::{Error, Result};
use crate::implementation::{Subject, parse_timeout};
use crate::report::coverage::{self, Coverage, Standing};
use crate::report::record::{ClauseRecord, FORMAT};
use crate::run;
use crate::suite::Suite;

/// Show each clause with its accepting and refusing checks, and how many of them each implementation passes
#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Only the clauses whose ids start with one of these
    #[arg(value_name = "PREFIX")]
    prefixes: Vec<String>,
    /// A folder with `cases` and `clauses`, in place of the built-in suite
    #[arg(long, value_name = "DIR")]
    suite: Option<PathBuf>,
    /// An implementation to run the checks on; each gets a column
    #[arg(long = "impl", value_name = "SPEC", default_value = "reference")]
    specs: Vec<String>,
    /// How long one evaluation may take
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = parse_timeout)]
    timeout: Duration,
    /// Only the testable clauses that have no case
    #[arg(long)]
    gaps: bool,
    /// Print JSON, with the ids of the cases
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Row<'r> {
    #[serde(flatten)]
    record: &'r ClauseRecord,
    #[serde(flatten)]
    coverage: &'r Coverage,
    /// In the order of `--impl`.
    passed: Vec<Standing>,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    let (suite, prefixes) = (Suite::open(arguments.suite.as_deref())?, &arguments.prefixes);
    let is_chosen = |id: &String| prefixes.is_empty() || prefixes.iter().any(|prefix| id.starts_with(prefix));
    let ids: Vec<String> = suite.register()?.clauses().map(|(_, clause)| clause.id.clone()).filter(is_chosen).collect();
    if let Some(prefix) = prefixes.iter().find(|prefix| !ids.iter().any(|id| id.starts_with(*prefix))) {
        return Err(Error::new(format!("no clause starts with `{prefix}`")));
    }
    let mut entries = Vec::new();
    for entry in suite.entries() {
        let case = entry.read().map_err(|malformed| malformed.in_file(entry.path.display()))?;
        entries.extend(case.header.clauses.iter().any(is_chosen).then(|| entry.clone()));
    }
    let subjects = arguments.specs.iter().map(|spec| Subject::open(spec, arguments.timeout)).collect::<Result<_>>()?;
    let run = run::quietly(suite, &entries, subjects)?;

    let coverage = coverage::of(&run);
    let row = |id: &String| {
        let (record, coverage) = (run.clauses.get(id)?, coverage.get(id)?);
        Some(Row { record, coverage, passed: run.implementations.iter().map(|it| coverage.standing(it)).collect() })
    };
    let rows: Vec<Row<'_>> = ids.iter().filter_map(row).collect();
    let shown: Vec<&Row<'_>> = rows.iter().filter(|row| !arguments.gaps || row.is_gap()).collect();
    let names: Vec<String> = run.labels();
    let gaps = rows.iter().filter(|row| row.is_gap()).count();
    if arguments.json {
        let clauses: BTreeMap<&String, &Row<'_>> = shown.iter().map(|row| (&row.record.clause.id, *row)).collect();
        say(&format!("{:#}", serde_json::json!({"version": FORMAT, "implementations": names, "clauses": clauses})));
    } else {
        table(&shown, &names);
        let covered = rows.iter().filter(|row| !row.coverage.cases.is_empty()).count();
        let (clauses, untestable) = (plural(rows.len(), "clause"), rows.len() - covered - gaps);
        say(&format!("{clauses}: {covered} with cases, {untestable} untestable, {gaps} with no case"));
    }
    Ok(Outcome::of(gaps == 0))
}

impl Row<'_> {
    fn is_gap(&self) -> bool {
        self.coverage.cases.is_empty() && self.record.clause.untestable.is_none()
    }
}

/// One table for each document.
fn table(rows: &[&Row<'_>], names: &[String]) {
    let width = rows.iter().map(|row| row.record.clause.id.len()).max().unwrap_or(0);
    let line = |id: &str, accepting: &str, refusing: &str, cells: &[String]| {
        let cells: String = cells.iter().map(|cell| format!("  {cell:24}")).collect();
        say(format!("  {id:width$}  {accepting:>9}  {refusing:>8}{cells}").trim_end());
    };
    for rows in rows.chunk_by(|left, right| left.record.document == right.record.document) {
        say(&rows[0].record.document.title);
        line("clause", "accepting", "refusing", names);
        for Row { record: ClauseRecord { clause, document, .. }, coverage, passed } in rows {
            let cells = match &clause.untestable {
                _ if !coverage.cases.is_empty() => {
                    let waiting = clause.waiting.as_ref().or(document.waiting.as_ref());
                    let cells = passed.iter().map(|standing| cell(standing, coverage));
                    cells.chain(waiting.map(|why| format!("waiting: {why}"))).collect()
                }
                Some(why) => vec![format!("untestable: {why}")],
                None => vec![format!("no case: {}", clause.statement)],
            };
            line(&clause.id, &coverage.accepting.to_string(), &coverage.refusing.to_string(), &cells);
        }
        say("");
    }
}

/// The accepting and the refusing checks that are passed, and the number of cases that are not.
fn cell(standing: &Standing, coverage: &Coverage) -> String {
    let passed = format!("{}/{} {}/{}", standing.accepting, coverage.accepting, standing.refusing, coverage.refusing);
    let others = [(standing.failed.len(), "failed"), (standing.ignored.len(), "ignored")].into_iter();
    others.filter(|(count, _)| *count > 0).fold(passed, |text, (count, what)| format!("{text}, {count} {what}"))
}
