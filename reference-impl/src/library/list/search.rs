//! Looking for elements: equal to a value, equal to each other, or matching a schema.
//!
//! Here `1` and `1.0` differ, and the order of fields does not count.

use std::collections::HashMap;
use std::rc::Rc;

use super::decided;
use crate::library::signature::Outcome;
use crate::library::{Host, schema};
use crate::value::{Atom, Data, Fault, Kinds, Value};

/// Concrete data in a form that can be compared and hashed.
#[derive(PartialEq, Eq, Hash)]
enum Key {
    Atom(Atom),
    List(Vec<Key>),
    Struct(Vec<(Rc<str>, Key)>),
}

impl From<Data> for Key {
    fn from(data: Data) -> Self {
        match data {
            Data::Atom(atom) => Key::Atom(atom),
            Data::List(items) => Key::List(items.iter().cloned().map(Key::from).collect()),
            Data::Struct(fields) => {
                let mut fields: Vec<(Rc<str>, Key)> = fields.iter().cloned().map(|(k, v)| (k, v.into())).collect();
                fields.sort_unstable_by(|left, right| left.0.cmp(&right.0));
                Key::Struct(fields)
            }
        }
    }
}

/// `None` for a value that is not concrete.
fn key(host: &mut dyn Host, value: &Value) -> Result<Option<Key>, Fault> {
    Ok(decided(host.data(value))?.map(Key::from))
}

pub(super) fn contains(host: &mut dyn Host, items: &[Value], wanted: &Value) -> Result<bool, Fault> {
    let wanted: Value = host.concrete(wanted)?;
    let wanted_key: Option<Key> = key(host, &wanted)?;
    for item in items {
        let found: bool = match wanted_key {
            Some(_) => key(host, item)? == wanted_key,
            None => decided(host.equal(item, &wanted))? == Some(true),
        };
        if found {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Each element that equals an earlier one, after the first such.
pub(super) fn repeated<'a>(host: &mut dyn Host, items: &'a [Value]) -> Result<Vec<[&'a Value; 2]>, Fault> {
    let mut concrete: HashMap<Key, &Value> = HashMap::new();
    let mut others: Vec<&Value> = Vec::new();
    let mut pairs: Vec<[&Value; 2]> = Vec::new();
    'items: for item in items {
        if let Some(key) = key(host, item)? {
            pairs.extend(concrete.insert(key, item).map(|earlier| [earlier, item]));
            continue;
        }
        for earlier in &others {
            if decided(host.equal(earlier, item))? == Some(true) {
                pairs.push([earlier, item]);
                continue 'items;
            }
        }
        others.push(item);
    }
    Ok(pairs)
}

/// As a validator: equal elements are an error only when unification can no longer tell them apart.
pub(super) fn stays_unique(host: &mut dyn Host, items: &[Value]) -> Result<bool, Fault> {
    let pairs: Vec<[&Value; 2]> = repeated(host, items)?;
    for [first, second] in &pairs {
        if is_settled(host, first)? && is_settled(host, second)? {
            return Ok(false);
        }
    }
    if pairs.is_empty() { Ok(true) } else { Err(Fault::incomplete("two elements are equal so far")) }
}

fn is_settled(host: &mut dyn Host, value: &Value) -> Result<bool, Fault> {
    let mut pending: Vec<Value> = vec![value.clone()];
    while let Some(value) = pending.pop() {
        let may_change: bool = match decided(host.kind(&value))? {
            None => true,
            Some(Kinds::LIST) => {
                let list = host.elements(&value)?;
                pending.extend(list.items);
                list.room > 0
            }
            Some(Kinds::STRUCT) => {
                let fields = host.fields(&value)?;
                pending.extend(fields.items.into_iter().map(|(_, member)| member));
                fields.room > 0
            }
            Some(_) => false,
        };
        if may_change {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether the number of elements that unify with the schema is an instance of `count`.
pub(super) fn match_n(host: &mut dyn Host, items: &[Value], count: &Value, schema: &Value) -> Result<bool, Fault> {
    let mut matches: usize = 0;
    for item in items {
        matches += usize::from(unifies(host, item.clone(), schema)?);
    }
    unifies(host, matches.into_value()?, count)
}

fn unifies(host: &mut dyn Host, value: Value, schema: &Value) -> Result<bool, Fault> {
    Ok(decided(schema::conform(host, value, schema.clone()))?.is_some())
}
