//! The language versions that a case applies to, and its program at each of them.
//!
//! A case is written once. At another version its files get a module file that says so, and lose the `@experiment` of
//! what is always on there. One that states its version itself is sent as it is written.

use cue_ref::Loader;

use super::Case;
use crate::cue::dialect::{Dialect, MODULE_FILE, is_own_source};
use crate::cue::experiment::{self, is_always_on};
use crate::cue::versions::{BASE, NEWEST, OLDEST};
use crate::cue::{Version, Versions};
use crate::suite::inline;

impl Case {
    /// Those of its header. A migration to an experiment also ends where that is always on.
    pub(crate) fn claimed_versions(&self) -> Versions {
        let is_over = self.header.fix.iter().any(|name| is_always_on(name, NEWEST));
        Versions { first: self.header.since, last: self.header.until }
            .and(Versions { first: None, last: is_over.then_some(BASE) })
    }

    /// Those that it claims, from the first that has all of its experiments.
    pub(crate) fn versions(&self) -> Versions {
        let first = self.features().iter().filter_map(|name| cue_ref::experiment_arrives(name)).max();
        self.claimed_versions().and(Versions { first, last: None })
    }

    /// The first and the last version that the reference can run it at. A case that is sent as written has none.
    pub(crate) fn ends(&self) -> Vec<Version> {
        let ends = [OLDEST, NEWEST].into_iter().filter_map(|end| self.versions().nearest(end));
        let mut ends: Vec<Version> = ends.filter(|end| *end <= NEWEST && !self.is_sent_as_written()).collect();
        ends.dedup();
        ends
    }

    /// Whether the harness leaves its version alone: it states one, or is no CUE case of this format.
    pub(crate) fn is_sent_as_written(&self) -> bool {
        let states_version = |name: &str, text: &str| match name {
            MODULE_FILE => text.contains("language"),
            _ => name.ends_with(".cue") && text.lines().any(|line| line.trim_start().starts_with("@version(")),
        };
        !self.header.language.is_cue()
            || self.sources.iter().any(|source| states_version(&source.name, &source.text))
            || inline::recognises(&self.archive)
    }

    /// The version that its text is written in.
    pub(crate) fn own_version(&self) -> Version {
        self.versions().nearest(BASE).unwrap_or(BASE)
    }

    /// The case at a version, for an implementation that takes a program with no module file to be of [`BASE`].
    pub(crate) fn at(&self, version: Version) -> Self {
        self.clone().moved(version, version != BASE)
    }

    /// The case at a version. `must_say` is whether the implementation needs a module file to know that.
    pub(crate) fn moved(mut self, version: Version, must_say: bool) -> Self {
        if self.is_sent_as_written() {
            return self;
        }
        let own = self.own_version();
        let is_new = |name: &String| is_always_on(name, version) && !is_always_on(name, own);
        let off = self.features().into_iter().filter(is_new).collect();
        let is_lacking = |name: &&String| {
            cue_ref::experiment_arrives(name).is_some()
                && !is_always_on(name, version)
                && (is_always_on(name, own) || self.only_lists(name))
        };
        let on = self.header.features.iter().filter(is_lacking).cloned().collect();
        self.dialect = Dialect { on, off, version: (must_say || self.has_module()).then_some(version) };
        self.version = Some(version);
        self
    }

    /// Whether the header lists an experiment that no file names, though the control does not compile without it.
    fn only_lists(&self, name: &str) -> bool {
        let mut own = self.sources.iter().filter(|source| is_own_source(&source.name));
        let loads = |on: Vec<String>| {
            let dialect = Dialect { on, off: Vec::new(), version: Some(self.own_version()) };
            let control = dialect.applied_to(&self.written(None));
            Loader::in_memory(control.files).load(&control.entry).is_ok()
        };
        let others = self.header.features.iter().filter(|it| *it != name && cue_ref::experiment_arrives(it).is_some());
        self.header.fix.is_empty()
            && !own.any(|source| experiment::named_in(&source.text).any(|named| named == name))
            && !loads(others.cloned().collect())
    }
}
