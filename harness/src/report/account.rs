//! A result in plain words, for the reports that show text.

use similar::TextDiff;

use crate::record::{Column, Run};
use crate::verdict::{CaseResult, Failure, Verdict};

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
    let Some(want) = &failure.want else { return failure.got.clone() };
    let [want, got] = [want, &failure.got].map(|text| format!("{}\n", text.trim_end_matches('\n')));
    let diff = TextDiff::from_lines(&want, &got).unified_diff().to_string();
    let lines = diff.lines().skip(1).map(|line| if line.starts_with("@@") { " ..." } else { line });
    ["- wanted", "+ got"].into_iter().chain(lines).collect::<Vec<_>>().join("\n")
}

pub(super) fn in_full(run: &Run, column: &Column, id: &str) -> String {
    let (Some(case), Some(result)) = (run.cases.get(id), column.results.get(id)) else { return String::new() };
    let failures =
        result.failures.iter().map(|it| format!("{}:{}: {}\n{}\n", case.path, it.line, it.cause, evidence(it)));
    printable(&failures.collect::<String>())
}

pub(crate) fn printable(text: &str) -> String {
    let is_unprintable =
        |it: char| it.is_control() && !matches!(it, '\n' | '\t') || matches!(it, '\u{fffe}' | '\u{ffff}');
    text.chars().map(|it| if is_unprintable(it) { it.escape_default().to_string() } else { it.to_string() }).collect()
}

pub(crate) fn one_line(text: &str) -> String {
    printable(text).replace('\n', "\\n")
}
