//! Which cases a command is about. A name or a glob is decided without reading the case.

use std::collections::BTreeSet;
use std::fmt;

use glob::Pattern;

use crate::cue::Version;
use crate::report::record::CaseRecord;
use crate::suite::Entry;
use crate::suite::case::Tier;

/// Flags of different kinds must all hold. Of one kind, any may.
#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Selection")]
pub(crate) struct Selection {
    /// Only cases whose whole id matches, as with 'aliases/*/dynamic-*'
    #[arg(long = "glob", value_name = "PATTERN")]
    globs: Vec<Pattern>,
    /// Only cases that need this feature; `core` stands for those that need none
    #[arg(long = "feature", value_name = "NAME", value_delimiter = ',')]
    features: Vec<String>,
    /// Leave out the cases that need this feature
    #[arg(long = "skip-feature", value_name = "NAME", value_delimiter = ',')]
    skipped_features: Vec<String>,
    /// Only cases of this clause, or of those under it: `aliases.self` takes in `aliases.self.value`
    #[arg(long = "clause", value_name = "ID", value_delimiter = ',')]
    clauses: Vec<Pattern>,
    /// Only cases of this tier and those before it
    #[arg(long)]
    tier: Option<Tier>,
    /// Only cases that apply to this version of the language, each at that version
    #[arg(long, value_name = "VERSION")]
    pub(super) language_version: Option<Version>,
}

impl Selection {
    /// The names of features that it mentions.
    pub(super) fn feature_names(&self) -> impl Iterator<Item = &String> {
        self.features.iter().chain(&self.skipped_features)
    }

    /// Each flag with its value.
    pub(super) fn flags(&self) -> impl Iterator<Item = String> {
        spelled("--glob ", &self.globs)
            .chain(spelled("--feature ", &self.features))
            .chain(spelled("--skip-feature ", &self.skipped_features))
            .chain(spelled("--clause ", &self.clauses))
            .chain(spelled("--tier ", self.tier))
            .chain(spelled("--language-version ", self.language_version))
    }

    /// A malformed case cannot say what it is about. It is admitted, so that it fails and does not hide.
    pub(crate) fn admits(&self, entry: &Entry) -> bool {
        if !self.globs.is_empty() && !self.globs.iter().any(|glob| glob.matches(&entry.id)) {
            return false;
        }
        let by_id_alone = self.features.is_empty() && self.skipped_features.is_empty() && self.clauses.is_empty();
        if by_id_alone && self.tier.is_none() && self.language_version.is_none() {
            return true;
        }
        let case = entry.read();
        let Ok(read) = &case else { return true };
        let record = CaseRecord::new(entry, &case);
        let needs = |name: &String| record.feature_names().contains(&name.as_str());
        let cites = |pattern: &Pattern| record.clauses.iter().any(|id| is_under(id, pattern));
        (self.features.is_empty() || self.features.iter().any(needs))
            && !self.skipped_features.iter().any(needs)
            && (self.clauses.is_empty() || self.clauses.iter().any(cites))
            && self.tier.is_none_or(|tier| read.header.tier <= tier)
            && self.language_version.is_none_or(|version| read.versions().contains(version))
    }
}

/// A flag for each value, in an order that does not depend on how they were typed.
fn spelled(
    flag: &str,
    values: impl IntoIterator<Item = impl fmt::Display>,
) -> std::collections::btree_set::IntoIter<String> {
    values.into_iter().map(|value| format!("{flag}{value}")).collect::<BTreeSet<_>>().into_iter()
}

fn is_under(clause: &str, pattern: &Pattern) -> bool {
    pattern.matches(clause) || clause.match_indices('.').any(|(end, _)| pattern.matches(&clause[..end]))
}

/// libtest's filters, each a part of an id or else a glob.
#[derive(Debug, Default)]
pub(crate) struct Names {
    pub(crate) wanted: Vec<String>,
    pub(crate) skipped: Vec<String>,
    pub(crate) is_exact: bool,
}

impl Names {
    /// Each filter as it is typed.
    pub(super) fn flags(&self) -> impl Iterator<Item = String> + use<> {
        spelled("", self.is_exact.then_some("--exact"))
            .chain(spelled("", &self.wanted))
            .chain(spelled("--skip ", &self.skipped))
    }

    pub(crate) fn admit(&self, id: &str) -> bool {
        let matches = |filter: &String| match self.is_exact {
            true => id == filter,
            false if id.contains(filter) => true,
            false => filter.contains(['*', '?', '[']) && Pattern::new(filter).is_ok_and(|glob| glob.matches(id)),
        };
        (self.wanted.is_empty() || self.wanted.iter().any(matches)) && !self.skipped.iter().any(matches)
    }
}
