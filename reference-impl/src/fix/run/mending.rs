//! Mends the rewrite of a program until its proof holds, with as few mends as can be found.
//!
//! A difference names the embeddings and references that stand over its struct, and mends at those are tried first. A
//! value can also differ far from its cause, as in `ok: (x & {z: 1}) != _|_`. Then a mend is tried at all the places that
//! evaluation has met, and taken back wherever it is not needed.

use std::collections::{BTreeSet, HashSet};

use super::proof::{Baseline, Findings};
use super::{Rewrite, Run};
use crate::diagnostic::Error;
use crate::eval::{Influence, Influences};
use crate::fix::comparison::{Difference, Effect};
use crate::fix::rewrite::{Deed, Mend};
use crate::load::Build;
use crate::source::Span;

/// How much work the trials for one program may be, and how few and how many of them that allows.
const WORK: usize = 10_000_000;
const TRIALS: (usize, usize) = (8, 200);

/// The kinds of mend, with those first that cost the least in the text and in closers.
const KINDS: [Mend; 10] = [
    Mend::Open,
    Mend::Spread,
    Mend::NoCall,
    Mend::Spare,
    Mend::Call,
    Mend::MoveBack,
    Mend::KeepClose,
    Mend::Define,
    Mend::Reclose { is_deep: true },
    Mend::Keep,
];

type Batch = Vec<(Span, Mend)>;

struct Search<'r, 'a> {
    run: &'r mut Run<'a>,
    subject: usize,
    before: Baseline,
    findings: Findings,
    trials_left: usize,
}

impl Run<'_> {
    /// Proves a program, or else holds back the files at fault.
    pub(super) fn settle(&mut self, subject: usize, after: Result<Build, Error>) {
        let outcome = Baseline::new(&self.subjects[subject].build).and_then(|before| {
            let is_redrafted = self.avoid_misreadings(subject, &before.program);
            let after = if is_redrafted { self.build_after(&[subject]).pop().unwrap_or(after) } else { after };
            let findings = self.prove(subject, &before, after)?;
            let trials_left = (WORK / findings.cost.max(1)).clamp(TRIALS.0, TRIALS.1);
            Ok(Search { run: self, subject, before, findings, trials_left }.finish())
        });
        match outcome {
            Ok(findings) if findings.differences.iter().any(|(difference, _)| self.is_flaw(difference)) => {
                let flaws = findings.differences.iter().filter(|(difference, _)| self.is_flaw(difference));
                let blamed: Vec<Span> = flaws.flat_map(|(_, causes)| causes).map(|(span, _)| *span).collect();
                self.hold_for(subject, &blamed, &self.refusal(&findings));
            }
            Ok(findings) => drop(self.proved.insert(self.digest(&self.subjects[subject]), findings)),
            Err(why) => self.hold_for(subject, &[], &why),
        }
    }

    /// Holds back the files that are blamed, or else the program's own, or else those that it imports.
    fn hold_for(&mut self, index: usize, blamed: &[Span], why: &Error) {
        let subject = &self.subjects[index];
        let blamed = blamed.iter().map(|span| subject.build.sources.get(span.file).name.clone()).collect();
        let own: Vec<String> = subject.unit.chosen.iter().cloned().collect();
        let imported = subject.files().map(|file| subject.name(file).to_owned()).collect();
        let mut choices = [blamed, own.clone(), imported];
        choices.iter_mut().for_each(|names: &mut Vec<String>| names.retain(|name| self.changed(name).is_some()));
        let names = match choices.iter().position(|names| !names.is_empty()) {
            _ if self.module.is_some() => own,
            // A limit that a program reaches is no reason to doubt what it imports.
            Some(2) if why.kind().is_undecided() => {
                let findings = Findings { subject: index, unfinished: Some(why.clone()), ..Findings::default() };
                return drop(self.proved.insert(self.digest(subject), findings));
            }
            position => position.map_or(own, |position| std::mem::take(&mut choices[position])),
        };
        names.iter().for_each(|name| self.hold(name, why));
    }
}

