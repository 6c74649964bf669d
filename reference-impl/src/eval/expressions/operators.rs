//! Operators, interpolation and slices. `(*1 | 2) + 1` is 2, `"\(1)"` is `"1"`, and `[1, 2][1:]` is `[2]`.

use crate::eval::Evaluator;
use crate::eval::store::{EnvId, Level, digest, reading};
use crate::eval::values::{View, equal_data, unfit};
use crate::ir::{Expr, ExprId, Fragment, Operator};
use crate::library::Host;
use crate::syntax::ast::{BinaryOp, Comparison, UnaryOp};
use crate::value::{Atom, Fault, Kinds, Scalar, Value, operator};

/// The kinds that can stand in a string.
const PRINTABLE: Kinds = Kinds::BOOL.or(Kinds::NUMBER).or(Kinds::STRING).or(Kinds::BYTES);

/// An operation that waits is known by what it has of its operands, so that `n + 1` and `n + 2` differ.
fn signed(operation: impl std::hash::Hash, operands: &[Result<Value, Fault>], fault: Fault) -> Fault {
    let parts = operands.iter().map(|operand| operand.as_ref().map_or_else(Fault::signature, digest));
    fault.with_signature(digest((operation, parts.collect::<Vec<u64>>())))
}

impl Evaluator<'_> {
    /// The value of an expression. What is no operation is left as an unevaluated node.
    pub(in crate::eval) fn operand(&mut self, expr: ExprId, env: EnvId) -> Result<Value, Fault> {
        let core = self.core;
        let result = match &core[expr] {
            Expr::Scalar(Scalar { atom: Some(atom), .. }) => return Ok(Value::Atom(atom.clone())),
            Expr::Key { up } => return Ok(Value::Atom(self.heap.labels.key(self[self.scope_up(env, *up)].key))),
            Expr::Unary(op @ (UnaryOp::Not | UnaryOp::Plus | UnaryOp::Minus), operand) => {
                self.nested(|this| this.unary(*op, *operand, env)).map(Value::Atom)
            }
            Expr::Binary(first, rest) => self.nested(|this| this.binary(*first, rest, env)),
            Expr::Failure { operand, fails } => {
                self.nested(|this| this.test_failure(*operand, *fails, env)).map(|it| Value::Atom(Atom::Bool(it)))
            }
            Expr::Interpolation { bytes, fragments } => {
                self.nested(|this| this.interpolate(*bytes, fragments, env)).map(Value::Atom)
            }
            Expr::Slice { list, low, high } => self.nested(|this| this.slice(*list, [*low, *high], env)),
            _ => self.place(expr, env).map(Value::Node),
        };
        self.watch(result.map_err(|fault| fault.or_at(core.span(expr))))
    }

    /// The value of an expression that has to be an atom of one of these kinds.
    pub(in crate::eval) fn atom(&mut self, expr: ExprId, env: EnvId, kinds: Kinds, role: &str) -> Result<Atom, Fault> {
        match self.concrete_operand(expr, env, kinds, role)? {
            Value::Atom(atom) => Ok(atom),
            _ => Err(Fault::other(format!("{role} cannot be a struct or a list")).at(self.core.span(expr))),
        }
    }

    pub(super) fn concrete_operand(
        &mut self,
        expr: ExprId,
        env: EnvId,
        kinds: Kinds,
        role: &str,
    ) -> Result<Value, Fault> {
        let value = self.operand(expr, env)?;
        self.fit(&value, kinds, role).map_err(|fault| fault.or_at(self.core.span(expr)))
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
                View::Function(builtin) if kinds == Kinds::TOP => {
                    return Err(Fault::incomplete(format!("the function {builtin} is no data")));
                }
                View::Function(builtin) => {
                    return Err(Fault::other(format!("{role} cannot be the function {builtin}")));
                }
                View::Abstract(scalar) => {
                    return Err(unfit(&scalar, kinds, role).with_signature(digest((self[*node].label, &scalar))));
                }
            },
        };
        match value {
            _ if kind.meets(kinds) => Ok(value),
            Value::Atom(atom) => Err(unfit(&atom.into(), kinds, role)),
            _ => Err(unfit(&Scalar::of(kind), kinds, role)),
        }
    }

    fn unary(&mut self, op: UnaryOp, operand: ExprId, env: EnvId) -> Result<Atom, Fault> {
        let kinds = if op == UnaryOp::Not { Kinds::BOOL } else { Kinds::NUMBER };
        let operand =
            self.atom(operand, env, kinds, "this operand").map_err(|it| signed(op, &[Err(it.clone())], it))?;
        let result = operator::unary(op, &operand)?;
        self.charge(&result).map(|()| result)
    }

    /// An operand of a binary operator. To be compared, a struct or a list must be concrete.
    fn binary_operand(&mut self, op: Operator, expr: ExprId, env: EnvId) -> Result<Value, Fault> {
        let value = self.concrete_operand(expr, env, Kinds::TOP, "this operand")?;
        if let (Value::Node(node), BinaryOp::Compare(Comparison::Equal | Comparison::NotEqual)) = (&value, op.plain()) {
            self.require_below(*node, Level::Abstract)?;
        }
        Ok(value)
    }

    fn binary(&mut self, first: ExprId, rest: &[(Operator, ExprId)], env: EnvId) -> Result<Value, Fault> {
        let Some((op, _)) = rest.first() else { return self.operand(first, env) };
        let mut result = self.binary_operand(*op, first, env);
        for &(op, right) in rest {
            match (op, &result) {
                (_, Err(fault)) if !fault.is_incomplete() => break,
                (Operator::StopAt(_), Err(_)) => break,
                (Operator::StopAt(stop), Ok(Value::Atom(Atom::Bool(left)))) if stop == *left => continue,
                _ => {}
            }
            let operands = [result, self.binary_operand(op, right, env)];
            result = match Fault::both(operands[0].clone(), operands[1].clone()) {
                Ok((left, right)) => self.apply(op, &left, &right).map(Value::Atom),
                Err(fault) => {
                    // An error in a struct counts before another operand that waits.
                    let mut nodes =
                        operands.iter().filter_map(|it| if let Ok(Value::Node(it)) = it { Some(*it) } else { None });
                    nodes.try_for_each(|it| self.require_below(it, Level::Error)).and(Err(signed(
                        op.plain(),
                        &operands,
                        fault,
                    )))
                }
            };
        }
        result
    }

    fn apply(&mut self, op: Operator, left: &Value, right: &Value) -> Result<Atom, Fault> {
        if let Operator::SameKind(_) = op {
            let widen = |kinds: Kinds| if kinds.meets(Kinds::NUMBER) { Kinds::NUMBER } else { kinds };
            let (one, other) = (widen(self.kind(left)?), widen(self.kind(right)?));
            if one != Kinds::NULL && other != Kinds::NULL && (one != other || one == Kinds::STRUCT) {
                return Err(Fault::other(format!("{one} and {other} cannot be compared before structcmp")));
            }
        }
        match (op.plain(), left, right) {
            (op, Value::Atom(left), Value::Atom(right)) => {
                self.step(reading(left) + reading(right))?;
                let result = operator::binary(op, left, right)?;
                self.charge(&result).map(|()| result)
            }
            (op @ BinaryOp::Compare(Comparison::Equal | Comparison::NotEqual), ..) => {
                let (left, right) = (self.data(left)?, self.data(right)?);
                Ok(Atom::Bool(equal_data(&left, &right) == (op == BinaryOp::Compare(Comparison::Equal))))
            }
            (op, ..) => {
                let (left, right) = (self.kind(left)?, self.kind(right)?);
                Err(Fault::other(format!("{} does not apply to {left} and {right}", operator::symbol(op))))
            }
        }
    }

    fn interpolate(&mut self, bytes: bool, fragments: &[Fragment], env: EnvId) -> Result<Atom, Fault> {
        let (mut text, mut waiting) = (Vec::new(), Vec::new());
        for fragment in fragments {
            match fragment {
                Fragment::Text(part) => text.extend_from_slice(part),
                Fragment::Value(value) => match self.atom(*value, env, PRINTABLE, "an interpolated value") {
                    Ok(atom) => atom.interpolate(&mut text, bytes)?,
                    Err(fault) if fault.is_incomplete() => {
                        text.push(0xff);
                        waiting.push(Err(fault));
                    }
                    Err(fault) => return Err(fault),
                },
            }
        }
        self.step(1 + text.len() / 16)?;
        if let Some(Err(first)) = waiting.first() {
            return Err(signed((bytes, text), &waiting, first.clone()));
        }
        Ok(if bytes { Atom::Bytes(text.into()) } else { Atom::String(String::from_utf8_lossy(&text).into()) })
    }

    fn slice(&mut self, list: ExprId, ends: [Option<ExprId>; 2], env: EnvId) -> Result<Value, Fault> {
        let list = self.concrete_operand(list, env, Kinds::LIST.or(Kinds::BYTES), "a value that is sliced")?;
        let elements = if matches!(list, Value::Atom(_)) { Vec::new() } else { self.elements(&list)?.items };
        let length = if let Value::Atom(Atom::Bytes(bytes)) = &list { bytes.len() } else { elements.len() };
        let mut range = [0, length];
        for (end, expr) in range.iter_mut().zip(ends) {
            let Some(expr) = expr else { continue };
            let index = self.atom(expr, env, Kinds::INT, "an index")?;
            let position = if let Atom::Number(number) = &index { number.to_i64() } else { None };
            let position = position.and_then(|it| usize::try_from(it).ok()).filter(|position| *position <= length);
            *end = position.ok_or_else(|| Fault::other(format!("the index {index} is out of range")))?;
        }
        let [low, high] = range;
        let slice = match list {
            _ if low > high => return Err(Fault::other(format!("the slice begins at {low}, after its end at {high}"))),
            Value::Atom(Atom::Bytes(bytes)) => Value::Atom(Atom::Bytes(bytes[low..high].into())),
            _ => Value::List(elements[low..high].into()),
        };
        self.charge_all(&slice).map(|()| slice)
    }
}
