//! How a failure shows: its kind, and the implementation's message without the parts that come from the program.
//!
//! `in.cue:3:7: port: conflicting values 80 and "http"` becomes `conflicting values and`. What is quoted and is no name
//! of the program's own goes last: `reference "len" not found` becomes `reference not found len`. So the more two
//! messages have in common, the longer is the start that they share.

use std::collections::BTreeSet;

use crate::judge::verdict::{Cause, Failure};

/// How many words of a message count. Those further on tend to quote the program.
const WORDS_KEPT: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Symptom {
    pub(super) cause: Cause,
    /// It is empty where there is no message.
    pub(super) wording: Vec<String>,
}

impl Symptom {
    /// The words of the program are left out, but for those that are the names of constructs.
    pub(crate) fn of(failure: &Failure, is_construct: impl Fn(&str) -> bool) -> Self {
        let code = failure.program.values().flat_map(|text| text.lines()).filter_map(|line| line.split("//").next());
        let own: BTreeSet<&str> = code.flat_map(words).collect();
        let is_from_the_program = |token: &str| {
            token.contains(|it: char| it.is_ascii_digit())
                || token.contains(".cue")
                || words(token).any(|word| own.contains(word))
        };
        let (prose, quotes) = unquoted(&message(failure).unwrap_or_default());
        let kept = prose.split_whitespace().filter_map(|token| {
            let bare = token.trim_matches([':', ',', ';', '(', ')']);
            let is_word = token.chars().all(char::is_alphabetic);
            let is_kept = is_word || is_construct(bare) || !is_from_the_program(token) && !token.contains(['{', '[']);
            (is_kept && !bare.is_empty()).then(|| bare.to_owned())
        });
        let is_subject = |quote: &String| is_construct(quote) || !quote.contains(' ') && !is_from_the_program(quote);
        Self {
            cause: failure.cause,
            wording: kept.take(WORDS_KEPT).chain(quotes.into_iter().find(is_subject)).collect(),
        }
    }

    /// Its cause, with all refusals as one: a program that does not parse is refused, whatever its case wants.
    pub(super) fn kind(&self) -> Cause {
        match self.cause {
            Cause::WrongKind | Cause::WrongPath | Cause::IncompleteForError | Cause::ErrorForIncomplete => {
                Cause::Refused
            }
            cause => cause,
        }
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|it: char| !it.is_alphanumeric()).filter(|word| !word.is_empty())
}

/// A message without what it quotes, and those quotes. An apostrophe in a word opens none.
fn unquoted(message: &str) -> (String, Vec<String>) {
    let (mut prose, mut quotes, mut rest) = (String::new(), Vec::new(), message);
    while let Some((before, after)) = rest.find(['"', '\'', '`']).map(|at| rest.split_at(at)) {
        let (mark, inside) = after.split_at(1);
        prose += before;
        let closes = |at: &usize| *at > 0 && (!inside[..*at].ends_with('\\') || inside[..*at].ends_with("\\\\"));
        match inside.match_indices(mark).map(|(at, _)| at).find(closes) {
            Some(end) if !prose.ends_with(char::is_alphanumeric) => {
                quotes.push(inside[..end].to_owned());
                rest = &inside[end + 1..];
            }
            _ => rest = inside,
        }
    }
    (prose + rest, quotes)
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
