//! The families of small programs. Each is a grammar with a small alphabet, in one or more dialects.
//!
//! No grammar may give one text in two ways.

mod aliases;
mod closedness;
mod defaults;
mod lists;
mod mixed;
mod reads;
mod selectors;

use super::listing::Rule;
use crate::cue::Version;
use crate::hunt::V0_18;

pub(crate) struct Family {
    pub(crate) name: &'static str,
    /// The rules of every dialect.
    rules: &'static [Rule],
    pub(super) dialects: &'static [Dialect],
}

pub(super) struct Dialect {
    /// The language version that its files name, if they do.
    pub(super) version: Option<Version>,
    pub(super) experiments: &'static [&'static str],
    rules: &'static [Rule],
}

pub(crate) static FAMILIES: [Family; 7] = [
    closedness::FAMILY,
    defaults::FAMILY,
    aliases::FAMILY,
    reads::FAMILY,
    selectors::FAMILY,
    lists::FAMILY,
    mixed::FAMILY,
];

/// No experiment, and no rule of its own.
const PLAIN: Dialect = Dialect { version: None, experiments: &[], rules: &[] };

/// The body of a struct, in every family.
const DECLARATIONS: [Rule; 2] =
    [("declarations", 0, "<declaration>"), ("declarations", 0, "<declaration>, <declarations>")];

impl Family {
    /// The heading and the rules of each dialect.
    #[cfg(test)]
    pub(crate) fn grammars(&self) -> impl Iterator<Item = (String, Vec<Rule>)> {
        self.dialects.iter().map(|dialect| (dialect.heading(), self.rules(dialect).collect()))
    }

    pub(super) fn rules(&self, dialect: &Dialect) -> impl Iterator<Item = Rule> {
        DECLARATIONS.iter().chain(self.rules).chain(dialect.rules).copied()
    }
}

impl Dialect {
    /// What each of its files starts with.
    pub(super) fn heading(&self) -> String {
        let version = self.version.map(|version| format!("@version({version})\n"));
        let experiments =
            (!self.experiments.is_empty()).then(|| format!("@experiment({})\n", self.experiments.join(",")));
        version.into_iter().chain(experiments).collect()
    }
}
