//! Comparisons with bottom: `x == _|_` and `x != _|_`.
//!
//! A value fails if it is an error or is incomplete. A type fails too, since it has no value to offer; top and
//! disjunctions do not. That a field is missing cannot be the reason for adding it: such a test has no answer.

use super::Evaluator;
use super::environment::EnvId;
use super::node::Shape;
use super::provisional::Taint;
use super::verdict::Level;
use crate::ir::{Expr, ExprId, Reference};
use crate::value::{Cause, Fault, Value};

impl Evaluator<'_> {
    /// Whether the operand fails, or with `fails` unset whether it does not.
    pub(super) fn test_failure(&mut self, operand: ExprId, fails: bool, env: EnvId) -> Result<bool, Fault> {
        let Err(fault) = self.probe(operand, env) else { return Ok(!fails) };
        match fault.as_ref().map(Fault::cause) {
            Some(Cause::Deciding) if !fails => {}
            Some(Cause::Circular | Cause::Deciding) => return Err(circular()),
            Some(Cause::Undefined) => self.heap.absences += 1,
            _ => {}
        }
        Ok(fails)
    }

    /// The expression that a selector is applied to, unless it is a reference. No field would report its errors.
    fn unnamed_base(&self, operand: ExprId) -> Option<ExprId> {
        let container = |expr: &ExprId| match self.core[*expr] {
            Expr::Reference { path: Reference::Select(container, _), .. } => Some(container),
            _ => None,
        };
        let base = std::iter::successors(container(&operand), container).last()?;
        (!matches!(self.core[base], Expr::Reference { .. })).then_some(base)
    }

    /// Fails if the operand does, with its own fault if it has one.
    fn probe(&mut self, operand: ExprId, env: EnvId) -> Result<(), Option<Fault>> {
        let Value::Node(node) = self.operand(operand, env)? else { return Ok(()) };
        if let Some(whole) = self.unnamed_base(operand) {
            let whole = self.inline(whole, env);
            self.require_below(whole, Level::Error)?;
        }
        let node = self.follow(node);
        if self.is_unfinished(node) {
            return self.view(node).map(drop).map_err(Some);
        }
        let form = &self[node].form;
        let is_type = matches!(form.shape, Shape::Plain) && form.scalar.atom.is_none() && !form.scalar.is_top();
        // Inside a cycle an atom stands, and what else it must equal is checked later.
        if form.scalar.atom.is_some() && form.error().is_none() && self[node].taint != Taint::NONE {
            return Ok(());
        }
        match form.fault.clone() {
            None if !is_type && self.judge(node).level < Level::Error => Ok(()),
            fault => Err(fault),
        }
    }
}

pub(super) fn circular() -> Fault {
    Fault::incomplete("this condition depends on a field that it decides about itself").with_cause(Cause::Circular)
}
