//! The order in which a `for` clause goes through a struct.
//!
//! The specification leaves it open, and programs that make a list from a struct depend on it, so it is that of `cue`:
//! first the fields of the node's own literals, then dynamic fields and those that references bring, the nearest first,
//! then the dynamic fields that comprehensions yield, and last those of a disjunct. A comprehension holds the place of
//! the fields that it names, at every depth, even if it yields nothing. Fields that are written out follow
//! [`super::order`] instead.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Evaluator;
use super::frame::FrameId;
use super::node::Conjunct;
use super::task::{Stage, Work};
use crate::ir::{Decl, Expr, ExprId, Label};
use crate::value::NodeId;

/// When a conjunct arrived: its round in the upper bits, and a count within the expansion in the others.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Turn(u32);

/// A turn, and the place of a declaration in the literal that has that turn.
type Arrival = (Turn, Option<u32>);

#[derive(Clone, Copy)]
pub(super) enum Round {
    Computed = 1,
    Chosen = 2,
}

impl Turn {
    pub(super) const FIRST: Turn = Turn(0);
    const COUNT_BITS: u32 = 30;

    /// The same turn, in this round unless it is in a later one already.
    pub(super) fn delayed(self, round: Round) -> Self {
        self.max(Self(((round as u32) << Self::COUNT_BITS) | (self.0 % (1 << Self::COUNT_BITS))))
    }

    /// The turn of a pattern's value, which follows both the pattern and the field's first declaration.
    pub(super) fn after(self, field: Turn) -> Self {
        Self(self.max(field).0 | 1)
    }
}

impl Evaluator<'_> {
    /// A new turn, in the round of an earlier one.
    pub(super) fn next_turn(&mut self, frame: FrameId, earlier: Turn) -> Turn {
        let turns = &mut self[frame].attempt.turns;
        *turns = (*turns + 2) % (1 << Turn::COUNT_BITS);
        Turn(earlier.0 >> Turn::COUNT_BITS << Turn::COUNT_BITS | *turns)
    }

    /// A dynamic field stands in line with the references, though it is made later. One that is yielded follows them.
    pub(super) fn queue_for_turn(&mut self, frame: FrameId, task: usize, literal: Conjunct) {
        if self[frame].attempt.running.last().is_some_and(|running| self.comprehension_of(frame, *running).is_some()) {
            self.task(frame, task).conjunct.turn = self.next_turn(frame, literal.turn).delayed(Round::Computed);
        } else {
            self.defer(frame, Stage::Outer, Work::Turn(task), literal);
        }
    }

    /// Adds the conjuncts of a field in the order in which they came to it. Each keeps its place in the source.
    pub(super) fn add_in_turn(&mut self, frame: FrameId, mut conjuncts: SmallVec<[Conjunct; 4]>, round: Turn) {
        let is_in_turn = conjuncts.is_sorted_by_key(|conjunct| conjunct.turn);
        if !is_in_turn {
            conjuncts.iter_mut().for_each(|conjunct| conjunct.segment = self[frame].attempt.order.reserve());
            conjuncts.sort_by_key(|conjunct| conjunct.turn);
        }
        let resumed = self[frame].attempt.order.current;
        for conjunct in conjuncts {
            if !is_in_turn {
                self[frame].attempt.order.current = conjunct.segment;
            }
            let turn = self.next_turn(frame, round);
            self.add(frame, Conjunct { turn, ..conjunct }, false);
        }
        if !is_in_turn {
            self[frame].attempt.order.current = resumed;
        }
    }

    /// Sorts the fields of a node by the first declaration that came to each.
    pub(super) fn sort_by_turn(&self, node: NodeId, fields: &mut [NodeId]) {
        let mut places: FxHashMap<Label, Arrival> = FxHashMap::default();
        for (label, value, turn) in self.held_places(node) {
            let arrival = self.arrival(turn, Some(value));
            places.entry(label).and_modify(|first| *first = arrival.min(*first)).or_insert(arrival);
        }
        fields.sort_by_cached_key(|field| self.arrivals(*field).chain(places.get(&self[*field].label).copied()).min());
    }

    fn arrival(&self, turn: Turn, value: Option<ExprId>) -> Arrival {
        (turn, value.map(|value| self.core.span(value).start))
    }

    fn arrivals(&self, field: NodeId) -> impl Iterator<Item = Arrival> {
        self[field].conjuncts.iter().map(|conjunct| self.arrival(conjunct.turn, conjunct.expr()))
    }

    /// The fields that comprehensions which yielded nothing would have declared in a node, from it or from above it.
    fn held_places(&self, node: NodeId) -> Vec<(Label, ExprId, Turn)> {
        let mut places: Vec<(Label, ExprId, Turn)> = Vec::new();
        for level in self.enclosing(node).collect::<Vec<NodeId>>().into_iter().rev() {
            let own = places.iter().filter(|(label, ..)| *label == self[level].label);
            let inherited = own.map(|(_, value, turn)| {
                // The conjuncts of a node take the first even turns.
                let earlier = self.arrivals(level).filter(|other| *other < self.arrival(*turn, Some(*value))).count();
                (*value, Turn(2 * earlier as u32 + 1))
            });
            let idle = self[level].body().into_iter().flat_map(|body| body.idle.iter().copied());
            let mut literals: Vec<(ExprId, Turn)> = inherited.chain(idle).collect();
            places.clear();
            while let Some((literal, turn)) = literals.pop() {
                let Expr::Struct(literal) = &self.core[literal] else { continue };
                for decl in &literal.decls {
                    match decl {
                        Decl::Field { label, value, .. } => places.push((*label, *value, turn)),
                        Decl::Comprehension(inner) => literals.push((inner.body, turn)),
                        _ => {}
                    }
                }
            }
        }
        places
    }
}
