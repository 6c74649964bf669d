//! Finds the traits that set failures apart from passes.
//!
//! A trait is scored by the likelihood ratio of a table of four counts: the cases that have it or not, by whether they
//! pass or fail with one of some symptoms. Failures with other symptoms have other causes, and count neither way.

use std::collections::BTreeMap;

use super::commonest;
use super::symptom::{self, Symptom};
use super::witness::{Trait, Witness};
use crate::suite::case::Tier;

/// How many causes are sought. What is left then is grouped by its symptom.
const CAUSES_SOUGHT: usize = 60;

/// The score, in nats, that chance reaches among a thousand traits. A second trait must add twice that.
const CHANCE: f64 = 7.0;

/// A basic case has one feature, so it says more about a trait than another does.
const WEIGHT_OF_BASIC: f64 = 2.0;

/// A message that fewer failures have tells no more than their kind.
const RARE: usize = 3;

/// The share of a group that makes it a remnant of another.
const MOST: f64 = 0.6;

pub(super) struct Group<'w> {
    /// What its failures share. With none, that is their symptom.
    pub(super) traits: Vec<Trait>,
    pub(super) failures: Vec<&'w Witness<'w>>,
}

/// A witness as it is counted.
#[derive(Clone, Copy)]
struct Counted<'w> {
    witness: &'w Witness<'w>,
    weight: f64,
    /// The number of its symptom, or 0 for a pass.
    class: usize,
}

/// The weight of some cases in each class.
type Weights = BTreeMap<usize, f64>;

/// Every failure is in one group.
pub(super) fn groups<'w>(witnesses: &'w [Witness<'w>]) -> Vec<Group<'w>> {
    let (passes, mut left): (Vec<Counted>, Vec<Counted>) = counted(witnesses).into_iter().partition(|it| it.class == 0);
    let (passing, passed) = (by_trait(&passes), passes.iter().map(|it| it.weight).sum());
    let mut groups = Vec::new();
    while groups.len() < CAUSES_SOUGHT {
        let mut totals = Weights::from([(0, passed)]);
        left.iter().for_each(|it| *totals.entry(it.class).or_default() += it.weight);
        let Some(mut best) = best(&left, &passing, &totals).filter(|best| best.score > CHANCE) else { break };
        let mut traits = vec![best.chosen.clone()];
        let within = |all: &[Counted<'w>]| Vec::from_iter(all.iter().copied().filter(|it| it.witness.has_all(&traits)));
        if let Some(narrower) = self::best(&within(&left), &by_trait(&within(&passes)), &totals)
            && narrower.chosen != best.chosen
            && narrower.score > best.score + 2.0 * CHANCE
        {
            traits.push(narrower.chosen.clone());
            best = narrower;
        }
        let is_explained = |it: &Counted| it.witness.has_all(&traits) && best.classes.contains(&it.class);
        let failures = left.extract_if(.., |it| is_explained(it)).map(|it| it.witness).collect();
        groups.push(Group { traits, failures });
    }
    let mut by_symptom = BTreeMap::<usize, Vec<&Witness>>::new();
    left.iter().for_each(|it| by_symptom.entry(it.class).or_default().push(it.witness));
    groups.extend(by_symptom.into_values().map(|failures| Group { traits: Vec::new(), failures }));
    joined(groups, witnesses)
}

fn counted<'w>(witnesses: &'w [Witness<'w>]) -> Vec<Counted<'w>> {
    let mut counts = BTreeMap::<&Symptom, usize>::new();
    witnesses.iter().flat_map(|it| &it.symptom).for_each(|symptom| *counts.entry(symptom).or_default() += 1);
    let mut classes = BTreeMap::new();
    let counted = witnesses.iter().map(|witness| {
        let class = witness.symptom.as_ref().map_or(0, |symptom| {
            let next = classes.len() + 1;
            *classes.entry((symptom.cause, (counts[symptom] >= RARE).then_some(&symptom.wording))).or_insert(next)
        });
        Counted { witness, class, weight: if witness.tier == Tier::Basic { WEIGHT_OF_BASIC } else { 1.0 } }
    });
    counted.collect()
}

fn by_trait<'w>(cases: &[Counted<'w>]) -> BTreeMap<&'w Trait, Weights> {
    let mut weights = BTreeMap::<&Trait, Weights>::new();
    for case in cases {
        for it in &case.witness.traits {
            *weights.entry(it).or_default().entry(case.class).or_default() += case.weight;
        }
    }
    weights
}

struct Separation<'w> {
    chosen: &'w Trait,
    /// The symptoms that it explains.
    classes: Vec<usize>,
    score: f64,
}

