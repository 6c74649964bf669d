//! Duplicate disjuncts: `a | a` is `a`.
//!
//! Finished disjuncts are compared by value. Trials that still have choices to make cannot be evaluated yet, so they
//! are compared by what they are made of.

use std::hash::{DefaultHasher, Hash, Hasher};

use rustc_hash::FxHashMap;

use super::trial::Partial;
use crate::eval::Evaluator;
use crate::eval::closer::{LinkId, LinkKind};
use crate::eval::frame::FrameId;
use crate::eval::node::{Conjunct, Source};
use crate::eval::pattern::Matcher;
use crate::eval::task::Progress;
use crate::ir::ExprId;
use crate::value::{NodeId, Scalar};

/// The scalar of a trial, and the sorted digests of all else that went into it or is still to come.
pub(super) struct Fingerprint {
    scalar: Scalar,
    digests: Vec<u64>,
}

fn digest(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// Drops each trial that equals another which has taken at least the same defaults.
pub(super) fn distinct_partials(partials: Vec<Partial>) -> Vec<Partial> {
    let covers = |wider: &Partial, narrower: &Partial| {
        let mut marked = narrower.choices.iter().filter(|choice| choice.is_marked);
        wider.fingerprint.as_ref().map(|print| &print.scalar)
            == narrower.fingerprint.as_ref().map(|print| &print.scalar)
            && marked.all(|choice| wider.choices.iter().any(|other| other.is_marked && other.fork == choice.fork))
    };
    let mut kept: Vec<Partial> = Vec::new();
    let mut groups: FxHashMap<Vec<u64>, Vec<usize>> = FxHashMap::default();
    for mut partial in partials {
        if let Some(print) = &mut partial.fingerprint {
            let group = groups.entry(std::mem::take(&mut print.digests)).or_default();
            if group.iter().any(|at| covers(&kept[*at], &partial)) {
                continue;
            }
            if let Some(at) = group.iter().find(|at| covers(&partial, &kept[**at])) {
                kept[*at] = partial;
                continue;
            }
            group.push(kept.len());
        }
        kept.push(partial);
    }
    kept
}

impl Evaluator<'_> {
    pub(super) fn fingerprint(&mut self, frame: FrameId) -> Fingerprint {
        let trial = self[frame].node;
        let mut items: Vec<(u64, LinkId)> = Vec::new();
        for field in self[trial].children() {
            let label = (self[field].label, self[field].presence);
            items.extend(
                self[field].conjuncts.iter().map(|each| (digest((label, self.identity(trial, *each))), each.link)),
            );
        }
        if let Some(body) = self[trial].body() {
            items.push((digest(body.length), LinkId::ROOT));
            items.extend(body.parts.iter().map(|part| (digest(part.is_open), part.link)));
            items.extend(body.patterns.iter().map(|pattern| {
                let matcher = if let Matcher::Constant(expr) = pattern.matcher {
                    Matcher::Constant(self.twin(expr))
                } else {
                    pattern.matcher
                };
                (digest((matcher, self.identity(trial, pattern.conjunct))), pattern.conjunct.link)
            }));
        }
        let undone = self[frame].attempt.tasks.iter().filter(|task| !matches!(task.progress, Progress::Done));
        items.extend(undone.map(|task| {
            (digest((task.under, task.conjunct.expr(), self.identity(trial, task.conjunct))), task.conjunct.link)
        }));

        // A link counts for the closers and openings above it, by where they come from.
        let order = self.ancestry(items.iter().map(|(_, link)| *link));
        let mut closers: Vec<Vec<u64>> = Vec::with_capacity(order.len());
        for link in order {
            let mut above: Vec<u64> =
                self.parent_positions(link).flat_map(|parent| closers[parent].iter().copied()).collect();
            match self[link].kind {
                _ if self[link].at != Some(trial) => above = vec![digest(link)],
                kind @ LinkKind::Definition(_) => above.push(digest(kind)),
                kind @ (LinkKind::Close(_) | LinkKind::Open) => {
                    above.push(digest((kind, self[link].expr.map(|expr| self.twin(expr)))))
                }
                LinkKind::Join | LinkKind::Host | LinkKind::Embedding => {}
            }
            above.sort_unstable();
            above.dedup();
            closers.push(above);
        }
        let mut digests: Vec<u64> =
            items.into_iter().map(|(item, link)| digest((item, &closers[self.position(link)]))).collect();
        digests.sort_unstable();
        digests.dedup();
        Fingerprint { scalar: self[trial].form.scalar.clone(), digests }
    }

    fn twin(&self, expr: ExprId) -> ExprId {
        self.core.twins.get(&expr).copied().unwrap_or(expr)
    }

    /// A digest of a conjunct that is the same in every trial that has it.
    fn identity(&self, trial: NodeId, conjunct: Conjunct) -> u64 {
        let Source::Expr(expr, mut env) = conjunct.source else { return digest(conjunct.source) };
        if let Some(twin) = self.core.twins.get(&expr) {
            return digest(twin);
        }
        let mut keys = Vec::new();
        while self[env].host == trial {
            keys.push((
                self[env].key,
                Some(self[env].node).filter(|node| *node != trial && self[*node].parent != Some(trial)),
            ));
            env = self[env].up;
        }
        digest((expr, env, keys))
    }

    /// Merges equal disjuncts. The result is a default if any of them was.
    pub(super) fn distinct_disjuncts(
        &mut self,
        disjuncts: impl Iterator<Item = (NodeId, bool)>,
    ) -> Vec<(NodeId, bool)> {
        let mut kept: Vec<(NodeId, bool)> = Vec::new();
        let mut groups: FxHashMap<u64, Vec<usize>> = FxHashMap::default();
        let mut closed: FxHashMap<NodeId, bool> = FxHashMap::default();
        let mut is_closed = |this: &mut Self, node: NodeId| *closed.entry(node).or_insert_with(|| this.is_closed(node));
        for (node, is_default) in disjuncts {
            let group = groups.entry(self.outline(node, 2)).or_default();
            let is_twin = |known: NodeId| self.is_same(known, node) && is_closed(self, known) == is_closed(self, node);
            match group.iter().map(|at| kept[*at].0).position(is_twin).map(|position| group[position]) {
                Some(at) => kept[at].1 |= is_default,
                None => {
                    group.push(kept.len());
                    kept.push((node, is_default));
                }
            }
        }
        kept
    }

    /// A digest of the top of a value, which equal values share.
    fn outline(&mut self, node: NodeId, depth: u32) -> u64 {
        let node = self.follow(node);
        let mut sum = digest(&self[node].form.scalar.atom);
        for position in 0..if depth > 0 { usize::MAX } else { 0 } {
            let Some(child) = self[node].child(position) else { break };
            let inner = if self[child].is_data() { self.outline(child, depth - 1) } else { 0 };
            sum = sum.wrapping_add(digest((self[child].label, inner)));
        }
        sum
    }
}
