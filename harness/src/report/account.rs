//! A result in plain words, for the reports that show text.

use super::terminal::Palette;
use super::terminal::failure::diff;
use crate::judge::verdict::{CaseResult, Failure, Verdict};

pub(crate) const STALE: &str = "the expectations list it, but there is no such case";

/// One line.
pub(crate) fn summary(result: &CaseResult) -> String {
    let what = match (result.verdict, result.failures.first()) {
        (Verdict::Failed, Some(failure)) => return failure.cause.to_string(),
        (Verdict::Failed, None) => "failed",
        (Verdict::Passed, _) => "passed",
        (Verdict::KnownFailure, _) => "known failure",
        (Verdict::UnexpectedPass, _) => "passed, though the expectations list it",
        (Verdict::AllowedDifference, _) => "allowed difference",
        (Verdict::Unsupported, _) => "ignored",
    };
    result.reason.as_ref().map_or_else(|| what.to_owned(), |reason| format!("{what}: {reason}"))
}

/// What the implementation gave: a diff where there is a wanted value.
pub(super) fn evidence(failure: &Failure) -> String {
    failure
        .want
        .as_ref()
        .map_or_else(|| failure.got.clone(), |want| diff(want, &failure.got, Palette::PLAIN).join("\n"))
}
