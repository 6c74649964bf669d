//! Runs a suite: selects the cases, judges each on each implementation, each as a test, and makes the record.

pub(crate) mod command;
pub(crate) mod expand;
mod features;
mod harness;
pub(crate) mod init;
mod mode;
mod options;
mod plan;
mod selection;
mod session;
pub(crate) mod show;
mod target;
mod trials;

use std::io::Write;
use std::sync::Arc;

pub use harness::Harness;
use mode::Mode;
pub(crate) use options::Options;
pub(crate) use selection::{Names, Selection};

use crate::console::libtest::{Format, Listed, Runner};
use crate::console::{Outcome, inert_line};
use crate::files::error::{Error, Result};
use crate::implementation::Subject;
use crate::report::record::Run;
use crate::report::terminal::summary;
use crate::report::{self, Destination};
use crate::suite::{Entry, Suite};
use plan::Plan;
use session::{Job, Session};
use target::Target;

fn run(options: &Options, mode: &Mode) -> Result<Outcome> {
    let (suite, threads) = (Suite::open(options.suite.as_deref())?, options.threads()?);
    check_reports(&suite, &options.reports)?;
    if options.libtest.list {
        let tests = list(suite, options, mode)?;
        return Runner::open(&options.libtest)?.list(&tests).map(|()| Outcome::AsExpected);
    }
    let plan = Arc::new(Plan::new(suite, options, mode)?);
    let (session, mut runner) = (&plan.session, Runner::open(&options.libtest)?);
    let has_passed = session.working(threads, || trials::run(&plan, &mut runner, options))?;
    let mut run = plan.record();
    let idle = plan.idleness(&run);
    let summary = summarised(&mut run, session, options);
    if options.libtest.format() == Format::Junit {
        runner.write(&report::junit::render(&run)?)?;
    }
    let changes = if options.update_expectations && idle.is_none() { update(&run, session)? } else { String::new() };
    let mut remarks: Box<dyn Write> =
        if options.libtest.is_for_a_program() { Box::new(std::io::stderr()) } else { Box::new(std::io::stdout()) };
    let _ = remarks.write_all((summary + &changes).as_bytes());
    report::write(&run, &options.reports, &mut remarks)?;
    idle.map_or(Ok(Outcome::of(has_passed && run.is_as_expected())), |why| Err(Error::new(why)))
}

/// The tests that the same flags would run. A plain list needs no implementation, and so starts none.
fn list(suite: Suite, options: &Options, mode: &Mode) -> Result<Vec<Listed>> {
    let is_json = options.libtest.format() == Format::Json;
    if !(mode.is_test() || options.libtest.ignored || is_json || options.choices.0.len() > 1) {
        let listed = |entry: &Entry| Listed { name: inert_line(&entry.id), path: String::new(), ignored: None };
        return Ok(plan::of_shard(&plan::select(&suite, options, mode)?, options).map(listed).collect());
    }
    let Plan { session, .. } = Plan::new(suite, options, mode)?;
    let mut tests = trials::listed(&session);
    for (test, job) in tests.iter_mut().zip(&session.jobs).filter(|_| is_json) {
        test.ignored = session.targets[job.target].ignores(&job.entry, &session.suite);
    }
    Ok(tests)
}

/// Finds what would keep a report from being written, before a run is spent on it.
fn check_reports(suite: &Suite, reports: &[Destination]) -> Result<()> {
    if reports.iter().any(Destination::takes_standard_output) {
        return Err(Error::new("the tests' lines take standard output: name a file for the report"));
    }
    if !reports.is_empty() {
        suite.register()?;
    }
    report::check(reports)
}

/// Judges some cases on implementations with no expectations, and prints nothing. The record has the register.
pub(crate) fn quietly(suite: Suite, entries: &[Entry], subjects: Vec<Subject>) -> Result<Run> {
    let jobs = (0..subjects.len()).flat_map(|index| entries.iter().map(move |entry| Job::new(entry, index))).collect();
    let session = Session::new(suite, subjects.into_iter().map(Target::plain).collect(), jobs, Vec::new(), false);
    let mut run = session.complete(false);
    run.add_clauses(session.suite.register()?);
    Ok(run)
}

/// Completes a record if anything needs that, and gives its summary. One case alone has none, unless it has more to tell.
fn summarised(run: &mut Run, session: &Session, options: &Options) -> String {
    let mut results = run.implementations.iter().flat_map(|column| column.results.values());
    let has_summary = run.cases.len() > 1
        || results.any(|result| result.partly_checked + result.not_checked > 0)
        || run.shortfalls().next().is_some();
    if has_summary || !options.reports.is_empty() || options.libtest.format() == Format::Junit {
        session.complete_record(run);
    }
    if has_summary { summary::render(run, options.palette()) } else { String::new() }
}

/// Writes the expectations of each implementation that has some, and tells what changed.
fn update(run: &Run, session: &Session) -> Result<String> {
    let (mut text, is_whole) = (String::new(), run.shard.is_none() && !run.is_cut_short);
    for (target, column) in session.targets.iter().zip(&run.implementations) {
        let Some(expectations) = &target.expectations else { continue };
        let judged = is_whole.then(|| (run.selection.as_deref(), column.accounted_for()));
        let changes = expectations.update(&column.results, judged, &session.suite)?;
        let state = if changes.is_empty() { "is up to date" } else { "is updated:" };
        text += &format!("\n{} {state}\n", expectations.path.display());
        text.extend(changes.iter().map(|change| format!("  {}\n", inert_line(change))));
    }
    Ok(text)
}
