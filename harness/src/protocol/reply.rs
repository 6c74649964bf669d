//! What an implementation says back, and the ways in which it can fail to say anything.

use std::fmt;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{Files, Selector};

/// Who an implementation is, and what it supports.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Hello {
    /// Its name in reports.
    pub name: String,
    /// Its own version.
    pub version: String,
    /// A case that needs any other feature is ignored.
    pub features: Vec<String>,
    /// The language version of a program with no module file. Without one, no case is ignored for its version.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub language: Option<String>,
    /// The newest language version that a module file may ask for, where that is later than `language`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub newest: Option<String>,
    /// The oldest one that a module file may ask for. Without it, the feature `modules` stands for every older one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub oldest: Option<String>,
    /// Whether it only parses. It is then asked about no path, and replies with no results or with a rejection.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub parser: bool,
    /// Whether it orders fields in its own way where no text gives an order. The cases of cue's order are then ignored.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub own_order: bool,
}

impl Hello {
    /// An implementation of the core language alone.
    pub fn new(name: impl Into<String>, version: impl Into<String>) -> Self {
        Self { name: name.into(), version: version.into(), ..Self::default() }
    }

    /// Adds features, such as `aliasv2` or `stdlib`.
    #[must_use]
    pub fn with_features(mut self, features: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.features.extend(features.into_iter().map(Into::into));
        self
    }

    /// Sets the language version, such as `v0.17.1`.
    #[must_use]
    pub fn with_language(self, version: impl Into<String>) -> Self {
        Self { language: Some(version.into()), ..self }
    }

    /// Sets the oldest and the newest language version that a module file may ask for.
    #[must_use]
    pub fn with_versions(self, oldest: impl Into<String>, newest: impl Into<String>) -> Self {
        Self { oldest: Some(oldest.into()), newest: Some(newest.into()), ..self }
    }

    /// Says that it only parses.
    #[must_use]
    pub fn as_parser(self) -> Self {
        Self { parser: true, ..self }
    }
}

/// The reply to an [`Eval`](super::Eval).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reply {
    /// One answer for each path, in order.
    Results(Vec<Answer>),
    /// The files do not parse, load or resolve. This is an error of the kind [`Kind::Compile`].
    Rejected(String),
    /// The case is to be ignored, for this reason.
    Unsupported(String),
}

/// How a program stands at one path. A field has its own answer even when its sibling is wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer {
    /// The value as JSON text, so that numbers keep their digits.
    Value(String),
    /// Something at or under the path is wrong, be it in a definition or a hidden field.
    Error(Vec<Complaint>),
    /// Nothing is wrong, but the value cannot be exported yet.
    Incomplete(String),
    /// An error or an incomplete value, from an implementation that cannot tell them apart.
    Refused(String),
    /// There is no such field.
    Absent,
    /// The implementation reached a limit of its own. That is neither a refusal nor a pass.
    Undecided(String),
    /// The implementation cannot be asked about this path, as with one that only exports whole programs.
    Unanswered(String),
}

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Value(text) | Self::Undecided(text) | Self::Unanswered(text) => out.write_str(text),
            Self::Error(complaints) if complaints.is_empty() => out.write_str("error"),
            Self::Error(complaints) => {
                out.write_str(&complaints.iter().map(Complaint::to_string).collect::<Vec<_>>().join("\n"))
            }
            Self::Incomplete(message) => write!(out, "incomplete: {message}"),
            Self::Refused(message) if message.is_empty() => out.write_str("a refusal with no message"),
            Self::Refused(message) => out.write_str(message),
            Self::Absent => out.write_str("no such field"),
        }
    }
}

/// One error of a program. Its kind and path are checked if it has them, and its message never is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Complaint {
    /// For the reader of a failure.
    pub message: String,
    /// What kind of error it is.
    pub kind: Option<Kind>,
    /// Where it is, from the top of the program.
    pub path: Option<Vec<Selector>>,
}

impl Complaint {
    /// An error of unknown kind and path.
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), kind: None, path: None }
    }

    /// Sets the kind.
    #[must_use]
    pub fn with_kind(self, kind: Kind) -> Self {
        Self { kind: Some(kind), ..self }
    }

    /// Sets the path.
    #[must_use]
    pub fn with_path(self, path: Vec<Selector>) -> Self {
        Self { path: Some(path), ..self }
    }
}

impl fmt::Display for Complaint {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("error")?;
        self.kind.iter().try_for_each(|kind| write!(out, ": {kind}"))?;
        match self.path.as_deref() {
            None => {}
            Some([]) => out.write_str(" at the top")?,
            Some(path) => write!(out, " at {}", Selector::spell_path(path))?,
        }
        if self.message.is_empty() { Ok(()) } else { write!(out, ": {}", self.message) }
    }
}

/// The kind of an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Kind {
    /// Refused before evaluation.
    Compile,
    /// Two values do not unify.
    Conflict,
    /// A closed struct does not admit a field.
    NotAllowed,
    /// A value contains itself.
    Cycle,
    /// Any other error of evaluation.
    Other,
    /// The grammar refuses it. This is also an error of the kind [`Kind::Compile`].
    Syntax,
}

impl Kind {
    /// Whether an error of this kind is the wanted one. An evaluator need not tell `syntax` from `compile`.
    pub(crate) fn satisfies(self, wanted: Self) -> bool {
        self == wanted || self.is_static() && wanted.is_static()
    }

    /// Whether it is found before evaluation.
    pub(crate) fn is_static(self) -> bool {
        matches!(self, Self::Syntax | Self::Compile)
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Compile => "compile",
            Self::Conflict => "conflict",
            Self::NotAllowed => "not-allowed",
            Self::Cycle => "cycle",
            Self::Other => "other",
            Self::Syntax => "syntax",
        })
    }
}

impl std::str::FromStr for Kind {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let kinds = [Self::Syntax, Self::Compile, Self::Conflict, Self::NotAllowed, Self::Cycle, Self::Other];
        let unknown =
            || format!("`{name}` is no kind of error: the kinds are {}", kinds.map(|it| it.to_string()).join(", "));
        kinds.into_iter().find(|kind| kind.to_string() == name).ok_or_else(unknown)
    }
}

/// The reply to a [`Fix`](super::Fix).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fixed {
    /// The rewritten files. One that is left out stays as it was.
    Files(Files),
    /// The files cannot be migrated, for this reason.
    Refused(String),
    /// The case is to be ignored, for this reason.
    Unsupported(String),
}

/// Why there is no answer. A fault fails its case, and never counts as a refusal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// It panicked, died on a signal or ended with an unexpected status.
    Crash(String),
    /// It gave no answer in this time.
    Hang(Duration),
    /// Its output is no answer.
    Unreadable(String),
    /// It wrote more than this many bytes.
    Flood(usize),
    /// It ended, but a process that it started kept its output open.
    StrayChild,
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Crash(detail) | Self::Unreadable(detail) => out.write_str(detail),
            Self::Hang(timeout) => write!(out, "no answer in {} s", timeout.as_secs_f64()),
            Self::Flood(limit) => write!(out, "more than the limit of {} MiB of output", limit >> 20),
            Self::StrayChild => out.write_str("it ended, but a process that it started kept its output open"),
        }
    }
}

impl std::error::Error for Fault {}
