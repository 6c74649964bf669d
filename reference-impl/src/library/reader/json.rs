//! Reads JSON. serde_json checks a text; its tokens are then walked, to keep digits, places and repeated keys.

use serde::de::IgnoredAny;

use super::{Content, Document, Mapping, Unreadable, check_depth};
use crate::limits::with_stack;
use crate::value::{Atom, Fault, Number};

/// A text of exactly one value.
pub(crate) fn document(source: &str) -> Result<Document, Unreadable> {
    Tokens::of(source)?.document()
}

/// A text of any number of values.
pub(crate) fn stream(source: &str) -> Result<Vec<Document>, Unreadable> {
    let mut tokens: Tokens = Tokens { source, at: 0 };
    let checked = serde_json::Deserializer::from_str(source).into_iter::<IgnoredAny>();
    checked.map(|checked| checked.map_err(|error| invalid(&error, source)).and_then(|_| tokens.document())).collect()
}

fn invalid(error: &serde_json::Error, source: &str) -> Unreadable {
    let line: usize = source.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    Unreadable { fault: Fault::other(format!("invalid JSON: {error}")), at: line + error.column().saturating_sub(1) }
}

/// The tokens of a valid text.
pub(in crate::library) struct Tokens<'a> {
    source: &'a str,
    at: usize,
}

impl<'a> Iterator for Tokens<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let rest: &str = self.rest().trim_ascii_start();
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
        self.at = self.source.len() - rest.len() + length;
        rest.get(..length)
    }
}

impl<'a> Tokens<'a> {
    pub(in crate::library) fn of(source: &'a str) -> Result<Self, Unreadable> {
        serde_json::from_str::<IgnoredAny>(source).map(|_| Self { source, at: 0 }).map_err(|it| invalid(&it, source))
    }

    pub(in crate::library) fn rest(&self) -> &'a str {
        self.source.get(self.at..).unwrap_or_default()
    }

    pub(in crate::library) fn closes(&self) -> bool {
        self.rest().trim_ascii_start().starts_with([']', '}'])
    }

    /// Steps over a separator, and says whether a member follows it.
    fn has_member(&mut self) -> bool {
        let closes: bool = self.closes();
        if closes || self.rest().trim_ascii_start().starts_with(',') {
            self.next();
        }
        !closes
    }

    fn document(&mut self) -> Result<Document, Unreadable> {
        self.value(0).map_err(|fault| Unreadable { fault, at: self.at.saturating_sub(1) })
    }

    fn value(&mut self, depth: usize) -> Result<Document, Fault> {
        check_depth(depth)?;
        let token: &str = self.next().unwrap_or_default();
        let start: usize = self.at - token.len();
        let content: Content = match token {
            "null" => Content::Atom(Atom::Null),
            "true" | "false" => Content::Atom(Atom::Bool(token == "true")),
            "[" => with_stack(|| self.list(depth + 1))?,
            "{" => with_stack(|| self.object(depth + 1))?,
            _ if token.starts_with('"') => Content::Atom(Atom::String(string(token)?.into())),
            _ => Content::Atom(Atom::Number(Number::parse(token)?)),
        };
        Ok(Document { content, place: start..self.at })
    }

    fn list(&mut self, depth: usize) -> Result<Content, Fault> {
        let items = std::iter::from_fn(|| self.has_member().then(|| self.value(depth)));
        items.collect::<Result<_, _>>().map(Content::List)
    }

    fn object(&mut self, depth: usize) -> Result<Content, Fault> {
        let mut mapping: Mapping = Mapping::default();
        while self.has_member() {
            let label: String = string(self.next().unwrap_or_default())?;
            self.next();
            mapping.add(label.into(), self.value(depth)?);
        }
        Ok(mapping.finish())
    }
}

fn string(token: &str) -> Result<String, Fault> {
    serde_json::from_str(token).map_err(|_| Fault::other("invalid JSON: a string holds half of a surrogate pair"))
}
