//! Data as TOML. Keys are written in sorted order, and a null field is left out.

use std::rc::Rc;

use super::json;
use crate::value::{Atom, Data, Fault};

type Fields = [(Rc<str>, Data)];

pub(crate) fn write(data: &Data) -> Result<String, Fault> {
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
        Data::Atom(Atom::Null) => return Err(Fault::other("TOML has no null")),
        Data::Atom(Atom::String(text)) => string(text),
        Data::Atom(Atom::Bytes(bytes)) => format!("{bytes:?}"),
        Data::Atom(Atom::Number(number)) if !number.is_int() => match number.digits().parse::<f64>() {
            Ok(float) if float == 0.0 && !number.to_decimal().is_zero() => string(&number.to_string()),
            Ok(float) if float.fract() == 0.0 => format!("{float:.1}"),
            Ok(float) if float.is_finite() => float.to_string(),
            _ => string(&number.to_string()),
        },
        // TOML's numbers have 64 bits. One that does not fit is written as a string.
        Data::Atom(Atom::Number(number)) if number.to_i64().is_none() => string(&number.digits()),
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
