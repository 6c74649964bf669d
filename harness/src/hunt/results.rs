//! What a hunt has brought in so far.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::backlog::Backlog;
use super::exhaustive::Coverage;
use super::findings::Findings;
use super::observation::Observation;
use super::probe::Evidence;
use super::reduce::weight;
use super::sample::Sample;
use crate::files::error::Result;

pub(crate) struct Results {
    pub(crate) programs: u64,
    /// The programs that the implementation exported.
    pub(crate) values: u64,
    /// The programs that it called unsupported.
    pub(crate) declined: u64,
    /// Of the programs that were put to the model, how many it answered. It is `None` if none was.
    pub(crate) modelled: Option<u64>,
    /// What an exhaustive hunt has covered.
    pub(super) coverage: Coverage,
    /// The programs on which a probe found something.
    pub(crate) hits: u64,
    /// The hits that are a hang or a limit.
    pub(crate) slow: u64,
    /// The hits that did not show again when they were run as a case.
    pub(crate) unconfirmed: Vec<Sample>,
    /// The differences that an optional case may allow, by its id: the smallest one, and how many there were.
    pub(crate) allowed: BTreeMap<&'static str, (Evidence, usize)>,
    pub(crate) backlog: Backlog,
    pub(crate) findings: Findings,
}

impl Results {
    pub(super) fn count(&mut self, got: &Observation, by_model: Option<&Observation>) {
        self.programs += 1;
        self.values += u64::from(matches!(got, Observation::Value(_)));
        self.declined += u64::from(matches!(got, Observation::Declined));
        if let Some(by_model) = by_model {
            *self.modelled.get_or_insert(0) += u64::from(by_model.is_answer());
        }
    }

    /// Takes back a hit that has turned out to be a difference that the texts may allow.
    pub(super) fn allow(&mut self, case: &'static str, evidence: Evidence) {
        self.hits -= 1;
        let (smallest, count) = self.allowed.entry(case).or_insert_with(|| (evidence.clone(), 0));
        *count += 1;
        if weight(&evidence.program) < weight(&smallest.program) {
            *smallest = evidence;
        }
    }
}

/// The results, for the threads that add to them and those that report on them.
#[derive(Clone)]
pub(crate) struct SharedResults(Arc<Mutex<Results>>);

impl SharedResults {
    /// No results yet. Findings will go to `folder`.
    pub(crate) fn new(folder: &Path) -> Result<Self> {
        let findings = Findings::new(folder)?;
        let results = Results {
            programs: 0,
            values: 0,
            declined: 0,
            modelled: None,
            coverage: Coverage::default(),
            hits: 0,
            slow: 0,
            unconfirmed: Vec::new(),
            allowed: BTreeMap::new(),
            backlog: Backlog::new(folder),
            findings,
        };
        Ok(Self(Arc::new(Mutex::new(results))))
    }

    pub(crate) fn lock(&self) -> MutexGuard<'_, Results> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
