//! Comparisons with bottom: `x == _|_` and `x != _|_`.
//!
//! A value fails if it is an error or cannot be worked out. A type such as `int` fails too, since it has no value to
//! offer. On a cycle an atom stands until it has been checked. Top, a function and a disjunction with no default do not.

use crate::eval::Evaluator;
use crate::eval::store::{EnvId, Level, Shape, digest};
use crate::eval::values::circular;
use crate::ir::ExprId;
use crate::value::{Cause, Fault, NodeId, Value};

/// How an operand stands.
enum Standing {
    Sound,
    Type,
    Failed(Option<Fault>),
}

impl Evaluator<'_> {
    /// Whether the operand fails, or with `fails` unset whether it does not.
    pub(super) fn test_failure(&mut self, operand: ExprId, fails: bool, env: EnvId) -> Result<bool, Fault> {
        let test = digest((operand, self[env].path));
        if self.heap.stack.pinned_tests.contains(&test) {
            return Ok(fails);
        }
        let standing = self.standing(operand, env).unwrap_or_else(|fault| Standing::Failed(Some(fault)));
        self.step(0)?;
        match standing {
            Standing::Sound => return Ok(!fails),
            Standing::Type if self.heap.identities.keepers > 0 => self.heap.stack.type_tests.push(test),
            // That a field is missing cannot be the reason for adding it, nor for keeping another guard from doing so.
            Standing::Failed(Some(fault))
                if fault.cause() == Cause::Circular || fails && fault.cause() == Cause::Deciding =>
            {
                return Err(circular());
            }
            Standing::Failed(Some(fault)) if fault.cause() == Cause::Deciding => self.heap.stack.doubts += 1,
            _ => {}
        }
        Ok(fails)
    }

    fn standing(&mut self, operand: ExprId, env: EnvId) -> Result<Standing, Fault> {
        // A value that is written in place counts as a whole, since no field would report its errors.
        let base = self.core.base(operand);
        if base != operand && !self.core[base].is_reference() {
            let whole = self.operand_node(base, env);
            self.require_below(whole, Level::Error)?;
        }
        match self.operand(operand, env)? {
            Value::Node(node) if self.certain_atom(node)?.is_none() => self.standing_of(node),
            _ => Ok(Standing::Sound),
        }
    }

    fn standing_of(&mut self, node: NodeId) -> Result<Standing, Fault> {
        let verdict = self.judge(node)?;
        let value = self.default(verdict.holder).ok().map(|value| &self[value].form);
        Ok(match value {
            _ if verdict.level == Level::Error => Standing::Failed(None),
            Some(form) if verdict.waits && form.scalar.atom.is_some() => {
                return self.view(node).map(|_| Standing::Sound);
            }
            _ if verdict.waits => Standing::Failed(value.and_then(|form| form.fault.clone())),
            Some(form) if form.is_composite() || matches!(form.shape, Shape::Function(_)) => Standing::Sound,
            Some(form) if form.scalar.atom.is_none() && !form.scalar.is_top() => Standing::Type,
            _ => Standing::Sound,
        })
    }
}