impl Search<'_, '_> {
    fn finish(mut self) -> Findings {
        let mut tried: HashSet<Batch> = HashSet::new();
        while self.trials_left > 0 {
            let batches = [false, true].into_iter().flat_map(|is_broad| KINDS.map(|kind| (kind, is_broad)));
            let mut batches = batches.map(|(kind, is_broad)| (self.batch(kind, is_broad), is_broad));
            let Some((batch, is_broad)) = batches.find(|(it, _)| !it.is_empty() && !tried.contains(it)) else { break };
            tried.insert(batch.clone());
            let is_plain = !is_broad && matches!(batch[0].1, Mend::Open | Mend::Spread | Mend::Call);
            if self.add(&batch, !is_broad) && !is_plain && batch.len() > 1 {
                let (left, right) = batch.split_at(batch.len() / 2);
                [left, right].into_iter().for_each(|half| self.take_back(half));
            }
        }
        self.findings
    }

    /// The mends of one kind that may take away a difference, and have not been made.
    fn batch(&self, kind: Mend, is_broad: bool) -> Batch {
        let mut batch = BTreeSet::new();
        let differences =
            self.findings.differences.iter().filter(|(difference, _)| self.calls_for(difference, kind, is_broad));
        for (difference, causes) in differences {
            if kind == Mend::MoveBack {
                batch.extend(self.overtakers(difference).into_iter().map(|span| (span, kind)));
                continue;
            }
            let causes: &Influences = if is_broad { &self.findings.suspects } else { causes };
            batch
                .extend(causes.iter().filter_map(|&(span, influence)| Some((span, self.mend(kind, span, influence)?))));
            if is_broad {
                break;
            }
        }
        let is_made = |(span, mend): &(Span, Mend)| {
            self.run.rewrite.mends.get(self.name(*span)).is_some_and(|it| it.0.contains(&(span.start, span.end, *mend)))
        };
        batch.into_iter().filter(|it| !is_made(it)).collect()
    }

    fn calls_for(&self, difference: &Difference, kind: Mend, is_broad: bool) -> bool {
        let (is_flaw, is_minimal) = (self.run.is_flaw(difference), self.run.goal.is_minimal);
        let (may_be_tighter, may_be_looser) =
            (difference.is_tighter != Some(false), difference.is_tighter != Some(true));
        match kind {
            Mend::MoveBack => difference.effect == Effect::Reordered && !is_broad,
            Mend::KeepClose if difference.effect == Effect::Reordered => is_broad,
            _ if difference.effect == Effect::Reordered || is_broad && !is_flaw => false,
            Mend::KeepClose => is_broad,
            Mend::Open => may_be_tighter || is_broad || !is_minimal,
            Mend::Spread => is_flaw && (may_be_tighter || is_broad),
            Mend::NoCall => is_minimal && (may_be_tighter || is_broad),
            Mend::NameMembers | Mend::Conjoin => false,
            Mend::Spare => may_be_looser && !is_broad,
            Mend::Call => is_minimal && (may_be_looser || is_broad),
            Mend::Define => is_minimal && is_flaw && (may_be_looser || is_broad),
            Mend::Reclose { .. } | Mend::Keep => is_flaw && (may_be_looser || is_broad),
        }
    }

    /// The mend of a kind that fits a place.
    fn mend(&self, kind: Mend, span: Span, influence: Influence) -> Option<Mend> {
        let has = |deed: Deed| self.run.rewrite.drafts.get(self.name(span)).is_some_and(|it| it.has(span, &deed));
        let fits = match (kind, influence) {
            (Mend::Reclose { .. }, Influence::Loses { is_deep }) => return Some(Mend::Reclose { is_deep }),
            (Mend::Spread, Influence::Keeps) | (Mend::Open, Influence::Widens) => true,
            (Mend::NoCall, Influence::Widens) => has(Deed::Called),
            (Mend::Spare, Influence::Widens) => has(Deed::Speculative),
            (Mend::KeepClose, Influence::Widens) => has(Deed::Unwrapped),
            (Mend::Call, Influence::Widens) => has(Deed::Callable),
            (Mend::Define | Mend::Keep, Influence::Widens) => has(Deed::Opened),
            _ => false,
        };
        fits.then_some(kind)
    }

