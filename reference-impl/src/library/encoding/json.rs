//! Package `encoding/json`. serde_json checks a text; its tokens are then walked, to keep digits and repeated keys.

use serde::de::IgnoredAny;

use super::document::{Mapping, check_depth, text};
use crate::library::signature::{Outcome, list, parsable};
use crate::library::{Host, Package, schema};
use crate::output::json::marshal;
use crate::value::{Atom, Data, Fault, Number, Value};

pub(in crate::library) static PACKAGE: Package = Package {
    path: "encoding/json",
    source: "",
    functions: &[
        builtin!("Compact", |source: &[u8]| Tokens::of(source)?.collect::<String>()),
        builtin!("HTMLEscape", |source: &[u8]| html_escape(&String::from_utf8_lossy(source))),
        builtin!("Indent", |source: &[u8], prefix: &str, unit: &str| indent(source, prefix, unit)),
        builtin!("Marshal", |data: Data| marshal(&data)),
        builtin!("MarshalStream", |items: Vec<Data>| items.iter().map(|item| marshal(item) + "\n").collect::<String>()),
        builtin!("Unmarshal", host, |source: &[u8]| Tokens::of(parsable(source)?)?.value(host, 0)),
        builtin!("UnmarshalStream", host, |source: &[u8]| unmarshal_stream(host, text(parsable(source)?)?)),
        validator!("Valid", |source: &[u8]| Tokens::of(source).is_ok()),
        validator!("Validate", host, |source: &[u8], schema: Value| validate(host, source, schema)),
    ],
};

fn invalid(error: serde_json::Error) -> Fault {
    Fault::other(format!("invalid JSON: {error}"))
}

/// The rest of a valid text.
struct Tokens<'a>(&'a str);

impl<'a> Iterator for Tokens<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let rest: &str = self.0.trim_ascii_start();
        let mut escaped: bool = true;
        let length: usize = match rest.bytes().next()? {
            b'{' | b'}' | b'[' | b']' | b',' | b':' => 1,
            b'"' => {
                1 + rest.bytes().position(|b| {
                    let was_escaped: bool = escaped;
                    escaped = !was_escaped && b == b'\\';
                    !was_escaped && b == b'"'
                })?
            }
            _ => rest.find(|c: char| !c.is_ascii_alphanumeric() && !"+-.".contains(c)).unwrap_or(rest.len()),
        };
        let (token, rest) = rest.split_at_checked(length)?;
        self.0 = rest;
        Some(token)
    }
}

impl<'a> Tokens<'a> {
    fn of(source: &'a [u8]) -> Result<Self, Fault> {
        let source: &str = text(source)?;
        serde_json::from_str::<IgnoredAny>(source).map(|_| Self(source)).map_err(invalid)
    }

    fn closes(&self) -> bool {
        self.0.trim_ascii_start().starts_with([']', '}'])
    }

    /// Steps over a separator, and says whether a member follows it.
    fn has_member(&mut self) -> bool {
        let closes: bool = self.closes();
        if closes || self.0.trim_ascii_start().starts_with(',') {
            self.next();
        }
        !closes
    }

    fn value(&mut self, host: &mut dyn Host, depth: usize) -> Result<Value, Fault> {
        check_depth(depth)?;
        match self.next().unwrap_or_default() {
            "null" => Ok(Value::Atom(Atom::Null)),
            word @ ("true" | "false") => (word == "true").into_value(),
            "[" => list(std::iter::from_fn(|| self.has_member().then(|| self.value(host, depth + 1)))),
            "{" => {
                let mut mapping: Mapping = Mapping::default();
                while self.has_member() {
                    let label: String = string(self.next().unwrap_or_default())?;
                    self.next();
                    let value: Value = self.value(host, depth + 1)?;
                    mapping.add(host, label.into(), value);
                }
                Ok(mapping.finish())
            }
            token if token.starts_with('"') => string(token).into_value(),
            token => Number::parse(token).into_value(),
        }
    }
}

fn string(token: &str) -> Result<String, Fault> {
    serde_json::from_str(token).map_err(invalid)
}

fn unmarshal_stream(host: &mut dyn Host, source: &str) -> Result<Value, Fault> {
    let mut tokens: Tokens = Tokens(source);
    let documents = serde_json::Deserializer::from_str(source).into_iter::<IgnoredAny>();
    list(documents.map(|checked| checked.map_err(invalid).and_then(|_| tokens.value(host, 0))))
}

fn validate(host: &mut dyn Host, source: &[u8], schema: Value) -> Result<bool, Fault> {
    let document: Value = Tokens::of(parsable(source)?)?.value(host, 0)?;
    schema::conform(host, document, schema).map(|()| true)
}

/// Space before the value is dropped, and space after it is kept.
fn indent(source: &[u8], prefix: &str, unit: &str) -> Result<String, Fault> {
    let mut tokens: Tokens = Tokens::of(source)?;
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
    Ok(out + tokens.0)
}

fn html_escape(source: &str) -> String {
    let escape = |text: String, c: char| text.replace(c, &format!("\\u{:04x}", u32::from(c)));
    ['<', '>', '&', '\u{2028}', '\u{2029}'].into_iter().fold(source.to_owned(), escape)
}
