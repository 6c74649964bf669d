//! A node that has the same conjuncts as one that has been judged, closed in the same way, has that one's verdict.
//!
//! With `#T: {d: [...#T]}` and `b: #T & {d: [a, a]}`, each element is `#T & a`, and so is each one of a copy of `b`.
//! Likewise both alternatives of `({c: #T, k: 1} | {c: #T, k: 2}) & data` have one `c`. Either would double at each level.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::eval::store::{Conjunct, Digest, Source, Stage, Trail, Verdict, digest};
use crate::eval::{Evaluator, Heap};
use crate::ir::parts::NeededScopes;
use crate::ir::{Expr, ExprId, Reference};
use crate::value::{Fault, NodeId};

#[derive(Default)]
pub(crate) struct Memory {
    /// By the digest of a node's value: its verdict, and the digest of what orders its fields.
    verdicts: FxHashMap<Digest, (Verdict, Digest)>,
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
        let (mut key, order, cycles) = (self.value_digest(node)?, self.order_digest(node), self.heap.trails.cycles());
        if let Some(&(verdict, known)) = self.heap.memory.verdicts.get(&key) {
            return Ok(Verdict { twin: if order == known { verdict.twin } else { node }, ..verdict });
        }
        let verdict = judge(self)?;
        if cycles != self.heap.trails.cycles() {
            key = self.value_digest(node)?;
        }
        if !self.heap.stack.is_tainted() {
            self.heap.memory.verdicts.insert(key, (verdict, order));
        }
        Ok(verdict)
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
        let mut digests = SmallVec::<[Digest; 8]>::new();
        for conjunct in &all {
            digests.push(digest((self.source_digest(conjunct.source), trail(self.heap, conjunct.trail))));
            self.step(1 + self.heap.trails.length(conjunct.trail) / 8)?;
        }
        let closers = self.closers_digest(&all, &digests, self[node].depth)?;
        let mut known = rustc_hash::FxHashSet::default();
        digests.retain(|it| all.len() < 3 || known.insert(*it));
        digests.dedup();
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
