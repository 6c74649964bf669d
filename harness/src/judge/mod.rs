//! Judges a case: asks an implementation about each check, and compares the answers with what is wanted.

pub(crate) mod expectations;
mod inline;
mod migration;
pub(crate) mod parsing;
pub(crate) mod verdict;

use migration::Migration;

use crate::cue::Version;
use crate::files::json;
use crate::implementation::{Implementation, Subject};
use crate::judge::verdict::{CaseResult, Cause, Failure, Verdict};
use crate::protocol::{Answer, Complaint, Eval, Kind, Reply, Selector};
use crate::suite::case::{Case, Check, Refusal, Want};
use crate::suite::inline::recognises;

/// Why a check did not pass.
#[derive(Debug)]
pub(crate) enum Miss {
    Failed(Failure),
    Unsupported(String),
}

impl Miss {
    /// Records the program that it happened on.
    fn on(self, request: &Eval) -> Self {
        match self {
            Self::Failed(failure) => Self::Failed(failure.on(request)),
            unsupported => unsupported,
        }
    }
}

impl From<Failure> for Miss {
    fn from(failure: Failure) -> Self {
        Self::Failed(failure)
    }
}

/// The result of a case, before any expectations.
pub(crate) fn case(case: &Case, subject: &Subject) -> CaseResult {
    case_at(case, subject, None)
}

/// The same at one language version, or else at the one that suits the implementation.
pub(crate) fn case_at(case: &Case, subject: &Subject, version: Option<Version>) -> CaseResult {
    if recognises(&case.archive) {
        return inline::judge(case, subject, version);
    }
    let case = match subject.fit(case, version) {
        Ok(case) => case,
        Err(reason) => return CaseResult::unsupported(reason),
    };
    let (mut passed, mut failures) = (0, Vec::new());
    for wanted in checks(&case, subject) {
        match check_of(&case, &wanted, subject) {
            Ok(()) => passed += 1,
            Err(Miss::Unsupported(reason)) if failures.is_empty() => return CaseResult::unsupported(reason),
            Err(Miss::Unsupported(_)) => break,
            Err(Miss::Failed(failure)) => {
                // Without its control a refusal proves nothing, and a second hang would only cost more time.
                let is_last = passed + failures.len() == 0 || !failure.cause.is_an_answer();
                failures.push(failure);
                if is_last {
                    break;
                }
            }
        }
    }
    if passed + failures.len() == 0 {
        return CaseResult::unsupported("it has nothing for a parser");
    }
    let mut result = CaseResult { language: case.version, ..CaseResult::judged(passed, failures) };
    let only_differs = result.verdict == Verdict::Failed && result.failures.iter().all(|it| it.cause.is_an_answer());
    if let Some(why) = case.allowance().filter(|_| only_differs) {
        (result.verdict, result.reason) = (Verdict::AllowedDifference, Some(why.to_owned()));
    }
    result
}

/// What is asked of an implementation about a case that fits it. The control comes first.
pub(crate) fn checks(case: &Case, subject: &Subject) -> Vec<Check> {
    if subject.hello.parser { parsing::checks(case, subject) } else { case.checks().collect() }
}

/// Runs one of a case's [`checks`].
pub(crate) fn check_of(case: &Case, check: &Check, subject: &Subject) -> Result<(), Miss> {
    let (header, on) = (&case.header, subject.implementation());
    match subject.hello.parser {
        true => parsing::check(check, on).map_err(|miss| miss.on(&check.request)),
        false => evaluated(check, header.ordered, Migration { experiments: &header.fix, must_mark: header.marks }, on),
    }
}

/// Runs one check, after a migration to the experiments in `fix` if there are any.
pub(crate) fn check(check: &Check, ordered: bool, fix: &[String], on: &dyn Implementation) -> Result<(), Miss> {
    evaluated(check, ordered, Migration { experiments: fix, must_mark: false }, on)
}

fn evaluated(check: &Check, ordered: bool, migration: Migration, on: &dyn Implementation) -> Result<(), Miss> {
    let Some(request) = migration.of(check, on).map_err(|miss| miss.on(&check.request))? else { return Ok(()) };
    let answer = answer(&request, check.line, on).map_err(|miss| miss.on(&request))?;
    compare(&check.want, &answer, ordered, check.line).map_err(|failure| Miss::from(failure).on(&request))
}

