//! Bounds and validators: constraints that are checked once the value is concrete, and add nothing to it.
//!
//! `5 & >1 & matchN(1, [int, >10])` is 5.

use crate::diagnostic::ErrorKind;
use crate::eval::Evaluator;
use crate::eval::store::{EnvId, Level};
use crate::eval::values::{View, equal_data};
use crate::ir::{Builtin, ExprId};
use crate::library::Host;
use crate::source::Span;
use crate::syntax::ast::Comparison;
use crate::value::{Atom, Fault, Kinds, Scalar, Test, Validator, Value};

impl Evaluator<'_> {
    pub(in crate::eval) fn bound(
        &mut self,
        op: Comparison,
        operand: ExprId,
        env: EnvId,
        span: Span,
    ) -> Result<Scalar, Fault> {
        let operand = self.concrete_operand(operand, env, Kinds::TOP, "the operand of a bound");
        match (operand.map_err(|it| it.clone().with_signature(it.signature() ^ op as u64))?, op) {
            (Value::Atom(atom), _) => self.watch(Scalar::bound(op, atom)),
            (operand, Comparison::Equal | Comparison::NotEqual) => {
                let (kinds, test) = (self.kind(&operand)?, Test::Equality { equal: op == Comparison::Equal });
                Ok(Scalar::validator(kinds, Validator { test, arguments: vec![operand], span }))
            }
            _ => Err(Fault::other("only == and != make a bound of a struct or a list")),
        }
    }

    /// A builtin that is called without its first argument.
    pub(in crate::eval) fn validator(
        &mut self,
        builtin: Builtin,
        arguments: &[ExprId],
        env: EnvId,
        span: Span,
    ) -> Result<Scalar, Fault> {
        // These look at their arguments only when they run, and then an argument may well be an error.
        let is_lazy = matches!(builtin, Builtin::Must | Builtin::MatchIf);
        let value =
            |it: &ExprId| if is_lazy { Ok(Value::Node(self.operand_node(*it, env))) } else { self.operand(*it, env) };
        let values = arguments.iter().map(value).collect();
        let Some((subject, parameters)) = builtin.parameters().split_first() else { return Ok(Scalar::TOP) };
        let arguments = self.fit_arguments(builtin, parameters, values)?;
        Ok(Scalar::validator(*subject, Validator { test: Test::Builtin(builtin), arguments, span }))
    }

    pub(super) fn has_instance(&mut self, scalar: &Scalar, atom: &Atom) -> bool {
        scalar.admits(atom) && self.validate(scalar, &Value::Atom(atom.clone())).is_ok()
    }

    /// Runs the validators of a scalar on a value.
    pub(in crate::eval) fn validate(&mut self, scalar: &Scalar, value: &Value) -> Result<(), Fault> {
        let mut incomplete = None;
        for validator in scalar.validators() {
            let holds = match (validator.test, &validator.arguments[..]) {
                (Test::Equality { equal }, [other]) => {
                    self.data(value).and_then(|value| Ok(equal_data(&value, &self.data(other)?) == equal))
                }
                (Test::Equality { .. }, _) => Err(self.broken("a bound has no operand")),
                (Test::Builtin(builtin), arguments) => {
                    let arguments: Vec<Value> = std::iter::once(value).chain(arguments).cloned().collect();
                    let result = self.invoke(builtin, &arguments, validator.span, true);
                    result.map(|result| result != Value::Atom(Atom::Bool(false)))
                }
            };
            match holds {
                Ok(true) => {}
                Err(fault) if fault.is_incomplete() => incomplete = incomplete.or(Some(fault.at(validator.span))),
                failure => {
                    let shown = if let Value::Atom(atom) = value { format!(" {atom:.200}") } else { String::new() };
                    let reason = failure.err().map(|fault| format!(": {}", fault.message())).unwrap_or_default();
                    let message = format!("the value{shown} does not satisfy {}{reason}", self.describe(validator));
                    return Err(Fault::conflict(message).at(validator.span));
                }
            }
        }
        incomplete.map_or(Ok(()), Err)
    }

    /// Unifies the finalized value with a schema. What the schema adds need not be concrete.
    fn conforms(&mut self, value: &Value, schema: &Value) -> Result<(), Fault> {
        let value = self.finalized(value);
        let both = self.unified(&[value, schema.clone()]);
        self.require_below(both, Level::Incomplete)
    }

    pub(super) fn match_n(&mut self, value: &Value, count: &Value, schemas: &Value) -> Result<(), Fault> {
        let (mut matched, mut undecided) = (0_usize, 0);
        for schema in self.elements(schemas)?.items {
            match self.conforms(value, &schema) {
                Ok(()) => matched += 1,
                Err(fault) if fault.is_incomplete() => undecided += 1,
                Err(_) => {}
            }
        }
        let count = self.node_for(count);
        let alternatives = self.alternatives(count)?.into_iter().map(|it| &self[it].form);
        let counts: Vec<Scalar> = alternatives.filter(|it| it.fault.is_none()).map(|it| it.scalar.clone()).collect();
        let fits = |total: usize| counts.iter().any(|it| self.has_instance(it, &Atom::Number(total.into())));
        let kind = match (matched..=matched + undecided).position(fits) {
            Some(0) => return Ok(()),
            Some(_) => ErrorKind::Incomplete,
            None => ErrorKind::Conflict,
        };
        Err(Fault::new(kind, format!("{matched} of the schemas match, where {} must", self.summary(count))))
    }

    pub(super) fn match_if(
        &mut self,
        value: &Value,
        test: &Value,
        then: &Value,
        otherwise: &Value,
    ) -> Result<(), Fault> {
        let schema = if self.conforms(value, test).is_ok() { then } else { otherwise };
        self.conforms(value, schema)
    }

    /// `must(e)` holds when `e` is neither an error nor false.
    pub(super) fn must(&mut self, condition: &Value) -> Result<Value, Fault> {
        let node = self.node_for(condition);
        self.require_below(node, Level::Abstract)?;
        Ok(Value::Atom(Atom::Bool(!matches!(self.view(node)?, View::Atom(Atom::Bool(false))))))
    }
}
