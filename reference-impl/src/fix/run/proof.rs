//! The proof of one program: it is evaluated before and after, and each difference is traced to places in the text.

use std::cell::OnceCell;
use std::collections::{BTreeSet, HashMap};

use super::Run;
use crate::diagnostic::{Error, ErrorKind};
use crate::eval::{Influence, Influences};
use crate::fix::comparison::{Difference, Effect, Outcome, Relation, compare};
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

/// A program as it is before the migration. It is evaluated once, for all its proofs.
pub(super) struct Baseline {
    pub(super) program: Program,
    /// The same, but writing fields out by name.
    by_name: OnceCell<Result<Program, Error>>,
}

impl Baseline {
    pub(super) fn new(build: &Build) -> Result<Self, Error> {
        Ok(Self { program: Program::new(build.part(&build.programs))?, by_name: OnceCell::new() })
    }
}

fn by_name(build: &Build) -> Result<Program, Error> {
    let program = Program::new(build.part(&build.programs))?;
    program.with(|evaluator, _| evaluator.order_by_name());
    Ok(program)
}

impl Run<'_> {
    /// Whether a difference keeps a program from being migrated.
    pub(super) fn is_flaw(&self, difference: &Difference) -> bool {
        difference.effect == Effect::Value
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
        baseline: &Baseline,
        after: Result<Build, Error>,
    ) -> Result<Findings, Error> {
        let before = &baseline.program;
        let (after, build) = after.and_then(|it| Ok((Program::new(it.part(&it.programs))?, it))).map_err(|error| {
            match error.kind() {
                ErrorKind::Compile => {
                    Error::unplaced(ErrorKind::Other, format!("the migrated text does not load:\n{error}"))
                }
                _ => error,
            }
        })?;
        let Outcome { mut differences, unfinished, values } = compare(before, &after, Relation::Migration)?;
        if differences.iter().any(|difference| difference.effect == Effect::Value && difference.is_tighter.is_none()) {
            let old = baseline.by_name.get_or_init(|| by_name(&self.subjects[subject].build)).as_ref();
            let others = compare(old.map_err(Error::clone)?, &by_name(&build)?, Relation::Migration)?.differences;
            differences.retain(|it| it.effect == Effect::Value && others.iter().all(|other| other.path != it.path));
            differences.iter_mut().for_each(|difference| difference.effect = Effect::Reordered);
            differences.extend(others);
        }
        let (index, subject, sources) = (subject, &self.subjects[subject], after.with(|_, sources| sources.clone()));
        let ids: HashMap<&str, FileId> = subject.files().map(|file| (subject.name(file), file.tree.id)).collect();
        let origin = |span: Span| {
            let name = &*sources.get(span.file).name;
            let (start, end) = self.rewrite.drafts.get(name)?.origin(span)?;
            Some(Span { file: *ids.get(name)?, start, end })
        };
        // Embeddings are known by the text before. What happens to a reference shows only afterwards.
        let trace = |[old, new]: [Influences; 2]| {
            let is_rewritten =
                |span: &Span| self.rewrite.drafts.contains_key(&subject.build.sources.get(span.file).name);
            let is_known = |span: Span, influence: Influence| old.contains(&(span, influence));
            let new = new.into_iter().filter(|(_, influence)| *influence != Influence::Widens);
            let new = new.filter_map(|(span, it)| Some((origin(span)?, it))).filter(|it| !is_known(it.0, it.1));
            let embeddings =
                old.iter().copied().filter(|it| it.1 == Influence::Widens && ids.values().any(|id| *id == it.0.file));
            embeddings.filter(|(span, _)| is_rewritten(span)).chain(new).collect::<Influences>()
        };
        let mut suspects = Influences::new();
        if differences.iter().any(|difference| self.is_flaw(difference) || difference.effect == Effect::Reordered) {
            suspects = trace([before, &after].map(|program| program.with(|evaluator, _| evaluator.all_influences())));
        }
        let differences = differences.into_iter().map(|mut difference| {
            let causes = trace(std::mem::take(&mut difference.influences));
            if difference.effect == Effect::Tighter && causes.iter().any(|(_, it)| *it == Influence::Keeps) {
                difference.effect = Effect::Selected;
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
