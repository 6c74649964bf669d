//! Operators, bounds and string interpolation.

use super::Interpreter;
use super::concrete::{Depth, Form, Value};
use super::references::{bare, base};
use super::values::{Answer, Conjunct, Fault, Leaf, Stop, Tree, caught, error, incomplete};
use crate::syntax::ast::{BinaryOp, Comparison, Expr, ExprKind, Fragment, UnaryOp};
use crate::syntax::experiment::Experiment;
use crate::value::{Atom, Data, Kinds, Scalar, operator};

impl<'a> Interpreter<'a> {
    /// `spec.defaults.resolve`: an operand is its default. `(*1 | 2) + 1` is 2.
    pub(super) fn operand(&self, it: &Conjunct<'a>) -> Answer<Value> {
        let place = self.through_lets(self.place(it)?)?;
        if let Some(this) = self.in_progress(&place)?
            && !this.read()?.terms().is_empty()
        {
            return Err(Stop::Unsupported("a disjunction that is its own operand"));
        }
        let value = self.value(&place, Depth::Data)?;
        let Some(value) = value.resolved() else { return incomplete("an unresolved disjunction") };
        let has_kind = value.scalar.atom.is_some() || value.form != Form::Scalar;
        if has_kind { self.readable(&value.faults) } else { Fault::worst(&value.faults) }?;
        let scalar = Value { scalar: value.scalar.clone(), ..Value::top() };
        Ok(if value.form == Form::Scalar { scalar } else { value.clone() })
    }

