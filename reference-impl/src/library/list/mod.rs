//! Package `list`. Elements that are only moved about need not be concrete.

mod numeric;
mod search;
mod sort;

use std::cmp::Ordering;
use std::rc::Rc;

use super::signature::{check_length, convert, list};
use super::strings::slice;
use super::{Host, Members, Package};
use crate::diagnostic::ErrorKind;
use crate::limits::NESTING_DEPTH;
use crate::value::{Fault, Kinds, Number, Value};

pub(super) static PACKAGE: Package = Package {
    path: "list",
    source: "
        Comparer: {T: _, x: T, y: T, less: bool}
        Ascending: {T: number | string | bytes, x: T, y: T, less: bool & (x < y)}
        Descending: {T: number | string | bytes, x: T, y: T, less: bool & (x > y)}
    ",
    functions: &[
        builtin!("Avg", |numbers: Vec<Number>| numeric::average(&numbers)),
        lister!("Concat", host, |lists: Vec<Value>| concat(host, &lists)),
        validator!("Contains", host, |items: Vec<Value>, wanted: Value| search::contains(host, &items, &wanted)),
        lister!("Drop", |items: Vec<Value>, count: usize| list(items.into_iter().skip(count))),
        lister!("FlattenN", host, |items: Vec<Value>, depth: i64| flatten(host, items, depth)),
        validator!("IsSorted", host, |items: Vec<Value>, order: Value| sort::is_sorted(host, &items, &order)),
        validator!("IsSortedStrings", |items: Vec<Rc<str>>| items.is_sorted()),
        validator!("MatchN", host, |items: Vec<Value>, count: Value, schema: Value| {
            search::match_n(host, &items, &count, &schema)
        }),
        builtin!("Max", |numbers: Vec<Number>| numeric::extreme(&numbers, Ordering::Greater)),
        validator!("MaxItems", |items: Members<Value>, most: i64| items.count() <= most),
        builtin!("Min", |numbers: Vec<Number>| numeric::extreme(&numbers, Ordering::Less)),
        builtin!("MinItems", |items: Members<Value>, least: i64| items.count() >= least)
            .validating_as(builtin!("MinItems", |items: Members<Value>, least: i64| items.reaches(least))),
        builtin!("Product", |numbers: Vec<Number>| numeric::fold(&numbers, 1, Number::multiply)),
        lister!("Range", |start: Number, limit: Number, step: Number| numeric::range(start, &limit, &step)),
        lister!("Repeat", |items: Vec<Value>, count: usize| repeat(&items, count)),
        lister!("Reverse", |items: Vec<Value>| list(items.into_iter().rev())),
        lister!("Slice", |items: Vec<Value>, start: usize, end: usize| slice(&items, start..end)?.to_vec()),
        lister!("Sort", host, |items: Vec<Value>, order: Value| sort::sort(host, items, &order)),
        lister!("SortStable", host, |items: Vec<Value>, order: Value| sort::sort(host, items, &order)),
        lister!("SortStrings", |items: Vec<Rc<str>>| sort::strings(items)),
        builtin!("Sum", |numbers: Vec<Number>| numeric::fold(&numbers, 0, Number::add)),
        lister!("Take", |items: Vec<Value>, count: usize| list(items.into_iter().take(count))),
        builtin!("UniqueItems", host, |items: Vec<Value>| search::repeated(host, &items)?.is_empty())
            .validating_as(builtin!("UniqueItems", host, |items: Vec<Value>| search::stays_unique(host, &items))),
    ],
};

fn concat(host: &mut dyn Host, lists: &[Value]) -> Result<Vec<Value>, Fault> {
    let mut all: Vec<Value> = Vec::new();
    for list in lists {
        all.extend(convert::<Vec<Value>>(host, list)?);
        check_length(all.len())?;
    }
    Ok(all)
}

fn repeat(items: &[Value], count: usize) -> Result<Value, Fault> {
    let length: usize = items.len().saturating_mul(count);
    check_length(length)?;
    list(items.iter().cycle().take(length).cloned())
}

/// A negative depth flattens every level.
fn flatten(host: &mut dyn Host, items: Vec<Value>, depth: i64) -> Result<Vec<Value>, Fault> {
    let mut flat: Vec<Value> = Vec::new();
    let mut open: Vec<std::vec::IntoIter<Value>> = vec![items.into_iter()];
    let mut visited: usize = 0;
    while let Some(innermost) = open.last_mut() {
        let Some(item) = innermost.next() else {
            open.pop();
            continue;
        };
        visited += 1;
        check_length(visited / 2)?;
        if (depth >= 0 && open.len() as i64 > depth) || !is_list(host, &item)? {
            flat.push(item);
        } else if open.len() < NESTING_DEPTH {
            open.push(host.elements(&item)?.items.into_iter());
        } else {
            return Err(Fault::limit("the nesting of a list", NESTING_DEPTH));
        }
    }
    Ok(flat)
}

fn is_list(host: &mut dyn Host, value: &Value) -> Result<bool, Fault> {
    match host.kind(value) {
        Err(fault) if fault.kind() == ErrorKind::Incomplete => Ok(false),
        kind => Ok(kind? == Kinds::LIST),
    }
}

/// What was found, or `None` for a fault of the program. A limit says nothing of the program, so it is passed on.
fn decided<T>(result: Result<T, Fault>) -> Result<Option<T>, Fault> {
    match result {
        Err(fault) if matches!(fault.kind(), ErrorKind::Limit | ErrorKind::Unsupported) => Err(fault),
        other => Ok(other.ok()),
    }
}
