//! Verdicts, as data: how a case went on one implementation, and every way in which it can fail.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::cue::Version;
use crate::files::error::Malformed;
use crate::protocol::{Eval, Fault, Files};

/// The most bytes of an implementation's output that a failure keeps.
const TEXT_KEPT: usize = 16 << 10;

/// How a case went, once its header and the expectations are taken into account.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Verdict {
    Passed,
    Failed,
    /// It failed, as the expectations say.
    KnownFailure,
    /// It passed, though the expectations list it.
    UnexpectedPass,
    /// An optional case got another answer.
    AllowedDifference,
    /// It was not judged: the implementation lacks what it needs, or nothing in it could be checked.
    Unsupported,
}

impl Verdict {
    /// Whether it makes the run end with status 1.
    pub(crate) fn fails_the_run(self) -> bool {
        matches!(self, Self::Failed | Self::UnexpectedPass)
    }

    /// Whether the implementation conforms, for pass rates. An unsupported or optional case counts neither way.
    pub(crate) fn conforms(self) -> Option<bool> {
        match self {
            Self::Passed | Self::UnexpectedPass => Some(true),
            Self::Failed | Self::KnownFailure => Some(false),
            Self::AllowedDifference | Self::Unsupported => None,
        }
    }
}

/// The result of one case on one implementation.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub(crate) struct CaseResult {
    pub(crate) verdict: Verdict,
    /// Why the case is unsupported, optional or listed in the expectations.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) reason: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) failures: Vec<Failure>,
    /// How many of its checks passed.
    #[serde(default)]
    pub(crate) checks_passed: usize,
    /// How many of its assertions hold as far as the answers show, and say more. They never count as passed.
    #[serde(default)]
    pub(crate) partly_checked: usize,
    /// How many of its assertions could not be checked. They never count as passed.
    #[serde(default)]
    pub(crate) not_checked: usize,
    /// The language version that it was sent at, unless it was sent as written.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) language: Option<Version>,
    /// It is not stored, so that the same run gives the same report.
    #[serde(skip)]
    pub(crate) duration: std::time::Duration,
}

impl CaseResult {
    /// A pass if there is no failure.
    pub(crate) fn judged(checks_passed: usize, failures: Vec<Failure>) -> Self {
        let verdict = if failures.is_empty() { Verdict::Passed } else { Verdict::Failed };
        Self {
            verdict,
            reason: None,
            failures,
            checks_passed,
            partly_checked: 0,
            not_checked: 0,
            language: None,
            duration: std::time::Duration::ZERO,
        }
    }

    /// A known failure that was not run, since it hangs or ends the process.
    pub(crate) fn skipped(reason: &str) -> Self {
        let failure = Failure::new(Cause::Skipped, 1, reason);
        Self { verdict: Verdict::KnownFailure, reason: Some(reason.to_owned()), ..Self::judged(0, vec![failure]) }
    }

    pub(crate) fn was_skipped(&self) -> bool {
        self.failures.iter().any(|failure| failure.cause == Cause::Skipped)
    }

    /// Whether the implementation was asked, and its answers were compared with what is wanted.
    pub(crate) fn is_judged(&self) -> bool {
        self.verdict != Verdict::Unsupported && !self.was_skipped()
    }

    pub(crate) fn unsupported(reason: impl Into<String>) -> Self {
        Self { verdict: Verdict::Unsupported, reason: Some(shortened(reason.into())), ..Self::judged(0, Vec::new()) }
    }
}

/// Every way in which a case can fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Cause {
    /// The case itself cannot be read.
    Malformed,
    WrongValue,
    WrongOrder,
    Refused,
    Accepted,
    IncompleteForError,
    ErrorForIncomplete,
    WrongKind,
    WrongPath,
    FixRefused,
    /// A fix did not name its experiments in a file.
    Unmarked,
    /// The implementation reached a limit of its own.
    Undecided,
    Crash,
    Hang,
    Unreadable,
    Flood,
    StrayChild,
    /// The expectations say not to run it.
    Skipped,
}

