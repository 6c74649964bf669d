//! The proof of one program: it is evaluated before and after, and each difference is traced to places in the text.

use std::collections::{BTreeSet, HashMap};

use super::Run;
use crate::diagnostic::{Error, ErrorKind};
use crate::eval::{Influence, Influences};
use crate::fix::comparison::{Difference, Effect, Outcome, Relation, compare};
use crate::fix::rewrite::Deed;
use crate::load::{Build, Unit};
use crate::program::Program;
use crate::source::{FileId, Span};

/// What a proof has found. All its spans are in the text before.
#[derive(Default)]
pub(super) struct Findings {
    /// The program whose sources they are in.
    pub(super) subject: usize,
    /// Each difference, with what may have caused it in the files that are being rewritten.
    pub(super) differences: Vec<(Difference, Influences)>,
    /// What may have caused any of them. It is looked for only if one of them is a flaw.
    pub(super) suspects: Influences,
    pub(super) unfinished: Option<Error>,
    /// About how much work the proof was.
    pub(super) cost: usize,
}

impl Run<'_> {
    /// Whether a difference keeps a program from being migrated.
    pub(super) fn is_flaw(&self, difference: &Difference) -> bool {
        matches!(difference.effect, Effect::Value | Effect::Reordered)
            || !self.goal.is_minimal && matches!(difference.effect, Effect::Tighter | Effect::Looser)
    }

    /// Loads programs as they are after the migration.
    pub(super) fn build_after(&self, subjects: &[usize]) -> Vec<Result<Build, Error>> {
        let subjects = || subjects.iter().map(|subject| &self.subjects[*subject]);
        let names: BTreeSet<&str> = subjects().flat_map(|it| it.files().map(move |file| it.name(file))).collect();
        // Under a new version, the files that only lie beside a package must parse as well.
        let names = self.rewrite.drafts.keys().filter(|name| self.module.is_some() || names.contains(name.as_str()));
        let texts = names.map(String::as_str).filter_map(|name| Some((name, &*self.changed(name)?.after)));
        let texts = texts.chain(self.module.map(|module| (&*module.name, &*module.after)));
        let units: Vec<&Unit> = subjects().map(|subject| subject.unit).collect();
        texts.fold(self.loader.clone(), |loader, (name, text)| loader.file(name, text)).build_units(&units)
    }

    pub(super) fn prove(
        &self,
        subject: usize,
        before: &Program,
        after: Result<Build, Error>,
    ) -> Result<Findings, Error> {
        let after = after.and_then(Program::new).map_err(|error| match error.kind() {
            ErrorKind::Compile => {
                Error::unplaced(ErrorKind::Other, format!("the migrated text does not load:\n{error}"))
            }
            _ => error,
        })?;
        let Outcome { differences, unfinished, values } = compare(before, &after, Relation::Migration)?;
        let (index, subject, sources) = (subject, &self.subjects[subject], after.with(|_, sources| sources.clone()));
        let ids: HashMap<&str, FileId> = subject.files().map(|file| (subject.name(file), file.tree.id)).collect();
        let origin = |span: Span| {
            let name = &*sources.get(span.file).name;
            let (start, end) = self.rewrite.drafts.get(name)?.origin(span)?;
            Some(Span { file: *ids.get(name)?, start, end })
        };
        // Embeddings are known by the text before. What happens to a reference shows only afterwards.
        let trace = |[old, new]: [Influences; 2]| {
            let is_rewritten = |span: &Span| self.rewrite.drafts.contains_key(subject.name_of(*span));
            let is_known = |span: Span, influence: Influence| old.contains(&(span, influence));
            let new = new.into_iter().filter(|(_, influence)| *influence != Influence::Widens);
            let new = new.filter_map(|(span, it)| Some((origin(span)?, it))).filter(|it| !is_known(it.0, it.1));
            let embeddings =
                old.iter().copied().filter(|it| it.1 == Influence::Widens && ids.values().any(|id| *id == it.0.file));
            embeddings.filter(|(span, _)| is_rewritten(span)).chain(new).collect::<Influences>()
        };
        let mut suspects = Influences::new();
        if differences.iter().any(|difference| self.is_flaw(difference)) {
            suspects = trace([before, &after].map(|program| program.with(|evaluator, _| evaluator.all_influences())));
        }
        let differences = differences.into_iter().map(|mut difference| {
            let mut causes = trace(std::mem::take(&mut difference.influences));
            if difference.effect == Effect::Reordered {
                causes.retain(|(span, _)| self.has_done(subject, *span, &Deed::Spread));
            }
            (difference, causes)
        });
        let text: usize = subject.files().map(|file| subject.build.sources.get(file.tree.id).text.len()).sum();
        Ok(Findings {
            subject: index,
            differences: differences.collect(),
            suspects,
            unfinished,
            cost: values + text / 16,
        })
    }
}
