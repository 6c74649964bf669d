//! How a failure shows: its kind, and the implementation's message without the parts that come from the program.
//!
//! `in.cue:3:7: port: conflicting values 80 and "http"` becomes `conflicting values and`.

use std::collections::BTreeSet;

use crate::judge::verdict::{Cause, Failure};

/// How many words of a message count. Those further on tend to quote the program.
const WORDS_KEPT: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Symptom {
    pub(super) cause: Cause,
    /// It is empty where there is no message.
    pub(super) wording: String,
}

impl Symptom {
    /// The words of the program are left out, but for those that are the names of constructs.
    pub(crate) fn of(failure: &Failure, is_construct: impl Fn(&str) -> bool) -> Self {
        let code = failure.program.values().flat_map(|text| text.lines()).filter_map(|line| line.split("//").next());
        let own: BTreeSet<&str> = code.flat_map(words).filter(|word| !is_construct(word)).collect();
        let is_from_the_program = |token: &&str| {
            let is_set_off = token.contains(|it: char| !it.is_alphabetic());
            token.contains(|it: char| it.is_ascii_digit())
                || token.contains(".cue")
                || token.contains(['{', '['])
                || is_set_off && words(token).any(|word| own.contains(word))
        };
        let message = message(failure).unwrap_or_default();
        let kept: Vec<&str> =
            message.split_whitespace().filter(|it| !is_from_the_program(it)).take(WORDS_KEPT).collect();
        Self { cause: failure.cause, wording: kept.join(" ") }
    }
}

pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|it: char| !it.is_alphanumeric()).filter(|word| !word.is_empty())
}

/// The line of the implementation's output that says what is wrong.
pub(super) fn message(failure: &Failure) -> Option<String> {
    if matches!(failure.cause, Cause::WrongValue | Cause::WrongOrder | Cause::Accepted | Cause::Hang) {
        return None;
    }
    let mut lines = failure.got.lines().map(str::trim).filter(|line| !line.is_empty());
    // Python ends with its message. A crash's status, a Rust panic's place and some of cue's errors only lead up to it.
    if failure.got.contains("Traceback (most recent call last)") {
        return lines.next_back().map(String::from);
    }
    let first = lines.next()?;
    let is_lead =
        |line: &str| line.ends_with(':') || line.starts_with("ended with status") || line.starts_with("died on");
    let mut told = vec![first];
    while let Some(line) = lines.next().filter(|_| told.len() < 3 && told.last().is_some_and(|last| is_lead(last))) {
        told.push(line);
    }
    if failure.cause == Cause::Crash {
        return told.pop().map(String::from);
    }
    Some(told.join(" "))
}
