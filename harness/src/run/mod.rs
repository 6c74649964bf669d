//! Runs a suite: selects the cases, judges each on each implementation, prints libtest's lines, and makes the record.

pub(crate) mod command;
pub(crate) mod expand;
mod harness;
mod options;
mod selection;
mod session;
mod target;
mod trials;

use std::io::Write;
use std::sync::Arc;
use std::thread;

pub use harness::Harness;
pub(crate) use options::Options;
pub(crate) use selection::{Names, Selection, Shard};
pub(crate) use trials::libtest;

use crate::console::{Outcome, inert_line};
use crate::files::error::{Error, Result};
use crate::implementation::{Implementation, Subject};
use crate::report::record::Run;
use crate::report::terminal::summary;
use crate::report::{self, Destination};
use crate::suite::{Entry, Suite};
use session::{Job, Session};
use target::Target;

/// Who started the run.
pub(crate) enum Mode {
    Command,
    /// A test binary, with its own implementation. Its filter may be meant for another, and so may select nothing.
    Test(Arc<dyn Implementation>),
}

impl Mode {
    fn command(&self) -> String {
        let Self::Test(_) = self else { return "cue-conform run".to_owned() };
        // Cargo names a test's binary `TARGET-HASH`. A `_` there may have been a `-`.
        let binary = std::env::current_exe().ok().and_then(|path| Some(path.file_name()?.to_str()?.to_owned()));
        match binary.as_deref().and_then(|name| name.rsplit_once('-')) {
            Some((target, _)) if target.contains('_') => format!("cargo test --test '{}' --", target.replace('_', "?")),
            Some((target, _)) => format!("cargo test --test {target} --"),
            None => "cargo test --".to_owned(),
        }
    }
}

pub(crate) fn run(options: &Options, mode: &Mode) -> Result<Outcome> {
    let (suite, threads) = (Suite::open(options.suite.as_deref())?, options.threads()?);
    check_reports(&suite, &options.reports)?;
    let entries = select(&suite, options, mode)?;
    let (is_test, libtest) = (matches!(mode, Mode::Test(_)), &options.libtest);
    if libtest.list && !libtest.ignored && !is_test {
        let trials = trials::named(entries.iter().map(|entry| entry.id.as_str()));
        return trials::print(trials, 0, options).map(|()| Outcome::AsExpected);
    }
    let targets = Target::all(options, mode)?;
    let left_out = (suite.entries().len() - entries.len()) * targets.len();
    let mut jobs = Vec::new();
    for (index, target) in targets.iter().enumerate() {
        let own = entries.iter().filter(|entry| !libtest.ignored || target.lacks(entry));
        jobs.extend(own.map(|entry| Job::new(entry, index)));
    }
    // To nextest, which starts a process for each test, a stale entry must be a test like any other.
    let names = if is_test { options.names() } else { Names::default() };
    let checks_stale = !(options.update_expectations || libtest.ignored || libtest.bench);
    let stale = targets.iter().map(|it| if checks_stale { it.stale(&suite, &names) } else { Vec::new() }).collect();
    let session = Arc::new(Session::new(suite, targets, jobs, stale, options.update_expectations));
    let trials = trials::of(&session, options);
    if libtest.list {
        return trials::print(trials, 0, options).map(|()| Outcome::AsExpected);
    }
    thread::scope(|scope| {
        let start = |_| thread::Builder::new().spawn_scoped(scope, || session.work()).map(drop);
        let started = (0..threads.min(session.jobs.len())).try_for_each(start);
        let started = started.map_err(|error| Error::new(format!("cannot start {threads} threads: {error}")));
        started.and_then(|()| trials::print(trials, left_out, options)).inspect_err(|_| session.cancel())
    })?;
    finish(session.record(options.shard.map(|shard| shard.to_string())), &session, options)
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
    thread::scope(|scope| {
        // This thread works too, so one that cannot be started costs only time.
        for _ in 1..thread::available_parallelism().map_or(1, usize::from) {
            let _ = thread::Builder::new().spawn_scoped(scope, || session.work());
        }
        session.work();
    });
    let mut run = session.record(None);
    run.add_clauses(session.suite.register()?);
    Ok(run)
}

/// The cases of this run, in the order of their ids.
fn select(suite: &Suite, options: &Options, mode: &Mode) -> Result<Vec<Entry>> {
    let names = options.names();
    let is_selected =
        |entry: &&Entry| !options.libtest.bench && names.admit(&entry.id) && options.selection.admits(entry);
    let selected: Vec<&Entry> = suite.entries().iter().filter(is_selected).collect();
    if selected.is_empty() && matches!(mode, Mode::Command) && !options.libtest.list {
        let filters: String = names.wanted.iter().map(|filter| format!(" `{filter}`")).collect();
        let count = suite.entries().len();
        return Err(Error::new(format!("the filter{filters} selects no case of the {count}: `run --list` names them")));
    }
    let in_shard = |(position, _): &(usize, &Entry)| options.shard.is_none_or(|shard| shard.holds(*position));
    Ok(selected.into_iter().enumerate().filter(in_shard).map(|(_, entry)| entry.clone()).collect())
}

/// All that is made from the record of a finished run: the summary, the expectations and the reports.
fn finish(mut run: Run, session: &Session, options: &Options) -> Result<Outcome> {
    let mut text = String::new();
    let mut results = run.implementations.iter().flat_map(|column| column.results.values());
    if run.cases.len() > 1 || results.any(|result| result.partly_checked + result.not_checked > 0) {
        let labels: Vec<&str> = session.targets.iter().map(|target| target.label.as_str()).collect();
        text += &summary::render(&run, &labels, &|id| session.statement(id), options.palette());
    }
    for (target, column) in session.targets.iter().zip(&run.implementations) {
        if let Some(expectations) = target.expectations.as_ref().filter(|_| options.update_expectations) {
            let changes = expectations.update(&column.results, &session.suite)?;
            let state = if changes.is_empty() { "is up to date" } else { "is updated:" };
            text += &format!("\n{} {state}\n", expectations.path.display());
            text.extend(changes.iter().map(|change| format!("  {}\n", inert_line(change))));
        }
    }
    let _ = match options.is_json() {
        true => std::io::stderr().write_all(text.as_bytes()),
        false => std::io::stdout().write_all(text.as_bytes()),
    };
    if !options.reports.is_empty() {
        run.add_clauses(session.suite.register()?);
        report::write(&run, &options.reports)?;
    }
    Ok(Outcome::of(run.is_as_expected()))
}
