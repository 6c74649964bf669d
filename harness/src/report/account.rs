//! A result and a run in plain words, for the reports that show text.

use std::collections::BTreeMap;

use super::record::{Column, Run};
use super::tally::Tally;
use super::terminal::Palette;
use super::terminal::failure::diff;
use crate::console::lines::plural;
use crate::judge::verdict::{CaseResult, Failure, Verdict};

pub(crate) const STALE: &str = "the expectations list it, but there is no such case";

/// One line.
pub(crate) fn summary(result: &CaseResult) -> String {
    let what = match (result.verdict, result.failures.first()) {
        (Verdict::Failed, Some(failure)) => return failure.cause.to_string(),
        (Verdict::Failed, None) => "failed",
        (Verdict::Passed, _) => "passed",
        (Verdict::KnownFailure, _) if result.was_skipped() => "skipped",
        (Verdict::KnownFailure, _) => "known failure",
        (Verdict::UnexpectedPass, _) => return "passed, though the expectations list it".to_owned(),
        (Verdict::AllowedDifference, _) => "allowed difference",
        (Verdict::Unsupported, _) => "ignored",
    };
    result.reason.as_ref().map_or_else(|| what.to_owned(), |reason| format!("{what}: {reason}"))
}

/// What the implementation gave: a diff where there is a wanted value.
pub(crate) fn evidence(failure: &Failure) -> String {
    failure
        .want
        .as_ref()
        .map_or_else(|| failure.got.clone(), |want| diff(want, &failure.got, Palette::PLAIN).join("\n"))
}

/// The suite and the part of it that ran, as in "suite 0.1.0+1a2b3c4d, with --tier basic".
pub(crate) fn extent(run: &Run) -> String {
    let parts = [
        Some(format!("suite {}", run.suite.as_deref().unwrap_or("of an unknown version"))),
        run.selection.as_ref().map(|flags| format!("with {flags}")),
        run.shard.as_ref().map(|shard| format!("shard {shard}")),
        run.is_cut_short.then(|| "stopped at the first failure".to_owned()),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

/// Whether an implementation conforms, and on how much that rests.
pub(crate) fn conformance(column: &Column) -> String {
    let (tally, subject) = (Tally::of_required(column), if column.parser { " as a parser" } else { "" });
    let cases = plural(tally.counted(), "basic and standard case");
    match (tally.counted(), tally.failed) {
        (0, _) => "was judged on no required case of basic or standard, which decide whether it conforms".to_owned(),
        (_, 0) => format!("conforms{subject} on the {cases} that it was judged on"),
        (_, failed) => format!("does not conform{subject} yet: it fails {failed} of {cases}"),
    }
}

/// Why a run has judged nothing, if it has not.
pub(crate) fn idleness(run: &Run) -> Option<String> {
    const REASONS_SHOWN: usize = 3;
    let mut counts = BTreeMap::<&str, usize>::new();
    for result in run.implementations.iter().flat_map(|column| column.results.values()) {
        if result.is_judged() {
            return None;
        }
        let reason = result.reason.as_deref().filter(|_| !result.was_skipped());
        *counts.entry(reason.unwrap_or("skipped by the expectations")).or_default() += 1;
    }
    let mut counts = Vec::from_iter(counts);
    counts.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
    let reasons =
        counts.iter().take(REASONS_SHOWN).map(|(reason, count)| format!("\n  {}: {reason}", plural(*count, "case")));
    let what = if counts.is_empty() { "no case was selected" } else { "every selected case is ignored" };
    Some(format!("nothing was judged: {what}{}", reasons.collect::<String>()))
}

/// What is wrong if fewer cases were judged than the expectations were written with.
pub(crate) fn shortfall(run: &Run, column: &Column) -> Option<String> {
    let (_, expected) = run.shortfalls().find(|(short, _)| std::ptr::eq(*short, column))?;
    Some(format!(
        "fewer cases were judged than the expectations were written with: {} of {expected}. \
         Has it stopped declaring a feature? If that is meant, run again with --update-expectations",
        column.accounted_for()
    ))
}

/// What is wrong with an implementation's run as a whole. A shard is no whole, and may judge nothing.
pub(crate) fn complaint(run: &Run, column: &Column) -> Option<String> {
    shortfall(run, column).or_else(|| idleness(run).filter(|_| run.shard.is_none()))
}

/// Each case and each entry of the expectations that fails the run, with a line on why.
pub(crate) fn surprises(column: &Column) -> impl Iterator<Item = (&String, String)> {
    let failing = column.results.iter().filter(|(_, result)| result.verdict.fails_the_run());
    let stale = column.stale_expectations.iter().map(|id| (id, STALE.to_owned()));
    stale.chain(failing.map(|(id, result)| (id, summary(result))))
}