fn best<'w>(failures: &[Counted<'w>], passing: &BTreeMap<&Trait, Weights>, totals: &Weights) -> Option<Separation<'w>> {
    let symptoms: BTreeMap<usize, &Symptom> =
        failures.iter().filter_map(|it| Some((it.class, it.witness.symptom.as_ref()?))).collect();
    let traits = by_trait(failures);
    let passed = |it: &Trait| passing.get(it).map_or(0.0, |weights| weights[&0]);
    // How well a trait tells one symptom from all other cases, be they passes or failures.
    let all: f64 = totals.values().sum();
    let fit = |it: &Trait, class: &usize| {
        let (here, with) = (traits[it][class], passed(it) + traits[it].values().sum::<f64>());
        likelihood_ratio([here, with - here], [totals[class] - here, all - with - (totals[class] - here)])
    };
    let mut best_fits = Weights::new();
    for (it, class) in traits.iter().flat_map(|(it, weights)| weights.keys().map(move |class| (*it, class))) {
        let best = best_fits.entry(*class).or_default();
        *best = best.max(fit(it, class));
    }
    let separations = traits.iter().filter_map(|(&chosen, weights)| {
        let passed = passed(chosen);
        // Where little passes, any common trait separates. So it may not claim a symptom that another fits far better.
        let is_marked = |class: &usize| fit(chosen, class) * 2.0 >= best_fits[class];
        // The symptoms of which it has the greatest share come first, so the best choice of them is a start of this list.
        let mut classes: Vec<usize> = weights.keys().copied().filter(is_marked).collect();
        classes.sort_by(|left, right| (weights[right] / totals[right]).total_cmp(&(weights[left] / totals[left])));
        let scores = classes.iter().scan((0.0, 0.0), |(with, all), class| {
            (*with, *all) = (*with + weights[class], *all + totals[class]);
            Some(likelihood_ratio([*with, passed], [*all - *with, totals[&0] - passed]))
        });
        let (count, score) = (1..).zip(scores).max_by(|left, right| left.1.total_cmp(&right.1))?;
        classes.truncate(count);
        let score = score * plausibility(chosen, classes.iter().map(|class| symptoms[class]));
        Some(Separation { chosen, classes, score })
    });
    separations.max_by(|left, right| left.score.total_cmp(&right.score))
}

/// Between traits that separate about as well, a construct is what one can go and fix, most of all if it is named.
fn plausibility<'s>(chosen: &Trait, mut symptoms: impl Iterator<Item = &'s Symptom>) -> f64 {
    match chosen {
        Trait::Construct(name) if name.starts_with("the sign") => 0.97,
        Trait::Construct(name) => {
            let code = name.split('`').nth(1).and_then(|code| symptom::words(code).last());
            let is_named = symptoms.any(|it| symptom::words(&it.wording).any(|word| Some(word) == code));
            // `len` says more than "a call".
            1.0 + if is_named { 0.1 } else { 0.0 } + if code.is_some() { 0.001 } else { 0.0 }
        }
        Trait::Circumstance(_) => 0.95,
        Trait::Clause(_) => 0.9,
    }
}

/// How much likelier two rows of failures and passes are with a rate each than with one, if the first fails more.
fn likelihood_ratio(with: [f64; 2], without: [f64; 2]) -> f64 {
    let fit =
        |row: [f64; 2]| row.iter().filter(|it| **it > 0.0).map(|it| it * (it / (row[0] + row[1])).ln()).sum::<f64>();
    let fails_more = with[0] * without[1] > without[0] * with[1];
    if fails_more { fit(with) + fit(without) - fit([with[0] + without[0], with[1] + without[1]]) } else { 0.0 }
}

/// Puts each group that is only a remnant of an earlier one into that.
fn joined<'w>(groups: Vec<Group<'w>>, all: &[Witness]) -> Vec<Group<'w>> {
    let mut kept: Vec<Group> = Vec::new();
    for group in groups {
        let shares = kept.iter().map(|earlier| earlier.share_of(&group, all)).enumerate().rev();
        match shares.filter(|(_, share)| *share > MOST).max_by(|left, right| left.1.total_cmp(&right.1)) {
            Some((index, _)) => kept[index].failures.extend(group.failures),
            None => kept.push(group),
        }
    }
    kept
}

impl Group<'_> {
    /// How many cases pass with its traits.
    pub(super) fn passing(&self, all: &[Witness]) -> usize {
        all.iter().filter(|it| it.symptom.is_none() && it.has_all(&self.traits)).count()
    }

    /// Whether it stands on its own feet: it has one construct, with which few cases pass, or none if it is small.
    fn is_exact(&self, all: &[Witness]) -> bool {
        let allowed = if self.failures.len() >= RARE { self.failures.len() / 2 } else { 0 };
        matches!(self.traits[..], [Trait::Construct(_)]) && self.passing(all) <= allowed
    }

    /// Whether it explains little: it is small, or far more cases pass with its traits than fail.
    fn is_weak(&self, all: &[Witness]) -> bool {
        self.failures.len() < RARE || self.passing(all) > self.failures.len() * 4
    }

    /// The message that nearly all of its failures have.
    fn usual(&self) -> Option<&Symptom> {
        let (symptom, count) = commonest(self.failures.iter().flat_map(|it| &it.symptom))?;
        (!symptom.wording.is_empty() && count * 10 >= self.failures.len() * 9).then_some(symptom)
    }

    /// How much of a later group could as well be this one's, by this one's trait or else by its message.
    fn share_of(&self, later: &Self, all: &[Witness]) -> f64 {
        let share = |is_own: &dyn Fn(&Witness) -> bool| {
            later.failures.iter().filter(|it| is_own(it)).count() as f64 / later.failures.len() as f64
        };
        let has_trait = |it: &Witness| self.traits.first().is_some_and(|first| it.traits.contains(first));
        match self.usual() {
            _ if !self.traits.is_empty() && self.traits == later.traits => 1.0,
            _ if later.is_exact(all) && later.failures.len() >= RARE => 0.0,
            // Among the few cases of a wrong rule, some are bound to have a construct that no other case has.
            None if later.is_exact(all) => share(&has_trait),
            _ if later.is_exact(all) => 0.0,
            // An implementation may have one message for all that it refuses. Then no trait has most of that message.
            Some(usual) if self.is_exact(all) && !later.is_weak(all) => {
                let everywhere = all.iter().filter(|it| it.symptom.as_ref() == Some(usual)).count();
                let is_its_own = self.failures.len() * 20 >= everywhere * 19;
                share(&|it| is_its_own && it.symptom.as_ref() == Some(usual))
            }
            Some(usual) => {
                share(&|it| it.symptom.as_ref() == Some(usual)).max(share(&|it| !self.is_exact(all) && has_trait(it)))
            }
            None => share(&has_trait),
        }
    }
}
