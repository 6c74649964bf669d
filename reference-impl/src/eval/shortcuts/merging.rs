//! Unification is idempotent, so what a value has already need not be added again.
//!
//! Two alternatives that have taken the same terms, from whichever disjunctions, stay the same value to the end. One of
//! them can go if the other is a default wherever it is: in `(*1 | int) & (*1 | int)`, both `1 & int` and `int & 1` do.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::eval::Evaluator;
use crate::eval::closedness::Mark;
use crate::eval::store::{Digest, FrameId, Partial, Source, digest};
use crate::value::Fault;

impl Evaluator<'_> {
    pub(in crate::eval) fn is_repeated(&self, seen: &mut FxHashSet<Digest>, conjunct: impl std::hash::Hash) -> bool {
        !self.heap.is_plain && !seen.insert(digest(conjunct))
    }

    pub(in crate::eval) fn without_redundant(
        &mut self,
        all: Vec<Partial>,
        frame: FrameId,
    ) -> Result<Vec<Partial>, Fault> {
        if self.heap.is_plain || all.len() < 2 || all[0].choices.len() < 2 {
            return Ok(all);
        }
        let (mut alike, mut is_kept) = (FxHashMap::<Digest, Vec<usize>>::default(), vec![true; all.len()]);
        for (position, partial) in all.iter().enumerate().filter(|(_, it)| it.is_firm) {
            let rivals = alike.entry(self.terms_digest(partial, frame)?).or_default();
            self.step(rivals.len() * (1 + partial.picks.len() / 4))?;
            is_kept[position] = !rivals.iter().any(|it| self.covers(&all[*it], partial));
            if is_kept[position] {
                rivals.iter().for_each(|it| is_kept[*it] = !self.covers(partial, &all[*it]));
                rivals.retain(|it| is_kept[*it]);
                rivals.push(position);
            }
        }
        Ok(all.into_iter().zip(is_kept).filter_map(|(partial, is_kept)| is_kept.then_some(partial)).collect())
    }

    /// The same for alternatives with the same scalar, the same other terms and the same pending disjunctions.
    fn terms_digest(&mut self, partial: &Partial, frame: FrameId) -> Result<Digest, Fault> {
        let mut terms: BTreeSet<Digest> =
            partial.pending.iter().map(|it| digest((it.key, self.heap.links[it.link].path))).collect();
        for pick in &partial.picks {
            let term = match pick.source(self.core) {
                source if self.scalar_term(source, frame)?.is_some() => continue,
                Source::Expr(expr, env) => match (self.core.twins.get(&expr), self.known_referent(expr, env, frame)?) {
                    (Some(twin), _) => digest(twin),
                    (_, Some(target)) => digest((self[target].path, self.core.closing(expr))),
                    _ => digest((expr, self[env].path)),
                },
                other => digest(other),
            };
            // Plain data has no closer to widen, so it does not matter which embedding of a literal brings it.
            let link = self.heap.links[pick.of.link];
            let is_own = link.mark == Mark::Embedded
                && matches!(pick.source(self.core), Source::Expr(it, _) if self.core.is_flat(it));
            terms.insert(digest((term, if is_own { self.heap.links[link.parent].path } else { link.path })));
        }
        Ok(digest((&partial.form.scalar, terms)))
    }

    /// Whether `a` is a default of each disjunction that `b` may be one of.
    fn covers(&self, a: &Partial, b: &Partial) -> bool {
        let has_nested = |partial: &Partial, position: usize| {
            partial.picks.iter().map(|it| &it.of).chain(&partial.pending).any(|it| it.within == Some(position))
        };
        a.form.scalar == b.form.scalar
            && b.picks.iter().enumerate().all(|(position, pick)| {
                let Some(own) = a.picks.iter().position(|it| it.of.key == pick.of.key) else { return false };
                match pick.mark(self.core) {
                    _ if a.picks[own].index == pick.index => true,
                    Some(false) => true,
                    None => !has_nested(b, position),
                    Some(true) => {
                        !has_nested(b, position) && !has_nested(a, own) && a.picks[own].mark(self.core) == Some(true)
                    }
                }
            })
    }
}
