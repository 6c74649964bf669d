//! The hunt for faults that no case covers.
//!
//! Data flows one way: generator, listing or mutation → program → probe → evidence → reducer → finding.

mod backlog;
mod cause;
pub(crate) mod command;
mod exhaustive;
mod finding;
mod findings;
#[cfg(any(test, fuzzing))]
pub mod fuzzing;
mod generate;
mod law;
mod minimize;
mod mutate;
mod observation;
mod optional;
mod panel;
mod probe;
pub(crate) mod reduce;
mod results;
mod sample;
pub(crate) mod summary;
mod syntax;
#[cfg(test)]
mod tests;

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::thread;
use std::time::{Duration, Instant};

pub(crate) use exhaustive::{Extent, FAMILIES, MAX_SIZE};
pub(crate) use finding::Finding;
pub(crate) use mutate::Originals;
pub(crate) use observation::Observation;
pub(crate) use optional::allowance;
pub(crate) use panel::{Panel, Party, is_model};
pub(crate) use probe::Probe;
pub(crate) use reduce::reduce;
pub(crate) use results::{Results, SharedResults};
pub(crate) use sample::Sample;

use crate::cue::Version;
use crate::files::error::{Error, Result};
use crate::judge::verdict::Cause;
use cause::Signature;
use generate::Dialect;
use probe::Evidence;

/// The reducer and the reference's parser recurse over programs, in threads of ours.
const STACK_SIZE: usize = 16 << 20;

/// How long a hunt spends on reducing a hang.
const SLOW_REDUCTION: Duration = Duration::from_secs(120);

/// The language version in which a selector keeps closers.
const V0_18: Version = Version::new(0, 18, 0);

pub(crate) struct Hunt<'h> {
    pub(crate) panel: &'h Panel,
    pub(crate) probes: Vec<Probe>,
    pub(crate) jobs: usize,
    /// Asked often. Once it is true, it must stay so.
    pub(crate) stop: &'h (dyn Fn() -> bool + Sync),
    pub(crate) results: &'h SharedResults,
}

impl Hunt<'_> {
    /// Tries so many generated programs.
    pub(crate) fn generated(&self, seed: u64, programs: u64) -> Result<()> {
        let supports = |name| self.panel.both_support(name);
        let dialect = Dialect {
            postfix_aliases: supports("aliasv2"),
            explicit_open: supports("explicitopen"),
            is_from_v018: self.panel.both_reach(V0_18),
        };
        self.for_each(programs, |number| {
            let malformed = |(_, error)| Error::new(format!("program {number} of seed {seed} does not parse: {error}"));
            self.try_program(number, generate::program(seed, number, dialect).map_err(malformed)?)
        })
    }

    /// Tries so many programs that are one edit away from an original.
    pub(crate) fn mutated(&self, originals: &Originals, seed: u64, programs: u64) -> Result<()> {
        self.for_each(programs, |number| {
            originals.mutant(seed, number).map_or(Ok(()), |it| self.try_program(number, it))
        })
    }

    /// Does the work for each number below `count`, on all the threads, until it is time to stop.
    fn for_each(&self, count: u64, work: impl Fn(u64) -> Result<()> + Sync) -> Result<()> {
        let (next, failed) = (AtomicU64::new(0), AtomicBool::new(false));
        let goes_on = |number: &u64| *number < count && !(self.stop)() && !failed.load(Relaxed);
        let work = || {
            let mut numbers = std::iter::repeat_with(|| next.fetch_add(1, Relaxed)).take_while(goes_on);
            numbers.try_for_each(&work).inspect_err(|_| failed.store(true, Relaxed))
        };
        thread::scope(|scope| {
            let start = |_| thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, work);
            let workers: Vec<_> = (0..self.jobs).map(start).collect();
            workers.into_iter().try_for_each(|worker| {
                let worker = worker.map_err(|error| Error::new(format!("cannot start a thread: {error}")))?;
                worker.join().unwrap_or_else(|_| Err(Error::new("a thread of the hunt panicked")))
            })
        })
    }

    fn try_program(&self, number: u64, program: Sample) -> Result<()> {
        let asks_model = self.probes.iter().any(|probe| matches!(probe, Probe::Model));
        let by_model = asks_model.then(|| Observation::of(&program, self.panel.party(Party::Model)));
        let got = Observation::of(&program, &self.panel.subject);
        let hit = self.look(&program, &got, by_model.as_ref().map(|it| (Party::Model, it)));
        self.results.lock().count(&got, by_model.as_ref());
        hit.map_or(Ok(()), |hit| self.take(number, program, hit, |_| true))
    }

    /// The first hit on a program for which the subject gave `got`. One opponent's answer may be `known` already.
    fn look(&self, program: &Sample, got: &Observation, known: Option<(Party, &Observation)>) -> Option<Evidence> {
        let hit = self.probes.iter().find_map(|probe| match known {
            Some((party, other)) if probe.opponent() == Some(party) => {
                self.panel.compare(*probe, program, [got, other])
            }
            _ => self.panel.examine(*probe, program, got),
        })?;
        if hit.cause != Cause::Hang {
            return Some(hit);
        }
        // A busy machine can make anything time out once.
        self.panel.first_hit(&self.probes, program, &Observation::of(program, &self.panel.subject))
    }

    /// Counts a hit, and reduces it if that is worth while.
    fn take(&self, number: u64, program: Sample, hit: Evidence, is_wanted: impl Fn(&Evidence) -> bool) -> Result<()> {
        let mut results = self.results.lock();
        results.hits += 1;
        results.slow += u64::from(hit.is_slow());
        // Each step of reducing a hang takes the whole timeout, so only one of them is reduced.
        let is_reduced = if hit.is_slow() { results.slow == 1 } else { is_wanted(&hit) };
        if !is_reduced {
            results.backlog.set_aside(number, hit.program);
            return Ok(());
        }
        results.backlog.programs.insert(number, hit.program.clone());
        drop(results);
        self.follow(program, hit)?;
        self.results.lock().backlog.programs.remove(&number);
        Ok(())
    }

    /// Turns a hit into a finding.
    fn follow(&self, program: Sample, hit: Evidence) -> Result<()> {
        let (is_slow, start) = (hit.is_slow(), Instant::now());
        let is_enough = || (self.stop)() || is_slow && start.elapsed() > SLOW_REDUCTION;
        let evidence = self.panel.minimize(program, hit, &self.probes, &is_enough);
        if (self.stop)() {
            // A reduction that was cut short is worth keeping only if nothing like it is known.
            if self.results.lock().findings.knows_symptom(&Signature::of(&evidence)) {
                return Ok(());
            }
        } else if let Some(case) = allowance(&evidence, self.panel) {
            self.results.lock().allow(case, evidence);
            return Ok(());
        }
        let program = evidence.program.clone();
        match Finding::confirm(evidence, self.panel) {
            Some(finding) => self.results.lock().findings.add(finding)?,
            None => self.results.lock().unconfirmed.push(program),
        }
        Ok(())
    }
}
