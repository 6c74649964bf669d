//! Lint: what is wrong with the cases of a suite, whatever an implementation makes of them.

pub(crate) mod command;
mod duplicate;
pub(crate) mod feature;
pub(crate) mod marker;
mod novelty;
pub(crate) mod range;

use std::collections::BTreeSet;

use duplicate::Seen;

use crate::files::error::{Malformed, Result};
use crate::implementation::{DEFAULT_TIMEOUT, Subject};
use crate::suite::case::{Case, Tier, Want};
use crate::suite::register::Register;
use crate::suite::{Entry, Suite, inline};

/// Every fault of a suite, by case and then by line.
pub(crate) fn suite(suite: &Suite) -> Result<Vec<(&Entry, Malformed)>> {
    let (register, reference) = (suite.register()?, Subject::open("reference", DEFAULT_TIMEOUT)?);
    let (mut faults, mut seen) = (Vec::new(), Seen::default());
    for entry in suite.entries() {
        let mut found = match suite.read(entry) {
            Err(malformed) => vec![malformed],
            Ok(case) => [
                clauses(&case, register),
                idle_checks(&case),
                Vec::from_iter(tier(&case)),
                program(&case, &reference),
                seen.repeats(&entry.id, &case, suite),
            ]
            .concat(),
        };
        found.sort_by_key(|fault| fault.line);
        faults.extend(found.into_iter().map(|fault| (entry, fault)));
    }
    Ok(faults)
}

/// The faults of a case's program. The reference has a say only if the case is meant for it.
fn program(case: &Case, reference: &Subject) -> Vec<Malformed> {
    if !case.header.language.is_cue() || inline::recognises(&case.archive) {
        return marker::faults(case, None);
    }
    let mut faults = [feature::faults(case, reference), novelty::faults(case)].concat();
    if case.header.waiting.is_some() {
        faults.extend(marker::faults(case, None).into_iter().chain(range::needless_wait(case, reference)));
        return faults;
    }
    // What the header lacks would make the case fail too.
    if faults.is_empty() {
        faults = range::faults(case, reference);
    }
    [faults, marker::faults(case, Some(reference))].concat()
}

fn tier(case: &Case) -> Option<Malformed> {
    let is_excused = case.header.tier == Tier::Basic && case.header.optional.is_some();
    is_excused.then(|| at_key(case, "tier", "a basic case is one that every implementation passes: it is not optional"))
}

/// A fault at a key of the header, or at the first line if the header lacks the key.
fn at_key(case: &Case, key: &str, message: impl Into<String>) -> Malformed {
    let line = case.archive.comment().lines().position(|line| line.split(':').next() == Some(key));
    Malformed::at(line.unwrap_or(0) + 1, message)
}

/// The faults in the clauses that a case names.
pub(crate) fn clauses(case: &Case, register: &Register) -> Vec<Malformed> {
    if case.header.clauses.is_empty() {
        return vec![at_key(case, "clauses", "missing clause: list the rules that the case tests under `clauses`")];
    }
    let mut named = BTreeSet::new();
    let faults = case.header.clauses.iter().filter_map(|id| match register.get(id) {
        _ if !named.insert(id) => Some(format!("the clause {id} is listed twice")),
        None => Some(format!("unknown clause {id}: it is not in the register")),
        Some((_, clause)) => clause.untestable.as_ref().map(|_| format!("the register calls {id} untestable")),
    });
    faults.map(|message| at_key(case, "clauses", message)).collect()
}

/// Checks that an implementation passes without evaluating anything, or that none can pass.
fn idle_checks(case: &Case) -> Vec<Malformed> {
    let wants_nothing = match &case.want {
        Some(Want::Json(value)) => value.as_object().is_some_and(serde_json::Map::is_empty),
        Some(Want::Text(text)) => text.trim().is_empty(),
        Some(Want::Refusal(_)) | None => false,
    };
    if wants_nothing && case.markers().next().is_none() {
        let line = case.checks().next().map_or(1, |control| control.line);
        return vec![Malformed::at(line, "the case checks nothing: it wants an empty result, and marks no line")];
    }
    let sign = case.header.language.comment_sign();
    let idle = case.markers().filter(|(source, marker)| {
        let mut lines = source.text.lines().take(*marker.lines.end()).skip(marker.lines.start() - 1).map(str::trim);
        lines.all(|line| line.is_empty() || line.starts_with(sign) && line.is_ascii())
    });
    let message = "this marker checks nothing: it covers no code";
    idle.map(|(source, marker)| Malformed::at(source.offset + marker.lines.start(), message)).collect()
}
