//! A case on the reference, at both ends of the range of language versions that it claims.

use super::at_key;
use crate::cue::Version;
use crate::cue::versions::NEWEST;
use crate::files::error::Malformed;
use crate::implementation::Subject;
use crate::judge;
use crate::judge::verdict::{CaseResult, Verdict};
use crate::suite::case::Case;

/// The faults of a case that does not wait: the reference must run it, and give its answers, though it is optional.
pub(super) fn faults(case: &Case, reference: &Subject) -> Vec<Malformed> {
    let results = results(case, reference);
    let holds = |index: usize| results.get(index).is_some_and(|(_, result)| result.verdict == Verdict::Passed);
    let Some((version, result)) = results.iter().find(|(_, result)| result.verdict != Verdict::Passed) else {
        return Vec::new();
    };
    let Some(failure) = result.failures.first() else {
        let (why, key) = (result.reason.clone().unwrap_or_default(), case.header.since.map_or("title", |_| "since"));
        return vec![at_key(case, key, format!("the reference never runs the case ({why}): say why with `waiting`"))];
    };
    let at = version.map(|version| format!("at language {version}, ")).unwrap_or_default();
    let advice = match (holds(0), holds(1)) {
        (true, _) => "\nIt holds at the start of its range: give it `until`",
        (_, true) => "\nIt holds at the end of its range: give it `since`",
        _ => "",
    };
    let got = failure.got.lines().take(3).collect::<Vec<_>>().join(" ");
    vec![Malformed::at(failure.line, format!("{at}the reference {}: {got}{advice}", failure.cause))]
}

/// The fault of a case that says that it waits, if the reference passes it by now.
pub(super) fn needless_wait(case: &Case, reference: &Subject) -> Option<Malformed> {
    let mut impatient = case.clone();
    impatient.header.waiting = None;
    let passes = results(&impatient, reference).iter().all(|(_, result)| result.verdict == Verdict::Passed);
    passes.then(|| at_key(case, "waiting", "the case waits for the reference, which passes it: remove `waiting`"))
}

/// Whether the reference passes a case at a version.
pub(crate) fn holds_at(case: &Case, reference: &Subject, version: Version) -> bool {
    version <= NEWEST && judge::case_at(case, reference, Some(version)).verdict == Verdict::Passed
}

/// At each end of its range, or once if it states its own version.
fn results(case: &Case, reference: &Subject) -> Vec<(Option<Version>, CaseResult)> {
    let mut versions: Vec<Option<Version>> = case.ends().into_iter().map(Some).collect();
    if versions.is_empty() {
        versions.push(None);
    }
    versions.into_iter().map(|version| (version, judge::case_at(case, reference, version))).collect()
}
