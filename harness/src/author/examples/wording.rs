//! Holds the text of an error claim, which is in cue's words, against an error in any implementation's own.

use super::examiner::{Finding, Found};
use crate::judge::verdict::{Cause, Failure};
use crate::protocol::{Complaint, Kind};

/// Words of cue's that tell what went wrong: the kind of error if it can be final, and whether it can be incomplete.
const PHRASES: [(&str, Option<Kind>, bool); 12] = [
    ("field not allowed", Some(Kind::NotAllowed), false),
    ("conflicting values", Some(Kind::Conflict), false),
    ("mismatched types", Some(Kind::Conflict), false),
    ("empty disjunction", Some(Kind::Conflict), false),
    ("incompatible list lengths", Some(Kind::Conflict), false),
    ("out of bound", Some(Kind::Conflict), false),
    ("structural cycle", Some(Kind::Cycle), false),
    ("reference not found", Some(Kind::Compile), false),
    ("division by zero", Some(Kind::Other), false),
    ("index out of range", Some(Kind::Other), true),
    ("undefined field", Some(Kind::Other), true),
    ("required but not present", None, true),
];

/// It passes if a message has the words, or the error is of the kind that they tell of and has the other words.
/// It fails if the error is of another kind. Else the wording may just differ, and the claim is not confirmed.
pub(super) fn compare(said: &str, complaints: &[Complaint], is_incomplete: bool, line: usize) -> Found {
    if complaints.iter().any(|complaint| has_words(&complaint.message, said)) {
        return Ok(());
    }
    let got = complaints.iter().map(|complaint| &*complaint.message).collect::<Vec<_>>().join("\n");
    let slip = |cause| Err(Failure::differing(cause, line, said, &got).into());
    let unconfirmed =
        Finding::Unchecked(format!("there is an error at line {line}, as claimed, but in other words: {got}"));
    let Some((phrase, kind, may_wait)) = PHRASES.into_iter().find(|(phrase, ..)| has_words(said, phrase)) else {
        // A message in cue's own words would have had the text.
        let is_as_cue = PHRASES.iter().any(|(phrase, ..)| has_words(&got, phrase));
        let shares_a_word = words(said).any(|word| has_words(&got, word));
        return if is_as_cue && !shares_a_word { slip(Cause::WrongKind) } else { Err(unconfirmed) };
    };
    let may_fit = |complaint: &Complaint| complaint.kind.is_none() || complaint.kind == kind;
    let is_of_the_kind = is_incomplete || complaints.iter().any(|it| it.kind.is_some() && it.kind == kind);
    match is_incomplete {
        true if !may_wait => slip(Cause::IncompleteForError),
        false if !complaints.is_empty() && !complaints.iter().any(may_fit) => slip(Cause::WrongKind),
        _ if is_of_the_kind && has_words(&format!("{phrase} {got}"), said) => Ok(()),
        _ => Err(unconfirmed),
    }
}

/// Whether a text has every word of another, in any order.
pub(super) fn has_words(text: &str, wanted: &str) -> bool {
    words(wanted).all(|word| words(text).any(|present| present == word))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|it: char| it.is_whitespace() || "\"`:,()".contains(it)).filter(|word| !word.is_empty())
}
