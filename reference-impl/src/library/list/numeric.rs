//! Lists of numbers.

use std::cmp::Ordering;

use crate::library::signature::{Outcome, check_bulk, check_length, list, refuse};
use crate::value::{Decimal, Fault, Number, Value};

type Operation = fn(&Number, &Number) -> Result<Number, Fault>;

pub(super) fn fold(numbers: &[Number], unit: i64, operation: Operation) -> Result<Decimal, Fault> {
    Ok(numbers.iter().try_fold(Number::from(unit), |total, number| operation(&total, number))?.to_decimal())
}

pub(super) fn average(numbers: &[Number]) -> Result<Decimal, Fault> {
    let sum: Decimal = fold(numbers, 0, Number::add)?;
    sum.divided_by(&Decimal::new(numbers.len(), 0)).map(Decimal::trimmed).ok_or_else(empty)
}

/// The first number that no other is beyond, on that side.
pub(super) fn extreme(numbers: &[Number], side: Ordering) -> Result<Decimal, Fault> {
    let found = numbers.iter().reduce(|best, number| if number.compare(best) == side { number } else { best });
    found.map(Number::to_decimal).ok_or_else(empty)
}

fn empty() -> Fault {
    Fault::other("empty list")
}

pub(super) fn range(start: Number, limit: &Number, step: &Number) -> Result<Value, Fault> {
    let direction: Ordering = step.compare(&Number::from(0i64));
    if direction.is_eq() {
        return refuse("the step must not be zero");
    }
    if start.compare(limit) == direction {
        return refuse(format!("a step of {step} does not lead from {start} to {limit}"));
    }
    let length: Option<i64> = limit.subtract(&start)?.divide(step)?.ceil().to_i64();
    let length: usize = length.map_or(usize::MAX, |length| length as usize);
    check_length(length)?;
    check_bulk(length * start.size().max(limit.size()).max(step.size()))?;
    let numbers = std::iter::successors(Some(Ok(start)), |last| Some(last.as_ref().ok()?.add(step)));
    let within = numbers.take_while(|next| !next.as_ref().is_ok_and(|next| limit.compare(next) != direction));
    list(within.map(|next| {
        next.and_then(|next| if next.is_int() { next.into_value() } else { next.to_decimal().into_value() })
    }))
}
