//! Finds the value aliases whose struct meets a disjunction or another alias, which the text alone does not show.
//!
//! With `#A: V={a: 1, b: V.a}` and `x: *#A | null`, the alias `V` names an alternative.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::eval::Evaluator;
use crate::eval::store::{Digest, Shape};
use crate::ir::{Expr, ExprId};
use crate::source::Span;

impl Evaluator<'_> {
    /// The aliased values that, in what has been evaluated so far, are part of an alternative, or have another aliased
    /// value at or under their node.
    pub(crate) fn entangled_aliases(&self) -> BTreeSet<Span> {
        let store = &self.heap.store;
        let choices = store.nodes.iter().filter(|it| matches!(it.form.shape, Shape::Disjunction(_) | Shape::Failed(_)));
        let choices: FxHashSet<Digest> = choices.map(|node| node.path).collect();
        let scopes = store.envs.iter().filter_map(|env| Some((env.node, env.maker?)));
        let scopes: Vec<_> = scopes.filter(|(_, maker)| matches!(self.core[*maker], Expr::Named(_))).collect();
        let mut at: FxHashMap<Digest, BTreeSet<Span>> = FxHashMap::default();
        let span = |maker: ExprId| self.core.span(maker);
        scopes.iter().for_each(|(node, maker)| at.entry(self[*node].path).or_default().extend([span(*maker)]));
        let mut found = BTreeSet::new();
        for (node, maker) in scopes {
            found.extend(choices.contains(&self[node].path).then(|| span(maker)));
            for above in self.lineage(node) {
                let aliases = at.get(&self[above].path).into_iter().flatten();
                found.extend(aliases.filter(|other| above != node || **other != span(maker)));
            }
        }
        found
    }
}
