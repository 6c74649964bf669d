//! The implementations that take part in a hunt, and which of them says who is wrong.

use super::observation::Observation;
use super::sample::Sample;
use crate::cue::Version;
use crate::implementation::Subject;

pub(crate) struct Panel {
    pub(crate) subject: Subject,
    /// What the subject is compared with, unless that is the reference.
    pub(crate) rival: Option<Subject>,
    /// Says which of two answers is the right one, where it answers.
    pub(crate) model: Option<Subject>,
    /// Says so elsewhere.
    pub(crate) reference: Subject,
    /// The reference with its shortcuts off, if the subject is the reference.
    pub(crate) plain: Option<Subject>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Party {
    Subject,
    Rival,
    Model,
    Reference,
    Plain,
}

/// Whether this is the model, in this process or behind an adapter.
pub(crate) fn is_model(subject: &Subject) -> bool {
    subject.hello.name == "cue-model"
}

/// Whether this may take exponential time by right, as the model does, and the reference without its shortcuts.
pub(super) fn is_slow_by_design(subject: &Subject) -> bool {
    is_model(subject) || subject.hello.name == "cue-ref-plain"
}

/// Whether this is the reference evaluator, in this process or behind an adapter.
pub(super) fn is_any_reference(subject: &Subject) -> bool {
    subject.hello.name.starts_with("cue-ref")
}

impl Panel {
    pub(crate) fn party(&self, party: Party) -> &Subject {
        match party {
            Party::Subject => &self.subject,
            Party::Rival => self.rival.as_ref().unwrap_or(&self.reference),
            Party::Model => self.model.as_ref().unwrap_or(&self.reference),
            Party::Reference => &self.reference,
            Party::Plain => self.plain.as_ref().unwrap_or(&self.reference),
        }
    }

    /// Whether a program may use a feature.
    pub(super) fn both_support(&self, feature: &str) -> bool {
        self.subject.supports(feature) && self.party(Party::Rival).supports(feature)
    }

    /// Whether the subject and its rival both have a language version that is later than their own, or is that.
    pub(super) fn both_reach(&self, version: Version) -> bool {
        [&self.subject, self.party(Party::Rival)].iter().all(|it| it.versions().last >= Some(version))
    }

    /// Those who say what is right, the most trusted first.
    pub(super) fn arbiters(&self) -> impl Iterator<Item = Party> {
        self.model.is_some().then_some(Party::Model).into_iter().chain([Party::Reference])
    }

    /// The right answer for a program, and who gave it.
    pub(super) fn ruling(&self, program: &Sample) -> (Party, Observation) {
        match self.model.as_ref().map(|model| Observation::of(program, model)) {
            Some(answer) if answer.is_answer() => (Party::Model, answer),
            _ => (Party::Reference, Observation::of(program, &self.reference)),
        }
    }
}