/// The answer to a request for one path. A fault is reported at `line`.
pub(crate) fn answer(request: &Eval, line: usize, on: &dyn Implementation) -> Result<Answer, Miss> {
    Ok(match on.eval(request).map_err(|fault| Failure::of_fault(fault, line))? {
        Reply::Unsupported(reason) => return Err(Miss::Unsupported(reason)),
        Reply::Rejected(message) => Answer::Error(vec![Complaint::new(message).with_kind(Kind::Compile)]),
        Reply::Results(answers) => match <[Answer; 1]>::try_from(answers) {
            Ok([answer]) => answer,
            Err(answers) => {
                let got = format!("{} results for one path", answers.len());
                return Err(Failure::new(Cause::Unreadable, line, got).into());
            }
        },
    })
}

/// Whether an answer is the wanted one.
pub(crate) fn compare(want: &Want, answer: &Answer, ordered: bool, line: usize) -> Result<(), Failure> {
    let fail = |cause| Err(Failure::new(cause, line, answer.to_string()));
    match (want, answer) {
        (_, Answer::Undecided(_)) => fail(Cause::Undecided),
        (_, Answer::Absent | Answer::Unanswered(_)) => fail(Cause::Unreadable),
        (Want::Json(want), Answer::Value(got)) => compare_json(want, got, ordered, line),
        (Want::Text(want), Answer::Value(got)) if want.trim_end().lines().eq(got.trim_end().lines()) => Ok(()),
        (Want::Text(want), Answer::Value(got)) => Err(Failure::differing(Cause::WrongValue, line, want, got)),
        (Want::Json(_) | Want::Text(_), _) => fail(Cause::Refused),
        (Want::Refusal(_), Answer::Value(got)) => {
            Err(Failure::new(Cause::Accepted, line, json::parse(got).map_or_else(|_| got.clone(), |it| it.to_string())))
        }
        (Want::Refusal(_), Answer::Refused(_)) | (Want::Refusal(Refusal::Incomplete), Answer::Incomplete(_)) => Ok(()),
        (Want::Refusal(Refusal::Incomplete), Answer::Error(_)) => fail(Cause::ErrorForIncomplete),
        (Want::Refusal(Refusal::Error { .. }), Answer::Incomplete(_)) => fail(Cause::IncompleteForError),
        (Want::Refusal(Refusal::Error { kind, path }), Answer::Error(complaints)) => {
            mismatch(*kind, path.as_deref(), complaints).map_or(Ok(()), fail)
        }
    }
}

fn compare_json(want: &serde_json::Value, got: &str, ordered: bool, line: usize) -> Result<(), Failure> {
    let unreadable =
        |it: crate::files::error::Malformed| Failure::new(Cause::Unreadable, line, format!("{}: {got}", it.message));
    let got = json::parse(got).map_err(unreadable)?;
    let (cause, got) = match json::equal(want, &got, false) {
        false => (Cause::WrongValue, json::aligned(&got, want)),
        true if ordered && !json::equal(want, &got, true) => (Cause::WrongOrder, got),
        true => return Ok(()),
    };
    Err(Failure::differing(cause, line, &format!("{want:#}"), &format!("{got:#}")))
}

/// One error must have both the path and the kind. Each is checked only if the implementation reports it.
fn mismatch(kind: Option<Kind>, path: Option<&[Selector]>, complaints: &[Complaint]) -> Option<Cause> {
    let path = path.filter(|_| complaints.iter().any(|complaint| complaint.path.is_some()));
    let there: Vec<&Complaint> = complaints.iter().filter(|it| path.is_none() || it.path.as_deref() == path).collect();
    if path.is_some() && there.is_empty() {
        return Some(Cause::WrongPath);
    }
    let kinds: Vec<Kind> = there.iter().filter_map(|complaint| complaint.kind).collect();
    kind.filter(|kind| !kinds.is_empty() && !kinds.iter().any(|it| it.satisfies(*kind))).map(|_| Cause::WrongKind)
}
