//! Checks an example that says what it comes to: a `cue vet` or `cue ! vet` block, and the claims in it.

use cue_ref::Outline;

use super::claim::{Claim, Outcome, claims};
use super::examiner::{Examiner, Finding, Found, all, lines_named};
use super::side::Side;
use super::{result, wording};
use crate::judge::verdict::{Cause, Failure};
use crate::protocol::{Answer, Complaint, Selector};

/// Checks a block that must hold no error, or else one that must parse and hold one.
pub(super) fn check(examiner: &Examiner<'_>, text: &str, line: usize, must_fail: bool) -> Found {
    let whole = match must_fail {
        true => examiner.parses(text, line).and_then(|()| fails(examiner, text, line)),
        false => examiner.accepts(text, line).map(drop),
    };
    match whole {
        // The claims would only repeat it.
        Err(Finding::Slips(slips)) if slips.iter().any(|slip| slip.cause != Cause::Accepted) => {
            Err(Finding::Slips(slips))
        }
        whole => all([check_claims(examiner, text, true), whole]),
    }
}

fn fails(examiner: &Examiner<'_>, text: &str, line: usize) -> Found {
    match examiner.ask(text, line)? {
        Answer::Value(value) => Err(Failure::new(Cause::Accepted, line, value).into()),
        Answer::Incomplete(why) => Err(Failure::new(Cause::Accepted, line, format!("no error, only: {why}")).into()),
        _ => Ok(()),
    }
}

pub(super) fn check_claims(examiner: &Examiner<'_>, text: &str, is_vetted: bool) -> Found {
    let Ok(file) = Outline::parse(text) else { return Ok(()) };
    all(claims(text, &file, is_vetted).map_err(Failure::from)?.iter().map(|claim| check_claim(examiner, text, claim)))
}

fn check_claim(examiner: &Examiner<'_>, text: &str, claim: &Claim<'_>) -> Found {
    let line = claim.line;
    let unchecked = |why: &str| Finding::Unchecked(format!("the claim at line {line} is not checked, since {why}"));
    let slip = |cause, got: &dyn ToString| Err(Failure::new(cause, line, got.to_string()).into());
    let path = claim.path.as_deref().ok_or_else(|| unchecked("its field has no fixed path"))?;
    let answer = examiner.ask_at(text, path.to_vec(), line)?;
    match (&claim.outcome, &answer) {
        (_, Answer::Undecided(limit)) => slip(Cause::Undecided, limit),
        (_, Answer::Absent) => Err(unchecked("its field is not in the result")),
        (Outcome::Value(shown), Answer::Unanswered(_) | Answer::Value(_)) => value(examiner, text, path, shown, line),
        (_, Answer::Unanswered(why)) => Err(unchecked(why)),
        (_, Answer::Refused(_)) => Err(unchecked("the implementation cannot tell an error from an incomplete value")),

        (Outcome::Error(_), Answer::Value(value)) => slip(Cause::Accepted, value),
        (Outcome::Error(said), Answer::Error(complaints)) => error(said, complaints, path, claim),
        (Outcome::Error(said), Answer::Incomplete(why)) => match examiner.waiting_expression(text, path) {
            None if !wording::has_words(why, said) => slip(Cause::Accepted, &format!("no error, only: {why}")),
            _ => wording::compare(said, &[Complaint::new(why)], true, line),
        },

        (_, Answer::Error(_)) => slip(Cause::Refused, &answer),
        (Outcome::Sound, Answer::Value(_)) => Ok(()),
        (outcome, Answer::Incomplete(_)) => match (examiner.waiting_expression(text, path), outcome) {
            // A value may be shown with its required fields.
            (Some(why), Outcome::Value(shown)) if why.contains("is required") => {
                value(examiner, text, path, shown, line)
            }
            (Some(why), _) => slip(Cause::Refused, &format!("incomplete: {why}")),
            (None, Outcome::Value(shown)) => value(examiner, text, path, shown, line),
            (None, _) => Ok(()),
        },
    }
}

fn value(examiner: &Examiner<'_>, text: &str, path: &[Selector], shown: &str, line: usize) -> Found {
    result::check(examiner, &Side::member(text, path), &Side::expression(shown), line)
}

/// The error must lie in the field, and at the path in it that the text starts with, if it starts with one.
fn error(said: &str, complaints: &[Complaint], path: &[Selector], claim: &Claim<'_>) -> Found {
    let quoted = complaints.iter().any(|complaint| complaint.message.contains(said));
    let prefix = said.split_once(": ").and_then(|(path, rest)| Some((Selector::parse_path(path).ok()?, rest)));
    let (inner, said) = prefix.filter(|_| !quoted).map_or((None, said), |(inner, rest)| (Some(inner), rest));
    let is_there = |complaint: &&Complaint| match (&complaint.path, &inner) {
        (Some(at), Some(inner)) => *at == [path, inner].concat(),
        (Some(_), None) => true,
        // What does not compile has lines in place of a path, and is the answer for every field.
        (None, _) => {
            let named = lines_named(&complaint.message);
            named.is_empty() || named.iter().any(|line| claim.lines.contains(line))
        }
    };
    match complaints.iter().filter(is_there).cloned().collect::<Vec<_>>() {
        there if there.is_empty() && !complaints.is_empty() => {
            Err(Failure::new(Cause::WrongPath, claim.line, Answer::Error(complaints.to_vec()).to_string()).into())
        }
        there => wording::compare(said, &there, false, claim.line),
    }
}
