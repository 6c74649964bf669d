//! Where the texts allow more than one answer, so that to differ from the reference is no fault.
//!
//! Each rule stands for an optional case of the suite. It is asked only about a reduced program, which needs every
//! construct that it has, and only where no law is broken: an implementation may choose, but must keep to its choice.

use super::cause::Signature;
use super::observation::Observation;
use super::panel::{Panel, is_any_reference};
use super::probe::Evidence;
use super::syntax::{Kind, Part};
use crate::protocol::{Complaint, Selector};

/// An optional case, and whether a difference may be the one that it allows.
type Rule = (&'static str, fn(&Evidence) -> bool);

pub(super) const RULES: [Rule; 7] = [
    ("spec/closedness/unusable-definition", is_wrong_only_in_definitions),
    ("spec/builtins/close-distributes", |it| has(it, &["disjunction"]) && it.program.parts().any(closes_a_choice)),
    ("explicit-open/embedding/required-not-admitted", |it| has(it, &["closed", "required"]) && !has(it, &["selector"])),
    ("explicit-open/persistence/closed-member-of-opened", |it| has(it, &["open", "selector"])),
    ("explicit-open/persistence/member-of-closed", |it| has(it, &["closed", "selector"]) && is_about_closedness(it)),
    ("explicit-open/operator/constraint-inside-operand", |it| has(it, &["open", "optional"])),
    ("spec/disjunction/incomplete-alternative-gives-way", waits_for_an_alternative),
];

/// The optional case that may allow this difference. None excuses the reference, which makes the model's choices.
pub(crate) fn allowance(evidence: &Evidence, panel: &Panel) -> Option<&'static str> {
    let may_choose = evidence.probe.opponent().is_some() && !is_any_reference(panel.party(evidence.blamed));
    let applies = |(_, allows): &&Rule| may_choose && allows(evidence);
    RULES.iter().find(applies).map(|(case, _)| *case)
}

fn has(evidence: &Evidence, constructs: &[&str]) -> bool {
    let present = Signature::of(evidence).constructs;
    constructs.iter().all(|construct| present.contains(construct))
}

fn is_wrong_only_in_definitions(evidence: &Evidence) -> bool {
    let is_definition = |step: &Selector| matches!(step, Selector::Definition(_));
    let in_definition = |complaint: &Complaint| complaint.path.iter().flatten().any(is_definition);
    matches!(&evidence.want, Observation::Error(complaints) if complaints.iter().all(in_definition))
}

/// Whether this is a call of `close` whose argument may be a disjunction.
fn closes_a_choice(part: Part<'_>) -> bool {
    part.is(Kind::Call)
        && part.text().starts_with("close")
        && part.descendants().skip(2).any(|inner| inner.is(Kind::Disjunction) || inner.is(Kind::Reference))
}

fn is_about_closedness(evidence: &Evidence) -> bool {
    matches!(evidence.got, Observation::Refused(_))
        || [&evidence.got, &evidence.want].iter().any(|it| it.error_kind() == Some(crate::protocol::Kind::NotAllowed))
}

/// The reference has a value, the other has none yet, and the program has a type that an expression could wait on.
fn waits_for_an_alternative(evidence: &Evidence) -> bool {
    let is_type = |part: Part<'_>| {
        part.is(Kind::Reference) && matches!(part.text(), "_" | "int" | "string")
            || part.is(Kind::Operation) && part.children().len() == 1
    };
    matches!(evidence.got, Observation::Incomplete(_) | Observation::Refused(_))
        && has(evidence, &["disjunction"])
        && evidence.program.parts().any(is_type)
}
