//! Probes: the ways to show that an implementation is wrong about a program, and the evidence that each gives.

use super::law::{LAWS, Law, depends_on_field_order};
use super::observation::Observation;
use super::sample::Sample;
use super::summary;
use crate::implementation::{Kind, Subject};
use crate::verdict::Cause;

/// The implementations that take part.
pub(crate) struct Panel {
    pub(crate) subject: Subject,
    /// What the subject is compared with, unless that is the reference.
    pub(crate) rival: Option<Subject>,
    /// Says which of two answers is the right one.
    pub(crate) reference: Subject,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Party {
    Subject,
    Rival,
    Reference,
}

#[derive(Clone, Copy)]
pub(crate) enum Probe {
    /// Every program gets an answer.
    Answer,
    Law(&'static Law),
    /// The implementation's fix keeps the meaning.
    Fix,
    Comparison,
}

/// A program about which someone is wrong.
#[derive(Clone)]
pub(crate) struct Evidence {
    pub(crate) probe: Probe,
    pub(crate) blamed: Party,
    pub(crate) cause: Cause,
    pub(crate) program: Sample,
    pub(crate) want: Observation,
    pub(crate) got: Observation,
    /// For a law: a program that means the same, and the answer that it got.
    pub(crate) twin: Option<(Sample, Observation)>,
}

impl Probe {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        [Self::Answer].into_iter().chain(LAWS.iter().map(Self::Law)).chain([Self::Fix, Self::Comparison])
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Answer => "answer",
            Self::Law(law) => law.name,
            Self::Fix => "fix",
            Self::Comparison => "comparison",
        }
    }

    pub(crate) fn statement(self) -> &'static str {
        match self {
            Self::Answer => "every program gets an answer",
            Self::Law(law) => law.statement,
            Self::Fix => "migration keeps the meaning",
            Self::Comparison => "implementations agree",
        }
    }

    pub(crate) fn clause(self) -> &'static str {
        match self {
            Self::Law(law) => law.clause,
            Self::Fix => "explicit-open.fix.applies",
            Self::Answer | Self::Comparison => "spec.values.lattice",
        }
    }
}

impl Evidence {
    /// Whether two pieces of evidence look like one fault. A reduction keeps this.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        let looks = |it: &Self| (it.blamed, it.cause, it.wanted_error(), it.got.error_kind());
        looks(self) == looks(other)
    }

    /// The kind of error that was missed. To a crash or a hang, the right answer makes no difference.
    pub(crate) fn wanted_error(&self) -> Option<Kind> {
        self.want.error_kind().filter(|_| self.cause.is_an_answer())
    }

    /// Whether it takes long to show the fault again.
    pub(crate) fn is_slow(&self) -> bool {
        matches!(self.cause, Cause::Hang | Cause::Undecided)
    }
}

impl Panel {
    pub(crate) fn party(&self, party: Party) -> &Subject {
        match party {
            Party::Subject => &self.subject,
            Party::Rival => self.rival.as_ref().unwrap_or(&self.reference),
            Party::Reference => &self.reference,
        }
    }

    pub(crate) fn is_reference(&self, party: Party) -> bool {
        self.party(party).spec == self.reference.spec
    }

    /// Who is wrong and how, in a line.
    pub(crate) fn headline(&self, evidence: &Evidence) -> String {
        let when = if matches!(evidence.probe, Probe::Fix) { "after its fix, " } else { "" };
        summary::plain(&format!("{when}{} {}", self.party(evidence.blamed).label(), evidence.cause))
    }

    /// Whether a probe can tell anything about these implementations.
    pub(crate) fn can_use(&self, probe: Probe) -> bool {
        match probe {
            Probe::Answer => true,
            Probe::Law(law) => law.needs.is_none_or(|feature| self.subject.supports(feature)),
            Probe::Fix => self.subject.supports("fix") && !self.migrations().is_empty(),
            Probe::Comparison => self.party(Party::Rival).spec != self.subject.spec,
        }
    }

    /// The experiments that the subject can migrate to.
    pub(crate) fn migrations(&self) -> Vec<String> {
        ["aliasv2", "explicitopen"].into_iter().filter(|name| self.subject.supports(name)).map(String::from).collect()
    }

