//! `closed` and `allows`: whether a field may be added. The field is added, and the value must then be wrong or not.

use serde_json::Value;

use super::allowance;
use super::assertion::{Assertion, Extent};
use super::directive::Directive;
use super::inquiry::Inquiry;
use super::path::{self, Path};
use crate::judge::verdict::{Cause, Failure};
use crate::protocol::{Answer, Selector};
use crate::suite::case::Case;

/// Fields that no struct is likely to declare, and no one regular expression to match.
const FRESH_FIELDS: &str = r#"{"": _, "conformProbe": _, "~ 0": _}"#;

pub(super) struct Admission {
    addition: Addition,
    is_admitted: bool,
    /// Whether the struct could be closed, and yet admit every field through `...` or a pattern.
    may_admit_all: bool,
}

enum Addition {
    Field(String),
    AnyField,
    AnyElement,
}

impl Admission {
    /// `None` for a definition or a hidden field, which the language admits everywhere.
    pub(super) fn read(directive: &Directive, path: &Path, case: &Case) -> Result<Option<Self>, String> {
        let holds = match directive.value {
            None | Some("true") => true,
            Some("false") => false,
            Some(value) => return Err(format!("`{}` is true or false, not `{value}`", directive.name)),
        };
        if directive.name == "closed" {
            let may_admit_all = holds && allowance::may_reach(path, &case.sources);
            return Ok(Some(Self { addition: Addition::AnyField, is_admitted: !holds, may_admit_all }));
        }
        let addition = match directive.operand().ok_or("`allows` needs a selector")? {
            "string" => Addition::AnyField,
            "int" => Addition::AnyElement,
            selector => match &path::read(selector)?[..] {
                [Selector::Field(name)] => Addition::Field(name.clone()),
                [_] => return Ok(None),
                _ => return Err(format!("`allows` takes one selector, not `{selector}`")),
            },
        };
        Ok(Some(Self { addition, is_admitted: holds, may_admit_all: false }))
    }

    pub(super) fn check(&self, about: &Assertion, inquiry: &Inquiry) -> Result<Extent, Failure> {
        let before = inquiry.at(&about.path);
        let json = match before {
            Answer::Value(text) => crate::files::json::parse(text).ok(),
            Answer::Incomplete(_) => None,
            Answer::Absent | Answer::Undecided(_) => return Err(about.unwanted(&about.path, before)),
            _ => return Ok(Extent::Nothing),
        };
        let addition = match (&self.addition, json) {
            (Addition::Field(name), None | Some(Value::Object(_))) => format!("{{{}: _}}", Value::from(name.as_str())),
            (Addition::AnyField, None | Some(Value::Object(_))) => FRESH_FIELDS.to_owned(),
            (Addition::AnyElement, Some(Value::Array(list))) => format!("[{}...]", "_, ".repeat(list.len() + 1)),
            _ => return Ok(Extent::Nothing),
        };
        let after = added(about, inquiry, &addition)?;
        let fail = |cause, verb| Err(about.failure(cause, &about.path, format!("a value that {verb} {addition}")));
        match (after, self.is_admitted) {
            (Answer::Error(_), false) => Ok(Extent::Whole),
            (Answer::Error(_), true) => fail(Cause::Refused, "refuses"),
            // A few fields do not show that every field is admitted.
            (Answer::Value(_) | Answer::Incomplete(_), true) if matches!(self.addition, Addition::AnyField) => {
                Ok(Extent::Part)
            }
            (Answer::Value(_) | Answer::Incomplete(_), true) => Ok(Extent::Whole),
            (Answer::Value(_) | Answer::Incomplete(_), false) if !self.may_admit_all => fail(Cause::Accepted, "admits"),
            _ => Ok(Extent::Nothing),
        }
    }
}

/// A declaration inside a definition would widen it, and a reference to any other field may drop its closedness.
fn added(about: &Assertion, inquiry: &Inquiry, addition: &str) -> Result<Answer, Failure> {
    let is_definition =
        |step: &Selector| matches!(step, Selector::Definition(name) | Selector::Hidden(name) if name.contains('#'));
    let answers = match path::declaration(&about.path, addition) {
        _ if about.path.iter().any(is_definition) => {
            inquiry.unified(about, &[(&about.path, &[addition.to_owned()])])?.concat()
        }
        Some(declaration) => {
            let text = format!("{}\n{declaration}\n", about.source.text);
            inquiry.with_text(about, text, std::slice::from_ref(&about.path))?
        }
        None => Vec::new(),
    };
    Ok(answers.into_iter().next().unwrap_or(Answer::Unanswered(String::new())))
}
