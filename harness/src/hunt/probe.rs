//! Probes: the ways to show that an implementation is wrong about a program, and the evidence that each gives.

use super::law::{LAWS, Law, depends_on_field_order};
use super::observation::Observation;
use super::panel::{Panel, Party, is_any_reference, is_model};
use super::sample::Sample;
use super::summary;
use crate::judge::verdict::Cause;
use crate::protocol::Kind;

#[derive(Clone, Copy)]
pub(crate) enum Probe {
    /// Every program gets an answer.
    Answer,
    Law(&'static Law),
    /// The implementation's fix keeps the meaning.
    Fix,
    Comparison,
    /// The model, where it answers, agrees.
    Model,
    /// The reference gives the same answer with its shortcuts off.
    Shortcuts,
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
        [Self::Answer].into_iter().chain(LAWS.iter().map(Self::Law)).chain([
            Self::Fix,
            Self::Comparison,
            Self::Model,
            Self::Shortcuts,
        ])
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Answer => "answer",
            Self::Law(law) => law.name,
            Self::Fix => "fix",
            Self::Comparison => "comparison",
            Self::Model => "model",
            Self::Shortcuts => "shortcuts",
        }
    }

    pub(crate) fn statement(self) -> &'static str {
        match self {
            Self::Answer => "every program gets an answer",
            Self::Law(law) => law.statement,
            Self::Fix => "migration keeps the meaning",
            Self::Comparison => "implementations agree",
            Self::Model => "implementations agree with the model",
            Self::Shortcuts => "no shortcut changes an answer",
        }
    }

    pub(crate) fn clause(self) -> &'static str {
        match self {
            Self::Law(law) => law.clause,
            Self::Fix => "explicit-open.fix.applies",
            Self::Answer | Self::Comparison | Self::Model | Self::Shortcuts => "spec.values.lattice",
        }
    }

    /// Whom the subject is compared with, if this probe is a comparison.
    pub(crate) fn opponent(self) -> Option<Party> {
        match self {
            Self::Comparison => Some(Party::Rival),
            Self::Model => Some(Party::Model),
            Self::Shortcuts => Some(Party::Plain),
            Self::Answer | Self::Law(_) | Self::Fix => None,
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
            Probe::Model => self.model.is_some() && !is_model(&self.subject),
            Probe::Shortcuts => self.plain.is_some(),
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
            Probe::Comparison | Probe::Model | Probe::Shortcuts => {
                self.compare(probe, program, [got, &Observation::of(program, self.party(probe.opponent()?))])
            }
            _ if depends_on_field_order(program) => None,
            Probe::Law(law) => self.compare_twins(law, program, got, &law.twin(program)?),
            Probe::Fix => self.migrate(program, got),
        }
    }

    /// Evidence of a crash, a hang or the like, if that is what `got` is.
    pub(crate) fn unanswered(&self, party: Party, program: &Sample, got: &Observation) -> Option<Evidence> {
        let Observation::NoAnswer(_) = got else { return None };
        let mut arbiters = self.arbiters().filter(|it| self.party(*it).spec != self.party(party).spec);
        let want =
            arbiters.find_map(|it| Some(Observation::of(program, self.party(it))).filter(Observation::is_answer));
        let want = want.unwrap_or_else(|| got.clone());
        self.blame(Probe::Answer, party, program, got, &want)
    }

    /// The arbiters are asked only once the law is broken, to say which of the two answers is the wrong one.
    pub(crate) fn compare_twins(
        &self,
        law: &'static Law,
        program: &Sample,
        got: &Observation,
        twin: &Sample,
    ) -> Option<Evidence> {
        let got = [got.clone(), Observation::of(twin, &self.subject)];
        if !law.is_broken(program, &got) || !twin.parses() {
            return None;
        }
        if !got[1].is_answer() {
            return self.examine(Probe::Answer, twin, &got[1]);
        }
        let programs = [program, twin];
        let evidence = |blamed, side: usize, got: &[Observation; 2], want: &Observation| {
            let twin = Some((programs[1 - side].clone(), got[1 - side].clone()));
            self.blame(Probe::Law(law), blamed, programs[side], &got[side], want).map(|it| Evidence { twin, ..it })
        };
        let ask = |party| programs.map(|it| Observation::of(it, self.party(party)));
        let by_model = self.model.is_some().then(|| ask(Party::Model));
        if let Some(right) = by_model.filter(|it| it.iter().all(Observation::is_answer) && !law.is_broken(program, it))
        {
            return (0..2).find_map(|side| evidence(Party::Subject, side, &got, &right[side]));
        }
        let right = ask(Party::Reference);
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

    /// Whether a party's answer differs from another in a way that counts. The texts do not always say whether a failure
    /// is an error or only incomplete, so only the reference and the model must agree on that.
    pub(super) fn differ(&self, parties: [Party; 2], got: &Observation, other: &Observation) -> bool {
        let is_strict = || parties.iter().all(|it| is_any_reference(self.party(*it)) || is_model(self.party(*it)));
        let is_stark = |cause| !matches!(cause, Cause::IncompleteForError | Cause::ErrorForIncomplete);
        got.against(other).is_some_and(|cause| is_stark(cause) || is_strict())
    }

    /// Compares the subject's answer with that of its opponent under a probe.
    pub(super) fn compare(&self, probe: Probe, program: &Sample, [got, other]: [&Observation; 2]) -> Option<Evidence> {
        let opponent = probe.opponent()?;
        if !got.is_answer() || !self.differ([opponent, Party::Subject], other, got) {
            return None;
        }
        if !other.is_answer() {
            return self.unanswered(opponent, program, other);
        }
        let (arbiter, right) = if opponent == Party::Model { (opponent, other.clone()) } else { self.ruling(program) };
        let sides = [(Party::Subject, got), (opponent, other)];
        let (blamed, got) = sides.into_iter().find(|(party, got)| self.differ([*party, arbiter], got, &right))?;
        self.blame(probe, blamed, program, got, &right)
    }

    fn migrate(&self, program: &Sample, before: &Observation) -> Option<Evidence> {
        let experiments = self.migrations();
        program.files.iter().find(|file| experiments.iter().any(|name| !file.syntax.has_experiment(name)))?;
        let after = Observation::after_fix(program, &experiments, &self.subject);
        after.against(before)?;
        // Where the answer was wrong before the fix, the fix is not to blame.
        let (_, right) = self.ruling(program);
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
