//! Steers the rewrite around two faults of cue v0.17.1, since that is what the migrated files will run on.
//!
//! The proof is blind to them. Each shows only in some uses of a form, so evaluation is asked where those are.

use std::collections::BTreeSet;

use super::Run;
use crate::eval::Evaluator;
use crate::fix::rewrite::{Deed, Mend};
use crate::program::Program;
use crate::source::Span;

type Question = fn(&Evaluator<'_>) -> BTreeSet<Span>;

/// What cue may misread, where it does, and what is written there instead.
const MISREADINGS: [(Deed, Question, Mend); 2] = [
    (Deed::BoundToSelf, |evaluator| evaluator.entangled_aliases(), Mend::NameMembers),
    (Deed::Conjoinable, |evaluator| evaluator.repeating_embeddings(), Mend::Conjoin),
];

impl Run<'_> {
    /// Gives whether a file of the program has changed.
    pub(super) fn avoid_misreadings(&mut self, subject: usize, before: &Program) -> bool {
        let (subject, mut names) = (&self.subjects[subject], BTreeSet::new());
        for (deed, question, mend) in MISREADINGS {
            let drafts = subject.files().filter_map(|file| self.rewrite.drafts.get(subject.name(file)));
            if !drafts.flat_map(|draft| &draft.deeds).any(|(_, done)| *done == deed) {
                continue;
            }
            let places = before.with(|evaluator, _| {
                let root = evaluator.entry();
                evaluator.appraise(root).map(|_| question(evaluator))
            });
            for span in places.into_iter().flatten() {
                let name = &subject.build.sources.get(span.file).name;
                if self.rewrite.drafts.get(name).is_some_and(|draft| draft.has(span, &deed))
                    && self.rewrite.mends.entry(name.clone()).or_default().0.insert((span.start, span.end, mend))
                {
                    names.insert(name.clone());
                }
            }
        }
        self.redraft(&names);
        !names.is_empty()
    }
}
