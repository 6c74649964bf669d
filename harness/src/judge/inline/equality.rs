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

pub(super) struct Equality(Vec<(Path, Want)>);

impl Equality {
    pub(super) fn read(expression: &str, path: &Path) -> Result<Self, String> {
        expected::wants(expression, path).map(Self)
    }

    pub(super) fn paths(&self) -> Vec<Path> {
        self.0.iter().filter(|(_, want)| !matches!(want, Want::Unseen)).map(|(path, _)| path.clone()).collect()
    }

    pub(super) fn check(&self, about: &Assertion, inquiry: &Inquiry) -> Result<Extent, Failure> {
        let extents = self.0.iter().map(|(path, want)| check(about, path, want, inquiry));
        let extent = extents.collect::<Result<Vec<_>, _>>()?.into_iter().reduce(Extent::and);
        self.check_witnesses(about, inquiry)?;
        Ok(extent.unwrap_or(Extent::Nothing))
    }

    fn check_witnesses(&self, about: &Assertion, inquiry: &Inquiry) -> Result<(), Failure> {
        let mut constraints = Vec::new();
        for (path, want) in &self.0 {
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
