//! Reads TOML. A date or time is the string that spells it.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::{Content, Document, Unreadable};
use crate::library::strconv::integer;
use crate::value::{Atom, Fault, Number};

/// The parser's own limit, which it reports only in words.
const NESTING: usize = 80;

pub(crate) fn document(source: &str) -> Result<Document, Unreadable> {
    let content: Content = table(DeTable::parse(source).map_err(invalid)?.get_ref(), source)?;
    Ok(Document { content, place: 0..source.len() })
}

fn invalid(error: toml::de::Error) -> Unreadable {
    let at: usize = error.span().map_or(0, |span| span.start);
    let fault: Fault = if error.message().contains("recurs") {
        Fault::limit("the nesting of a TOML document", NESTING)
    } else {
        Fault::other(format!("invalid TOML at byte {at}: {}", error.message()))
    };
    Unreadable { fault, at }
}

fn table(fields: &DeTable, source: &str) -> Result<Content, Unreadable> {
    let fields = fields.iter().map(|(key, field)| Ok(((**key.get_ref()).into(), value(field, source)?)));
    fields.collect::<Result<_, _>>().map(Content::Struct)
}

fn value(spanned: &Spanned<DeValue>, source: &str) -> Result<Document, Unreadable> {
    let place = spanned.span();
    let atom =
        |atom: Result<Atom, Fault>| atom.map(Content::Atom).map_err(|fault| Unreadable { fault, at: place.start });
    let content: Content = match spanned.get_ref() {
        DeValue::String(text) => Content::Atom(Atom::String(text.as_ref().into())),
        DeValue::Integer(it) => {
            atom(integer::parse(it.as_str(), it.radix().into()).and_then(Number::int).map(Atom::Number))?
        }
        DeValue::Float(it) => atom(Number::parse(it.as_str()).map(Atom::Number))?,
        DeValue::Boolean(it) => Content::Atom(Atom::Bool(*it)),
        DeValue::Datetime(_) => atom(moment(source.get(place.clone()).unwrap_or_default()))?,
        DeValue::Array(items) => Content::List(items.iter().map(|item| value(item, source)).collect::<Result<_, _>>()?),
        DeValue::Table(fields) => table(fields, source)?,
    };
    Ok(Document { content, place })
}

/// The parser knows TOML 1.1, where the seconds may be left out.
fn moment(text: &str) -> Result<Atom, Fault> {
    match text.split_once(':') {
        Some((_, rest)) if rest.as_bytes().get(2) != Some(&b':') => {
            Err(Fault::other(format!("invalid TOML: the time {text} has no seconds")))
        }
        _ => Ok(Atom::String(text.into())),
    }
}
