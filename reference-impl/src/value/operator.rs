//! The operators, on atoms. The caller attaches the position.

use std::cmp::Ordering;

use super::atom::SHOWN;
use super::{Atom, Fault, Number, regexp};
use crate::syntax::ast::{BinaryOp, Comparison, UnaryOp};

pub(crate) fn unary(op: UnaryOp, operand: &Atom) -> Result<Atom, Fault> {
    let symbol: &str = match (op, operand) {
        (UnaryOp::Plus, Atom::Number(_)) => return Ok(operand.clone()),
        (UnaryOp::Minus, Atom::Number(number)) => return Ok(Atom::Number(number.negate())),
        (UnaryOp::Not, Atom::Bool(value)) => return Ok(Atom::Bool(!value)),
        (UnaryOp::Plus, _) => "+",
        (UnaryOp::Minus, _) => "-",
        (UnaryOp::Not, _) => "!",
        (UnaryOp::Bound(comparison), _) => symbol(BinaryOp::Compare(comparison)),
    };
    Err(Fault::other(format!("invalid operand {operand} to '{symbol}' (type {})", operand.kind())))
}

pub(crate) fn binary(op: BinaryOp, left: &Atom, right: &Atom) -> Result<Atom, Fault> {
    use Atom::{Bool, Bytes, Number, String};
    use BinaryOp::{Add, And, Compare, Divide, Multiply, Or, Subtract};
    match (op, left, right) {
        (Compare(comparison), ..) => compare(comparison, left, right).map(Bool),
        (Add, Number(a), Number(b)) => a.add(b).map(Number),
        (Subtract, Number(a), Number(b)) => a.subtract(b).map(Number),
        (Multiply, Number(a), Number(b)) => a.multiply(b).map(Number),
        (Divide, Number(a), Number(b)) if a.is_multiple_of(b) => a.quo(b).map(Number),
        (Divide, Number(a), Number(b)) => a.divide(b).map(Number),
        (And, Bool(a), Bool(b)) => Ok(Bool(*a && *b)),
        (Or, Bool(a), Bool(b)) => Ok(Bool(*a || *b)),
        (Add, String(a), String(b)) => Atom::check_size(a.len() + b.len()).map(|()| String([&**a, b].concat().into())),
        (Add, Bytes(a), Bytes(b)) => Atom::check_size(a.len() + b.len()).map(|()| Bytes([&**a, b].concat().into())),
        (Multiply, String(text), Number(count)) | (Multiply, Number(count), String(text)) if count.is_int() => {
            Ok(String(text.repeat(repetitions(text.len(), count)?).into()))
        }
        (Multiply, Bytes(bytes), Number(count)) | (Multiply, Number(count), Bytes(bytes)) if count.is_int() => {
            Ok(Bytes(bytes.repeat(repetitions(bytes.len(), count)?).into()))
        }
        _ => Err(invalid(op, left, right)),
    }
}

/// Numbers compare by value, whatever their kind. Atoms of other different kinds are unequal, and have no order.
pub(crate) fn compare(op: Comparison, left: &Atom, right: &Atom) -> Result<bool, Fault> {
    let order: Option<Ordering> = match (left, right) {
        (Atom::Number(a), Atom::Number(b)) => Some(a.compare(b)),
        (Atom::String(a), Atom::String(b)) => Some(a.cmp(b)),
        (Atom::Bytes(a), Atom::Bytes(b)) => Some(a.cmp(b)),
        _ => None,
    };
    let equal = || order.map_or_else(|| left == right, Ordering::is_eq);
    let result: Option<bool> = match op {
        Comparison::Equal => Some(equal()),
        Comparison::NotEqual => Some(!equal()),
        Comparison::Less => order.map(Ordering::is_lt),
        Comparison::LessEqual => order.map(Ordering::is_le),
        Comparison::Greater => order.map(Ordering::is_gt),
        Comparison::GreaterEqual => order.map(Ordering::is_ge),
        Comparison::Match => matches(left, right)?,
        Comparison::NotMatch => matches(left, right)?.map(|found| !found),
    };
    result.ok_or_else(|| invalid(BinaryOp::Compare(op), left, right))
}

fn matches(subject: &Atom, pattern: &Atom) -> Result<Option<bool>, Fault> {
    Ok(match (subject, pattern) {
        (Atom::String(text), Atom::String(pattern)) => Some(regexp::compile(pattern)?.is_match(text)),
        (Atom::String(text), Atom::Bytes(pattern)) => {
            Some(regexp::compile(&String::from_utf8_lossy(pattern))?.is_match(text))
        }
        _ => None,
    })
}

/// The count as a size, if so many copies of `size` bytes are within the limit.
pub(crate) fn repetitions(size: usize, count: &Number) -> Result<usize, Fault> {
    if count.is_negative() {
        return Err(Fault::other(format!("cannot repeat {count} times")));
    }
    let count: usize = count.to_i64().and_then(|count| usize::try_from(count).ok()).unwrap_or(usize::MAX);
    Atom::check_size(size.saturating_mul(count)).map(|()| count)
}

fn invalid(op: BinaryOp, left: &Atom, right: &Atom) -> Fault {
    let (symbol, kinds) = (symbol(op), (left.kind(), right.kind()));
    Fault::other(format!(
        "invalid operands {left:.SHOWN$} and {right:.SHOWN$} to '{symbol}' (type {} and {})",
        kinds.0, kinds.1
    ))
}

/// The operator as it is written.
pub(crate) fn symbol(op: BinaryOp) -> &'static str {
    match op {
        BinaryOp::Add => "+",
        BinaryOp::Subtract => "-",
        BinaryOp::Multiply => "*",
        BinaryOp::Divide => "/",
        BinaryOp::And => "&&",
        BinaryOp::Or => "||",
        BinaryOp::Compare(Comparison::Equal) => "==",
        BinaryOp::Compare(Comparison::NotEqual) => "!=",
        BinaryOp::Compare(Comparison::Less) => "<",
        BinaryOp::Compare(Comparison::LessEqual) => "<=",
        BinaryOp::Compare(Comparison::Greater) => ">",
        BinaryOp::Compare(Comparison::GreaterEqual) => ">=",
        BinaryOp::Compare(Comparison::Match) => "=~",
        BinaryOp::Compare(Comparison::NotMatch) => "!~",
    }
}
