//! Functions as conjuncts, and the builtins that give conjuncts.
//!
//! `and([a, b])` is `a & b`, and `or([a, b])` is `a | b`. `close(a)` is `a` under a closer, so it distributes over the
//! alternatives of `a`.

use super::expansion::{Context, Expansion};
use crate::eval::Evaluator;
use crate::eval::closedness::Mark;
use crate::eval::store::{EnvId, PartKind, Source, Terms, digest};
use crate::eval::values::Hop;
use crate::ir::{Builtin, ExprId};
use crate::source::Span;
use crate::value::{Fault, Kinds, NodeId, Scalar};

impl Evaluator<'_> {
    /// A function unifies with itself and with top. One that needs no more than its subject is a validator too.
    pub(super) fn add_function(
        &mut self,
        into: &mut Expansion,
        builtin: Builtin,
        env: EnvId,
        span: Span,
    ) -> Result<(), Fault> {
        if builtin.validates(0) {
            into.narrow(&self.validator(builtin, &[], env, span)?, Some(span));
        }
        match into.function.replace(builtin) {
            Some(other) if other != builtin && !(other.validates(0) && builtin.validates(0)) => {
                Err(Fault::conflict(format!("conflicting functions {other} and {builtin}")))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn add_call(
        &mut self,
        into: &mut Expansion,
        callee: ExprId,
        arguments: &[ExprId],
        (expr, env): (ExprId, EnvId),
        at: Context,
    ) -> Result<(), Fault> {
        let (builtin, span, at) = (self.callee(callee, env)?, self.core.span(expr), at.after(Hop::Reference));
        match (builtin, arguments) {
            (Builtin::Close, &[value]) => {
                let (at, first) = (self.under(into, Mark::Close, expr, env, at), into.body.parts.len());
                self.add(into, Source::Expr(value, env), at);
                if self.core.rules(expr).closes_any_value {
                    return Ok(());
                }
                into.narrow(&Scalar::of(Kinds::STRUCT), Some(span));
                if !into.body.parts[first..]
                    .iter()
                    .any(|part| matches!(part.kind, PartKind::Literal | PartKind::Waiting))
                {
                    into.fail(Fault::incomplete("the argument of close must be a struct").at(span), at.link);
                }
            }
            (Builtin::CloseAll | Builtin::Reclose, &[value]) => {
                let mark = if builtin == Builtin::Reclose { Mark::Reclose } else { Mark::Definition(None) };
                let at = self.under(into, mark, expr, env, at);
                self.add(into, Source::Expr(value, env), at);
            }
            (Builtin::And, &[list]) => {
                self.list_argument(list, env)?.into_iter().for_each(|it| self.add(into, Source::Schema(it), at))
            }
            (Builtin::Or, &[list]) => match self.list_argument(list, env)? {
                terms if terms.is_empty() => return Err(Fault::incomplete("or of an empty list has no value")),
                terms => self.add_disjunction(into, digest((expr, self[env].path)), Terms::Elements(terms.into()), at),
            },
            _ if builtin.validates(arguments.len()) => {
                let validator = self.validator(builtin, arguments, env, span)?;
                // These decide on a struct's fields themselves, so a definition around them admits any.
                if matches!(builtin, Builtin::MatchN | Builtin::MatchIf) {
                    into.part(PartKind::Ellipsis, at.link);
                }
                into.narrow(&validator, Some(span));
            }
            _ => {
                let value = self.call(builtin, arguments, env, span)?;
                return self.add_value(into, &value, self.core.rules(expr).grows_lists, Some(expr), at);
            }
        }
        Ok(())
    }

    fn list_argument(&mut self, list: ExprId, env: EnvId) -> Result<Vec<NodeId>, Fault> {
        let list = self.operand(list, env)?;
        self.element_nodes(&list)
    }
}
