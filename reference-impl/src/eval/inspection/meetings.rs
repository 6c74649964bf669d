//! What meets in one struct, in all that has been evaluated so far. The text alone does not show that.
//!
//! With `#A: V={a: 1, b: V.a}` and `x: *#A | null`, the alias `V` meets a disjunction. With `#B: #A & {}`, the
//! definition `#A` meets itself in `{#A, #B}`.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::eval::Evaluator;
use crate::eval::closedness::Mark;
use crate::eval::store::{Digest, LinkId, Shape};
use crate::ir::{Expr, ExprId};
use crate::source::Span;

impl Evaluator<'_> {
    /// The aliased values that are part of an alternative, or have another aliased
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

    /// The classic embeddings that bring another definition along, to a struct which gets it in a second way as well.
    pub(crate) fn repeating_embeddings(&self) -> BTreeSet<Span> {
        let (links, mut found) = (&self.heap.links, BTreeSet::new());
        for node in &self.heap.store.nodes {
            let Some(body) = node.form.body().filter(|body| body.parts.iter().any(|it| links[it.link].may_loosen()))
            else {
                continue;
            };
            let own = |link: LinkId| links.chain(link).filter(|it| links[*it].level == i64::from(node.depth));
            let mut ways: FxHashMap<Digest, FxHashSet<LinkId>> = FxHashMap::default();
            for link in body.parts.iter().flat_map(|part| own(part.link)) {
                if let Mark::Definition(Some(definition)) = links[link].mark {
                    ways.entry(self[definition].path).or_default().insert(link);
                }
            }
            let repeated = ways.into_values().filter(|ways| ways.len() > 1).flatten();
            for way in repeated {
                let embeddings = own(way).map(|link| &links[link]).filter(|link| link.mark == Mark::Embedded);
                let behind = embeddings.filter_map(|link| link.expr).filter(|expr| Some(*expr) != links[way].expr);
                found.extend(behind.map(|expr| self.core.span(expr)));
            }
        }
        found
    }
}