    /// `spec.bounds.meaning`: `>=2` is every `x` for which `x >= 2`.
    pub(super) fn unary(&self, op: UnaryOp, operand: &Conjunct<'a>) -> Answer<Tree<'a>> {
        let value = self.operand(operand)?;
        Ok(match op {
            UnaryOp::Bound(_) if value.form != Form::Scalar => return Err(Stop::Unsupported("a bound on a struct")),
            // `-int` is an error: a type that is written in place can never be concrete.
            _ if value.scalar.atom.is_none() && self.is_predeclared(operand)? => return error("a type as an operand"),
            UnaryOp::Bound(op) => Leaf::Scalar(Scalar::bound(op, value.atom(Kinds::TOP)?)?).into(),
            UnaryOp::Not => operator::unary(op, &value.atom(Kinds::BOOL)?)?.into(),
            UnaryOp::Plus | UnaryOp::Minus => operator::unary(op, &value.atom(Kinds::NUMBER)?)?.into(),
        })
    }

    fn is_predeclared(&self, it: &Conjunct<'a>) -> Answer<bool> {
        let ExprKind::Ident(name) = &bare(it.expr).kind else { return Ok(false) };
        Ok(self.bound(name, it)?.is_none())
    }

    /// `spec.precedence.left-to-right`: operators of one precedence apply from the left.
    pub(super) fn binary(&self, first: &'a Expr, rest: &'a [(BinaryOp, Expr)], it: &Conjunct<'a>) -> Answer<Atom> {
        let Some(((op, right), before)) = rest.split_last() else { return error("an operator with no operand") };
        let is_equality = matches!(op, BinaryOp::Compare(Comparison::Equal | Comparison::NotEqual));
        let data = |expr| match self.operand(&it.part(expr))? {
            value if is_equality || matches!(value.form, Form::Scalar | Form::Function(_)) || value.is_error() => {
                value.operand_data()
            }
            _ => Ok(Data::List([].into())),
        };
        let left = || match before {
            [] => data(first),
            _ => self.step(|| self.binary(first, before, it)).map(Data::Atom),
        };
        if let BinaryOp::Compare(op @ (Comparison::Equal | Comparison::NotEqual)) = op {
            let is_bottom = |expr| matches!(bare(expr).kind, ExprKind::Bottom);
            let fails = match (before.is_empty(), is_bottom(first), is_bottom(right)) {
                (true, _, true) => Some(self.fails(&it.part(first))?),
                (false, _, true) => Some(caught(left())?.is_err()),
                (true, true, false) => Some(self.fails(&it.part(right))?),
                _ => None,
            };
            if let Some(fails) = fails {
                return Ok(Atom::Bool(fails == (*op == Comparison::Equal)));
            }
        }
        let left = caught(left())?;
        // Under the experiment shortcircuit, `false && e` is false whatever `e` is.
        if matches!(op, BinaryOp::And | BinaryOp::Or) && it.env.has(Experiment::ShortCircuit) {
            let deciding = Atom::Bool(*op == BinaryOp::Or);
            if matches!(left.clone().map_err(Stop::Bottom)?, Data::Atom(known) if known == deciding) {
                return Ok(deciding);
            }
        }
        let right = caught(data(right))?;
        match (op, &all_known(vec![left, right])?[..]) {
            _ if is_equality && !it.env.has(Experiment::StructCmp) => {
                Err(Stop::Unsupported("equality before language v0.15.0"))
            }
            (_, [Data::Atom(left), Data::Atom(right)]) => Ok(operator::binary(*op, left, right)?),
            (BinaryOp::Compare(Comparison::Equal), [left, right]) => Ok(Atom::Bool(equal(left, right))),
            (BinaryOp::Compare(Comparison::NotEqual), [left, right]) => Ok(Atom::Bool(!equal(left, right))),
            _ => error("an operand that is a struct or a list"),
        }
    }

    /// `x == _|_` holds if `x` is an error, an expression that cannot be worked out, or a type.
    /// So does `({a: 1, b: 1 & 2} & {}).a == _|_`: a value that is written in place counts as a whole.
    fn fails(&self, it: &Conjunct<'a>) -> Answer<bool> {
        let base = base(it.expr);
        let value =
            |it: &Conjunct<'a>| caught(self.place(it).and_then(|it| self.value(&self.through_lets(it)?, Depth::Data)));
        if !matches!(base.kind, ExprKind::Ident(_)) && value(&it.part(base))?.is_ok_and(|it| it.is_error()) {
            return Ok(true);
        }
        let is_type = |it: &Value| it.form == Form::Scalar && it.scalar.atom.is_none() && !it.scalar.is_top();
        Ok(value(it)?.ok().is_none_or(|value| {
            let waits = value.alternatives().iter().all(|it| !it.faults.is_empty());
            let is_hoped_for =
                || value.resolved().is_some_and(|it| it.scalar.atom.is_some() && self.readable(&it.faults).is_ok());
            value.is_error() || waits && !is_hoped_for() || value.resolved().is_some_and(is_type)
        }))
    }

    /// `spec.interpolation.number`, `composite`: `"\(1) \(true)"` is `"1 true"`, and `"\({})"` is an error.
    pub(super) fn interpolation(&self, as_bytes: bool, fragments: &'a [Fragment], it: &Conjunct<'a>) -> Answer<Atom> {
        let kinds = Kinds::BOOL.or(Kinds::NUMBER).or(Kinds::STRING).or(Kinds::BYTES);
        let parts = fragments.iter().map(|fragment| match fragment {
            Fragment::Text(text) => Ok(Ok(Atom::Bytes((**text).into()))),
            Fragment::Value(value) => caught(self.operand(&it.part(value)).and_then(|it| it.atom(kinds))),
        });
        let mut text = Vec::new();
        for part in all_known(parts.collect::<Answer<_>>()?)? {
            part.interpolate(&mut text, as_bytes)?;
        }
        Ok(if as_bytes { Atom::Bytes(text.into()) } else { Atom::String(String::from_utf8_lossy(&text).into()) })
    }
}

/// `spec.expressions.incomplete`: with `n: int`, `n + 1` is incomplete, and `n + 1/0` is an error.
pub(super) fn all_known<T>(operands: Vec<Result<T, Fault>>) -> Answer<Vec<T>> {
    Fault::worst(&operands.iter().filter_map(|operand| operand.as_ref().err().cloned()).collect::<Vec<_>>())?;
    Ok(operands.into_iter().flatten().collect())
}

/// `spec.equality.structs`, `lists`: `{a: 1, b: [2]} == {b: [2.0], a: 1}` is true.
fn equal(left: &Data, right: &Data) -> bool {
    match (left, right) {
        (Data::Atom(a), Data::Atom(b)) => operator::compare(Comparison::Equal, a, b).unwrap_or(false),
        (Data::List(a), Data::List(b)) => a.len() == b.len() && a.iter().zip(b.iter()).all(|(a, b)| equal(a, b)),
        (Data::Struct(a), Data::Struct(b)) => {
            a.len() == b.len() && a.iter().all(|a| b.iter().any(|b| a.0 == b.0 && equal(&a.1, &b.1)))
        }
        _ => false,
    }
}
