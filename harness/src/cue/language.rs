//! The languages that cases are written in, each with its file names and comment sign.

use std::fmt;

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Language {
    #[default]
    Cue,
    Scheme,
}

impl Language {
    pub(crate) fn is_cue(&self) -> bool {
        *self == Self::Cue
    }

    /// How the names of its source files end.
    pub(crate) fn extension(self) -> &'static str {
        match self {
            Self::Cue => ".cue",
            Self::Scheme => ".scm",
        }
    }

    /// The file that holds what the program gives.
    pub(crate) fn want_file(self) -> &'static str {
        match self {
            Self::Cue => "want.json",
            Self::Scheme => "want.txt",
        }
    }

    pub(crate) fn comment_sign(self) -> &'static str {
        match self {
            Self::Cue => "//",
            Self::Scheme => ";",
        }
    }
}

impl fmt::Display for Language {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Cue => "CUE",
            Self::Scheme => "Scheme",
        })
    }
}
