//! The hunt for faults that no case covers.
//!
//! Data flows one way: generator → program → probe → evidence → reducer → finding → ledger.

mod cause;
mod finding;
mod generate;
mod law;
mod ledger;
mod observation;
mod probe;
mod pursuit;
mod reduce;
mod sample;
pub(crate) mod summary;
mod syntax;

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;

pub(crate) use finding::Finding;
pub(crate) use ledger::Ledger;
pub(crate) use observation::Observation;
pub(crate) use probe::{Panel, Party, Probe};
pub(crate) use reduce::reduce;
pub(crate) use sample::Sample;

use crate::error::{Error, Result};
use generate::Dialect;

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
    /// Called after each program.
    pub(crate) progress: &'h (dyn Fn(&Bag) + Sync),
}

/// What a hunt has brought in.
pub(crate) struct Bag {
    pub(crate) programs: u64,
    /// The programs that the implementation exported.
    pub(crate) values: u64,
    /// The programs that it called unsupported.
    pub(crate) declined: u64,
    /// The programs on which a probe found something.
    pub(crate) hits: u64,
    /// The hits that did not show again when they were run as a case.
    pub(crate) unconfirmed: Vec<Sample>,
    pub(crate) ledger: Ledger,
}

impl Hunt<'_> {
    pub(crate) fn run(&self, ledger: Ledger) -> Result<Bag> {
        let bag = Mutex::new(Bag { programs: 0, values: 0, declined: 0, hits: 0, unconfirmed: Vec::new(), ledger });
        let (next, failed) = (AtomicU64::new(0), AtomicBool::new(false));
        let work = || {
            let numbers = std::iter::repeat_with(|| next.fetch_add(1, Relaxed));
            let mut numbers =
                numbers.take_while(|number| *number < self.programs && !(self.stop)() && !failed.load(Relaxed));
            numbers.try_for_each(|number| self.try_program(number, &bag)).inspect_err(|_| failed.store(true, Relaxed))
        };
        thread::scope(|scope| {
            let start = |_| thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, work);
            let workers: Vec<_> = (0..self.jobs).map(start).collect();
            workers.into_iter().try_for_each(|worker| {
                let worker = worker.map_err(|error| Error::new(format!("cannot start a thread: {error}")))?;
                worker.join().unwrap_or_else(|_| Err(Error::new("a thread of the hunt panicked")))
            })
        })?;
        Ok(bag.into_inner().unwrap_or_else(PoisonError::into_inner))
    }

    /// The program with this number. It keeps to what the subject and its rival both support.
    pub(crate) fn program(&self, number: u64) -> Result<Sample> {
        let supports = |name| [Party::Subject, Party::Rival].iter().all(|it| self.panel.party(*it).supports(name));
        let dialect = Dialect { postfix_aliases: supports("aliasv2"), explicit_open: supports("explicitopen") };
        generate::program(self.seed, number, dialect)
            .map_err(|(_, error)| Error::new(format!("program {number} of seed {} does not parse: {error}", self.seed)))
    }

    fn try_program(&self, number: u64, bag: &Mutex<Bag>) -> Result<()> {
        let lock = || -> MutexGuard<'_, Bag> { bag.lock().unwrap_or_else(PoisonError::into_inner) };
        let program = self.program(number)?;
        let got = Observation::of(&program, &self.panel.subject);
        let hit = self.panel.first_hit(&self.probes, &program, &got);
        let evidence = hit.map(|hit| self.panel.pursue(program, hit, &self.probes, self.stop));
        // A reduction that was cut short is worth keeping only if nothing like it is known.
        let is_wanted = |it: &_| !(self.stop)() || !lock().ledger.knows_symptom(&cause::Signature::of(it));
        let finding = evidence.filter(is_wanted).map(|it| (it.program.clone(), Finding::confirm(it, self.panel)));
        let mut bag = lock();
        bag.programs += 1;
        match got {
            Observation::Value(_) => bag.values += 1,
            Observation::Declined => bag.declined += 1,
            _ => {}
        }
        bag.hits += u64::from(finding.is_some());
        match finding {
            Some((_, Some(finding))) => bag.ledger.add(finding)?,
            Some((program, None)) => bag.unconfirmed.push(program),
            None => {}
        }
        (self.progress)(&bag);
        Ok(())
    }
}
