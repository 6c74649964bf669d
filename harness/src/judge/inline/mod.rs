//! cue's own test format: archives whose CUE files carry `@test(...)` attributes.
//!
//! An implementation is only ever asked for the status and the JSON at a path. An assertion that says more than such
//! answers can show is partly checked or not checked, and neither counts as passed.

mod allowance;
mod assertion;
mod blindness;
mod closedness;
mod constant;
mod directive;
mod equality;
mod expected;
mod field;
mod inquiry;
mod kind;
mod path;
mod permutation;
mod refusal;
mod site;
mod want;

use assertion::{Assertion, Extent};
use inquiry::Inquiry;

use super::Miss;
use super::verdict::{CaseResult, Verdict};
use crate::cue::Version;
use crate::implementation::Subject;
use crate::suite::case::Case;
use crate::suite::inline::exclusion;

/// The result of a case for which [`recognises`](crate::suite::inline::recognises) holds.
pub(crate) fn judge(case: &Case, subject: &Subject, version: Option<Version>) -> CaseResult {
    if let Some(reason) = exclusion(&case.archive) {
        return CaseResult::unsupported(reason);
    }
    let assertions = match assertion::read(case) {
        Ok(assertions) => assertions,
        Err(malformed) => return CaseResult::judged(0, vec![malformed.into()]),
    };
    let unjudged = |result| CaseResult { not_checked: assertions.len(), ..result };
    let for_parser = subject.hello.parser.then(|| "needs an evaluator".to_owned());
    if let Some(reason) = for_parser.or_else(|| subject.fit(case, version).err()) {
        return unjudged(CaseResult::unsupported(reason));
    }
    match Inquiry::open(case, subject, &assertions) {
        Ok(inquiry) => tally(&assertions, &inquiry),
        Err(Miss::Unsupported(reason)) => unjudged(CaseResult::unsupported(reason)),
        Err(Miss::Failed(failure)) => unjudged(CaseResult::judged(0, vec![failure])),
    }
}

fn tally(assertions: &[Assertion], inquiry: &Inquiry) -> CaseResult {
    let mut result = CaseResult::judged(0, Vec::new());
    let mut done = Vec::new();
    for assertion in assertions {
        // After a crash or a hang, asking again would only cost more time.
        let is_lost = result.failures.last().is_some_and(|failure| !failure.cause.is_an_answer());
        match if is_lost { Ok(Extent::Nothing) } else { assertion.check(inquiry) } {
            Err(failure) if !assertion.is_todo || !failure.cause.is_an_answer() => result.failures.push(failure),
            Err(_) | Ok(Extent::Nothing) => result.not_checked += 1,
            Ok(extent) if assertion.is_todo => {
                done.extend((extent == Extent::Whole).then(|| assertion.line.to_string()));
                result.not_checked += 1;
            }
            Ok(Extent::Part) => result.partly_checked += 1,
            Ok(Extent::Whole) => result.checks_passed += 1,
        }
    }
    if !result.failures.is_empty() {
        result.verdict = Verdict::Failed;
    } else if result.checks_passed + result.partly_checked == 0 {
        result.verdict = Verdict::Unsupported;
        result.reason = Some("none of its assertions could be checked".to_owned());
    }
    if !done.is_empty() {
        let note = format!("the todo on line {} now holds", done.join(", "));
        result.reason = Some(result.reason.into_iter().chain([note]).collect::<Vec<_>>().join("; "));
    }
    result
}
