//! One migration of some programs: each file is rewritten once, and each program that it is part of is proved.
//!
//! Where a proof finds a difference, the rewrite is mended. Where that fails, the files at fault are held back, and the
//! others are proved again without them. A program is proved anew whenever one of its files has changed since.

mod candidates;
mod mending;
mod misreadings;
mod proof;
mod report;
mod settling;
mod subject;

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::rc::Rc;

use self::proof::Findings;
use self::subject::Subject;
use super::rewrite::{self, Deed, Draft, Mends, is_concerned};
use super::survey::{Names, Survey, by_label};
use super::{Change, Goal, Migration, digest};
use crate::diagnostic::{Error, ErrorKind};
use crate::load::{Loader, Standing, Unit};
use crate::source::Span;
use crate::syntax::experiment::Dialect;

pub(super) struct Run<'a> {
    loader: &'a Loader,
    goal: &'a Goal,
    /// The module file, if the goal is the version of a module.
    module: Option<&'a Change>,
    /// The programs that load.
    subjects: Vec<Subject<'a>>,
    /// For each file that can be rewritten, the first program that it is an own file of.
    homes: BTreeMap<String, usize>,
    /// The files that were asked for, each with how.
    asked: BTreeMap<&'a str, Standing>,
    rewrite: Rewrite,
    held: BTreeMap<String, Held>,
    /// What the proof of each program has let pass, by a digest of its texts.
    proved: HashMap<u64, Findings>,
}

#[derive(Clone, Default)]
struct Rewrite {
    mends: BTreeMap<String, Mends>,
    drafts: BTreeMap<String, Rc<Draft>>,
}

/// A file that stays as it is.
struct Held {
    why: Error,
    /// Its rewrite, if it got as far as a proof.
    unproved: Option<Rc<Draft>>,
}

impl<'a> Run<'a> {
    pub(super) fn new(loader: &'a Loader, units: &'a [Unit], goal: &'a Goal, module: Option<&'a Change>) -> Self {
        let (subjects, homes, asked, rewrite, held, proved) = Default::default();
        let mut run = Self { loader, goal, module, subjects, homes, asked, rewrite, held, proved };
        for (name, unit) in units.iter().flat_map(|unit| unit.chosen.iter().map(move |name| (name, unit))) {
            run.asked.entry(name).and_modify(|it| *it = unit.standing.min(*it)).or_insert(unit.standing);
        }
        run.load(&units.iter().filter(|unit| !unit.is_spare).collect::<Vec<_>>());
        let is_needed = |unit: &&Unit| unit.is_spare && unit.chosen.iter().any(|name| !run.homes.contains_key(name));
        run.load(&units.iter().filter(is_needed).collect::<Vec<_>>());
        run.held.retain(|name, _| !run.homes.contains_key(name));
        run.hold_old_versions();
        run
    }

