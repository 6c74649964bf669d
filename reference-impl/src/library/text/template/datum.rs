//! The values that a template works on, which print as Go's do.

use std::collections::BTreeMap;
use std::fmt;
use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::Zero;

use crate::library::strconv::float;
use crate::value::{Atom, Data};

#[derive(Clone, PartialEq)]
pub(super) enum Datum {
    /// What a key that is not there gives.
    Missing,
    Nil,
    Bool(bool),
    Int(BigInt),
    Float(f64),
    String(Rc<str>),
    /// A list of numbers, but for the verbs of `printf` that take text.
    Bytes(Rc<[u8]>),
    List(Rc<[Datum]>),
    Map(Rc<BTreeMap<Rc<str>, Datum>>),
}

impl Datum {
    pub(super) fn numbers(bytes: &[u8]) -> Self {
        Datum::List(bytes.iter().map(|byte| Datum::Int((*byte).into())).collect())
    }

    pub(super) fn is_true(&self) -> bool {
        match self {
            Datum::Missing | Datum::Nil => false,
            Datum::Bool(value) => *value,
            Datum::Int(value) => !value.is_zero(),
            Datum::Float(value) => *value != 0.0,
            _ => self.length() != Some(0),
        }
    }

    pub(super) fn is_nil(&self) -> bool {
        matches!(self, Datum::Missing | Datum::Nil)
    }

    pub(super) fn length(&self) -> Option<usize> {
        match self {
            Datum::String(text) => Some(text.len()),
            Datum::Bytes(bytes) => Some(bytes.len()),
            Datum::List(items) => Some(items.len()),
            Datum::Map(fields) => Some(fields.len()),
            _ => None,
        }
    }

    pub(super) fn type_name(&self) -> &'static str {
        match self {
            Datum::Missing | Datum::Nil => "<nil>",
            Datum::Bool(_) => "bool",
            Datum::Int(_) => "int64",
            Datum::Float(_) => "float64",
            Datum::String(_) => "string",
            Datum::Bytes(_) => "[]uint8",
            Datum::List(_) => "[]interface {}",
            Datum::Map(_) => "map[string]interface {}",
        }
    }

    /// Lays out lists and maps, and leaves the rest to `scalar`.
    pub(super) fn show(&self, scalar: &dyn Fn(&Datum) -> String) -> String {
        match self {
            Datum::List(items) => {
                format!("[{}]", items.iter().map(|item| item.show(scalar)).collect::<Vec<String>>().join(" "))
            }
            Datum::Map(fields) => {
                let entry = |(key, value): (&Rc<str>, &Datum)| {
                    format!("{}:{}", scalar(&Datum::String(Rc::clone(key))), value.show(scalar))
                };
                format!("map[{}]", fields.iter().map(entry).collect::<Vec<String>>().join(" "))
            }
            _ => scalar(self),
        }
    }
}

impl From<&Data> for Datum {
    fn from(data: &Data) -> Self {
        match data {
            Data::Atom(Atom::Null) => Datum::Nil,
            Data::Atom(Atom::Bool(value)) => Datum::Bool(*value),
            Data::Atom(Atom::Number(number)) if number.is_int() => Datum::Int(number.to_decimal().coefficient),
            Data::Atom(Atom::Number(number)) => Datum::Float(number.digits().parse().unwrap_or(f64::NAN)),
            Data::Atom(Atom::String(text)) => Datum::String(Rc::clone(text)),
            Data::Atom(Atom::Bytes(bytes)) => Datum::Bytes(Rc::clone(bytes)),
            Data::List(items) => Datum::List(items.iter().map(Datum::from).collect()),
            Data::Struct(fields) => Datum::Map(Rc::new(fields.iter().map(|(k, v)| (Rc::clone(k), v.into())).collect())),
        }
    }
}

impl fmt::Display for Datum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Datum::Missing | Datum::Nil => f.write_str("<nil>"),
            Datum::Bool(value) => value.fmt(f),
            Datum::Int(value) => value.fmt(f),
            Datum::Float(value) => f.write_str(&float::format(*value, 'g', None)),
            Datum::String(text) => text.fmt(f),
            Datum::Bytes(bytes) => Datum::numbers(bytes).fmt(f),
            Datum::List(_) | Datum::Map(_) => f.write_str(&self.show(&Datum::to_string)),
        }
    }
}
