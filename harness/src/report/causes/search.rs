//! Seeks the cheapest theory: adds the suspect that saves most for as long as one does, and then questions each again.

use super::evidence::Evidence;
use super::suspect::{Suspect, shared};
use super::theory::Theory;

/// How many causes are sought. What is left then is grouped by its symptom.
const CAUSES_SOUGHT: usize = 64;

/// All suspects are weighed once for this many causes, which are chosen among the best so many.
const CAUSES_PER_ROUND: usize = 8;
const SHORTLIST: usize = 200;

/// How many failures of a charge show which other suspects have most of them.
const SAMPLE: usize = 8;

/// A saving that is no rounding error.
const SOME: f64 = 1e-6;

pub(super) fn theory<'w>(evidence: &Evidence<'w>) -> Theory<'w> {
    let suspects = evidence.suspects();
    let first = extended(Theory::new(evidence), &suspects, evidence);
    extended(reviewed(first, &suspects, evidence), &suspects, evidence)
}

fn extended<'w>(mut theory: Theory<'w>, suspects: &[Suspect<'w>], evidence: &Evidence<'w>) -> Theory<'w> {
    loop {
        let mut weighed = Vec::from_iter(suspects.iter().map(|suspect| (suspect, theory.gain(suspect).0)));
        weighed.sort_by(|left, right| right.1.total_cmp(&left.1));
        let shortlist = || weighed.iter().take(SHORTLIST).map(|(suspect, _)| *suspect);
        let next = |theory: &Theory<'w>| improved(theory, shortlist(), evidence);
        match std::iter::successors(next(&theory), next).take(CAUSES_PER_ROUND).last() {
            Some(better) => theory = better,
            None => return theory,
        }
    }
}

/// Drops or replaces each suspect where that is cheaper. An early one may be a poor stand-in for several later ones.
fn reviewed<'w>(mut theory: Theory<'w>, suspects: &[Suspect<'w>], evidence: &Evidence<'w>) -> Theory<'w> {
    let mut place = 0;
    while let Some(charge) = theory.charges.get(place).filter(|charge| !charge.is_chance()) {
        let sample = Vec::from_iter(charge.taken.iter().copied().step_by(charge.taken.len().div_ceil(SAMPLE)));
        let is_heir = |it: &&Suspect| {
            it.matches.len() * 2 >= charge.taken.len() && shared(&sample, &it.matches) * 2 >= sample.len()
        };
        let (rest, heirs) = (theory.without(place), suspects.iter().filter(is_heir));
        let other = improved(&rest, heirs, evidence).unwrap_or(rest);
        match other.cost() < theory.cost() - SOME {
            true => theory = other,
            false => place += 1,
        }
    }
    theory
}

/// The theory with the best of some suspects, or with a narrower form of that, unless neither saves anything.
fn improved<'s, 'w: 's>(
    theory: &Theory<'w>,
    suspects: impl Iterator<Item = &'s Suspect<'w>>,
    evidence: &Evidence<'w>,
) -> Option<Theory<'w>> {
    let (wide, _) = best(theory, suspects).filter(|_| theory.charges.len() <= CAUSES_SOUGHT)?;
    let narrower = evidence.suspects_within(&wide.condition);
    let (suspect, (gain, place)) = best(theory, narrower.iter().chain([wide]))?;
    (gain > SOME).then(|| theory.with(suspect, place))
}

fn best<'s, 'w>(
    theory: &Theory,
    suspects: impl Iterator<Item = &'s Suspect<'w>>,
) -> Option<(&'s Suspect<'w>, (f64, usize))> {
    suspects.map(|suspect| (suspect, theory.gain(suspect))).max_by(|left, right| left.1.0.total_cmp(&right.1.0))
}
