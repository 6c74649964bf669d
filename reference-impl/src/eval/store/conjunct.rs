//! Conjuncts: the operands of a value's unification. `a: 1 & b` and `a: 1, a: b` have the same two.

use std::hash::{Hash, Hasher};
use std::ops::Range;

use super::{EnvId, digest};
use crate::eval::Evaluator;
use crate::ir::ExprId;
use crate::value::{NodeId, Value};

#[derive(Clone, Copy)]
pub(crate) struct Conjunct {
    pub(crate) source: Source,
    /// The definitions, embeddings and openings that it stands under.
    pub(crate) link: LinkId,
    /// The references by which it came.
    pub(crate) trail: Trail,
    pub(crate) rank: Rank,
    /// Whether it declares its field as a regular one, and is no constraint on it.
    pub(crate) defines: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Source {
    Expr(ExprId, EnvId),
    /// A reference to a node.
    Reference(NodeId),
    /// A node as a schema: with all the closers that it has where it stands.
    Schema(NodeId),
    /// A node as data: with its defaults taken, and without its closers and field constraints.
    Finalized(NodeId),
    /// An index into the store's values, and whether the lists in that value grow.
    Value(u32, bool),
    /// Says that the conjunct's link closes this field, which that kind of link does only at times.
    Closing,
    /// The field is not admitted by this closer.
    Refused(LinkId),
}

/// Names a link of [`crate::eval::closedness`].
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct LinkId(pub(crate) u32);

/// Names the last step of a trail of [`crate::eval::cycles`].
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Trail(pub(crate) u32);

/// Where a declaration stands when a loop goes through its struct: see `values::loop_order`.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rank(pub(crate) u32);

/// A run of the store's conjuncts.
#[derive(Clone, Copy, Default)]
pub(crate) struct Conjuncts {
    start: u32,
    end: u32,
}

impl LinkId {
    pub(crate) const ROOT: Self = Self(0);
}

impl Conjuncts {
    pub(crate) fn of(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }

    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl Conjunct {
    pub(crate) fn new(source: Source) -> Self {
        Self { source, link: LinkId::ROOT, trail: Trail::default(), rank: Rank::default(), defines: false }
    }

    pub(crate) fn expr(self) -> Option<ExprId> {
        if let Source::Expr(expr, _) = self.source { Some(expr) } else { None }
    }
}

/// How a conjunct came to be where it is makes no difference to what it is.
impl Hash for Conjunct {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.source, self.link, self.defines).hash(state);
    }
}

impl Evaluator<'_> {
    pub(in crate::eval) fn store_conjuncts(&mut self, conjuncts: impl IntoIterator<Item = Conjunct>) -> Conjuncts {
        let all = &mut self.heap.store.conjuncts;
        let start = all.len();
        all.extend(conjuncts);
        Conjuncts::of(start..all.len())
    }

    pub(in crate::eval) fn source_of(&mut self, value: &Value, grows: bool) -> Source {
        let values = &mut self.heap.store.values;
        match value {
            Value::Node(node) => Source::Reference(*node),
            _ => Source::Value(
                self.heap.identities.earlier(|| digest(value), values.len()).unwrap_or_else(|| {
                    values.push(value.clone());
                    values.len() as u32 - 1
                }),
                grows,
            ),
        }
    }
}
