//! Bounds and validators: constraints that are checked once the value is concrete.

use super::Evaluator;
use super::environment::EnvId;
use super::equality::equal_data;
use super::verdict::Level;
use super::view::View;
use crate::diagnostic::ErrorKind;
use crate::ir::{Builtin, Expr, ExprId};
use crate::library::Host;
use crate::syntax::ast::{Comparison, UnaryOp};
use crate::value::{Atom, Fault, Kinds, NodeId, Scalar, Test, Validator, Value};

impl Evaluator<'_> {
    /// Whether an expression is a bound or a validator.
    pub(super) fn is_constraint(&mut self, expr: ExprId, env: EnvId) -> bool {
        match &self.core[expr] {
            Expr::Unary(UnaryOp::Bound(_), _) => true,
            Expr::Function(builtin) => builtin.validates(0),
            Expr::Call(callee, arguments) => {
                self.callee(*callee, env).is_ok_and(|builtin| builtin.validates(arguments.len()))
            }
            _ => false,
        }
    }

    pub(super) fn constraint(&mut self, expr: ExprId, env: EnvId) -> Result<Scalar, Fault> {
        let (core, span) = (self.core, self.core.span(expr));
        let (builtin, arguments) = match &core[expr] {
            Expr::Unary(UnaryOp::Bound(op), operand) => {
                let operand = self.operand(*operand, env)?;
                return match (self.fit(&operand, Kinds::TOP, "the operand of a bound")?, op) {
                    (Value::Atom(atom), _) => Scalar::bound(*op, atom),
                    (operand, Comparison::Equal | Comparison::NotEqual) => {
                        let (kinds, test) = (self.kind(&operand)?, Test::Equality { equal: *op == Comparison::Equal });
                        Ok(Scalar::validator(kinds, Validator { test, arguments: vec![operand], span }))
                    }
                    _ => Err(Fault::other("only == and != make a bound of a struct or a list")),
                };
            }
            Expr::Call(callee, arguments) => (self.callee(*callee, env)?, &arguments[..]),
            _ => (self.callee(expr, env)?, &[][..]),
        };
        let mut values = Vec::new();
        for argument in arguments {
            // These look at their arguments only when they run, and then an argument may well be an error.
            let is_lazy = matches!(builtin, Builtin::Must | Builtin::MatchIf);
            values.push(if is_lazy { Value::Node(self.inline(*argument, env)) } else { self.operand(*argument, env)? });
        }
        let Some((subject, parameters)) = builtin.parameters().split_first() else { return Ok(Scalar::TOP) };
        let arguments = self.fit_arguments(builtin, parameters, &values)?;
        Ok(Scalar::validator(*subject, Validator { test: Test::Builtin(builtin), arguments, span }))
    }

    /// Runs the validators of a scalar, if it is an atom. Then the atom is all that is left.
    pub(super) fn settle(&mut self, scalar: Scalar) -> Result<Scalar, Fault> {
        let Some(atom) = scalar.atom.as_ref().filter(|_| !scalar.validators().is_empty()) else { return Ok(scalar) };
        self.validate(&scalar, &Value::Atom(atom.clone()))?;
        Ok(atom.clone().into())
    }

    pub(super) fn validate_composite(&mut self, node: NodeId) -> Result<(), Fault> {
        self.validate(&self[node].form.scalar.clone(), &Value::Node(node))
    }

    fn validate(&mut self, scalar: &Scalar, value: &Value) -> Result<(), Fault> {
        let mut incomplete = None;
        for validator in scalar.validators() {
            let holds = match (validator.test, &validator.arguments[..]) {
                (Test::Equality { equal }, [other]) => {
                    self.data(value).and_then(|value| Ok(equal_data(&value, &self.data(other)?) == equal))
                }
                (Test::Builtin(builtin), arguments) => {
                    let arguments: Vec<Value> = std::iter::once(value).chain(arguments).cloned().collect();
                    self.invoke(builtin, &arguments, validator.span, true)
                        .map(|result| !matches!(result, Value::Atom(Atom::Bool(false))))
                }
                _ => Ok(true),
            };
            let shown = if let Value::Atom(atom) = value { format!(" {atom}") } else { String::new() };
            match holds {
                Ok(true) => {}
                Err(fault) if fault.is_incomplete() => incomplete = incomplete.or(Some(fault.at(validator.span))),
                failure => {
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
        let sources = [self.source_of(&value), self.source_of(schema)];
        let both = self.loose_node(sources);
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
        let count = self.source_of(count);
        let count = self.loose_node([count]);
        let kind = match (matched..=matched + undecided)
            .position(|total| self.has_instance(count, &Atom::Number(total.into())))
        {
            Some(0) => return Ok(()),
            Some(_) => ErrorKind::Incomplete,
            None => ErrorKind::Conflict,
        };
        Err(Fault::new(kind, format!("{matched} of the schemas match, where {} must", self.summary(count))))
    }

    pub(super) fn match_if(
        &mut self,
        value: &Value,
        condition: &Value,
        then: &Value,
        otherwise: &Value,
    ) -> Result<(), Fault> {
        let schema = if self.conforms(value, condition).is_ok() { then } else { otherwise };
        self.conforms(value, schema)
    }

    /// `must(e)` holds when `e` is neither an error nor false.
    pub(super) fn must(&mut self, condition: &Value) -> Result<Value, Fault> {
        let Value::Node(node) = *condition else { return Ok(condition.clone()) };
        self.require_below(node, Level::Abstract)?;
        Ok(Value::Atom(Atom::Bool(!matches!(self.view(node)?, View::Atom(Atom::Bool(false))))))
    }
}
