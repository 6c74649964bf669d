//! An alternative that has the one marked term of each of its disjunctions is the default, if it holds. By rules M1, M2
//! and U2 no other can be, so whether the others hold can wait until someone asks for all of them.
//!
//! In `{*{a: 1} | {b: 1}, next: …}`, the field `next` is judged once. In a recursion, twice would double at each level.

use crate::eval::Evaluator;
use crate::eval::store::{Pick, Terms};
use crate::value::NodeId;

impl Evaluator<'_> {
    /// Whether an alternative of a node has members to judge, and is of no interest beside a sure default.
    pub(in crate::eval) fn may_be_put_off(&self, node: NodeId, alternative: NodeId, picks: &[Pick]) -> bool {
        let form = &self[alternative].form;
        !self.heap.is_plain
            && !self[node].tried.default
            && form.fault.is_none()
            && !form.fields().is_empty()
            && picks.iter().any(|it| it.mark(self.core) == Some(false))
    }

    pub(in crate::eval) fn is_sure_default(&self, picks: &[Pick]) -> bool {
        picks.iter().all(|pick| {
            let Terms::Written(expr, _) = pick.of.terms else { return false };
            self.core.terms(expr).iter().enumerate().all(|(index, term)| term.marked == (index == pick.index))
        })
    }
}
