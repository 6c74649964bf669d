//! Tiers: what stands behind a case, and so what failing it means.

use std::fmt;

use serde::{Deserialize, Serialize};

/// In the order in which an implementation takes them on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Tier {
    /// One feature at a time, for a new implementation
    Basic,
    /// What a text requires
    #[default]
    Standard,
    /// What only the behaviour of cue decides
    AsCue,
}

impl Tier {
    pub(crate) fn is_standard(&self) -> bool {
        *self == Self::Standard
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Basic => "basic",
            Self::Standard => "standard",
            Self::AsCue => "as-cue",
        }
    }
}

impl fmt::Display for Tier {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name())
    }
}
