//! Tells which charges of a theory are facets of one fault.
//!
//! A missing feature refuses every program that has it, with one message. A wrong rule is less tidy: if `+` subtracts,
//! sums are wrong, strings are refused, and the cases of some clause fail more often than others. A theory is shorter
//! with a charge for each, but there is one thing to fix.

use std::collections::BTreeSet;

use super::evidence::Evidence;
use super::strays;
use super::suspect::{Condition, NEARLY_ALL, share, shared};
use super::theory::Charge;
use super::traits::Trait;

/// Shares of some cases.
const FEW: f64 = 0.1;
const SOME: f64 = 0.3;
const MOST: f64 = 0.6;

/// Fewer failures than this have many rare traits in common by luck.
const SEVERAL: usize = 5;

/// What is less likely than this is no coincidence.
const UNLIKELY: f64 = 0.02;

/// The charges of one fault.
pub(super) struct Family<'c, 'w> {
    pub(super) charges: Vec<&'c Charge<'w>>,
    /// Their failures.
    pub(super) taken: Vec<usize>,
    /// The single traits that it could be known by.
    pub(super) marks: Vec<&'c Condition<'w>>,
}

/// Each charge is in one. The smallest is placed first, so that none joins two others by having the traits of both.
pub(super) fn families<'c, 'w>(charges: &'c [Charge<'w>], evidence: &'c Evidence<'w>) -> Vec<Family<'c, 'w>> {
    let mut families = Vec::from_iter(charges.iter().map(|it| Family::of(vec![it], evidence)));
    loop {
        let count = families.len();
        families.sort_by_key(|family| std::cmp::Reverse(family.taken.len()));
        for index in (0..count).rev() {
            let guest = families.remove(index);
            match guest.host(&families, evidence) {
                Some(host) => {
                    families[host] = Family::of([&families[host].charges[..], &guest.charges].concat(), evidence)
                }
                None => families.insert(index, guest),
            }
        }
        if families.len() == count {
            return families;
        }
    }
}

impl<'c, 'w> Family<'c, 'w> {
    /// Its marks are the trait that each larger charge starts with, and any other that picks it out about as well.
    fn of(charges: Vec<&'c Charge<'w>>, evidence: &'c Evidence<'w>) -> Self {
        let taken: Vec<usize> = charges.iter().flat_map(|charge| &charge.taken).copied().collect();
        let stated =
            charges.iter().filter(|charge| !charge.is_chance() && share(charge.taken.len(), taken.len()) >= FEW);
        let stated = stated.map(|charge| &charge.suspect.condition);
        let best = stated.clone().map(|it| it.fit(&taken)).fold(0.0, f64::max);
        let is_as_good =
            |it: &Condition| share(it.count(&taken), taken.len()) >= NEARLY_ALL && it.fit(&taken) >= best * MOST;
        let may_have_more = best > 0.0 && taken.len() >= SEVERAL;
        let seen = taken.iter().take(SEVERAL).filter(|_| may_have_more).flat_map(|it| &evidence.failures[*it].traits);
        let more = BTreeSet::from_iter(seen).into_iter().filter(|it| evidence.condition(it).is_some_and(is_as_good));
        let marks: BTreeSet<&Trait> = more.chain(stated.flat_map(|it| it.traits.first().copied())).collect();
        Self { marks: marks.into_iter().filter_map(|it| evidence.condition(it)).collect(), charges, taken }
    }

    /// The family that it is a facet of, by the trait that fails most surely, or else by its message.
    fn host(&self, others: &[Self], evidence: &Evidence) -> Option<usize> {
        let by_trait = others.iter().enumerate().flat_map(|(index, host)| {
            host.marks.iter().filter_map(move |mark| Some((index, self.kinship(host, mark, evidence)?)))
        });
        let by_trait = by_trait.max_by(|left, right| left.1.total_cmp(&right.1)).map(|(index, _)| index);
        by_trait.or_else(|| others.iter().position(|host| self.echoes(host, evidence)))
    }

    /// How surely one of the host's marks fails, if that mark accounts for these failures too.
    fn kinship(&self, host: &Self, mark: &Condition, evidence: &Evidence) -> Option<f64> {
        let (own, hosts) = (mark.count(&self.taken), mark.count(&host.taken));
        let rate = share(own + hosts, own + hosts + mark.passes.len());
        // How many cases have the mark, and how many of its failures the two have. Where most programs fail, few pass
        // with any trait, so the rate alone would join everything.
        let (spread, claim) = (share(mark.size(), evidence.size()), share(own + hosts, mark.failures.len()));
        if share(own, self.taken.len()) < NEARLY_ALL || claim < if spread > SOME { NEARLY_ALL } else { SOME } {
            return None;
        }
        let is_kin = if self.states(mark) && host.states(mark) {
            true
        } else if self.is_named() || host.is_contrived() && rate < SOME {
            false
        } else if self.is_missing_feature() {
            // It stands on its own feet, unless all of it would fail anyway, and no coincidence has put it there.
            let fails_anyway =
                own == self.taken.len() && claim >= MOST && share(hosts, hosts + mark.passes.len()) >= 0.5;
            fails_anyway && host.states(mark) && spread.powf(own as f64) < UNLIKELY
        } else {
            // What is missing has no other way to fail, but for a few cases that get past it.
            let may_be_a_facet = !host.is_missing_feature() || host.states(mark) || own < SEVERAL;
            may_be_a_facet && (rate >= MOST || rate >= FEW && spread <= SOME)
        };
        is_kin.then_some(rate)
    }

    /// Whether one of its charges starts with this trait.
    fn states(&self, mark: &Condition) -> bool {
        self.charges.iter().any(|charge| charge.suspect.condition.traits.starts_with(&mark.traits))
    }

    /// Whether its failures have a message that is otherwise the host's alone. One message may serve for all that does not
    /// parse, so a missing feature is another's echo only if the message names that other.
    fn echoes(&self, host: &Self, evidence: &Evidence) -> bool {
        host.charges.iter().any(|charge| {
            strays::with_message_of(charge, evidence)
                .is_some_and(|alike| shared(&self.taken, alike) == self.taken.len())
                && (charge.suspect.is_named || !self.is_missing_feature() || self.is_contrived())
        })
    }

    /// Whether nearly all of its failures are those of such charges.
    fn mostly(&self, is_such: impl Fn(&Charge) -> bool) -> bool {
        let such = self.charges.iter().filter(|charge| is_such(charge)).map(|charge| charge.taken.len());
        share(such.sum(), self.taken.len()) >= NEARLY_ALL
    }

    /// Whether the implementation's message says what it is.
    pub(super) fn is_named(&self) -> bool {
        self.mostly(|charge| charge.suspect.is_named)
    }

    /// Whether it takes more than one construct to state it.
    fn is_contrived(&self) -> bool {
        self.mostly(|charge| charge.suspect.condition.traits.len() > 1)
    }

    /// Whether it is something in the text, with which most programs are refused, and with one message.
    pub(super) fn is_missing_feature(&self) -> bool {
        self.mostly(|Charge { suspect, taken, missed }| {
            matches!(suspect.condition.traits.first(), Some(Trait::Construct(_) | Trait::Tokens(_)))
                && suspect.has_message
                && share(taken.len(), taken.len() + missed) >= MOST
        })
    }
}
