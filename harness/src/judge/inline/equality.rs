//! `eq`: the value is the expected one.
//!
//! What is concrete is compared as JSON. A constraint such as `int` has no JSON, so the value is unified with a few
//! witnesses, and must admit the same ones as the constraint does.

use serde_json::Value;

use super::assertion::{Assertion, Extent};
use super::constant::{self, Constant};
use super::inquiry::Inquiry;
use super::path::{self, Path};
use super::want::{Members, Want};
use super::{expected, kind};
use crate::files::json;
use crate::judge;
use crate::judge::verdict::{Cause, Failure};
use crate::protocol::{Answer, Selector};
use crate::suite::case;

/// How many of a constraint's own literals serve as witnesses.
const LITERALS: usize = 8;

pub(super) struct Equality {
    expression: String,
    /// Whether a default may stand for its disjunction, here or in some part.
    is_final: bool,
    wants: Vec<(Path, Want)>,
}

impl Equality {
    pub(super) fn read(expression: &str, is_final: bool, path: &Path) -> Result<Self, String> {
        let is_final = is_final || expression.contains("@test(final");
        Ok(Self { expression: expression.to_owned(), is_final, wants: expected::wants(expression, path)? })
    }

    pub(super) fn paths(&self) -> Vec<Path> {
        self.wants.iter().filter(|(_, want)| !matches!(want, Want::Unseen)).map(|(path, _)| path.clone()).collect()
    }

    pub(super) fn check(&self, about: &Assertion, inquiry: &Inquiry) -> Result<Extent, Failure> {
        let extents = self.wants.iter().map(|(path, want)| check(about, path, want, inquiry));
        let extent = extents.collect::<Result<Vec<_>, _>>()?.into_iter().reduce(Extent::and);
        self.check_witnesses(about, inquiry)?;
        match extent {
            Some(Extent::Whole) => self.beyond_json(about, inquiry),
            extent => Ok(extent.unwrap_or(Extent::Nothing)),
        }
    }

    /// How far the value is the expected one, given that their JSON is the same.
    fn beyond_json(&self, about: &Assertion, inquiry: &Inquiry) -> Result<Extent, Failure> {
        let blind = &about.blindness;
        let may_be_bytes = blind.has_bytes || self.expression.contains('\'');
        let is_unsure = match &self.wants[..] {
            [(path, Want::Json(json))] if !json.is_object() && !json.is_array() => {
                let is_plain = !(blind.has_defaults && !self.is_final || may_be_bytes && json.is_string());
                return if is_plain { Ok(Extent::Whole) } else { self.check_scalar(about, path, inquiry) };
            }
            wants => {
                let is_listed = |label: &Selector| wants.iter().any(|(path, _)| path.last() == Some(label));
                blind.has_constraints
                    || blind.has_defaults
                    || may_be_bytes && self.expression.contains(['"', '\''])
                    || !blind.unexported.iter().all(is_listed)
            }
        };
        Ok(if is_unsure { Extent::Part } else { Extent::Whole })
    }

    /// A scalar unifies with the expected one, and with nothing else.
    fn check_scalar(&self, about: &Assertion, path: &Path, inquiry: &Inquiry) -> Result<Extent, Failure> {
        let own = format!("({})", self.expression);
        let is_other =
            |witness: &String| matches!(constant::evaluate(&format!("{own} & {witness}")), Some(Constant::Error));
        let others = [format!("!={own}")]
            .into_iter()
            .chain(kind::types())
            .chain(kind::witnesses())
            .filter(|it| !self.is_final && is_other(it));
        let operands: Vec<String> = [own.clone()].into_iter().chain(others).collect();
        let mut extent = Extent::Whole;
        for (operand, answer) in operands.iter().zip(inquiry.unified(about, &[(path, &operands)])?.concat()) {
            let verb = match (*operand == own, answer) {
                (true, Answer::Error(_)) => "refuses",
                (false, Answer::Value(_)) => "admits",
                (true, Answer::Value(_)) | (false, Answer::Error(_)) => continue,
                _ => {
                    extent = Extent::Part;
                    continue;
                }
            };
            let got = format!("a value that {verb} {operand}, unlike {}", self.expression);
            return Err(about.failure(Cause::WrongValue, path, got));
        }
        Ok(extent)
    }

