//! Finds the traits that set failures apart from passes.
//!
//! A trait is scored by the likelihood ratio of a table of four counts: the cases that have it or not, by whether they
//! pass or fail with one of some symptoms. Failures with other symptoms have other causes, and count neither way.

use std::collections::BTreeMap;

use super::group::{Group, RARE, joined};
use super::symptom::{self, Symptom};
use super::witness::{Trait, Witness};
use crate::suite::case::Tier;

/// How many causes are sought. What is left then is grouped by its symptom.
const CAUSES_SOUGHT: usize = 60;

/// The score, in nats, that chance reaches among a thousand traits. A second trait must add twice that.
const CHANCE: f64 = 7.0;

/// A basic case has one feature, so it says more about a trait than another does.
const WEIGHT_OF_BASIC: f64 = 2.0;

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
    let mut groups = joined(groups, witnesses);
    let mut by_symptom = BTreeMap::<_, Vec<&Witness>>::new();
    for it in left {
        match groups.iter_mut().find(|group| it.witness.has_all(&group.traits) && group.is_exact(witnesses)) {
            Some(group) => group.failures.push(it.witness),
            None => by_symptom.entry(last_resort(it.witness)).or_default().push(it.witness),
        }
    }
    groups.extend(by_symptom.into_values().map(|failures| Group { traits: Vec::new(), failures }));
    joined(groups, witnesses)
}

/// What a failure that no trait explains is grouped by: its symptom, and its clause too where it has no message.
fn last_resort<'w>(witness: &'w Witness) -> (Option<&'w Symptom>, Option<&'w String>) {
    (witness.symptom.as_ref(), witness.clauses.first().filter(|_| witness.message.is_none()))
}

/// A rare message tells no more than the kind of its failure, unless it names a function.
fn counted<'w>(witnesses: &'w [Witness<'w>]) -> Vec<Counted<'w>> {
    let mut counts = BTreeMap::<&Symptom, usize>::new();
    witnesses.iter().flat_map(|it| &it.symptom).for_each(|symptom| *counts.entry(symptom).or_default() += 1);
    let mut classes = BTreeMap::new();
    let counted = witnesses.iter().map(|witness| {
        let class = witness.symptom.as_ref().map_or(0, |symptom| {
            let next = classes.len() + 1;
            *classes
                .entry((symptom.cause, (counts[symptom] >= RARE || witness.is_named()).then_some(&symptom.wording)))
                .or_insert(next)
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
        Trait::Construct(name) if name.starts_with("the sign") => 0.8,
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
