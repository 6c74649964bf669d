//! Runs a suite: selects the cases, judges each on each implementation, prints libtest's lines, and makes the record.

pub(crate) mod command;
pub(crate) mod expand;
mod features;
mod harness;
pub(crate) mod init;
mod mode;
mod options;
mod plan;
#[cfg(test)]
mod planted;
mod selection;
mod session;
pub(crate) mod show;
mod target;
mod trials;

use std::io::Write;
use std::thread;

pub use harness::Harness;
use mode::Mode;
pub(crate) use options::Options;
pub(crate) use selection::{Names, Selection, Shard};

use crate::console::libtest::{Format, Listed, Printer};
use crate::console::{Outcome, inert_line};
use crate::files::error::{Error, Result};
use crate::implementation::Subject;
use crate::report::record::Run;
use crate::report::terminal::summary;
use crate::report::{self, Destination, account};
use crate::suite::{Entry, Suite};
use plan::Plan;
use session::{Job, Session};
use target::Target;

fn run(options: &Options, mode: &Mode) -> Result<Outcome> {
    let (suite, threads) = (Suite::open(options.suite.as_deref())?, options.threads()?);
    check_reports(&suite, &options.reports)?;
    if options.libtest.list {
        let tests = list(suite, options, mode)?;
        return Printer::open(&options.libtest)?.list(&tests).map(|()| Outcome::AsExpected);
    }
    let Plan { session, filtered_out, may_be_idle } = Plan::new(suite, options, mode)?;
    let mut printer = Printer::open(&options.libtest)?;
    let shown = thread::scope(|scope| {
        let start = |_| thread::Builder::new().spawn_scoped(scope, || session.work()).map(drop);
        // One thread is enough, so those that cannot be started cost only time.
        let mut started = (0..threads.min(session.jobs.len())).map(start);
        started.next().transpose().map_err(|error| Error::new(format!("cannot start a thread: {error}")))?;
        started.take_while(Result::is_ok).for_each(drop);
        let shown = trials::print(&session, &mut printer, options);
        session.cancel();
        shown
    })?;
    let mut run = session.record(shown, options.scope());
    run.shard = options.shard.map(|shard| shard.to_string());
    let idle = account::idleness(&run).filter(|_| !may_be_idle);
    if options.libtest.format() == Format::Junit {
        session.complete_record(&mut run);
        printer.write(&report::junit::render(&run)?)?;
    }
    printer.conclude(filtered_out, idle.is_none() && run.is_as_expected())?;
    finish(&mut run, &session, options, idle.is_none())?;
    idle.map_or(Ok(Outcome::of(run.is_as_expected())), |why| Err(Error::new(why)))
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

/// All that is made from the record of a finished run: the summary, the expectations and the reports.
fn finish(run: &mut Run, session: &Session, options: &Options, may_update: bool) -> Result<()> {
    let mut results = run.implementations.iter().flat_map(|column| column.results.values());
    let has_summary = run.cases.len() > 1
        || results.any(|result| result.partly_checked + result.not_checked > 0)
        || run.shortfalls().next().is_some();
    if has_summary || !options.reports.is_empty() {
        session.complete_record(run);
    }
    let mut text = if has_summary { summary::render(run, options.palette()) } else { String::new() };
    for (target, column) in session.targets.iter().zip(&run.implementations) {
        if let Some(expectations) = target.expectations.as_ref().filter(|_| options.update_expectations && may_update) {
            let is_whole = run.shard.is_none() && !run.is_cut_short;
            let judged = is_whole.then(|| (run.selection.as_deref(), column.accounted_for()));
            let changes = expectations.update(&column.results, judged, &session.suite)?;
            let state = if changes.is_empty() { "is up to date" } else { "is updated:" };
            text += &format!("\n{} {state}\n", expectations.path.display());
            text.extend(changes.iter().map(|change| format!("  {}\n", inert_line(change))));
        }
    }
    let mut remarks: Box<dyn Write> =
        if options.libtest.is_for_a_program() { Box::new(std::io::stderr()) } else { Box::new(std::io::stdout()) };
    let _ = remarks.write_all(text.as_bytes());
    report::write(run, &options.reports, &mut remarks)
}
