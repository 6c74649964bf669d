//! A group of failures, and when it is no cause of its own but what is left of an earlier one.

use super::commonest;
use super::symptom::Symptom;
use super::witness::{Trait, Witness};

/// Fewer failures than this may share a trait or a message by chance.
pub(super) const RARE: usize = 3;

/// The share of a group that makes it a remnant of another.
const MOST: f64 = 0.6;

pub(super) struct Group<'w> {
    /// What its failures share. With none, that is their symptom.
    pub(super) traits: Vec<Trait>,
    pub(super) failures: Vec<&'w Witness<'w>>,
}

/// Puts each group that is only a remnant of an earlier one into that.
pub(super) fn joined<'w>(groups: Vec<Group<'w>>, all: &[Witness]) -> Vec<Group<'w>> {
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
    pub(super) fn is_exact(&self, all: &[Witness]) -> bool {
        let allowed = if self.failures.len() >= RARE { self.failures.len() / 2 } else { 0 };
        matches!(self.traits[..], [Trait::Construct(_)]) && self.passing(all) <= allowed
    }

    /// Whether it explains little: it is small, or far more cases pass with its traits than fail.
    fn is_weak(&self, all: &[Witness]) -> bool {
        self.failures.len() < RARE || self.passing(all) > self.failures.len() * 4
    }

    /// Whether it is a special case of an earlier group, as a `let` clause is of `let`, that no message singles out.
    fn is_narrower_than(&self, earlier: &Self, all: &[Witness]) -> bool {
        earlier.is_exact(all)
            && !self.traits.is_empty()
            && !self.failures.iter().all(|it| it.is_named())
            && all.iter().all(|it| !it.has_all(&self.traits) || it.has_all(&earlier.traits))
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
            _ if later.is_narrower_than(self, all) => 1.0,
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
