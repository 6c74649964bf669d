//! The families of small programs. Each is a grammar with a small alphabet, in one or more dialects.
//!
//! No grammar may give one text in two ways.

mod aliases;
mod closedness;
mod defaults;
mod mixed;
mod reads;

use super::listing::Rule;

pub(crate) struct Family {
    pub(crate) name: &'static str,
    /// The rules of every dialect.
    rules: &'static [Rule],
    pub(super) dialects: &'static [Dialect],
}

pub(super) struct Dialect {
    pub(super) experiments: &'static [&'static str],
    rules: &'static [Rule],
}

pub(crate) static FAMILIES: [Family; 5] =
    [closedness::FAMILY, defaults::FAMILY, aliases::FAMILY, reads::FAMILY, mixed::FAMILY];

/// No experiment, and no rule of its own.
const PLAIN: Dialect = Dialect { experiments: &[], rules: &[] };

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
        if self.experiments.is_empty() {
            String::new()
        } else {
            format!("@experiment({})\n", self.experiments.join(","))
        }
    }
}