    fn load(&mut self, units: &[&'a Unit]) {
        let mut known = HashSet::new();
        for (unit, build) in units.iter().zip(self.loader.build_units(units)) {
            let subject = build.map(|build| Subject { unit, build });
            // Most programs are the same under other tags.
            if subject.as_ref().is_ok_and(|subject| !known.insert(self.digest(subject))) {
                continue;
            }
            match subject.and_then(|it| it.program().map(|_| it)) {
                Ok(subject) => {
                    for name in unit.files.iter().filter(|name| self.asked.contains_key(name.as_str())) {
                        self.homes.entry(name.clone()).or_insert(self.subjects.len());
                    }
                    self.subjects.push(subject);
                }
                Err(why) => unit.chosen.iter().for_each(|name| self.hold(name, &why)),
            }
        }
    }

    /// Holds back the files whose language version does not have the experiments.
    fn hold_old_versions(&mut self) {
        let refusal = |dialect: Dialect| self.goal.missing(dialect).iter().find_map(|it| dialect.with(it.name()).err());
        let files = self.subjects.iter().flat_map(|it| it.own_files().map(move |file| (it.name(file), file.dialect)));
        let files = files.filter(|(name, _)| self.goal.version.is_none() && self.homes.contains_key(*name));
        for (name, why) in files.filter_map(|(name, it)| Some((name.to_owned(), refusal(it)?))).collect::<Vec<_>>() {
            let message = format!("{why}: raise the version first, or migrate with `--to v0.18.0`");
            self.hold(&name, &Error::unplaced(ErrorKind::Compile, message));
        }
    }

    fn hold(&mut self, name: &str, why: &Error) {
        let unproved = self.rewrite.drafts.remove(name);
        self.held.entry(name.to_owned()).or_insert_with(|| Held { why: why.clone(), unproved });
    }

    /// Whether it matters that a file is held back: it may have something to migrate, and it was asked for.
    fn is_missed(&self, name: &str) -> bool {
        let is_due = |(tree, dialect): (_, Dialect)| {
            let is_marked = !self.goal.is_minimal && self.module.is_none();
            self.goal.missing(dialect).iter().any(|it| is_marked || is_concerned(&tree, *it))
                || self.module.is_none() && self.goal.version.is_some_and(|version| dialect.version < version)
        };
        let is_unproved = self.held.get(name).is_some_and(|held| held.unproved.is_some());
        self.asked.get(name) != Some(&Standing::Apart)
            && (is_unproved || self.loader.parse_alone(name).is_none_or(is_due))
    }

    pub(super) fn finish(mut self) -> Migration {
        let names: BTreeSet<String> =
            self.homes.keys().filter(|name| !self.held.contains_key(*name)).cloned().collect();
        self.redraft(&names);
        // One file that stays behind keeps a module at its version, and then there is nothing to prove.
        while self.module.is_none() || !self.held.keys().any(|name| self.is_missed(name)) {
            let mut digests = HashSet::new();
            let due = (0..self.subjects.len()).filter_map(|subject| Some((subject, self.due(subject)?)));
            let due: Vec<(usize, u64)> = due.filter(|(_, digest)| digests.insert(*digest)).collect();
            if due.is_empty() {
                break;
            }
            let subjects: Vec<usize> = due.iter().map(|(subject, _)| *subject).collect();
            for ((subject, digest), after) in due.into_iter().zip(self.build_after(&subjects)) {
                if self.due(subject) == Some(digest) {
                    self.settle(subject, after);
                }
            }
        }
        self.report()
    }

    /// The digest of a program's texts, if they differ from those before and have not been proved.
    fn due(&self, subject: usize) -> Option<u64> {
        let subject = &self.subjects[subject];
        let is_raised = self.module.is_some_and(|module| module.after != module.before);
        let is_abandoned = self.module.is_some() && subject.unit.chosen.iter().any(|name| self.held.contains_key(name));
        let changes = is_raised || subject.files().any(|file| self.changed(subject.name(file)).is_some());
        Some(self.digest(subject)).filter(|digest| changes && !is_abandoned && !self.proved.contains_key(digest))
    }

    fn digest(&self, subject: &Subject<'_>) -> u64 {
        let names: BTreeSet<&str> = subject.files().map(|file| subject.name(file)).collect();
        let texts: Vec<_> = names.into_iter().map(|name| (name, self.changed(name).map(|it| it.digest))).collect();
        digest((&subject.unit.files, texts))
    }

    fn changed(&self, name: &str) -> Option<&Draft> {
        self.rewrite.drafts.get(name).map(|draft| &**draft).filter(|draft| draft.changes())
    }

    fn has_done(&self, subject: &Subject<'_>, at: Span, deed: &Deed) -> bool {
        self.rewrite.drafts.get(subject.name_of(at)).is_some_and(|draft| draft.has(at, deed))
    }

    /// The mends of the file that a place lies in.
    fn mends_at(&mut self, subject: usize, at: Span) -> &mut Mends {
        self.rewrite.mends.entry(self.subjects[subject].name_of(at).to_owned()).or_default()
    }

    /// Rewrites some files anew, with the mends that they have now.
    fn redraft(&mut self, names: &BTreeSet<String>) {
        let homes: BTreeSet<usize> = names.iter().filter_map(|name| self.homes.get(name).copied()).collect();
        for home in homes {
            let subject = &self.subjects[home];
            let is_due = |name: &str| names.contains(name) && self.homes.get(name) == Some(&home);
            let sharing = self.subjects.iter().filter(|other| other.unit.files.iter().any(|name| is_due(name)));
            let elsewhere = by_label(sharing.flat_map(Subject::own_files).flat_map(|file| &file.tree.decls));
            let elsewhere = elsewhere.into_keys().collect();
            let (names, none) = (Names::new(&subject.build, &elsewhere), Mends::default());
            let mut survey = Survey::new(&names);
            for file in subject.own_files().filter(|file| is_due(subject.name(file))) {
                let mends = self.rewrite.mends.get(subject.name(file)).unwrap_or(&none);
                let draft = rewrite::draft(file, &mut survey, self.goal, self.module.is_some(), mends);
                self.rewrite.drafts.insert(subject.name(file).to_owned(), Rc::new(draft));
            }
        }
    }
}
