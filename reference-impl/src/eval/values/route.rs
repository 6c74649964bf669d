//! Where a literal stands in its node, for the order of fields.
//!
//! All that a reference brings stands at that reference, at every depth, unless the field is only that reference. With
//! `a: z: 1` and `a: b: 1`, the fields of `x: a` are `z b`, and those of `x: a & {}` are `b z`.

use crate::eval::Evaluator;
use crate::eval::store::{Arrival, Conjunct, Digest, Source, digest};
use crate::ir::{ExprId, Label};
use crate::value::NodeId;

/// The way from a node to one of its literals.
#[derive(Clone, Copy, Default)]
pub(crate) struct Route {
    pub(crate) arrival: Arrival,
    /// Whether a reference on the way is an operand of `&`, so that all that it brings is.
    is_in_operand: bool,
    /// Whether the node has more to it than this way.
    is_joined: bool,
}

impl Route {
    pub(crate) fn joined(self) -> Self {
        Self { is_joined: true, ..self }
    }

    /// An `&` inside what a reference brings has no place of its own.
    pub(crate) fn to_operand(self) -> Self {
        let is_operand = self.arrival.is_operand || self.arrival.reference.is_none();
        Self { arrival: Arrival { is_operand, ..self.arrival }, ..self.joined() }
    }

    /// The way to what a literal embeds.
    pub(crate) fn inside(self) -> Self {
        Self { arrival: Arrival { is_operand: self.is_in_operand, ..self.arrival }, ..self.joined() }
    }
}

impl Evaluator<'_> {
    /// The way to the conjuncts of a node.
    pub(in crate::eval) fn route_into(&self, node: NodeId, mut route: Route) -> Route {
        let counts = |it: &&Conjunct| it.expr().map_or(it.source != Source::Closing, |it| !self.core[it].is_top());
        let mut exprs = self[self[node].conjuncts].iter().filter(counts).map(|it| it.expr());
        route.is_joined =
            route.is_joined || exprs.next().is_some_and(|first| exprs.any(|it| it.is_none() || it != first));
        route.arrival.is_closed |= self[node].is_in_definition;
        route
    }

    /// The way to one of those conjuncts, which stands where the literal that declares it does.
    pub(in crate::eval) fn route_to(&self, conjunct: Source, mut route: Route) -> Route {
        if let Source::Expr(_, env) = conjunct {
            route.arrival.reference = route.arrival.reference.or(self[env].arrival.reference);
            route.arrival.is_closed |= self[env].arrival.is_closed;
        }
        route
    }

    /// Whether a node takes the order that the target of its reference has. Neither a part of an operand has one to
    /// give, nor an open value that is closed here.
    pub(in crate::eval) fn takes_order_of(&self, target: NodeId, route: Route) -> bool {
        !route.is_joined && (!route.arrival.is_closed || self[target].is_in_definition) && !self.is_in_operand(target)
    }

    fn is_in_operand(&self, node: NodeId) -> bool {
        self.lineage(node).any(|it| self[it].label == Label::INLINE && self[it].parent.is_some())
    }

    /// Two nodes with the same value and this digest have the same order, at every depth.
    pub(in crate::eval) fn order_digest(&self, node: NodeId) -> Digest {
        let own = digest(self.is_in_operand(node));
        self[self[node].conjuncts].iter().fold(own, |all, it| {
            let Arrival { reference, is_closed, .. } = self.route_to(it.source, Route::default()).arrival;
            digest((all, it.expr(), reference, is_closed))
        })
    }

    pub(in crate::eval) fn route_through(&self, reference: Option<ExprId>, target: NodeId, route: Route) -> Route {
        if self.takes_order_of(target, route) {
            return Route::default();
        }
        let arrival = Arrival { reference: route.arrival.reference.or(reference), ..route.arrival };
        Route { arrival, is_in_operand: arrival.is_operand, ..route }
    }
}
