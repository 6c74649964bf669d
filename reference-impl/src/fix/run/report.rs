//! Puts the end of a run into words: the changes, the files that stay, and the warnings.

use std::collections::BTreeMap;

use super::proof::Findings;
use super::{Run, Subject};
use crate::diagnostic::{Diagnostic, Error, ErrorKind, Problem};
use crate::eval::{Influence, Influences};
use crate::fix::comparison::{Difference, Effect};
use crate::fix::rewrite::{Deed, Draft};
use crate::fix::{Change, Migration};
use crate::load::Standing;
use crate::source::{Sources, Span};

/// How many differences a refusal lists.
const LISTED: usize = 20;

/// Warnings by their file, their place in the text before, and their kind, so that each is given once.
type Warnings<'r> = BTreeMap<(&'r str, u32, Option<Effect>), Diagnostic>;

impl Run<'_> {
    pub(super) fn report(&self) -> Migration {
        let change = |name: &str, it: &Draft| Change {
            name: name.to_owned(),
            before: it.before.clone(),
            after: it.after.clone(),
        };
        let (mut migration, mut warnings) = (Migration::default(), Warnings::new());
        for findings in self.subjects.iter().filter_map(|subject| self.proved.get(&self.digest(subject))) {
            self.warn_of(&self.subjects[findings.subject], findings, &mut warnings);
        }
        for (name, draft) in self.rewrite.drafts.iter().filter(|(_, draft)| draft.changes()) {
            migration.changes.push(change(name, draft));
            migration.places.extend_from_slice(&draft.places);
            for (at, deed) in &draft.deeds {
                let say = |path: Option<&str>, message: &str| {
                    placed(name, &draft.after, draft.destination(*at), path, message)
                };
                match deed {
                    Deed::Guarded => migration.guards.push(say(None, "a guard keeps what this refuses")),
                    Deed::Misread(why) => {
                        warnings.entry((name, at.start, None)).or_insert_with(|| say(None, why));
                    }
                    Deed::Loosened { path, why } => {
                        warnings.entry((name, at.start, Some(Effect::Looser))).or_insert_with(|| say(Some(path), why));
                    }
                    _ => {}
                }
            }
        }
        for (name, held) in &self.held {
            if self.is_missed(name) {
                let is_named = self.asked.get(&**name) == Some(&Standing::Named) && held.unproved.is_none();
                migration.obstacle = migration.obstacle.or_else(|| is_named.then(|| held.why.clone()));
                migration.left_out.push((name.clone(), held.why.clone()));
                migration.unproved.extend(held.unproved.iter().filter(|it| it.changes()).map(|it| change(name, it)));
                migration.places.extend(held.unproved.iter().flat_map(|draft| &draft.places).cloned());
            } else if self.module.is_some_and(|module| module.after != module.before) {
                let why = held.why.diagnostics().first().map_or("", Diagnostic::message);
                let message =
                    format!("it gets the new language version as it is, and may mean something else then: {why}");
                warnings.insert((name, 0, None), placed(name, "", Span::default(), None, &message));
            }
        }
        migration.warnings = warnings.into_values().collect();
        migration
    }

    fn warn_of<'r>(&self, subject: &'r Subject<'_>, findings: &Findings, warnings: &mut Warnings<'r>) {
        for (difference, causes) in &findings.differences {
            let message = match difference.effect {
                Effect::Harmless => {
                    format!("the migration changes a field that is wrong already: {}", told(difference))
                }
                _ => told(difference),
            };
            for at in self.places_of(subject, difference, causes) {
                let source = subject.build.sources.get(at.file);
                let (text, place) =
                    self.changed(&source.name).map_or((&source.text, at), |it| (&it.after, it.destination(at)));
                let say = || placed(&source.name, text, place, difference.path.as_deref(), &message);
                warnings.entry((&source.name, at.start, Some(difference.effect))).or_insert_with(say);
            }
        }
        if let (Some(why), Some(name)) = (&findings.unfinished, subject.unit.chosen.last()) {
            let why = why.diagnostics().first().map_or("", Diagnostic::message);
            let message = format!("the proof of {} did not get to its end: {why}", subject.unit.name);
            warnings.insert((name, 0, None), placed(name, "", Span::default(), None, &message));
        }
    }

    /// The places that are the most likely to have caused a difference.
    fn places_of(&self, subject: &Subject<'_>, difference: &Difference, causes: &Influences) -> Vec<Span> {
        let deeds = |at: Span| {
            let draft = self.rewrite.drafts.get(subject.name_of(at));
            draft
                .into_iter()
                .flat_map(|draft| &draft.deeds)
                .filter(move |it| (it.0.start, it.0.end) == (at.start, at.end))
        };
        let likelihood = |&(at, influence): &(Span, Influence)| match (influence, difference.is_tighter) {
            (Influence::Keeps, Some(true)) => 4,
            (Influence::Widens, Some(false)) if deeds(at).any(|it| matches!(it.1, Deed::Loosened { .. })) => 4,
            (Influence::Loses { .. }, Some(false)) => 3,
            (Influence::Widens, _) => 1 + u8::from(deeds(at).any(|it| it.1 == Deed::Opened)),
            _ => 0,
        };
        let Some(most) = causes.iter().map(likelihood).max() else {
            let is_own = |at: &&Span| subject.own_files().any(|file| file.tree.id == at.file);
            let declarations = &difference.declarations[0];
            return declarations.iter().find(is_own).or(declarations.first()).into_iter().copied().collect();
        };
        causes.iter().filter(|cause| likelihood(cause) == most).map(|(at, _)| *at).collect()
    }

    /// The differences that keep a program from being migrated.
    pub(super) fn refusal(&self, findings: &Findings) -> Error {
        let subject = &self.subjects[findings.subject];
        let mut flaws: Vec<_> =
            findings.differences.iter().filter(|(difference, _)| self.is_flaw(difference)).collect();
        flaws.sort_by_key(|(difference, _)| difference.effect);
        let problems = flaws.into_iter().take(LISTED).map(|(difference, causes)| Problem {
            kind: ErrorKind::Other,
            message: format!("the migration changes the meaning: {}", told(difference)),
            path: difference.path.clone(),
            places: self.places_of(subject, difference, causes).into_iter().take(3).map(|at| (at, "")).collect(),
        });
        Error::new(problems.collect(), &subject.build.sources)
    }
}

fn told(Difference { what, others, .. }: &Difference) -> String {
    match others {
        0 => what.clone(),
        1 => format!("{what}, and one more place differs likewise"),
        _ => format!("{what}, and {others} more places differ likewise"),
    }
}

/// A diagnostic at a place in a text.
fn placed(name: &str, text: &str, at: Span, path: Option<&str>, message: &str) -> Diagnostic {
    let mut sources = Sources::default();
    let at = Span { file: sources.add(name.to_owned(), text.to_owned()), ..at };
    let problem = Problem { path: path.map(String::from), ..Problem::new(ErrorKind::Other, message, at) };
    Error::new(vec![problem], &sources).diagnostics()[0].clone()
}
