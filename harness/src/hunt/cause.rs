//! Guesses which findings have one cause.
//!
//! A reduced program holds only the constructs that its fault needs. So when two are wrong in the same way, and one
//! needs all that the other needs, the simpler one is taken to explain both.

use std::collections::BTreeSet;

use super::panel::Party;
use super::probe::{Evidence, Probe};
use super::syntax::{Kind, LabelForm, Part};
use crate::judge::verdict::Cause;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Signature {
    blamed: Party,
    cause: Cause,
    pub(crate) is_migration: bool,
    /// The kind of the error that is missed, or that is reported without reason.
    error: Option<crate::protocol::Kind>,
    pub(crate) constructs: BTreeSet<&'static str>,
}

impl Signature {
    pub(crate) fn of(evidence: &Evidence) -> Self {
        Self {
            blamed: evidence.blamed,
            cause: evidence.cause,
            is_migration: matches!(evidence.probe, Probe::Fix),
            error: evidence.wanted_error().or(evidence.got.error_kind()),
            constructs: evidence.program.parts().flat_map(constructs).collect(),
        }
    }

    pub(crate) fn is_same_symptom(&self, other: &Self) -> bool {
        let symptom = |it: &Self| (it.blamed, it.cause, it.is_migration, it.error);
        symptom(self) == symptom(other)
    }

    pub(crate) fn explains(&self, other: &Self) -> bool {
        self.is_same_symptom(other) && self.constructs.is_subset(&other.constructs)
    }
}

fn constructs(part: Part<'_>) -> Vec<&'static str> {
    let own = match part.kind() {
        Kind::Label if part.text().trim_start_matches('_').starts_with('#') => Some("closed"),
        Kind::Reference if part.text() == "close" => Some("closed"),
        Kind::Reference if part.is_self() => Some("self"),
        Kind::AliasedValue => Some("self"),
        Kind::Binding if part.is_in(Kind::Field) => Some("alias"),
        Kind::Let => Some("let"),
        Kind::Clause if part.text().starts_with("let") => Some("let"),
        Kind::Ellipsis => Some("ellipsis"),
        Kind::Comprehension => Some("comprehension"),
        Kind::List => Some("list"),
        Kind::Access => Some("selector"),
        Kind::Open => Some("open"),
        Kind::Disjunction => Some("disjunction"),
        Kind::Field => part.head().and_then(|head| match (head.form, head.marker) {
            (LabelForm::Pattern, _) => Some("pattern"),
            (LabelForm::Dynamic, _) => Some("dynamic"),
            (_, "?") => Some("optional"),
            (_, "!") => Some("required"),
            _ => None,
        }),
        _ => None,
    };
    own.into_iter().chain((part.is_embedding() && !is_whole_program(part)).then_some("embedding")).collect()
}

/// Whether an embedding is all that its file gives, and so only the shortest way to write a value down.
fn is_whole_program(part: Part<'_>) -> bool {
    let gives_nothing = |other: Part<'_>| other == part || other.is_preamble() || other.is(Kind::Let);
    part.is_in(Kind::File) && part.file().root().children().all(gives_nothing)
}