    fn check_witnesses(&self, about: &Assertion, inquiry: &Inquiry) -> Result<(), Failure> {
        let mut constraints = Vec::new();
        for (path, want) in &self.wants {
            if let (Want::Constraint { text, literals, .. }, Answer::Value(_) | Answer::Incomplete(_)) =
                (want, inquiry.at(path))
            {
                let witnesses = kind::witnesses().chain(literals.iter().take(LITERALS).cloned());
                constraints.push((path, text, witnesses.collect::<Vec<_>>()));
            }
        }
        let probes: Vec<_> = constraints.iter().map(|(path, _, witnesses)| (*path, &witnesses[..])).collect();
        for ((path, text, witnesses), answers) in constraints.iter().zip(inquiry.unified(about, &probes)?) {
            for (witness, answer) in witnesses.iter().zip(answers) {
                let wanted = || constant::evaluate(&format!("({text}) & {witness}"));
                let verb = match answer {
                    Answer::Value(_) if matches!(wanted(), Some(Constant::Error)) => "admits",
                    Answer::Error(_) if matches!(wanted(), Some(Constant::Concrete(_))) => "refuses",
                    _ => continue,
                };
                return Err(about.failure(
                    Cause::WrongValue,
                    path,
                    format!("a value that {verb} {witness}, unlike {text}"),
                ));
            }
        }
        Ok(())
    }
}

fn check(about: &Assertion, path: &Path, want: &Want, inquiry: &Inquiry) -> Result<Extent, Failure> {
    let answer = inquiry.at(path);
    match (want, answer) {
        (Want::Unseen, _) | (_, Answer::Unanswered(_)) => Ok(Extent::Nothing),
        (Want::Refusal(refusal), _) => refusal.check(about, path, answer),
        (Want::Json(want), Answer::Value(_)) => compare(about, path, want, answer).map(|()| Extent::Whole),
        (Want::Constraint { default: Some(want), .. }, Answer::Value(_)) => {
            compare(about, path, want, answer).map(|()| Extent::Part)
        }
        (Want::Constraint { default: None, .. }, Answer::Incomplete(_) | Answer::Refused(_)) => Ok(Extent::Part),
        (Want::Members(members), Answer::Value(got)) => match mismatch(members, got) {
            Some(cause) => Err(about.failure(cause, path, got)),
            None => Ok(Extent::Whole),
        },
        (Want::Members(members), Answer::Incomplete(_) | Answer::Refused(_)) if members.tolerance.incomplete => {
            Ok(Extent::Nothing)
        }
        (Want::Members(members), Answer::Error(_) | Answer::Refused(_)) if members.tolerance.error => {
            Ok(Extent::Nothing)
        }
        // `eq` lists a struct's fields, and is silent on a validator or a comprehension that still waits.
        (Want::Json(Value::Object(_)) | Want::Members(_), Answer::Incomplete(_)) if inquiry.may_wait(path) => {
            Ok(Extent::Nothing)
        }
        _ => Err(about.unwanted(path, answer)),
    }
}

fn compare(about: &Assertion, path: &Path, want: &Value, answer: &Answer) -> Result<(), Failure> {
    judge::compare(&case::Want::Json(want.clone()), answer, false, about.line).map_err(|failure| {
        let placed = |text: String| path::heading(path) + &text;
        Failure { want: failure.want.map(placed), got: placed(failure.got), ..failure }
    })
}

fn mismatch(members: &Members, got: &str) -> Option<Cause> {
    let got: Vec<Selector> = match (json::parse(got), members.is_list) {
        (Ok(Value::Object(fields)), false) => fields.keys().cloned().map(Selector::Field).collect(),
        (Ok(Value::Array(elements)), true) => (0..elements.len()).map(Selector::Index).collect(),
        _ => return Some(Cause::WrongValue),
    };
    let heeded =
        |labels: &[Selector]| labels.iter().filter(|label| !members.ignored.contains(label)).cloned().collect();
    let (mut want, mut got): (Vec<_>, Vec<_>) = (heeded(&members.listed), heeded(&got));
    let is_misordered = members.is_ordered && want != got;
    want.sort();
    got.sort();
    if want == got { is_misordered.then_some(Cause::WrongOrder) } else { Some(Cause::WrongValue) }
}