    /// Tries one probe on a program, for which the subject gave `got`.
    pub(crate) fn examine(&self, probe: Probe, program: &Sample, got: &Observation) -> Option<Evidence> {
        match probe {
            Probe::Answer => self.unanswered(Party::Subject, program, got),
            _ if !got.is_answer() => None,
            Probe::Comparison => self.compare(program, got),
            _ if depends_on_field_order(program) => None,
            Probe::Law(law) => self.compare_twins(law, program, got, &law.twin(program)?),
            Probe::Fix => self.migrate(program, got),
        }
    }

    /// Evidence of a crash, a hang or the like, if that is what `got` is.
    pub(crate) fn unanswered(&self, party: Party, program: &Sample, got: &Observation) -> Option<Evidence> {
        let Observation::NoAnswer(_) = got else { return None };
        let want = if self.is_reference(party) { got.clone() } else { Observation::of(program, &self.reference) };
        self.blame(Probe::Answer, party, program, got, &want)
    }

    /// The reference is asked only once the law is broken, to say which of the two answers is the wrong one.
    pub(crate) fn compare_twins(
        &self,
        law: &'static Law,
        program: &Sample,
        got: &Observation,
        twin: &Sample,
    ) -> Option<Evidence> {
        let got = [got.clone(), Observation::of(twin, &self.subject)];
        if !law.is_broken(program, &got) {
            return None;
        }
        if !got[1].is_answer() {
            return self.examine(Probe::Answer, twin, &got[1]);
        }
        let programs = [program, twin];
        let right = programs.map(|it| Observation::of(it, &self.reference));
        let evidence = |blamed, side: usize, got: &[Observation; 2], want: &Observation| {
            let twin = Some((programs[1 - side].clone(), got[1 - side].clone()));
            self.blame(Probe::Law(law), blamed, programs[side], &got[side], want).map(|it| Evidence { twin, ..it })
        };
        if let Some(side) = right.iter().position(|it| matches!(it, Observation::NoAnswer(_))) {
            return self.unanswered(Party::Reference, programs[side], &right[side]);
        }
        if !law.is_broken(program, &right) {
            return (0..2).find_map(|side| evidence(Party::Subject, side, &got, &right[side]));
        }
        // The reference breaks the law too. With no one to ask, a value is trusted before a refusal.
        let side = usize::from(matches!(right[0], Observation::Value(_)) || !matches!(right[1], Observation::Value(_)));
        evidence(
            Party::Reference,
            side,
            &[right[0].clone(), law.comparable(&right[1])],
            &law.comparable(&right[1 - side]),
        )
    }

    /// The texts do not always say whether a failure is an error or only incomplete, so two that differ so agree here.
    fn compare(&self, program: &Sample, got: &Observation) -> Option<Evidence> {
        let is_stark = |cause: &Cause| !matches!(cause, Cause::IncompleteForError | Cause::ErrorForIncomplete);
        let other = Observation::of(program, self.party(Party::Rival));
        other.against(got).filter(is_stark)?;
        if !other.is_answer() {
            return self.unanswered(Party::Rival, program, &other);
        }
        let right =
            if self.is_reference(Party::Rival) { other.clone() } else { Observation::of(program, &self.reference) };
        let blame = |(party, got)| self.blame(Probe::Comparison, party, program, got, &right);
        [(Party::Subject, got), (Party::Rival, &other)].into_iter().filter_map(blame).find(|it| is_stark(&it.cause))
    }

    fn migrate(&self, program: &Sample, before: &Observation) -> Option<Evidence> {
        let experiments = self.migrations();
        program.files.iter().find(|file| experiments.iter().any(|name| !file.syntax.has_experiment(name)))?;
        let after = Observation::after_fix(program, &experiments, &self.subject);
        after.against(before)?;
        // Where the answer was wrong before the fix, the fix is not to blame.
        let right = Observation::of(program, &self.reference);
        let is_fair = before.against(&right).is_none() && right.error_kind() != Some(Kind::Compile);
        // A case must pass on the reference, whose fix refuses where no rewrite of its own keeps the meaning.
        let can_migrate =
            || !matches!(Observation::after_fix(program, &experiments, &self.reference), Observation::Declined);
        let counts = matches!(after, Observation::NoAnswer(_)) || is_fair && can_migrate();
        self.blame(Probe::Fix, Party::Subject, program, &after, &right).filter(|_| counts)
    }

    fn blame(
        &self,
        probe: Probe,
        blamed: Party,
        program: &Sample,
        got: &Observation,
        want: &Observation,
    ) -> Option<Evidence> {
        let (cause, program) = (got.against(want)?, program.clone());
        Some(Evidence { probe, blamed, cause, program, want: want.clone(), got: got.clone(), twin: None })
    }
}
