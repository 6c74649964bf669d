//! Operators, interpolation and slices. They need concrete operands, and are incomplete until they have them.

use super::Evaluator;
use super::cost::reading;
use super::environment::EnvId;
use super::equality::equal_data;
use super::view::{View, unfit};
use crate::ir::{Expr, ExprId, Fragment, Operator};
use crate::library::Host;
use crate::limits;
use crate::syntax::ast::{BinaryOp, Comparison, UnaryOp};
use crate::value::{Atom, Cause, Fault, Kinds, Scalar, Value, operator};

/// The kinds that can stand in a string.
const PRINTABLE: Kinds = Kinds::BOOL.or(Kinds::NUMBER).or(Kinds::STRING).or(Kinds::BYTES);

impl Evaluator<'_> {
    /// The value of an expression. What is no operation is left as an unevaluated node.
    pub(super) fn operand(&mut self, expr: ExprId, env: EnvId) -> Result<Value, Fault> {
        let core = self.core;
        let result = limits::with_stack(|| match &core[expr] {
            Expr::Scalar(Scalar { atom: Some(atom), .. }) => Ok(Value::Atom(atom.clone())),
            Expr::Key { up } => Ok(Value::Atom(self.heap.labels.key(self[self.env_up(env, *up)].key))),
            _ if self.is_constraint(expr, env) => Ok(Value::Node(self.inline(expr, env))),
            Expr::Unary(op, operand) => {
                let kinds = if *op == UnaryOp::Not { Kinds::BOOL } else { Kinds::NUMBER };
                let result = operator::unary(*op, &self.atom(*operand, env, kinds, "this operand")?)?;
                self.charge(&result).map(|()| Value::Atom(result))
            }
            Expr::Binary(first, rest) => self.binary(*first, rest, env),
            Expr::Failure { operand, fails } => {
                self.test_failure(*operand, *fails, env).map(|b| Value::Atom(Atom::Bool(b)))
            }
            Expr::Interpolation { bytes, fragments } => self.interpolate(*bytes, fragments, env).map(Value::Atom),
            Expr::Slice { list, low, high } => {
                self.slice(*list, [*low, *high], env).and_then(|slice| self.charge_all(&slice).map(|()| slice))
            }
            Expr::Call(callee, arguments) => self.call(expr, *callee, arguments, env),
            Expr::Function(builtin) => {
                Err(Fault::incomplete(format!("the function {builtin} is no value")).with_cause(Cause::Function))
            }
            _ => self.node_of(expr, env).map(Value::Node),
        });
        let result = result.map_err(|fault| fault.or_at(core.span(expr)));
        self.watch(result)
    }

    /// The value of an expression that has to be an atom of one of these kinds.
    pub(super) fn atom(&mut self, expr: ExprId, env: EnvId, kinds: Kinds, role: &str) -> Result<Atom, Fault> {
        let value = self.operand(expr, env)?;
        self.atom_of(&value, expr, kinds, role)
    }

    pub(super) fn atom_of(&mut self, value: &Value, expr: ExprId, kinds: Kinds, role: &str) -> Result<Atom, Fault> {
        let atom = self.fit(value, kinds, role).and_then(|value| match value {
            Value::Atom(atom) => Ok(atom),
            _ => Err(Fault::other(format!("{role} cannot be a struct or a list"))),
        });
        atom.map_err(|fault| fault.or_at(self.core.span(expr)))
    }

    /// A value with its default taken, which has to be concrete and of one of these kinds.
    pub(super) fn fit(&mut self, value: &Value, kinds: Kinds, role: &str) -> Result<Value, Fault> {
        let (value, kind) = match value {
            Value::Atom(atom) => (value.clone(), atom.kind()),
            Value::List(_) => (value.clone(), Kinds::LIST),
            Value::Struct(_) => (value.clone(), Kinds::STRUCT),
            Value::Node(node) => match self.view(*node)? {
                View::Atom(atom) => (Value::Atom(atom.clone()), atom.kind()),
                View::Composite(node) => (Value::Node(node), self[node].form.scalar.kinds),
                View::Abstract(scalar) => return Err(unfit(&scalar, kinds, role)),
            },
        };
        match value {
            _ if kind.meets(kinds) => Ok(value),
            Value::Atom(atom) => Err(unfit(&atom.into(), kinds, role)),
            _ => Err(unfit(&Scalar::of(kind), kinds, role)),
        }
    }

    fn concrete_operand(&mut self, expr: ExprId, env: EnvId) -> Result<Value, Fault> {
        let value = self.operand(expr, env)?;
        self.fit(&value, Kinds::TOP, "this operand").map_err(|fault| fault.or_at(self.core.span(expr)))
    }

    fn binary(&mut self, first: ExprId, rest: &[(Operator, ExprId)], env: EnvId) -> Result<Value, Fault> {
        let mut result = self.concrete_operand(first, env);
        for (op, right) in rest {
            let op = match (*op, &result) {
                (_, Err(fault)) if !fault.is_incomplete() => break,
                (Operator::StopAt(_), Err(_)) => break,
                (Operator::StopAt(stop), Ok(Value::Atom(Atom::Bool(left)))) if stop == *left => continue,
                (Operator::StopAt(stop), _) => Operator::Strict(if stop { BinaryOp::Or } else { BinaryOp::And }),
                (op, _) => op,
            };
            result = match (result, self.concrete_operand(*right, env)) {
                (Ok(left), Ok(right)) => self.apply_operator(op, &left, &right).map(Value::Atom),
                (_, Err(fault)) if !fault.is_incomplete() => Err(fault),
                (Err(fault), _) | (_, Err(fault)) => Err(fault),
            };
        }
        result
    }

    fn apply_operator(&mut self, op: Operator, left: &Value, right: &Value) -> Result<Atom, Fault> {
        let op = match op {
            Operator::SameKind(op) => {
                let widen = |kinds: Kinds| if kinds.meets(Kinds::NUMBER) { Kinds::NUMBER } else { kinds };
                let (one, other) = (widen(self.kind(left)?), widen(self.kind(right)?));
                if one != Kinds::NULL && other != Kinds::NULL && (one != other || one == Kinds::STRUCT) {
                    return Err(Fault::other(format!("{one} and {other} cannot be compared before structcmp")));
                }
                op
            }
            Operator::Strict(op) => op,
            Operator::StopAt(stop) => {
                if stop {
                    BinaryOp::Or
                } else {
                    BinaryOp::And
                }
            }
        };
        match (op, left, right) {
            (_, Value::Atom(left), Value::Atom(right)) => {
                self.step(reading(left) + reading(right))?;
                let result = operator::binary(op, left, right)?;
                self.charge(&result).map(|()| result)
            }
            (BinaryOp::Compare(comparison @ (Comparison::Equal | Comparison::NotEqual)), ..) => {
                let (left, right) = (self.data(left)?, self.data(right)?);
                Ok(Atom::Bool(equal_data(&left, &right) == (comparison == Comparison::Equal)))
            }
            _ => {
                let (left, right) = (self.kind(left)?, self.kind(right)?);
                Err(Fault::other(format!("{} does not apply to {left} and {right}", operator::symbol(op))))
            }
        }
    }

    fn interpolate(&mut self, bytes: bool, fragments: &[Fragment], env: EnvId) -> Result<Atom, Fault> {
        let mut text = Vec::new();
        let mut incomplete = None;
        for fragment in fragments {
            match fragment {
                Fragment::Text(part) => text.extend_from_slice(part),
                Fragment::Value(value) => match self.atom(*value, env, PRINTABLE, "an interpolated value") {
                    Ok(atom) => atom.interpolate(&mut text, bytes)?,
                    Err(fault) if fault.is_incomplete() => incomplete = incomplete.or(Some(fault)),
                    Err(fault) => return Err(fault),
                },
            }
        }
        let atom = if bytes { Atom::Bytes(text.into()) } else { Atom::String(String::from_utf8_lossy(&text).into()) };
        self.charge(&atom)?;
        incomplete.map_or(Ok(atom), Err)
    }

    fn slice(&mut self, list: ExprId, ends: [Option<ExprId>; 2], env: EnvId) -> Result<Value, Fault> {
        let list = self.operand(list, env)?;
        let list = self.fit(&list, Kinds::LIST.or(Kinds::BYTES), "a value that is sliced")?;
        let elements = if matches!(list, Value::Atom(_)) { Vec::new() } else { self.elements(&list)?.items };
        let length = if let Value::Atom(Atom::Bytes(bytes)) = &list { bytes.len() } else { elements.len() };
        let mut range = [0, length];
        for (end, expr) in range.iter_mut().zip(ends) {
            let Some(expr) = expr else { continue };
            let index = self.atom(expr, env, Kinds::INT, "an index")?;
            let position = if let Atom::Number(number) = &index { number.to_i64() } else { None };
            let position =
                position.and_then(|position| usize::try_from(position).ok()).filter(|position| *position <= length);
            *end = position.ok_or_else(|| Fault::other(format!("the index {index} is out of range")))?;
        }
        let [low, high] = range;
        match list {
            _ if low > high => Err(Fault::other(format!("the slice begins at {low}, after its end at {high}"))),
            Value::Atom(Atom::Bytes(bytes)) => Ok(Value::Atom(Atom::Bytes(bytes[low..high].into()))),
            _ => Ok(Value::List(elements[low..high].into())),
        }
    }
}
