//! The hunt for faults that no case covers.
//!
//! Data flows one way: generator → program → probe → evidence → reducer → finding → ledger.

mod backlog;
mod bag;
mod cause;
mod finding;
mod generate;
mod latitude;
mod law;
mod ledger;
mod observation;
mod probe;
mod pursuit;
mod reduce;
mod sample;
pub(crate) mod summary;
mod syntax;
#[cfg(test)]
mod tests;

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::thread;

pub(crate) use bag::{Bag, SharedBag};
pub(crate) use finding::Finding;
pub(crate) use latitude::allowance;
pub(crate) use observation::Observation;
pub(crate) use probe::{Panel, Party, Probe};
pub(crate) use reduce::reduce;
pub(crate) use sample::Sample;

use crate::error::{Error, Result};
use crate::verdict::Cause;
use cause::Signature;
use generate::Dialect;
use probe::Evidence;

/// The reducer and the reference's parser recurse over programs, in threads of ours.
const STACK_SIZE: usize = 16 << 20;

pub(crate) struct Hunt<'h> {
    pub(crate) panel: &'h Panel,
    pub(crate) probes: Vec<Probe>,
    pub(crate) seed: u64,
    /// How many programs to try.
    pub(crate) programs: u64,
    pub(crate) jobs: usize,
    /// Asked often. Once it is true, it must stay so.
    pub(crate) stop: &'h (dyn Fn() -> bool + Sync),
    pub(crate) bag: &'h SharedBag,
}

impl Hunt<'_> {
    pub(crate) fn run(&self) -> Result<()> {
        let (next, failed) = (AtomicU64::new(0), AtomicBool::new(false));
        let goes_on = |number: &u64| *number < self.programs && !(self.stop)() && !failed.load(Relaxed);
        let work = || {
            let mut numbers = std::iter::repeat_with(|| next.fetch_add(1, Relaxed)).take_while(goes_on);
            numbers.try_for_each(|number| self.try_program(number)).inspect_err(|_| failed.store(true, Relaxed))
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

    /// The program with this number. It keeps to what the subject and its rival both support.
    pub(crate) fn program(&self, number: u64) -> Result<Sample> {
        let supports = |name| [Party::Subject, Party::Rival].iter().all(|it| self.panel.party(*it).supports(name));
        let dialect = Dialect { postfix_aliases: supports("aliasv2"), explicit_open: supports("explicitopen") };
        generate::program(self.seed, number, dialect)
            .map_err(|(_, error)| Error::new(format!("program {number} of seed {} does not parse: {error}", self.seed)))
    }

    fn try_program(&self, number: u64) -> Result<()> {
        let program = self.program(number)?;
        let look = || {
            let got = Observation::of(&program, &self.panel.subject);
            (self.panel.first_hit(&self.probes, &program, &got), got)
        };
        let (hit, got) = match look() {
            // A busy machine can make anything time out once.
            (Some(hit), _) if hit.cause == Cause::Hang => look(),
            seen => seen,
        };
        let mut bag = self.bag.lock();
        bag.count(&got, hit.is_some());
        let Some(hit) = hit else { return Ok(()) };
        bag.backlog.programs.insert(number, hit.program.clone());
        bag.slow += u64::from(hit.is_slow());
        // Each step of reducing a hang takes the whole timeout, so only one of them is reduced.
        if hit.is_slow() && bag.slow > 1 {
            return Ok(());
        }
        drop(bag);
        self.follow(program, hit)?;
        self.bag.lock().backlog.programs.remove(&number);
        Ok(())
    }

    /// Turns a hit into a finding.
    fn follow(&self, program: Sample, hit: Evidence) -> Result<()> {
        let evidence = self.panel.pursue(program, hit, &self.probes, self.stop);
        if (self.stop)() {
            // A reduction that was cut short is worth keeping only if nothing like it is known.
            if self.bag.lock().ledger.knows_symptom(&Signature::of(&evidence)) {
                return Ok(());
            }
        } else if let Some(case) = allowance(&evidence) {
            self.bag.lock().allow(case, evidence);
            return Ok(());
        }
        let program = evidence.program.clone();
        match Finding::confirm(evidence, self.panel) {
            Some(finding) => self.bag.lock().ledger.add(finding)?,
            None => self.bag.lock().unconfirmed.push(program),
        }
        Ok(())
    }
}
