//! What a run is to do: its cases, its implementations, and whether it may end with nothing judged.

use super::session::{Job, Session};
use super::target::Target;
use super::{Mode, Names, Options, features};
use crate::console::inert;
use crate::files::error::{Error, Result};
use crate::report::account;
use crate::report::record::Run;
use crate::suite::{Entry, Shard, Suite};

pub(super) struct Plan {
    pub(super) session: Session,
    /// How many tests the flags leave out.
    pub(super) filtered_out: usize,
    /// Whether it is a part of a larger run, or the flags were meant for other test binaries.
    may_be_idle: bool,
    /// The flags that narrow it.
    scope: Option<String>,
    shard: Option<Shard>,
}

impl Plan {
    pub(super) fn new(suite: Suite, options: &Options, mode: &Mode) -> Result<Self> {
        let (flags, names) = (&options.libtest, options.names());
        let selected = select(&suite, options, mode)?;
        let targets = Target::all(options, mode, &suite)?;
        let mut jobs = Vec::new();
        for (index, target) in targets.iter().enumerate() {
            let is_ignored = |entry: &Entry| match mode.is_listing_for_nextest(options) {
                true => target.lacks(entry, &suite).is_some(),
                false => target.ignores(entry, &suite).is_some(),
            };
            let own = of_shard(&selected, options).filter(|entry| !flags.ignored || is_ignored(entry));
            jobs.extend(own.map(|entry| Job::new(entry, index)));
        }
        let is_for_others = mode.is_test() && (flags.ignored || flags.bench || is_unnamed(&suite, &names));
        let is_judged = |entry: &Entry| targets.iter().any(|target| target.lacks(entry, &suite).is_none());
        let is_idle_shard = options.shard.is_some() && selected.iter().any(is_judged);
        // To nextest, a stale entry must be a test like any other.
        let names = if mode.is_test() { names } else { Names::default() };
        let checks_stale = !(options.update_expectations || flags.ignored || flags.bench);
        let stale = targets.iter().map(|it| if checks_stale { it.stale(&suite, &names) } else { Vec::new() }).collect();
        Ok(Self {
            filtered_out: suite.entries().len() * targets.len() - jobs.len(),
            may_be_idle: is_for_others || is_idle_shard || mode.is_one_of_nextest(options),
            session: Session::new(suite, targets, jobs, stale, flags.fail_fast),
            scope: options.scope(),
            shard: options.shard,
        })
    }

    /// Its record, once its jobs are done.
    pub(super) fn record(&self) -> Run {
        Run { shard: self.shard.map(|shard| shard.to_string()), ..self.session.record(self.scope.clone()) }
    }

    /// Why its record has nothing judged, where it should have.
    pub(super) fn idleness(&self, run: &Run) -> Option<String> {
        account::idleness(run).filter(|_| !self.may_be_idle)
    }

    /// What is wrong with it as a whole, once its jobs are done. It is safe to print.
    pub(super) fn complaint(&self) -> Option<String> {
        let run = self.record();
        let shortfall = || run.implementations.iter().find_map(|column| account::shortfall(&run, column));
        self.idleness(&run).or_else(shortfall).map(|complaint| inert(&complaint))
    }

    /// Whether it is bound to have a complaint. That takes no more of the work than its first case that is judged.
    pub(super) fn is_doomed(&self) -> bool {
        let Session { suite, targets, jobs, .. } = &self.session;
        let falls_short = |(index, target): (usize, &Target)| {
            let fitting = jobs.iter().filter(|job| job.target == index && target.lacks(&job.entry, suite).is_none());
            target.expected_judged(self.scope.as_deref()).is_some_and(|expected| fitting.count() < expected)
        };
        !self.may_be_idle && !jobs.iter().any(|job| self.session.outcome(job, false).1.is_judged())
            || self.shard.is_none() && targets.iter().enumerate().any(falls_short)
    }
}

/// The cases of all shards, in the order of their ids.
pub(super) fn select(suite: &Suite, options: &Options, mode: &Mode) -> Result<Vec<Entry>> {
    features::check(options.selection.feature_names(), "the command line", suite)?;
    let (names, flags) = (options.names(), &options.libtest);
    let is_selected = |entry: &&Entry| !flags.bench && names.admit(&entry.id) && options.selection.admits(entry);
    let selected: Vec<Entry> = suite.entries().iter().filter(is_selected).cloned().collect();
    let may_be_empty = flags.list || mode.is_test() && (flags.bench || is_unnamed(suite, &names));
    if selected.is_empty() && !may_be_empty {
        let (scope, count) = (options.scope().unwrap_or_default(), suite.entries().len());
        return Err(Error::new(format!(
            "the filter `{scope}` selects no case of the {count}: `run --list` names them"
        )));
    }
    Ok(selected)
}

pub(super) fn of_shard<'e>(selected: &'e [Entry], options: &Options) -> impl Iterator<Item = &'e Entry> {
    let in_shard = |(position, _): &(usize, &Entry)| options.shard.is_none_or(|shard| shard.holds(*position));
    selected.iter().enumerate().filter(in_shard).map(|(_, entry)| entry)
}

/// Whether the filters fit no case's name.
fn is_unnamed(suite: &Suite, names: &Names) -> bool {
    !suite.entries().iter().any(|entry| names.admit(&entry.id))
}
