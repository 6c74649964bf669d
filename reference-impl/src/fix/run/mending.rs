//! Mends the rewrite of a program until its proof holds, with as few mends as can be found.
//!
//! A difference names the embeddings and references that stand over its struct, and mends at those are tried first. A
//! value can also differ far from its cause, as in `ok: (x & {z: 1}) != _|_`. Then a mend is tried at all the places that
//! evaluation has met, and taken back wherever it is not needed.

use std::collections::{BTreeSet, HashSet};

use super::candidates::{Batch, KINDS};
use super::proof::Findings;
use super::{Rewrite, Run, Subject};
use crate::fix::comparison::{Difference, Effect};
use crate::fix::rewrite::Mend;
use crate::program::Program;
use crate::source::Span;

/// How much work the trials for one program may be, and how few and how many of them that allows.
const WORK: usize = 10_000_000;
const TRIALS: (usize, usize) = (8, 200);

pub(super) struct Search<'r, 'a> {
    pub(super) run: &'r mut Run<'a>,
    subject: usize,
    before: Program,
    pub(super) findings: Findings,
    trials_left: usize,
}

impl<'r, 'a> Search<'r, 'a> {
    /// `findings` are those of the rewrite as it is.
    pub(super) fn new(run: &'r mut Run<'a>, before: Program, findings: Findings) -> Self {
        let trials_left = (WORK / findings.cost.max(1)).clamp(TRIALS.0, TRIALS.1);
        Self { run, subject: findings.subject, before, findings, trials_left }
    }

    pub(super) fn finish(mut self) -> Findings {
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

    /// Makes the mends if that is an improvement, or else those of them that are. Gives whether all were made.
    fn add(&mut self, batch: &[(Span, Mend)], may_reveal: bool) -> bool {
        let Some((earlier, findings)) = self.trial(batch, true) else { return false };
        let place = |it: &Difference| (it.effect, it.path.clone().unwrap_or_else(|| it.what.clone()));
        let places = |it: &Findings| it.differences.iter().map(|(it, _)| place(it)).collect();
        let (old, new): (BTreeSet<_>, BTreeSet<_>) = (places(&self.findings), places(&findings));
        let has_helped = !old.is_subset(&new);
        // One error can hide others, and one reference another that it is selected through.
        let is_gone = |it: &Difference| self.run.is_flaw(it) && !new.contains(&place(it));
        let is_needed = may_reveal && self.findings.differences.iter().any(|(difference, _)| is_gone(difference));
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
        let digest = self.run.digest(self.subject());
        for &(span, mend) in batch.iter().filter(|_| self.trials_left > 0) {
            self.run.mends_at(self.subject, span).set(span, mend, is_made);
            names.insert(self.subject().name_of(span).to_owned());
        }
        self.run.redraft(&names);
        if self.run.digest(self.subject()) != digest {
            self.trials_left -= 1;
            let after = self.run.build_after(&[self.subject]).pop()?;
            if let Ok(findings) = self.run.prove(self.subject, &self.before, after) {
                return Some((earlier, findings));
            }
        }
        self.run.rewrite = earlier;
        None
    }

    pub(super) fn subject(&self) -> &Subject<'a> {
        &self.run.subjects[self.subject]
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
