//! What a hunt has brought in so far.

use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::ledger::Ledger;
use super::observation::Observation;
use super::sample::Sample;
use crate::error::Result;

pub(crate) struct Bag {
    pub(crate) programs: u64,
    /// The programs that the implementation exported.
    pub(crate) values: u64,
    /// The programs that it called unsupported.
    pub(crate) declined: u64,
    /// The programs on which a probe found something.
    pub(crate) hits: u64,
    /// The hits that are a hang or a limit.
    pub(crate) slow: u64,
    /// The hits that did not show again when they were run as a case.
    pub(crate) unconfirmed: Vec<Sample>,
    pub(crate) ledger: Ledger,
}

impl Bag {
    pub(super) fn count(&mut self, got: &Observation, is_hit: bool) {
        self.programs += 1;
        self.values += u64::from(matches!(got, Observation::Value(_)));
        self.declined += u64::from(matches!(got, Observation::Declined));
        self.hits += u64::from(is_hit);
    }
}

/// One bag for the threads that fill it and those that report on it.
#[derive(Clone)]
pub(crate) struct SharedBag(Arc<Mutex<Bag>>);

impl SharedBag {
    /// An empty bag, whose findings go to `folder`.
    pub(crate) fn new(folder: &Path) -> Result<Self> {
        let ledger = Ledger::new(folder)?;
        let bag = Bag { programs: 0, values: 0, declined: 0, hits: 0, slow: 0, unconfirmed: Vec::new(), ledger };
        Ok(Self(Arc::new(Mutex::new(bag))))
    }

    pub(crate) fn lock(&self) -> MutexGuard<'_, Bag> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
