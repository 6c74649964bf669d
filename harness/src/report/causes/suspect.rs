//! A suspect is what may be a cause. It says: "a case with these traits tends to fail like this".

use std::rc::Rc;

use super::traits::Trait;

/// The share of some cases that counts as nearly all.
pub(super) const NEARLY_ALL: f64 = 0.75;

#[derive(Clone)]
pub(super) struct Suspect<'w> {
    pub(super) condition: Rc<Condition<'w>>,
    /// A node of the [tree](super::tree).
    pub(super) symptom: usize,
    /// The failures of its condition that have its symptom.
    pub(super) matches: Vec<usize>,
    pub(super) has_message: bool,
    /// Whether that message names one of its traits.
    pub(super) is_named: bool,
    /// How much its symptom says about a failure, in nats.
    pub(super) information: f64,
    /// What it takes to state its traits, in nats.
    pub(super) price: f64,
}

/// Some traits, and the cases that have them all.
pub(super) struct Condition<'w> {
    pub(super) traits: Vec<&'w Trait>,
    /// By their indices among the failures, in order.
    pub(super) failures: Vec<usize>,
    /// Likewise, among the passes.
    pub(super) passes: Vec<usize>,
}

impl Condition<'_> {
    pub(super) fn size(&self) -> usize {
        self.failures.len() + self.passes.len()
    }

    pub(super) fn has_the_cases_of(&self, other: &Self) -> bool {
        self.failures == other.failures && self.passes == other.passes
    }

    /// How well it picks out some failures: how many of them it has, times their share of all its cases.
    pub(super) fn fit(&self, failures: &[usize]) -> f64 {
        let count = self.count(failures) as f64;
        count * count / self.size() as f64
    }

    /// How many of some failures have its traits.
    pub(super) fn count(&self, failures: &[usize]) -> usize {
        shared(failures, &self.failures)
    }
}

/// How many of some indices are in a sorted list.
pub(super) fn shared(indices: &[usize], sorted: &[usize]) -> usize {
    indices.iter().filter(|index| sorted.binary_search(index).is_ok()).count()
}

pub(super) fn share(part: usize, whole: usize) -> f64 {
    part as f64 / whole.max(1) as f64
}