impl Cause {
    /// Whether the implementation answered at all. Only an answer can be an allowed difference.
    pub(crate) fn is_an_answer(self) -> bool {
        use Cause::{Crash, Flood, Hang, Malformed, Skipped, StrayChild, Undecided, Unreadable};
        !matches!(self, Malformed | Undecided | Crash | Hang | Unreadable | Flood | StrayChild | Skipped)
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Malformed => "the case is malformed",
            Self::WrongValue => "gave a wrong value",
            Self::WrongOrder => "gave the fields in a wrong order",
            Self::Refused => "refused what it should accept",
            Self::Accepted => "accepted what it should refuse",
            Self::IncompleteForError => "called incomplete what is an error",
            Self::ErrorForIncomplete => "called an error what is only incomplete",
            Self::WrongKind => "refused with a wrong kind of error",
            Self::WrongPath => "refused at a wrong path",
            Self::FixRefused => "could not migrate the program",
            Self::Unmarked => "migrated a file and did not mark it",
            Self::Undecided => "reached a limit before it had an answer",
            Self::Crash => "crashed",
            Self::Hang => "timed out",
            Self::Unreadable => "gave unreadable output",
            Self::Flood => "wrote too much output",
            Self::StrayChild => "left a child process holding its pipes",
            Self::Skipped => "was not run",
        })
    }
}

/// One check that failed. Its texts are raw: whatever shows them must escape them.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub(crate) struct Failure {
    pub(crate) cause: Cause,
    /// The line of the case's file, from 1.
    pub(crate) line: usize,
    /// The wanted value, where there is one, laid out to be compared line by line with `got`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) want: Option<String>,
    /// The implementation's value or message, or what went wrong.
    pub(crate) got: String,
    /// The files as they were sent. It is empty where the failure is not that of one program.
    #[serde(default, skip_serializing_if = "Files::is_empty")]
    pub(crate) program: Files,
}

impl Failure {
    pub(crate) fn new(cause: Cause, line: usize, got: impl Into<String>) -> Self {
        Self { cause, line, want: None, got: shortened(got.into()), program: Files::new() }
    }

    pub(super) fn on(self, request: &Eval) -> Self {
        Self {
            program: request.files.iter().map(|(name, text)| (name.clone(), shortened(text.clone()))).collect(),
            ..self
        }
    }

    /// A failure that shows two texts. Long ones are cut to the lines around their first difference.
    pub(crate) fn differing(cause: Cause, line: usize, want: &str, got: &str) -> Self {
        let same = want.lines().zip(got.lines()).take_while(|(want, got)| want == got).count();
        let skipped = if want.len().max(got.len()) > TEXT_KEPT { same.saturating_sub(3) } else { 0 };
        let cut = |text: &str| shortened(text.split_inclusive('\n').skip(skipped).collect());
        Self { cause, line, want: Some(cut(want)), got: cut(got), program: Files::new() }
    }

    pub(crate) fn of_fault(fault: Fault, line: usize) -> Self {
        let cause = match fault {
            Fault::Crash(_) => Cause::Crash,
            Fault::Hang(_) => Cause::Hang,
            Fault::Unreadable(_) => Cause::Unreadable,
            Fault::Flood(_) => Cause::Flood,
            Fault::StrayChild => Cause::StrayChild,
        };
        Self::new(cause, line, fault.to_string())
    }
}

impl From<Malformed> for Failure {
    fn from(malformed: Malformed) -> Self {
        Self::new(Cause::Malformed, malformed.line, malformed.message)
    }
}

fn shortened(mut text: String) -> String {
    if let Some(end) = (0..=TEXT_KEPT).rfind(|end| text.len() > TEXT_KEPT && text.is_char_boundary(*end)) {
        text = format!("{}...", &text[..end]);
    }
    text
}
