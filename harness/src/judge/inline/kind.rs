//! `kind`: the value is of one of some kinds.
//!
//! JSON shows the kind of a concrete value, except that bytes look like a string. Any other value is unified with
//! each kind's type, and with one value of each kind.

use serde_json::Value;

use super::assertion::{Assertion, Extent};
use super::directive::Directive;
use super::inquiry::Inquiry;
use crate::files::json;
use crate::judge::verdict::{Cause, Failure};
use crate::protocol::Answer;

/// Each kind's name, type and witness. The names with `__` cannot be shadowed.
const KINDS: [(&str, &str, &str); 8] = [
    ("null", "null", "null"),
    ("bool", "__bool", "true"),
    ("int", "__int", "7"),
    ("float", "__float", "7.5"),
    ("string", "__string", "\"a\""),
    ("bytes", "__bytes", "'a'"),
    ("list", "[...]", "[]"),
    ("struct", "{...}", "{}"),
];

/// One value of each kind.
pub(super) fn witnesses() -> impl Iterator<Item = String> {
    KINDS.iter().map(|(_, _, witness)| (*witness).to_owned())
}

/// The type of each kind.
pub(super) fn types() -> impl Iterator<Item = String> {
    KINDS.iter().map(|(_, kind, _)| (*kind).to_owned())
}

pub(super) struct Kinds(Vec<&'static str>);

impl Kinds {
    pub(super) fn read(directive: &Directive) -> Result<Self, String> {
        let mut kinds = Vec::new();
        for name in directive.value.ok_or("`kind` needs a value, as in kind=int")?.replace("_|_", "bottom").split('|') {
            match name.trim() {
                "top" | "_" => kinds.push("top"),
                "bottom" => kinds.push("bottom"),
                "number" => kinds.extend(["int", "float"]),
                name => kinds.push(KINDS.iter().find(|kind| kind.0 == name).ok_or(format!("`{name}` is no kind"))?.0),
            }
        }
        Ok(Self(kinds))
    }

    pub(super) fn check(&self, about: &Assertion, inquiry: &Inquiry) -> Result<Extent, Failure> {
        let (answer, has) = (inquiry.at(&about.path), |kind| self.0.contains(&kind));
        match answer {
            Answer::Unanswered(_) => Ok(Extent::Nothing),
            Answer::Error(_) if has("bottom") => Ok(Extent::Whole),
            Answer::Incomplete(_) | Answer::Refused(_) if has("bottom") => Ok(Extent::Nothing),
            Answer::Refused(_) => Ok(Extent::Nothing),
            Answer::Incomplete(_) => self.probe(about, inquiry),
            Answer::Value(text) => match json::parse(text).as_ref().map(of_json) {
                Ok("string") if has("string") != has("bytes") => self.probe(about, inquiry),
                // The kind of a disjunction is that of all its alternatives, and not that of its default.
                Ok(kind) if has(kind) && about.blindness.has_defaults => {
                    Ok(self.probe(about, inquiry)?.max(Extent::Part))
                }
                Ok(kind) if has(kind) => Ok(Extent::Whole),
                _ => Err(about.unwanted(&about.path, answer)),
            },
            _ => Err(about.unwanted(&about.path, answer)),
        }
    }

    fn probe(&self, about: &Assertion, inquiry: &Inquiry) -> Result<Extent, Failure> {
        let operands: Vec<String> = types().chain(witnesses()).collect();
        let answers = inquiry.unified(about, &[(&about.path, &operands)])?.concat();
        let fail = |got: String| Err(about.failure(Cause::WrongValue, &about.path, got));
        let is_top = self.0.contains(&"top");
        // The kinds that it may have, and that the answers leave open.
        let (mut wanted, mut unwanted) = (0, 0);
        for (((name, _, witness), typed), witnessed) in KINDS.iter().zip(&answers).zip(answers.iter().skip(KINDS.len()))
        {
            match (is_top || self.0.contains(name), typed, witnessed) {
                (_, Answer::Error(_), _) => {}
                (_, Answer::Value(_) | Answer::Incomplete(_), _) if is_top || self.0.contains(name) => wanted += 1,
                (false, _, Answer::Value(_)) => return fail(format!("a value that admits {witness}")),
                (false, Answer::Value(json), _) if about.blindness.has_defaults => {
                    return fail(format!("a value that admits {json}"));
                }
                (false, Answer::Value(_) | Answer::Incomplete(_), _) => unwanted += 1,
                _ => return Ok(Extent::Nothing),
            }
        }
        match (wanted, unwanted) {
            (0, _) => fail(format!("a value that is no {}", self.0.join(" or "))),
            _ if self.0 == ["top"] && wanted < KINDS.len() => fail("a value that is not of every kind".to_owned()),
            (_, 0) => Ok(Extent::Whole),
            _ => Ok(Extent::Part),
        }
    }
}

fn of_json(value: &Value) -> &'static str {
    match value {
        Value::Null => "null",
        Value::Bool(_) => "bool",
        Value::Number(number) if number.as_str().contains(['.', 'e', 'E']) => "float",
        Value::Number(_) => "int",
        Value::String(_) => "string",
        Value::Array(_) => "list",
        Value::Object(_) => "struct",
    }
}
