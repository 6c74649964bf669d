//! Package `encoding/json`.

use super::document::{parsable_text, text, value, values};
use crate::library::reader::json::{self, Tokens};
use crate::library::{Host, Package, schema};
use crate::output::json::marshal;
use crate::value::{Atom, Data, Fault, Value};

pub(in crate::library) static PACKAGE: Package = Package {
    path: "encoding/json",
    source: "",
    functions: &[
        builtin!("Compact", |source: &[u8]| tokens(source)?.collect::<String>()),
        builtin!("HTMLEscape", |source: &[u8]| html_escape(&String::from_utf8_lossy(source))),
        builtin!("Indent", |source: &[u8], prefix: &str, unit: &str| indent(source, prefix, unit)),
        builtin!("Marshal", |data: Data| marshal(&data)),
        builtin!("MarshalStream", |items: Vec<Data>| items.iter().map(|item| marshal(item) + "\n").collect::<String>()),
        builtin!("Unmarshal", host, |source: &[u8]| unmarshal(host, source)),
        lister!("UnmarshalStream", host, |source: &[u8]| unmarshal_stream(host, source)),
        validator!("Valid", |source: &[u8]| tokens(source).is_ok()),
        validator!("Validate", host, |source: &[u8], schema: Value| validate(host, source, schema)),
    ],
};

fn unmarshal(host: &mut dyn Host, source: &[u8]) -> Result<Value, Fault> {
    value(host, &json::document(parsable_text(source)?)?)
}

fn unmarshal_stream(host: &mut dyn Host, source: &[u8]) -> Result<Vec<Value>, Fault> {
    values(host, &json::stream(parsable_text(source)?)?)
}

fn validate(host: &mut dyn Host, source: &[u8], schema: Value) -> Result<bool, Fault> {
    let document: Value = unmarshal(host, source)?;
    schema::conform(host, document, schema).map(|()| true)
}

fn tokens(source: &[u8]) -> Result<Tokens<'_>, Fault> {
    Ok(Tokens::of(text(source)?)?)
}

/// Space before the value is dropped, and space after it is kept.
fn indent(source: &[u8], prefix: &str, unit: &str) -> Result<String, Fault> {
    let mut tokens: Tokens = tokens(source)?;
    let mut out: String = String::new();
    let mut depth: usize = 0;
    while let Some(token) = tokens.next() {
        out.extend([token, if token == ":" { " " } else { "" }]);
        let opens: bool = matches!(token, "[" | "{");
        depth = (depth + usize::from(opens)).saturating_sub(usize::from(tokens.closes()));
        if token == "," || opens != tokens.closes() {
            Atom::check_size(out.len() + depth.saturating_mul(unit.len()))?;
            out.extend(["\n", prefix, &unit.repeat(depth)]);
        }
    }
    Ok(out + tokens.rest())
}

fn html_escape(source: &str) -> String {
    let escape = |text: String, c: char| text.replace(c, &format!("\\u{:04x}", u32::from(c)));
    ['<', '>', '&', '\u{2028}', '\u{2029}'].into_iter().fold(source.to_owned(), escape)
}
