//! Marked lines: the lines of a program that must make it fail, and how.

use std::fmt;
use std::ops::RangeInclusive;

use crate::cue::Language;
use crate::files::error::Malformed;
use crate::protocol::{Kind, Selector};

const FORMS: &str = "`want error`, `want error: KIND`, `want error: KIND at PATH` or `want incomplete`";

/// How a program must fail.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Refusal {
    Error { kind: Option<Kind>, path: Option<Vec<Selector>> },
    Incomplete,
}

/// One marked line, or the lines from a marker of its own to `// end`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Marker {
    /// Lines of the file, from 1. The first one holds the marker.
    pub(crate) lines: RangeInclusive<usize>,
    pub(crate) refusal: Refusal,
}

/// The markers of one source file, in order. A malformed one is reported at its line of that file.
pub(crate) fn find(text: &str, language: Language) -> Result<Vec<Marker>, Malformed> {
    let sign = language.comment_sign();
    let mut markers = Vec::new();
    let mut open: Option<(usize, Refusal)> = None;
    for (number, line) in (1..).zip(text.lines()) {
        let is_end = line.trim().strip_prefix(sign).is_some_and(|it| it.trim_start_matches(sign).trim() == "end");
        match (marker_on(line, sign).map_err(|message| Malformed::at(number, message))?, open.take()) {
            (Some(_), Some((start, _))) => {
                return Err(Malformed::at(start, format!("this marker has no `{sign} end` before the next marker")));
            }
            (Some((code, refusal)), None) if code.trim().trim_end_matches(sign).is_empty() => {
                open = Some((number, refusal));
            }
            (Some((_, refusal)), None) => markers.push(Marker { lines: number..=number, refusal }),
            (None, Some((start, _))) if is_end && start + 1 == number => {
                return Err(Malformed::at(start, "this marker covers no line"));
            }
            (None, Some((start, refusal))) if is_end => markers.push(Marker { lines: start..=number, refusal }),
            (None, None) if is_end => return Err(Malformed::at(number, format!("this `{sign} end` ends no marker"))),
            (None, still_open) => open = still_open,
        }
    }
    match open {
        Some((start, _)) => Err(Malformed::at(start, format!("a marker on a line of its own needs a `{sign} end`"))),
        None => Ok(markers),
    }
}

/// The text with these markers' lines emptied, so that the other lines keep their numbers.
pub(crate) fn blank<'m>(text: &str, markers: impl IntoIterator<Item = &'m Marker>) -> String {
    let mut lines: Vec<&str> = text.split_inclusive('\n').collect();
    for number in markers.into_iter().flat_map(|marker| marker.lines.clone()) {
        if let Some(line) = lines.get_mut(number - 1) {
            *line = "\n";
        }
    }
    lines.concat()
}

/// The code before a line's marker, and what the marker asks for.
fn marker_on<'l>(line: &'l str, sign: &str) -> Result<Option<(&'l str, Refusal)>, String> {
    let (mut mistake, mut quotes, mut counted) = (None, 0, 0);
    for (start, _) in line.match_indices(sign) {
        let (code, comment) = (&line[..start], line[start + sign.len()..].trim_start());
        quotes += code[counted..].replace("\\\\", "").replace("\\\"", "").matches('"').count();
        counted = start;
        if resembles_marker(comment) {
            match comment.parse() {
                Ok(refusal) => return mistake.map_or(Ok(Some((code, refusal))), Err),
                // Inside a string, it is only text.
                Err(_) if quotes % 2 == 1 && comment.contains('"') => {}
                Err(message) => mistake = mistake.or(Some(message)),
            }
        }
    }
    mistake.map_or(Ok(None), Err)
}

/// Whether a comment is a marker, or seems meant as one. Prose such as "want to keep this" is neither.
fn resembles_marker(comment: &str) -> bool {
    let start = comment.chars().take(40).collect::<String>().to_lowercase();
    let mut words = start.split(|it: char| !it.is_alphanumeric() && it != '"').filter(|word| !word.is_empty());
    let (first, second) = (words.next().unwrap_or_default(), words.next());
    let names_failure = |word: &str| {
        ["err", "fail", "not", "bottom"].contains(&word)
            || ["error", "incomplete", "compile", "conflict", "cycle", "failure"].iter().any(|it| is_near(word, it))
    };
    match second {
        _ if first.strip_prefix("want").is_some_and(names_failure) => true,
        None => first == "want",
        Some(second) => is_near(first, "want") && names_failure(second),
    }
}

/// Whether one slip of the fingers, or none, turns one word into the other.
fn is_near(typed: &str, meant: &str) -> bool {
    let shared = typed.bytes().zip(meant.bytes()).take_while(|(typed, meant)| typed == meant).count();
    match (&typed.as_bytes()[shared..], &meant.as_bytes()[shared..]) {
        ([], []) | ([_], []) | ([], [_]) => true,
        ([a, b, typed @ ..], [c, d, meant @ ..]) if a == d && b == c && typed == meant => true,
        (typed @ [_, typed_rest @ ..], meant @ [_, meant_rest @ ..]) => {
            typed_rest == meant_rest || typed_rest == meant || typed == meant_rest
        }
        _ => false,
    }
}

impl std::str::FromStr for Refusal {
    type Err = String;

    /// Reads a comment such as `want error: conflict at a.b`.
    fn from_str(comment: &str) -> Result<Self, String> {
        let (head, detail) = comment.split_once(':').map_or((comment, None), |(head, detail)| (head, Some(detail)));
        match (head.split_whitespace().collect::<Vec<_>>().as_slice(), detail.map(str::trim)) {
            (["want", "incomplete"], None) => Ok(Self::Incomplete),
            (["want", "error"], None) => Ok(Self::Error { kind: None, path: None }),
            (["want", "error"], Some(detail)) => {
                let (kind, path) = detail.split_once(" at ").map_or((detail, None), |(kind, path)| (kind, Some(path)));
                let mistyped = |message| format!("mistyped marker: {message}");
                let kind = kind.trim().parse().map_err(mistyped)?;
                let path = path.map(|path| Selector::parse_path(path.trim())).transpose().map_err(mistyped)?;
                Ok(Self::Error { kind: Some(kind), path })
            }
            _ => Err(format!("mistyped marker `{}`: write {FORMS}", comment.trim_end())),
        }
    }
}

impl fmt::Display for Refusal {
    /// What follows `want` in a marker.
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self::Error { kind, path } = self else { return out.write_str("incomplete") };
        out.write_str("error")?;
        kind.iter().try_for_each(|kind| write!(out, ": {kind}"))?;
        path.iter().try_for_each(|path| write!(out, " at {}", Selector::spell_path(path)))
    }
}
