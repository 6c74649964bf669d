//! The functions that every template has.

use std::cmp::Ordering;

use super::datum::Datum;
use super::printf::printf;
use crate::library::net::url;
use crate::library::signature::refuse;
use crate::library::text::escape;
use crate::value::{Atom, Fault};

pub(super) fn exists(name: &str) -> bool {
    const NAMES: &str = "and or not len index slice eq ne lt le gt ge print println printf html js urlquery call";
    NAMES.split(' ').any(|known| known == name)
}

pub(super) fn call(name: &str, arguments: &[Datum]) -> Result<Datum, Fault> {
    let text = |text: String| Atom::check_size(text.len()).map(|()| Datum::String(text.into()));
    let spelled = |value: &Datum| if value.is_nil() { Datum::String("<no value>".into()) } else { value.clone() };
    let shown = || print(&arguments.iter().map(spelled).collect::<Vec<Datum>>());
    let result: Option<Datum> = match (name, arguments) {
        ("and" | "or", [.., last]) => Some(last.clone()),
        ("not", [value]) => Some(Datum::Bool(!value.is_true())),
        ("len", [value]) => value.length().map(|length| Datum::Int(length.into())),
        ("index", [value, keys @ ..]) => keys.iter().try_fold(value.clone(), index),
        ("slice", [value, bounds @ ..]) => slice(value, bounds),
        ("eq", [value, others @ ..]) if !others.is_empty() => {
            others.iter().try_fold(false, |found, other| Some(found || equal(value, other)?)).map(Datum::Bool)
        }
        ("ne", [left, right]) => equal(left, right).map(|same| Datum::Bool(!same)),
        ("lt", [left, right]) => order(left, right, Ordering::is_lt),
        ("le", [left, right]) => order(left, right, Ordering::is_le),
        ("gt", [left, right]) => order(left, right, Ordering::is_gt),
        ("ge", [left, right]) => order(left, right, Ordering::is_ge),
        ("print", _) => return text(print(arguments)),
        ("println", _) => {
            return text(arguments.iter().map(Datum::to_string).collect::<Vec<String>>().join(" ") + "\n");
        }
        ("printf", [Datum::String(format), values @ ..]) => return text(printf(format, values)?),
        ("html", _) => return text(escape::template_html(&shown())),
        ("js", _) => return text(escape::javascript(&shown())),
        ("urlquery", _) => return text(url::escape(&shown(), " ").replace(' ', "+")),
        _ => None,
    };
    result.map_or_else(|| refuse(format!("template: wrong arguments for {name}")), Ok)
}

/// A space stands between two values when neither is a string.
fn print(values: &[Datum]) -> String {
    let mut out: String = String::new();
    let mut after_string: bool = true;
    for value in values {
        let is_string: bool = matches!(value, Datum::String(_));
        out.extend([if is_string || after_string { "" } else { " " }, &value.to_string()]);
        after_string = is_string;
    }
    out
}

fn position(value: &Datum) -> Option<usize> {
    if let Datum::Int(value) = value { value.try_into().ok() } else { None }
}

fn index(value: Datum, key: &Datum) -> Option<Datum> {
    match (value, key) {
        (Datum::Map(fields), Datum::String(key)) => Some(fields.get(key).cloned().unwrap_or(Datum::Nil)),
        (Datum::List(items), _) => items.get(position(key)?).cloned(),
        (Datum::Bytes(bytes), _) => Some(Datum::Int((*bytes.get(position(key)?)?).into())),
        (Datum::String(text), _) => Some(Datum::Int((*text.as_bytes().get(position(key)?)?).into())),
        _ => None,
    }
}

fn slice(value: &Datum, bounds: &[Datum]) -> Option<Datum> {
    let start: usize = bounds.first().map_or(Some(0), position)?;
    let end: usize = bounds.get(1).map_or(value.length(), position)?;
    match value {
        Datum::List(items) if bounds.len() <= 3 => Some(Datum::List(items.get(start..end)?.into())),
        Datum::Bytes(bytes) if bounds.len() <= 3 => Some(Datum::Bytes(bytes.get(start..end)?.into())),
        Datum::String(text) if bounds.len() <= 2 => {
            Some(Datum::String(String::from_utf8_lossy(text.as_bytes().get(start..end)?).into()))
        }
        _ => None,
    }
}

/// Only scalars of one type can be compared, but anything can be compared with nil.
fn equal(left: &Datum, right: &Datum) -> Option<bool> {
    if left.is_nil() || right.is_nil() {
        return Some(left.is_nil() && right.is_nil());
    }
    (left.type_name() == right.type_name() && !matches!(left, Datum::Bytes(_) | Datum::List(_) | Datum::Map(_)))
        .then(|| left == right)
}

fn order(left: &Datum, right: &Datum, holds: fn(Ordering) -> bool) -> Option<Datum> {
    Some(Datum::Bool(holds(match (left, right) {
        (Datum::Int(left), Datum::Int(right)) => left.cmp(right),
        (Datum::Float(left), Datum::Float(right)) => left.partial_cmp(right)?,
        (Datum::String(left), Datum::String(right)) => left.cmp(right),
        _ => return None,
    })))
}
