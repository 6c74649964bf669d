//! `err`: the value is an error, of one of some codes.

use super::assertion::{Assertion, Extent};
use super::directive::Directive;
use super::path::Path;
use crate::judge::verdict::{Cause, Failure};
use crate::protocol::{Answer, Kind};

/// The options that speak of the Go implementation's messages and positions.
const INTERNAL: [&str; 5] = ["contains", "pos", "args", "suberr", "path"];

#[derive(Clone, Debug, Default)]
pub(super) struct Refusal {
    /// Empty for any code.
    codes: Vec<Code>,
    /// Whether the error may be anywhere under the path.
    is_anywhere: bool,
    says_more: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Code {
    Evaluation,
    /// `_|_`, or a call of `error`.
    User,
    Reference,
    StructuralCycle,
    Incomplete,
}

impl Code {
    /// How far an error of this kind shows the code. [`Kind::Other`] takes in several.
    fn fits(self, kind: Kind) -> Extent {
        match (self, kind) {
            (Self::StructuralCycle, Kind::Cycle) | (Self::Evaluation, Kind::Conflict | Kind::NotAllowed) => {
                Extent::Whole
            }
            (Self::Evaluation | Self::User | Self::Reference, Kind::Other | Kind::Compile | Kind::Syntax) => {
                Extent::Part
            }
            _ => Extent::Nothing,
        }
    }
}

impl Refusal {
    pub(super) fn read(directive: &Directive) -> Result<Self, String> {
        let names = directive.option("code").into_iter().flat_map(|codes| codes.trim_matches(['(', ')']).split('|'));
        let codes = names.map(|name| match name.trim() {
            "eval" => Ok(Code::Evaluation),
            "user" => Ok(Code::User),
            "reference" => Ok(Code::Reference),
            "structural_cycle" | "structural" => Ok(Code::StructuralCycle),
            "incomplete" | "cycle" => Ok(Code::Incomplete),
            name => Err(format!("`{name}` is no error code")),
        });
        Ok(Self {
            codes: codes.collect::<Result<_, _>>()?,
            is_anywhere: directive.has_flag("any"),
            says_more: INTERNAL.iter().any(|key| directive.option(key).is_some()),
        })
    }

    pub(super) fn may_be_incomplete(&self) -> bool {
        self.codes.is_empty() || self.codes.contains(&Code::Incomplete)
    }

    pub(super) fn may_be_wrong(&self) -> bool {
        self.codes.is_empty() || self.codes.iter().any(|code| *code != Code::Incomplete)
    }

    /// The protocol calls both `int` and a reference to a missing field incomplete, and only the second is an error
    /// here. So that answer never shows the whole of the claim.
    pub(super) fn check(&self, about: &Assertion, path: &Path, answer: &Answer) -> Result<Extent, Failure> {
        let fail = |cause| Err(about.failure(cause, path, answer));
        match answer {
            Answer::Unanswered(_) => Ok(Extent::Nothing),
            // What is incomplete in a definition does not keep the struct around it from being exported.
            Answer::Value(json) if self.is_anywhere && self.may_be_incomplete() && has_unexported(about, json) => {
                Ok(Extent::Nothing)
            }
            Answer::Value(_) => fail(Cause::Accepted),
            Answer::Refused(_) => Ok(Extent::Part),
            Answer::Incomplete(_) if self.codes.is_empty() => Ok(Extent::Nothing),
            Answer::Incomplete(_) if self.may_be_incomplete() => Ok(Extent::Part),
            Answer::Incomplete(_) => fail(Cause::IncompleteForError),
            Answer::Error(_) if !self.may_be_wrong() && self.is_anywhere => Ok(Extent::Nothing),
            Answer::Error(_) if !self.may_be_wrong() => fail(Cause::ErrorForIncomplete),
            Answer::Error(complaints) => {
                let kinds: Vec<Kind> = complaints.iter().filter_map(|complaint| complaint.kind).collect();
                let fits = kinds.iter().flat_map(|kind| self.codes.iter().map(|code| code.fits(*kind)));
                // The error that the claim is about is one of those under the path, and no answer says which.
                match fits.max() {
                    Some(Extent::Nothing) => fail(Cause::WrongKind),
                    _ if self.says_more => Ok(Extent::Part),
                    None if self.codes.is_empty() => Ok(Extent::Whole),
                    fit => Ok(fit.unwrap_or(Extent::Part)),
                }
            }
            Answer::Absent | Answer::Undecided(_) => Err(about.unwanted(path, answer)),
        }
    }
}

/// Whether a value could have a definition or a hidden field under it.
fn has_unexported(about: &Assertion, json: &str) -> bool {
    json.contains('{')
        && about.source.text.split_whitespace().any(|word| word.starts_with(['#', '_']) && word.ends_with(':'))
}
