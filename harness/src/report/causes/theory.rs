//! A theory of a run: a list of suspects. Each case meets them in turn, and the first that matches it is its cause.
//!
//! A theory is as good as it is short: its cost is what it takes to state its suspects, and then to say how each case
//! went. Where a suspect is always right, that is nearly free. So a failure that an earlier cause explains counts
//! neither for a later one nor against it, and a suspect that explains a few failures by luck is not worth its price.

use super::evidence::Evidence;
use super::suspect::Suspect;

/// A suspect in its place.
#[derive(Clone)]
pub(super) struct Charge<'w> {
    pub(super) suspect: Suspect<'w>,
    /// The failures that are laid to it.
    pub(super) taken: Vec<usize>,
    /// How many cases with its traits get past it: they pass, or fail in another way.
    pub(super) missed: usize,
}

impl Charge<'_> {
    pub(super) fn is_chance(&self) -> bool {
        self.suspect.condition.traits.is_empty()
    }
}

#[derive(Clone)]
pub(super) struct Theory<'w> {
    /// The last is chance.
    pub(super) charges: Vec<Charge<'w>>,
    /// For each failure, the charge that takes it, and those that it gets past.
    fates: Vec<(usize, Vec<usize>)>,
    /// `ln n!`, up to the number of cases and one more.
    factorials: std::rc::Rc<[f64]>,
}

impl<'w> Theory<'w> {
    pub(super) fn new(evidence: &Evidence<'w>) -> Self {
        let logarithms = (0..evidence.size() + 2).map(|n| (n.max(1) as f64).ln());
        let factorials = logarithms.scan(0.0, |sum, it| {
            *sum += it;
            Some(*sum)
        });
        let fates = vec![(0, Vec::new()); evidence.failures.len()];
        Self { charges: Vec::new(), fates, factorials: factorials.collect() }.of(vec![evidence.chance()])
    }

    pub(super) fn with(&self, suspect: &Suspect<'w>, place: usize) -> Self {
        let mut suspects = self.suspects();
        suspects.insert(place, suspect.clone());
        self.of(suspects)
    }

    pub(super) fn without(&self, place: usize) -> Self {
        let mut suspects = self.suspects();
        suspects.remove(place);
        self.of(suspects)
    }

    fn suspects(&self) -> Vec<Suspect<'w>> {
        self.charges.iter().map(|charge| charge.suspect.clone()).collect()
    }

    /// Another theory of the same run. A suspect that is left with no failure is dropped.
    fn of(&self, suspects: Vec<Suspect<'w>>) -> Self {
        let (mut charges, mut fates) = (Vec::new(), vec![(usize::MAX, Vec::new()); self.fates.len()]);
        for suspect in suspects {
            let (place, condition) = (charges.len(), &suspect.condition);
            let taken: Vec<usize> = suspect.matches.iter().copied().filter(|it| fates[*it].0 > place).collect();
            if taken.is_empty() && !condition.traits.is_empty() {
                continue;
            }
            taken.iter().for_each(|it| fates[*it].0 = place);
            let past: Vec<usize> = condition.failures.iter().copied().filter(|it| fates[*it].0 > place).collect();
            past.iter().for_each(|it| fates[*it].1.push(place));
            charges.push(Charge { missed: past.len() + condition.passes.len(), taken, suspect });
        }
        Self { charges, fates, factorials: self.factorials.clone() }
    }

    pub(super) fn cost(&self) -> f64 {
        self.charges.iter().map(|it| self.cost_of(&it.suspect, it.taken.len(), it.missed)).sum()
    }

    /// It is as likely that a suspect is always right as that it has some rate, and then any rate is as likely as another.
    fn cost_of(&self, suspect: &Suspect, taken: usize, missed: usize) -> f64 {
        if taken == 0 && !suspect.condition.traits.is_empty() {
            return 0.0;
        }
        let at_some_rate = self.factorials[taken + missed + 1] - self.factorials[taken] - self.factorials[missed];
        let outcomes = if missed == 0 { -(-at_some_rate).exp().ln_1p() } else { at_some_rate };
        suspect.price + std::f64::consts::LN_2 + outcomes - (taken as f64 - 1.0) * suspect.information
    }

    /// How much cheaper it would be with one more suspect, and the place in the list at which that is so.
    pub(super) fn gain(&self, suspect: &Suspect) -> (f64, usize) {
        #[derive(Clone, Copy, Default)]
        struct Overlap {
            /// How many of a charge's failures have the suspect's traits, and how many its symptom too.
            met: usize,
            lost: usize,
            /// How many of the suspect's matches get past the charge.
            spared: usize,
        }
        let mut overlaps = vec![Overlap::default(); self.charges.len()];
        suspect.condition.failures.iter().for_each(|it| overlaps[self.fates[*it].0].met += 1);
        for (taker, got_past) in suspect.matches.iter().map(|it| &self.fates[*it]) {
            overlaps[*taker].lost += 1;
            got_past.iter().for_each(|place| overlaps[*place].spared += 1);
        }
        let (mut taken, mut missed, mut saved, mut best) = (0, suspect.condition.passes.len(), 0.0, (f64::MIN, 0));
        for (place, (charge, Overlap { met, lost, spared })) in self.charges.iter().zip(overlaps).enumerate().rev() {
            (taken, missed) = (taken + lost, missed + met - lost);
            if lost + spared > 0 {
                let cost =
                    |lost, spared| self.cost_of(&charge.suspect, charge.taken.len() - lost, charge.missed - spared);
                saved += cost(0, 0) - cost(lost, spared);
                let gain = saved - self.cost_of(suspect, taken, missed);
                best = if taken > 0 && gain > best.0 { (gain, place) } else { best };
            }
        }
        best
    }
}
