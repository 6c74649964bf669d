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
    pub(super) fn avoid_misreadings(&mut self, index: usize, before: &Program) -> bool {
        let mut names = BTreeSet::new();
        for (deed, question, mend) in MISREADINGS {
            let subject = &self.subjects[index];
            let drafts = subject.files().filter_map(|file| self.rewrite.drafts.get(subject.name(file)));
            if !drafts.flat_map(|draft| &draft.deeds).any(|(_, done)| *done == deed) {
                continue;
            }
            let places = before.with(|evaluator, _| {
                let root = evaluator.entry();
                evaluator.appraise(root).map(|_| question(evaluator))
            });
            for span in places.into_iter().flatten() {
                if self.has_done(&self.subjects[index], span, &deed) && self.mends_at(index, span).set(span, mend, true)
                {
                    names.insert(self.subjects[index].name_of(span).to_owned());
                }
            }
        }
        self.redraft(&names);
        !names.is_empty()
    }
}
