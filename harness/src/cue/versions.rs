//! Ranges of language versions, and the versions that the suite gives a meaning.

use std::fmt;

use super::Version;

/// The version of a case that says nothing of its own.
pub(crate) const BASE: Version = Version::LATEST;

/// The last version in which no experiment is always on. A case with no `since` claims to hold from there.
pub(crate) const OLDEST: Version = Version::new(0, 14, 0);

/// The last version whose rules the reference knows. A case with no `until` claims to hold up to there.
pub(crate) const NEWEST: Version = Version::HORIZON;

/// Both ends belong to it, and either may be open.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Versions {
    pub(crate) first: Option<Version>,
    pub(crate) last: Option<Version>,
}

impl Versions {
    pub(crate) fn contains(self, version: Version) -> bool {
        self.first.is_none_or(|first| first <= version) && self.last.is_none_or(|last| version <= last)
    }

    /// The versions that are in both.
    pub(crate) fn and(self, other: Self) -> Self {
        Self { first: self.first.max(other.first), last: self.last.into_iter().chain(other.last).min() }
    }

    /// The one that is nearest to `wanted`, unless the range is empty.
    pub(crate) fn nearest(self, wanted: Version) -> Option<Version> {
        let raised = self.first.map_or(wanted, |first| first.max(wanted));
        Some(self.last.map_or(raised, |last| last.min(raised))).filter(|version| self.contains(*version))
    }
}

impl fmt::Display for Versions {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.first, self.last) {
            (None, None) => out.write_str("every version"),
            (Some(first), None) => write!(out, "{first} or later"),
            (None, Some(last)) => write!(out, "{last} or earlier"),
            (Some(first), Some(last)) if first == last => write!(out, "{first}"),
            (Some(first), Some(last)) => write!(out, "{first} to {last}"),
        }
    }
}
