//! A node that has the same conjuncts as one that has been judged, closed in the same way, has that one's verdict.
//!
//! With `#T: {d: [...#T]}` and `b: #T & {d: [a, a]}`, each element is `#T & a`, and so is each one of a copy of `b`.
//! Likewise both alternatives of `({c: #T, k: 1} | {c: #T, k: 2}) & data` have one `c`. Either would double at each level.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::repeats::keep_firsts;
use crate::eval::store::{Conjunct, Digest, Judgement, Source, Stage, Taint, Trail, Verdict, digest};
use crate::eval::{Evaluator, Heap};
use crate::ir::parts::NeededScopes;
use crate::ir::{Expr, ExprId, Reference};
use crate::value::{Fault, NodeId};

#[derive(Default)]
pub(crate) struct Memory {
    /// The nodes that have been judged, by the digests of their values.
    judged: FxHashMap<Digest, NodeId>,
    /// Most are like no other. So the first with some sources waits here, and gets that digest when a second comes.
    firsts: FxHashMap<Digest, Option<NodeId>>,
    scopes: NeededScopes,
}

impl Evaluator<'_> {
    /// The verdict of a node: one that is remembered, or else what `judge` gives.
    pub(in crate::eval) fn remembered(
        &mut self,
        node: NodeId,
        judge: impl FnOnce(&mut Self) -> Result<Verdict, Fault>,
    ) -> Result<Verdict, Fault> {
        if !self.is_worth_remembering(node) {
            return judge(self);
        }
        self.drop_repeats(node)?;
        let (sources, cycles) = (self.sources_digest(node), self.heap.trails.cycles());
        let key = self.key_if_familiar(node, sources)?;
        if let Some(&known) = key.and_then(|key| self.heap.memory.judged.get(&key))
            && let Judgement::Known(verdict, Taint::None) = self[known].judgement
        {
            let is_in_order = self.order_digest(node) == self.order_digest(known);
            return Ok(Verdict { twin: if is_in_order { verdict.twin } else { node }, ..verdict });
        }
        let verdict = judge(self)?;
        if !self.heap.stack.is_tainted() {
            let key = key.filter(|_| cycles == self.heap.trails.cycles());
            match key.map_or_else(|| self.key_if_familiar(node, sources), |key| Ok(Some(key)))? {
                Some(key) => drop(self.heap.memory.judged.insert(key, node)),
                None => drop(self.heap.memory.firsts.insert(sources, Some(node))),
            }
        }
        Ok(verdict)
    }

    /// The digest of a node's value, if a node with the same sources has been judged.
    fn key_if_familiar(&mut self, node: NodeId, sources: Digest) -> Result<Option<Digest>, Fault> {
        let Some(first) = self.heap.memory.firsts.get_mut(&sources) else { return Ok(None) };
        if let Some(first) = first.take() {
            let key = self.value_digest(first)?;
            self.heap.memory.judged.insert(key, first);
        }
        self.value_digest(node).map(Some)
    }

    fn sources_digest(&mut self, node: NodeId) -> Digest {
        let mut all = SmallVec::<[Digest; 16]>::new();
        for position in self[node].conjuncts.range() {
            all.push(self.source_digest(self.heap.store.conjuncts[position].source));
        }
        all.sort_unstable();
        all.dedup();
        digest(all)
    }

    /// To compare two such nodes in full could unfold a whole recursive schema, as `{a?: #T} | {a?: #T}` would.
    pub(in crate::eval) fn have_same_conjuncts(&mut self, a: NodeId, b: NodeId) -> Result<bool, Fault> {
        let is_worth_it = !self.heap.is_plain && self.may_bring_much(a);
        Ok(is_worth_it && self.conjuncts_digest(a, |_, _| 0)? == self.conjuncts_digest(b, |_, _| 0)?)
    }

    /// Only a reference can, and not to a scalar.
    fn may_bring_much(&self, node: NodeId) -> bool {
        let has_reference = |it: ExprId| match &self.core[it] {
            Expr::Conjunction(all) => all.iter().any(|it| self.core[*it].is_reference()),
            Expr::Disjunction { terms, .. } => terms.iter().any(|it| self.core[it.value].is_reference()),
            other => other.is_reference(),
        };
        let mut exprs = self[self[node].conjuncts].iter().filter_map(|it| it.expr());
        exprs.clone().any(has_reference) && !exprs.any(|it| self.shows_scalar(it))
    }

    /// Where a recursion is under way, the values around a node may end it.
    fn is_worth_remembering(&self, node: NodeId) -> bool {
        let is_recursion = || self.lineage(node).any(|it| self[it].form.cyclic_literals().is_some());
        !self.heap.is_plain
            && self[node].stage == Stage::Fresh
            && self.may_bring_much(node)
            && self.heap.calls.is_empty()
            && (self.heap.trails.cycles() == 0 || !is_recursion())
    }

    /// The same for two nodes that come to the same value.
    fn value_digest(&mut self, node: NodeId) -> Result<Digest, Fault> {
        self.conjuncts_digest(node, |heap, trail| heap.trails.digest(trail, &heap.store.nodes))
    }

    /// A digest of a node's conjuncts with their scopes and closers, and with what counts of their trails.
    fn conjuncts_digest(&mut self, node: NodeId, trail: fn(&mut Heap, Trail) -> Digest) -> Result<Digest, Fault> {
        let mut all: SmallVec<[Conjunct; 8]> = self[self[node].conjuncts].into();
        all.sort_by_key(|it| it.rank);
        let mut digests = Vec::with_capacity(all.len());
        for conjunct in &all {
            digests.push(digest((self.source_digest(conjunct.source), trail(self.heap, conjunct.trail))));
            self.step(1 + self.heap.trails.length(conjunct.trail) / 8)?;
        }
        let closers = self.closers_digest(&all, &digests, self[node].depth)?;
        keep_firsts(&mut digests, |it| *it);
        Ok(digest((digests, closers, self[node].is_in_definition)))
    }

    /// An expression with the nearest scope that it needs. A name of a field is that field, wherever it is written.
    fn source_digest(&mut self, source: Source) -> Digest {
        let Source::Expr(expr, env) = source else { return digest(source) };
        if let Expr::Reference { path: Reference::Field { up, label }, .. } = self.core[expr] {
            return digest((b'f', self[self.scope_up(env, up)].node, label));
        }
        digest((expr, self.heap.memory.scopes.nearest(self.core, expr).map(|up| self.scope_up(env, up))))
    }
}
