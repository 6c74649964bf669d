//! The failures in groups, one for each cause, with the largest first.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::evidence::Evidence;
use super::facets::{self, Family};
use super::naming::{self, Name};
use super::suspect::{Suspect, share, shared};
use super::theory::Charge;
use super::traits::Trait;
use super::witness::Witness;
use super::{search, strays};
use crate::suite::case::Tier;

pub(super) struct Group<'w> {
    /// What its failures share. With none, that is their message or their clause.
    pub(super) traits: Vec<&'w Trait>,
    /// The same in words.
    pub(super) name: String,
    /// How many cases pass with those traits.
    pub(super) passing: usize,
    pub(super) failures: Vec<&'w Witness<'w>>,
    /// The case to begin with. It shows the cause itself, and as little else as can be.
    pub(super) smallest: &'w Witness<'w>,
}

/// Every failure is in one group.
pub(super) fn all<'w>(witnesses: &'w [Witness<'w>]) -> Vec<Group<'w>> {
    let evidence = Evidence::new(witnesses);
    if evidence.failures.is_empty() {
        return Vec::new();
    }
    let mut charges = search::theory(&evidence).charges;
    strays::give_back(&mut charges, &evidence);
    let unexplained = charges.extract_if(.., |charge| charge.is_chance() || says_nothing(charge, &evidence));
    let unexplained = Vec::from_iter(unexplained.flat_map(|charge| charge.taken));
    charges.extend(apart(&unexplained, &evidence));
    let families = facets::families(&charges, &evidence);
    let mut ranked = Vec::from_iter(&families);
    ranked.sort_by_cached_key(|family| (Reverse(family.taken.len()), doubts(family, &families, &evidence)));
    ranked.into_iter().filter_map(|family| group(family, &evidence)).collect()
}

/// Whether most cases have its traits, and hardly any of those fail. Scattered faults have no more in common than that.
fn says_nothing(Charge { suspect, taken, missed }: &Charge, evidence: &Evidence) -> bool {
    share(suspect.condition.size(), evidence.size()) > 0.5 && share(taken.len(), taken.len() + missed) < 0.05
}

/// The failures that no trait explains, each with those that have its message, or else its kind and its clause.
fn apart<'w>(failures: &[usize], evidence: &Evidence<'w>) -> Vec<Charge<'w>> {
    let mut parts = BTreeMap::<_, Vec<usize>>::new();
    for &index in failures {
        let symptom = evidence.symptom_of(index);
        let clause = evidence.failures[index].clauses.first().filter(|_| !evidence.node(symptom).is_distinctive);
        parts.entry((symptom, clause)).or_default().push(index);
    }
    let chance = evidence.chance();
    let missed = chance.condition.passes.len();
    let charge = |((symptom, _), taken)| Charge { suspect: Suspect { symptom, ..chance.clone() }, taken, missed };
    parts.into_iter().map(charge).collect()
}

/// The signs that a family is only what is left of a larger one, with the weightiest first.
fn doubts(family: &Family, all: &[Family], evidence: &Evidence) -> [bool; 6] {
    let larger = all.iter().filter(|it| it.taken.len() > family.taken.len());
    let mut their_traits = larger.flat_map(|it| &it.charges).flat_map(|it| it.suspect.condition.traits.first());
    let has = |it: &Trait| family.taken.iter().all(|index| evidence.failures[*index].traits.contains(it));
    let is_like_no_other = family.taken.iter().all(|index| own_share(*index, family, evidence) == 1.0);
    let says_something = |index: &usize| evidence.node(evidence.symptom_of(*index)).is_distinctive;
    let has_anothers_message = !is_like_no_other && family.taken.iter().all(says_something);
    [
        !family.is_named(),
        // A basic case has one feature, so it does not fail by the way.
        family.taken.iter().all(|index| evidence.failures[*index].tier != Tier::Basic),
        has_anothers_message || !family.is_missing_feature(),
        !is_like_no_other,
        their_traits.any(|it| has(it)),
        !family.charges.iter().any(|charge| charge.suspect.condition.traits.iter().any(|it| it.is_code())),
    ]
}

/// How many of the failures with this one's symptom are the family's.
fn own_share(failure: usize, family: &Family, evidence: &Evidence) -> f64 {
    let alike = &evidence.node(evidence.symptom_of(failure)).members;
    share(shared(&family.taken, alike), alike.len())
}

fn group<'w>(family: &Family<'_, 'w>, evidence: &Evidence<'w>) -> Option<Group<'w>> {
    let Name { condition, text } = naming::of(family, evidence)?;
    let smallest = family.taken.iter().copied().min_by_key(|&index| {
        let (witness, is_borrowed) = (evidence.failures[index], own_share(index, family, evidence) < 0.5);
        (condition.count(&[index]) == 0, witness.tier != Tier::Basic, is_borrowed, witness.size)
    })?;
    Some(Group {
        traits: condition.traits.clone(),
        name: text,
        passing: condition.passes.len(),
        failures: family.taken.iter().map(|index| evidence.failures[*index]).collect(),
        smallest: evidence.failures[smallest],
    })
}
