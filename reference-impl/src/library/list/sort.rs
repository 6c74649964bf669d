//! Sorting by a comparer: a struct whose `less` says whether `x` goes before `y`. Every sort is stable.

use std::rc::Rc;

use super::decided;
use crate::diagnostic::ErrorKind;
use crate::library::Host;
use crate::library::signature::{convert, record, refuse};
use crate::value::{Fault, Value};

pub(super) fn strings(mut items: Vec<Rc<str>>) -> Vec<Rc<str>> {
    items.sort_unstable();
    items
}

/// A merge sort, because a comparer may fail, or be no order at all.
pub(super) fn sort(host: &mut dyn Host, mut items: Vec<Value>, comparer: &Value) -> Result<Vec<Value>, Fault> {
    if items.len() < 2 {
        return host.concrete(comparer).map(|_| items);
    }
    let second_half: Vec<Value> = items.split_off(items.len() / 2);
    let mut left = sort(host, items, comparer)?.into_iter().peekable();
    let mut right = sort(host, second_half, comparer)?.into_iter().peekable();
    let mut merged: Vec<Value> = Vec::with_capacity(left.len() + right.len());
    while let (Some(first), Some(second)) = (left.peek(), right.peek()) {
        merged.extend(if less(host, comparer, second, first)? { right.next() } else { left.next() });
    }
    merged.extend(left.chain(right));
    Ok(merged)
}

/// A list whose elements cannot be compared is not sorted.
pub(super) fn is_sorted(host: &mut dyn Host, items: &[Value], comparer: &Value) -> Result<bool, Fault> {
    for (first, second) in items.iter().zip(items.iter().skip(1)) {
        if decided(less(host, comparer, second, first))? != Some(false) {
            return Ok(false);
        }
    }
    Ok(true)
}

fn less(host: &mut dyn Host, comparer: &Value, x: &Value, y: &Value) -> Result<bool, Fault> {
    let filled: Value = host.unify(&[comparer.clone(), record([("x", x.clone()), ("y", y.clone())])?]);
    let fields: Vec<(Rc<str>, Value)> = host.fields(&filled)?.items;
    let Some((_, answer)) = fields.iter().find(|(label, _)| &**label == "less") else {
        return refuse("the comparer has no field less");
    };
    convert(host, answer).map_err(|fault| match fault.kind() {
        ErrorKind::Incomplete => Fault::other(format!("cannot compare two elements: {}", fault.message())),
        _ => fault,
    })
}
