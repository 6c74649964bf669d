//! What each judged case can tell about the cause of a failure: its traits, and its symptom if it failed.

use std::collections::BTreeSet;

use super::reading;
use super::symptom::{self, Symptom};
use super::traits::Trait;
use crate::judge::verdict::CaseResult;
use crate::report::record::CaseRecord;
use crate::suite::case::{Case, Tier};

#[derive(Clone)]
pub(super) struct Witness<'r> {
    pub(super) id: &'r str,
    pub(super) tier: Tier,
    pub(super) clauses: &'r [String],
    /// The length of the program that failed, less its spaces.
    pub(super) size: usize,
    /// A case that is malformed or was not run has none.
    pub(super) traits: BTreeSet<Trait>,
    /// That of its first failure. A case that passed has none.
    pub(super) symptom: Option<Symptom>,
    pub(super) message: Option<String>,
}

impl<'r> Witness<'r> {
    /// A case is one if it passes or fails, whether or not that is expected.
    pub(super) fn of(id: &'r str, record: &'r CaseRecord, result: &CaseResult) -> Option<Self> {
        result.verdict.conforms()?;
        let case = Case::parse(record.text.as_bytes()).ok().filter(|_| !result.was_skipped());
        let failure = result.failures.first();
        let traits = case.map(|case| reading::traits(&case, result.language, failure.map(|failure| failure.line)));
        let traits = traits.unwrap_or_default();
        let sent = failure.iter().flat_map(|failure| failure.program.values());
        let size = sent.flat_map(|text| text.split_whitespace()).map(str::len).sum();
        Some(Self {
            id,
            tier: record.tier,
            clauses: &record.clauses,
            size: if size == 0 { record.text.len() } else { size },
            symptom: failure.map(|failure| Symptom::of(failure, |word| traits.iter().any(|it| it.is_spelled(word)))),
            message: failure.and_then(symptom::message),
            traits,
        })
    }
}
