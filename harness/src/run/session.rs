//! The work of a run. Threads take its jobs in turn, and each result has a fixed place, so their order cannot show.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;
use std::time::Duration;

use super::target::Target;
use crate::console::{panic, progress};
use crate::implementation::affordable_threads;
use crate::judge::verdict::{CaseResult, Cause, Failure};
use crate::report::record::{CaseRecord, Run};
use crate::suite::{Entry, Suite};

/// How often the progress bar is drawn.
const FRAME: Duration = Duration::from_millis(25);

pub(super) struct Session {
    pub(super) suite: Suite,
    pub(super) targets: Vec<Target>,
    pub(super) jobs: Vec<Job>,
    /// For each target, the entries of its expectations that name no case.
    pub(super) stale: Vec<Vec<String>>,
    stops_at_a_failure: bool,
    next: AtomicUsize,
    done: AtomicUsize,
    failed: AtomicUsize,
}

/// One case on one implementation.
pub(super) struct Job {
    pub(super) entry: Entry,
    /// Its place among the targets.
    pub(super) target: usize,
    outcome: OnceLock<(CaseRecord, CaseResult)>,
}

impl Job {
    pub(super) fn new(entry: &Entry, target: usize) -> Self {
        Self { entry: entry.clone(), target, outcome: OnceLock::new() }
    }
}

impl Session {
    pub(super) fn new(
        suite: Suite,
        targets: Vec<Target>,
        jobs: Vec<Job>,
        stale: Vec<Vec<String>>,
        stops_at_a_failure: bool,
    ) -> Self {
        let (next, done, failed) = Default::default();
        Self { suite, targets, jobs, stale, stops_at_a_failure, next, done, failed }
    }

    /// Does jobs until none is left.
    fn work(&self) {
        while let Some(job) = self.jobs.get(self.next.fetch_add(1, Relaxed)) {
            let judge = || self.targets[job.target].judge(&job.entry, &self.suite);
            let outcome = panic::catch(judge).unwrap_or_else(|panic| {
                let failure = Failure::new(Cause::Malformed, 1, format!("cue-conform itself {panic}"));
                let record = CaseRecord { path: job.entry.path.display().to_string(), ..CaseRecord::default() };
                (record, CaseResult::judged(0, vec![failure]))
            });
            self.failed.fetch_add(outcome.1.verdict.fails_the_run().into(), Relaxed);
            self.done.fetch_add(1, Relaxed);
            if self.stops_at_a_failure && outcome.1.verdict.fails_the_run() {
                self.cancel();
            }
            let _ = job.outcome.set(outcome);
        }
    }

    /// Drops the jobs that have not begun.
    fn cancel(&self) {
        self.next.fetch_max(self.jobs.len(), Relaxed);
    }

    /// Waits for a job to be done.
    pub(super) fn outcome<'s>(&'s self, job: &'s Job, shows_progress: bool) -> &'s (CaseRecord, CaseResult) {
        while shows_progress && job.outcome.get().is_none() {
            progress::draw(self.done.load(Relaxed), self.failed.load(Relaxed), self.jobs.len());
            thread::sleep(FRAME);
        }
        progress::erase();
        job.outcome.wait()
    }

    /// The statement of a clause. A register that cannot be read is for `lint` and the reports to complain about.
    pub(super) fn statement(&self, id: &str) -> Option<&str> {
        Some(&self.suite.register().ok()?.get(id)?.1.statement)
    }

    /// Does the jobs on other threads for as long as this one watches. Threads that cannot be started cost only time.
    pub(super) fn working<T>(&self, threads: Option<usize>, watch: impl FnOnce() -> T) -> T {
        let threads = threads.unwrap_or_else(|| thread::available_parallelism().map_or(1, usize::from));
        thread::scope(|scope| {
            let start = |_| thread::Builder::new().spawn_scoped(scope, || self.work()).ok();
            if (0..threads.min(affordable_threads()).min(self.jobs.len())).map_while(start).count() == 0 {
                self.work();
            }
            let seen = watch();
            self.cancel();
            seen
        })
    }

    /// How many of the jobs count. If it stops at a failure, that is known only then.
    pub(super) fn reach(&self, shows_progress: bool) -> usize {
        let is_last = |job| self.stops_at_a_failure && self.outcome(job, shows_progress).1.verdict.fails_the_run();
        self.jobs.iter().position(is_last).map_or(self.jobs.len(), |last| last + 1)
    }

    /// Does all the jobs, with no line for any, and gives their record.
    pub(super) fn complete(&self, shows_progress: bool) -> Run {
        self.working(None, || self.jobs.iter().for_each(|job| _ = self.outcome(job, shows_progress)));
        self.record(None)
    }

    /// The record of the jobs that count, which are done. `selection` is the flags that chose them.
    pub(super) fn record(&self, selection: Option<String>) -> Run {
        let implementations = self.targets.iter().map(|target| target.column(selection.as_deref())).collect();
        let count = self.reach(false);
        let mut run = Run { selection, is_cut_short: count < self.jobs.len(), ..Run::of(implementations) };
        for (column, stale) in run.implementations.iter_mut().zip(&self.stale) {
            column.stale_expectations.clone_from(stale);
        }
        for (job, (record, result)) in self.jobs[..count].iter().filter_map(|job| Some((job, job.outcome.get()?))) {
            run.cases.entry(job.entry.id.clone()).or_insert_with(|| record.clone());
            run.implementations[job.target].results.insert(job.entry.id.clone(), result.clone());
        }
        run
    }

    /// Adds to a record what only a summary and a report need, and what takes all of the suite to find.
    pub(super) fn complete_record(&self, run: &mut Run) {
        run.suite = Some(self.suite.version());
        if let Ok(register) = self.suite.register() {
            run.add_clauses(register);
        }
        run.sum_up();
    }
}
