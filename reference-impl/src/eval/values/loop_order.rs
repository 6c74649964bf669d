//! The order in which a `for` clause goes through a struct.
//!
//! The specification leaves it open, and programs that make a list from a struct depend on it, so it is that of `cue`:
//! first the fields of the node's own literals, then dynamic fields and those that references bring, the nearest first,
//! then the dynamic fields that comprehensions yield, and last those of a disjunct. So a loop over `base & {own: 1}`
//! starts with `own`. A comprehension holds the place of the fields that it names, even if it yields nothing.
//!
//! Each declaration gets its [`Rank`] when it is unified. Nothing else in evaluation looks at that.

use rustc_hash::FxHashMap;

use crate::eval::Evaluator;
use crate::eval::store::{Composite, Field, Rank};
use crate::ir::{Decl, Expr, ExprId, Label};
use crate::value::NodeId;

/// What puts the declarations under it later, from the least to the most.
#[derive(Clone, Copy)]
pub(crate) enum Hop {
    /// A reference, a call or a dynamic label.
    Reference,
    /// A reference to a field of the very struct that embeds it.
    Sibling,
    /// A dynamic label in the body of a comprehension.
    Yielded,
    /// The term of a disjunction, which is the one with this number in its node.
    Disjunct(usize),
}

/// The lower bits of a rank count the declarations of a node, and the upper ones hold its hops.
const COUNT_BITS: u32 = 21;
const COUNT: u32 = (1 << COUNT_BITS) - 1;

impl Rank {
    pub(crate) fn after(self, hop: Hop) -> Self {
        let hops = self.hops();
        let hops = match hop {
            Hop::Reference => hops + u32::from(hops & 0x1f < 0x1f),
            Hop::Sibling => hops | 0x20,
            Hop::Yielded => hops & !0x3f | 0x40,
            Hop::Disjunct(number) => (number.min(14) as u32 + 1) << 7,
        };
        Self(hops << COUNT_BITS)
    }

    /// Even counts are for declarations. A pattern's value takes the odd one after its field's.
    pub(crate) fn counted(self, count: usize) -> Self {
        Self(self.0 & !COUNT | (2 * count).min(COUNT as usize - 1) as u32)
    }

    pub(crate) fn hops(self) -> u32 {
        self.0 >> COUNT_BITS
    }

    pub(crate) fn count(self) -> usize {
        (self.0 & COUNT) as usize / 2
    }

    pub(crate) fn is_declaration(self) -> bool {
        self.0 & 1 == 0
    }

    pub(crate) fn behind(self, field: Self) -> Self {
        Self(self.max(field).0 | 1)
    }
}

impl Evaluator<'_> {
    /// The labels of a value's regular fields or elements, as a loop meets them.
    pub(in crate::eval) fn loop_order(&self, value: NodeId) -> Vec<Label> {
        let fields = self[value].form.fields().iter().filter(|field| field.is_data());
        if self[value].form.composite() != Composite::Struct {
            return fields.map(|field| field.label).collect();
        }
        let mut held: FxHashMap<Label, (Rank, usize)> = FxHashMap::default();
        for (position, (label, _, rank)) in self.held_places(value).into_iter().enumerate() {
            held.entry(label).and_modify(|first| *first = (rank, position).min(*first)).or_insert((rank, position));
        }
        let first = |field: &Field| {
            let own = self[field.conjuncts].iter().map(|conjunct| (conjunct.rank, usize::MAX));
            (own.chain(held.get(&field.label).copied()).min(), field.label)
        };
        let mut ranked: Vec<_> = fields.map(first).collect();
        ranked.sort_by_key(|(rank, _)| *rank);
        ranked.into_iter().map(|(_, label)| label).collect()
    }

    /// The fields that comprehensions which yielded nothing would have declared in a node, from it or from above it.
    fn held_places(&self, node: NodeId) -> Vec<(Label, ExprId, Rank)> {
        let mut levels: Vec<NodeId> = self.lineage(node).collect();
        levels
            .truncate(levels.iter().position(|it| self[*it].label == Label::INLINE).map_or(levels.len(), |at| at + 1));
        let mut places: Vec<(Label, ExprId, Rank)> = Vec::new();
        for level in levels.into_iter().rev().map(|level| &self[level]) {
            let inherited = places.iter().filter(|(label, ..)| *label == level.label).map(|(_, value, rank)| {
                let is_first = self[level.conjuncts].iter().all(|other| other.rank >= *rank);
                (*value, if is_first { Rank::default() } else { Rank(COUNT) })
            });
            let idle = level.form.body().and_then(|body| body.rare.as_ref()).into_iter().flat_map(|it| &it.idle);
            let literals: Vec<(ExprId, Rank)> = inherited.chain(idle.copied()).collect();
            places.clear();
            literals.into_iter().for_each(|(literal, rank)| self.hold_places(literal, rank, &mut places));
        }
        places
    }

    fn hold_places(&self, literal: ExprId, rank: Rank, places: &mut Vec<(Label, ExprId, Rank)>) {
        let Expr::Struct(literal) = &self.core[literal] else { return };
        for decl in &literal.decls {
            match decl {
                Decl::Field { label, value, .. } => places.push((*label, *value, rank)),
                Decl::Comprehension(inner) => crate::limits::with_stack(|| self.hold_places(inner.body, rank, places)),
                _ => {}
            }
        }
    }
}
