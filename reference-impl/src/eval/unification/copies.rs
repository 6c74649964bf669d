//! A reference is a copy: it adds the conjuncts of what it refers to. With `a: {n: int, m: n}`, `a & {n: 1}` has `m: 1`.
//!
//! A reference that leads back into the same node adds nothing: in `a: b & {x: 1}, b: a`, both are `{x: 1}`.

use smallvec::SmallVec;

use super::expansion::{Context, Expansion};
use crate::eval::Evaluator;
use crate::eval::closedness::{Draft, Graft, Links, Mark};
use crate::eval::cycles::StepKind;
use crate::eval::store::Trail;
use crate::eval::values::Hop;
use crate::ir::{Expr, ExprId, Label};
use crate::value::{Fault, NodeId};

/// What becomes of the closers that a field has inherited from the structs around it, when it is copied.
#[derive(Clone, Copy, PartialEq, Hash)]
pub(super) enum Inherited {
    /// They lapse, but for those of this many structs.
    Lapse(u32),
    Stay,
}

/// A reference, once it has been followed.
#[derive(Clone, Copy)]
pub(super) struct Copy {
    pub(super) target: NodeId,
    /// Whether it names a definition, and so closes what it brings.
    pub(super) closes: bool,
    pub(super) inherited: Inherited,
    pub(super) expr: Option<ExprId>,
}

impl Evaluator<'_> {
    pub(super) fn add_own_conjuncts(&mut self, into: &mut Expansion) {
        let (node, path) = (into.node, self[into.node].path);
        self.add_conjuncts(into, node, None, StepKind::Copy { source: path, is_repeat: false }, Context::default());
    }

    /// Adds the conjuncts of a node. In a loop they count in the order of their ranks, whatever the source's order is.
    fn add_conjuncts(
        &mut self,
        into: &mut Expansion,
        source: NodeId,
        mut graft: Option<Graft>,
        step: StepKind,
        at: Context,
    ) {
        let (mut blocks, first) = (SmallVec::<[_; 4]>::new(), into.items.len());
        let mut last: Option<(Trail, Trail)> = None;
        let route = self.route_into(source, at.route);
        for position in self[source].conjuncts.range() {
            let (conjunct, links) = (self.heap.store.conjuncts[position], self.heap.links.len());
            let link = match &mut graft {
                Some(graft) => self.heap.links.grafted(&conjunct, graft, &mut self.heap.identities),
                None => Some(conjunct.link),
            };
            let Some(link) = link.filter(|_| self.step(self.heap.links.len() - links).is_ok()) else { continue };
            let trail = match last {
                _ if conjunct.expr().is_some_and(|it| matches!(self.core[it], Expr::Scalar(_))) => conjunct.trail,
                Some((own, trail)) if own == conjunct.trail => trail,
                _ => {
                    let (trails, nodes) = (&mut self.heap.trails, &self.heap.store.nodes);
                    let trail = trails.joined(conjunct.trail, (at.trail, source), step, into.node, nodes);
                    last.insert((conjunct.trail, trail)).1
                }
            };
            drop(self.step(self.heap.trails.length(trail).saturating_sub(32) / 2));
            let (start, route) = (into.items.len(), self.route_to(conjunct.source, route));
            self.add(into, conjunct.source, Context { link, trail, route, ..at });
            if into.items.len() > start {
                blocks.push((conjunct.rank, start..into.items.len()));
            }
        }
        if !blocks.is_sorted_by_key(|(rank, _)| *rank) {
            blocks.sort_by_key(|(rank, _)| *rank);
            let mut count = first;
            for (_, block) in blocks {
                for item in &mut into.items[block.clone()] {
                    let rank = item.conjunct.rank;
                    item.conjunct.rank = rank.counted((rank.count() + count).saturating_sub(block.start));
                }
                count += block.len();
            }
        }
    }

    /// Referring to a definition, or to a path that names one, closes it at every depth.
    pub(super) fn copy(&mut self, into: &mut Expansion, copy: Copy, mut at: Context) -> Result<(), Fault> {
        let (target, path, depth) = (copy.target, self[copy.target].path, self[into.node].depth);
        if path == self[into.node].path || into.copying.contains(&path) {
            // `#A: #A | {}` is `#A: {}`. The alternative that only leads back is closed as the definition is.
            if copy.closes && at.within.is_some() {
                into.body.rare_mut().is_own_term = true;
            }
            return Ok(());
        }
        if let Some(scalar) = self.known_scalar(target, at.within.is_some())? {
            into.narrow(&scalar, self.spans(target).last());
            return self.step(into.form.scalar.constraints());
        }
        let is_cyclic = self.heap.trails.is_cyclic(at.trail);
        if self.is_repeated(&mut into.seen, (target, copy.closes, copy.inherited, at.link, at.within, is_cyclic)) {
            return Ok(());
        }
        self.step(2 + (self.heap.trails.length(at.trail) + self[target].depth as usize) / 4)?;
        self.drop_repeats(target)?;
        at.route = self.route_through(copy.expr, target, at.route);
        let heap = &mut *self.heap;
        let draft = Draft { mark: Mark::Definition(Some(target)), level: depth.into(), expr: copy.expr, source: path };
        let link = if copy.closes { heap.links.add(at.link, draft, &mut heap.identities) } else { at.link };
        let source = &heap.store.nodes[target.0 as usize];
        let conjuncts = &heap.store.conjuncts[source.conjuncts.range()];
        let graft = match copy.inherited {
            Inherited::Stay => Links::graft_whole(link, source.depth, depth),
            Inherited::Lapse(holders) => heap.links.graft(
                conjuncts,
                (link, source.depth, holders),
                Draft { mark: Mark::Copied(holders), ..draft },
                &mut heap.identities,
            ),
        };
        // A field that only names another adds no distance.
        let is_name = matches!(conjuncts, [only] if only.expr().is_some_and(|it| self.core.is_name(it)));
        let is_sibling = source.parent == Some(into.node) && source.label != Label::INLINE;
        at = [(!is_name).then_some(Hop::Reference), is_sibling.then_some(Hop::Sibling)]
            .into_iter()
            .flatten()
            .fold(at, Context::after);
        let (repetition, first) =
            (heap.trails.repetition(at.trail, path, &heap.store.nodes), into.recursion.literals());
        let step = StepKind::Copy { source: path, is_repeat: repetition.is_some() };
        if repetition.is_some() && self[into.node].label == Label::INLINE {
            at.trail = self.heap.trails.then(at.trail, StepKind::Restart, into.node);
        }
        into.copying.insert(path);
        let result = self.nested(|this| {
            this.add_conjuncts(into, target, Some(graft), step, at);
            Ok(())
        });
        into.copying.remove(&path);
        repetition.into_iter().for_each(|repetition| into.recursion.repeat(first, repetition));
        result
    }
}
