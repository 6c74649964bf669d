//! Counts of the cases that pass, and what they add up to.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::record::{CaseRecord, Column, Run};
use crate::judge::verdict::Verdict;
use crate::suite::case::Tier;

/// A known failure counts as a failure here. What is unsupported or optional counts neither way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
pub(crate) struct Tally {
    pub(crate) passed: usize,
    pub(crate) failed: usize,
    pub(crate) ignored: usize,
}

impl Tally {
    pub(crate) fn of_all(column: &Column) -> Self {
        column.verdicts().fold(Self::default(), Self::with)
    }

    /// The cases that decide whether an implementation conforms: those of `basic` and `standard`.
    pub(crate) fn of_required(column: &Column) -> Self {
        let required = column.tiers.iter().filter(|(tier, _)| **tier <= Tier::Standard).map(|(_, tally)| tally);
        required.fold(Self::default(), |sum, it| Self {
            passed: sum.passed + it.passed,
            failed: sum.failed + it.failed,
            ignored: sum.ignored + it.ignored,
        })
    }

    fn with(mut self, verdict: Verdict) -> Self {
        match verdict.conforms() {
            Some(true) => self.passed += 1,
            Some(false) => self.failed += 1,
            None => self.ignored += 1,
        }
        self
    }

    pub(crate) fn counted(self) -> usize {
        self.passed + self.failed
    }

    /// As in `12/13`.
    pub(crate) fn share(self) -> String {
        format!("{}/{}", self.passed, self.counted())
    }

    /// In tenths of a percent. It is rounded down, so that only a clean sheet reads as 100%.
    pub(crate) fn per_mille(self) -> Option<usize> {
        (self.passed * 1000).checked_div(self.counted())
    }

    /// As in `92.3%`.
    pub(crate) fn rate(self) -> String {
        self.per_mille().map_or("-".into(), |it| format!("{}.{}%", it / 10, it % 10))
    }
}

/// A tally for each key that the cases have.
pub(crate) fn by<'r, K: Ord>(run: &'r Run, column: &Column, keys: fn(&'r CaseRecord) -> Vec<K>) -> BTreeMap<K, Tally> {
    let mut tallies = BTreeMap::<K, Tally>::new();
    for (id, result) in &column.results {
        for key in run.cases.get(id).map(keys).unwrap_or_default() {
            let tally = tallies.entry(key).or_default();
            *tally = tally.with(result.verdict);
        }
    }
    tallies
}
