//! Package `encoding/toml`. Keys are written in sorted order, and a null field is left out.

use std::rc::Rc;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::document::text;
use crate::library::Package;
use crate::library::signature::{Outcome, list, parsable, record, refuse};
use crate::library::strconv::integer;
use crate::output::json;
use crate::value::{Atom, Data, Fault, Number, Value};

pub(in crate::library) static PACKAGE: Package = Package {
    path: "encoding/toml",
    source: "",
    functions: &[
        builtin!("Marshal", |data: Data| marshal(&data)),
        builtin!("Unmarshal", |source: &[u8]| unmarshal(source)),
    ],
};

type Fields = [(Rc<str>, Data)];

fn unmarshal(source: &[u8]) -> Result<Value, Fault> {
    let source: &str = text(parsable(source)?)?;
    read_table(DeTable::parse(source).map_err(invalid)?.get_ref(), source)
}

fn invalid(error: toml::de::Error) -> Fault {
    /// The parser's own limit, which it reports only in words.
    const NESTING: usize = 80;
    if error.message().contains("recurs") {
        return Fault::limit("the nesting of a TOML document", NESTING);
    }
    let offset: usize = error.span().map_or(0, |span| span.start);
    Fault::other(format!("invalid TOML at byte {offset}: {}", error.message()))
}

fn read_table(fields: &DeTable, source: &str) -> Result<Value, Fault> {
    record(fields.iter().map(|(key, value)| (&**key.get_ref(), read(value, source))))
}

/// A date or time is the string that spells it.
fn read(value: &Spanned<DeValue>, source: &str) -> Result<Value, Fault> {
    match value.get_ref() {
        DeValue::String(text) => text.as_ref().into_value(),
        DeValue::Integer(value) => integer::parse(value.as_str(), value.radix().into()).into_value(),
        DeValue::Float(value) => Number::parse(value.as_str()).into_value(),
        DeValue::Boolean(value) => value.into_value(),
        DeValue::Datetime(_) => source.get(value.span()).unwrap_or_default().into_value(),
        DeValue::Array(items) => list(items.iter().map(|item| read(item, source))),
        DeValue::Table(fields) => read_table(fields, source),
    }
}

fn marshal(data: &Data) -> Result<String, Fault> {
    let Data::Struct(fields) = data else { return inline(data) };
    let mut out: String = String::new();
    table(&mut out, "", fields).map(|()| out)
}

fn sorted(fields: &Fields) -> Vec<&(Rc<str>, Data)> {
    let mut present: Vec<_> = fields.iter().filter(|(_, value)| !matches!(value, Data::Atom(Atom::Null))).collect();
    present.sort_by_key(|(label, _)| label);
    present
}

/// The tables that a value is written as: one for a struct, and one each for a list of nothing but structs.
fn tables(value: &Data) -> Vec<&Fields> {
    let items: &[Data] = if let Data::List(items) = value { items } else { std::slice::from_ref(value) };
    let each = items.iter().map(|item| if let Data::Struct(fields) = item { Some(&fields[..]) } else { None });
    each.collect::<Option<_>>().unwrap_or_default()
}

fn table(out: &mut String, prefix: &str, fields: &Fields) -> Result<(), Fault> {
    let (plain, nested): (Vec<_>, Vec<_>) = sorted(fields).into_iter().partition(|(_, value)| tables(value).is_empty());
    let mut needs_gap: bool = !plain.is_empty();
    for field in plain {
        out.extend([&assignment(field)?, "\n"]);
    }
    for (label, value) in nested {
        let path: String = format!("{prefix}{}", key(label));
        let (open, close) = if matches!(value, Data::List(_)) { ("[[", "]]\n") } else { ("[", "]\n") };
        for fields in tables(value) {
            out.extend([if std::mem::replace(&mut needs_gap, true) { "\n" } else { "" }, open, &path, close]);
            Atom::check_size(out.len())?;
            table(out, &format!("{path}."), fields)?;
        }
    }
    Ok(())
}

fn assignment((label, value): &(Rc<str>, Data)) -> Result<String, Fault> {
    Ok(format!("{} = {}", key(label), inline(value)?))
}

fn inline(value: &Data) -> Result<String, Fault> {
    fn joined(parts: impl Iterator<Item = Result<String, Fault>>) -> Result<String, Fault> {
        Ok(parts.collect::<Result<Vec<String>, Fault>>()?.join(", "))
    }
    Ok(match value {
        Data::Atom(Atom::Null) => return refuse("TOML has no null"),
        Data::Atom(Atom::String(text)) => string(text),
        Data::Atom(Atom::Bytes(bytes)) => format!("{bytes:?}"),
        Data::Atom(Atom::Number(number)) if !number.is_int() => match number.digits().parse::<f64>() {
            Ok(float) if float.fract() == 0.0 => format!("{float:.1}"),
            Ok(float) if float.is_finite() => float.to_string(),
            _ => return refuse(format!("{number} is out of range")),
        },
        Data::Atom(atom) => atom.to_string(),
        Data::List(items) => format!("[{}]", joined(items.iter().map(inline))?),
        Data::Struct(fields) => format!("{{{}}}", joined(sorted(fields).into_iter().map(assignment))?),
    })
}

fn key(label: &str) -> String {
    let is_bare: bool = !label.is_empty() && label.chars().all(|c| c.is_ascii_alphanumeric() || c == '_' || c == '-');
    if is_bare { label.to_owned() } else { string(label) }
}

fn string(text: &str) -> String {
    if text.contains(|c: char| c == '\'' || (c.is_ascii_control() && c != '\t')) {
        return json::compact(&Data::Atom(Atom::String(text.into()))).replace('\x7f', "\\u007F");
    }
    format!("'{text}'")
}
