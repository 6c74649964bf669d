//! Which mends may take away a difference. One that admits less afterwards calls for others than one that admits more.

use std::collections::BTreeSet;

use super::mending::Search;
use crate::eval::{Influence, Influences};
use crate::fix::comparison::{Difference, Effect};
use crate::fix::rewrite::{Deed, Mend};
use crate::source::Span;

/// The kinds of mend, with those first that cost the least in the text and in closers. Those for the order of
/// fields come before all, since only they have a difference that tells of nothing else.
pub(super) const KINDS: [Mend; 11] = [
    Mend::MoveBack,
    Mend::Select,
    Mend::Open,
    Mend::Spread,
    Mend::NoCall,
    Mend::Spare,
    Mend::Call,
    Mend::KeepClose,
    Mend::Define,
    Mend::Reclose { is_deep: true },
    Mend::Keep,
];

pub(super) type Batch = Vec<(Span, Mend)>;

impl Search<'_, '_> {
    /// The mends of one kind that may take away a difference, and have not been made. A broad batch is for
    /// all the places that evaluation has met.
    pub(super) fn batch(&self, kind: Mend, is_broad: bool) -> Batch {
        let mut batch = BTreeSet::new();
        let differences =
            self.findings.differences.iter().filter(|(difference, _)| self.calls_for(difference, kind, is_broad));
        for (_, causes) in differences {
            let causes: &Influences = if is_broad { &self.findings.suspects } else { causes };
            batch
                .extend(causes.iter().filter_map(|&(span, influence)| Some((span, self.mend(kind, span, influence)?))));
            if is_broad {
                break;
            }
        }
        let is_made = |(span, mend): &(Span, Mend)| {
            self.run.rewrite.mends.get(self.subject().name_of(*span)).is_some_and(|it| it.is_at(*span, *mend))
        };
        batch.into_iter().filter(|it| !is_made(it)).collect()
    }

    fn calls_for(&self, difference: &Difference, kind: Mend, is_broad: bool) -> bool {
        let (is_flaw, is_minimal) = (self.run.is_flaw(difference), self.run.goal.is_minimal);
        let (may_be_tighter, may_be_looser) =
            (difference.is_tighter != Some(false), difference.is_tighter != Some(true));
        match kind {
            Mend::MoveBack => difference.effect == Effect::Reordered && !is_broad,
            Mend::Select => difference.effect == Effect::Reordered,
            _ if difference.effect == Effect::Reordered || is_broad && !is_flaw => false,
            Mend::KeepClose => is_broad,
            Mend::Open => may_be_tighter || is_broad || !is_minimal,
            Mend::Spread => (is_flaw || !is_minimal) && (may_be_tighter || is_broad),
            Mend::NoCall => may_be_tighter || is_broad,
            Mend::NameMembers | Mend::Conjoin => false,
            Mend::Spare => may_be_looser && !is_broad,
            Mend::Call => is_minimal && (may_be_looser || is_broad),
            Mend::Define => is_minimal && is_flaw && (may_be_looser || is_broad),
            Mend::Reclose { .. } | Mend::Keep => is_flaw && (may_be_looser || is_broad),
        }
    }

    /// The mend of a kind that fits a place.
    fn mend(&self, kind: Mend, span: Span, influence: Influence) -> Option<Mend> {
        let has = |deed: Deed| self.run.has_done(self.subject(), span, &deed);
        let fits = match (kind, influence) {
            (Mend::Reclose { .. }, Influence::Loses { is_deep }) => return Some(Mend::Reclose { is_deep }),
            (Mend::Spread, Influence::Keeps) | (Mend::Open, Influence::Widens) => true,
            (Mend::NoCall, Influence::Widens | Influence::Keeps) => has(Deed::Called),
            (Mend::MoveBack, Influence::Widens) => has(Deed::Overtakes),
            (Mend::Select, Influence::Widens) => has(Deed::Spread),
            (Mend::Spare, Influence::Widens) => has(Deed::Speculative),
            (Mend::KeepClose, Influence::Widens) => has(Deed::Unwrapped),
            (Mend::Call, Influence::Widens) => has(Deed::Callable),
            (Mend::Define | Mend::Keep, Influence::Widens) => has(Deed::Opened),
            _ => false,
        };
        fits.then_some(kind)
    }
}
