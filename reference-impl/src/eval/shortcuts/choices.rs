//! A field that is one disjunction of scalars stands for its alternatives, with their marks.
//!
//! With `a: *1 | 2` and `b: a | a`, a reference to `b` brings `*1 | 2`, and not four ways to come by those. That only holds
//! where nothing is unified on the way, since a default that `&` has ruled out counts in another way than none.

use crate::eval::Evaluator;
use crate::eval::store::{Form, Partial, Shape, Terms};
use crate::value::{Fault, NodeId};

impl Partial {
    /// Whether it is one disjunction, and nothing else.
    pub(in crate::eval) fn is_bare_choice(&self) -> bool {
        matches!(&self.form, Form { scalar, shape: Shape::Scalar, fault: None } if scalar.is_top())
            && self.is_firm
            && self.pending.len() == 1
    }
}

impl Evaluator<'_> {
    /// The alternatives of a node that has settled to such a disjunction.
    pub(in crate::eval) fn known_choice(&mut self, node: NodeId) -> Result<Option<Terms>, Fault> {
        let Shape::Disjunction(disjuncts) = &self[node].form.shape else { return Ok(None) };
        let is_plain = |it: &NodeId| super::scalars::plain_scalar(&self[*it].form).is_some();
        if self.heap.is_plain || !self.is_settled(node) || !disjuncts.is_bare || !disjuncts.all.iter().all(is_plain) {
            return Ok(None);
        }
        let is_default =
            |it: NodeId| disjuncts.preferred().iter().any(|own| self[*own].form.scalar == self[it].form.scalar);
        let terms = disjuncts.all.iter().map(|it| (*it, disjuncts.has_default.then(|| is_default(*it)))).collect();
        self.step(if disjuncts.has_default { disjuncts.all.len() * disjuncts.preferred().len() / 8 } else { 0 })?;
        self.value(node).map(|_| Some(Terms::Elements(terms)))
    }
}
