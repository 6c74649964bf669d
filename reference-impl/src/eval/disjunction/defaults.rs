//! Default values, as the specification's pairs ⟨value, default⟩: `(*1 | 2) & (1 | 2 | 3)` is ⟨1 | 2, 1⟩.
//!
//! Both halves of a pair are sets of the alternatives that have not failed, so `&` intersects them and `|` unites them.

use smallvec::SmallVec;

use super::Alternative;
use crate::eval::Evaluator;
use crate::eval::store::{Digest, FrameId, Pick, Shape, Source, Stage};
use crate::value::Fault;

/// Alternatives by their positions, in order.
type Set = SmallVec<[usize; 4]>;

/// An alternative, and the pick in it that is being looked into.
type Part = (usize, Option<usize>);

/// A disjunction, a term of it, and a part that has taken that term.
type Taken = (Digest, usize, Part);

fn has(set: &[usize], alternative: &usize) -> bool {
    set.binary_search(alternative).is_ok()
}

impl Evaluator<'_> {
    /// The positions of the defaults, if the value has a default.
    pub(super) fn defaults(&mut self, all: &[Alternative], frame: FrameId) -> Result<Option<Set>, Fault> {
        if all.iter().flat_map(|it| &it.picks).all(|pick| pick.mark(self.core).is_none()) {
            return Ok(None);
        }
        let parts: SmallVec<[Part; 4]> = (0..all.len()).map(|it| (it, None)).collect();
        self.default_of_conjunction(all, &parts, frame)
    }

    /// Rules U0 to U2, for all the disjunctions that stand side by side in the parts.
    fn default_of_conjunction(
        &mut self,
        all: &[Alternative],
        parts: &[Part],
        frame: FrameId,
    ) -> Result<Option<Set>, Fault> {
        let mut taken: SmallVec<[Taken; 4]> = SmallVec::new();
        for &(alternative, within) in parts {
            self.step(1 + all[alternative].picks.len() / 8)?;
            let own = all[alternative].picks.iter().enumerate().filter(|(_, pick)| pick.of.within == within);
            taken.extend(own.map(|(position, pick)| (pick.of.key, pick.index, (alternative, Some(position)))));
        }
        taken.sort_unstable();
        taken.dedup_by_key(|(key, index, (alternative, _))| (*key, *index, *alternative));
        let (mut default, mut wanted, mut unwanted) = (None::<Set>, Set::new(), Set::new());
        for terms in taken.chunk_by(|a, b| a.0 == b.0) {
            let Some(own) = self.nested(|this| this.default_of_disjunction(all, terms, frame))? else { continue };
            if terms.len() == parts.len() {
                default = Some(
                    default.map_or_else(|| own.clone(), |known| known.into_iter().filter(|it| has(&own, it)).collect()),
                );
            } else {
                // One that only some alternatives have, from a guard that they meet, chooses among what the others leave.
                unwanted.extend(terms.iter().map(|it| it.2.0).filter(|it| !has(&own, it)));
                wanted.extend(own);
            }
        }
        [&mut wanted, &mut unwanted].into_iter().for_each(|set| set.sort_unstable());
        wanted.dedup();
        wanted.retain(|it| !has(&unwanted, it) && default.as_ref().is_none_or(|default| has(default, it)));
        Ok(if wanted.is_empty() { default } else { Some(wanted) })
    }

    /// Rules M0 to M3 for each term, and D0 to D2 for the whole. A disjunction whose defaults have all failed has none.
    fn default_of_disjunction(
        &mut self,
        all: &[Alternative],
        terms: &[Taken],
        frame: FrameId,
    ) -> Result<Option<Set>, Fault> {
        let mut default = Set::new();
        for same in terms.chunk_by(|a, b| a.1 == b.1) {
            let (alternative, Some(position)) = same[0].2 else { continue };
            let (picks, parts) = (&all[alternative].picks, same.iter().map(|it| it.2).collect::<SmallVec<[Part; 4]>>());
            let mark = picks[position].mark(self.core);
            if mark == Some(false) {
                continue; // M0, M3
            }
            match (mark, self.default_of_conjunction(all, &parts, frame)?) {
                (_, Some(own)) => default.extend(own), // M2, D1, D2
                (None, None) => {}                     // D0
                // M2 applies to a term as it is written, so `(*(*1 | 2) | 3) & (2 | 3)` has no default left.
                _ if picks.iter().any(|it| it.of.within == Some(position))
                    && self.has_default_alone(&all[alternative], &picks[position], frame)? => {}
                _ => default.extend(parts.iter().map(|part| part.0)), // M1
            }
        }
        default.sort_unstable();
        Ok(Some(default).filter(|it| !it.is_empty()))
    }

    fn has_default_alone(&mut self, alternative: &Alternative, pick: &Pick, frame: FrameId) -> Result<bool, Fault> {
        let Source::Expr(term, env) = pick.source(self.core) else { return Ok(false) };
        let alone = self.operand_node(term, env);
        self.put_on_trial(frame, Some(alternative.node), false);
        // A term that is being looked at alone already lies on a cycle, and its default counts where that was entered.
        let value =
            if matches!(self[alone].stage, Stage::Expanding(_)) { Ok(None) } else { self.value(alone).map(Some) };
        let has_default =
            value?.is_some_and(|it| matches!(&self[it].form.shape, Shape::Disjunction(it) if it.has_default));
        self.put_on_trial(frame, None, false);
        Ok(has_default)
    }
}