    /// The opened embeddings that have moved before fields whose labels stand in a reordered text, or all of them
    /// if there is only a digest of that.
    fn overtakers(&self, difference: &Difference) -> Vec<Span> {
        let (subject, text) = (&self.run.subjects[self.subject], difference.reordered.as_deref().unwrap_or_default());
        let drafts = subject.files().filter_map(|file| Some((file.tree.id, self.run.changed(subject.name(file))?)));
        let deeds =
            drafts.flat_map(|(file, draft)| draft.deeds.iter().map(move |(at, deed)| (Span { file, ..*at }, deed)));
        let is_in_text = |deed: &Deed| matches!(deed, Deed::Overtakes(labels) if text.is_empty() || labels.iter().any(|it| text.contains(&**it)));
        deeds.filter(|(_, deed)| is_in_text(deed)).map(|(span, _)| span).collect()
    }

    /// Makes the mends if that is an improvement, or else those of them that are. Gives whether all were made.
    fn add(&mut self, batch: &[(Span, Mend)], may_reveal: bool) -> bool {
        let Some((earlier, findings)) = self.trial(batch, true) else { return false };
        let places = |it: &Findings| it.differences.iter().map(|(it, _)| (it.effect, it.path.clone())).collect();
        let (old, new): (BTreeSet<_>, BTreeSet<_>) = (places(&self.findings), places(&findings));
        let has_helped = !old.is_subset(&new);
        // One error can hide others, and one reference another that it is selected through.
        let is_needed =
            may_reveal && old.difference(&new).any(|(effect, _)| *effect == Effect::Value || !self.run.goal.is_minimal);
        if score(&findings) < score(&self.findings)
            || is_needed && matches!(batch[0].1, Mend::Open | Mend::Spread | Mend::Reclose { .. })
        {
            self.findings = findings;
            return true;
        }
        self.run.rewrite = earlier;
        if has_helped && batch.len() > 1 {
            let (left, right) = batch.split_at(batch.len() / 2);
            for half in [left, right] {
                if self.add(half, false) && half.len() > 1 {
                    self.take_back(half);
                }
            }
        }
        false
    }

    /// Takes back those of the mends that make no difference.
    fn take_back(&mut self, batch: &[(Span, Mend)]) {
        match self.trial(batch, false) {
            Some((_, findings)) if score(&findings) <= score(&self.findings) => return self.findings = findings,
            Some((earlier, _)) => self.run.rewrite = earlier,
            None => {}
        }
        if batch.len() > 1 && self.trials_left > 0 {
            let (left, right) = batch.split_at(batch.len() / 2);
            [left, right].into_iter().for_each(|half| self.take_back(half));
        }
    }

    /// Makes or takes back some mends, and gives the rewrite as it was and what the proof finds now. If there is nothing
    /// to judge them by, all stays as it is.
    fn trial(&mut self, batch: &[(Span, Mend)], is_made: bool) -> Option<(Rewrite, Findings)> {
        let (earlier, mut names) = (self.run.rewrite.clone(), BTreeSet::new());
        let digest = self.run.digest(&self.run.subjects[self.subject]);
        for &(span, mend) in batch.iter().filter(|_| self.trials_left > 0) {
            let name = self.name(span).to_owned();
            let (mends, mend) =
                (&mut self.run.rewrite.mends.entry(name.clone()).or_default().0, (span.start, span.end, mend));
            let _ = if is_made { mends.insert(mend) } else { mends.remove(&mend) };
            names.insert(name);
        }
        self.run.redraft(&names);
        if self.run.digest(&self.run.subjects[self.subject]) != digest {
            self.trials_left -= 1;
            let after = self.run.build_after(&[self.subject]).pop()?;
            if let Ok(findings) = self.run.prove(self.subject, &self.before, after) {
                return Some((earlier, findings));
            }
        }
        self.run.rewrite = earlier;
        None
    }

    fn name(&self, span: Span) -> &str {
        &self.run.subjects[self.subject].build.sources.get(span.file).name
    }
}

/// How many places differ with each effect, the worst first. A proof that was cut short has missed some.
fn score(findings: &Findings) -> (usize, bool, [usize; 4]) {
    let count = |effect: Effect| {
        findings.differences.iter().filter(|(it, _)| it.effect == effect).map(|(it, _)| 1 + it.others).sum()
    };
    (
        count(Effect::Value),
        findings.unfinished.is_some(),
        [Effect::Reordered, Effect::Tighter, Effect::Looser, Effect::Harmless].map(count),
    )
}
