//! Coverage: the checks that stand behind each clause, and how many of them an implementation passes.

use std::collections::BTreeMap;

use serde::Serialize;

use super::record::{Column, Run};
use crate::judge::verdict::Verdict;

/// The cases that name one clause.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub(crate) struct Coverage {
    /// How many of their checks want a value.
    pub(crate) accepting: usize,
    /// How many of their checks want a refusal.
    pub(crate) refusing: usize,
    /// Their ids, sorted.
    pub(crate) cases: Vec<String>,
}

/// How one implementation fares on the checks of one clause.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub(crate) struct Standing {
    /// The accepting checks that it passes.
    pub(crate) accepting: usize,
    /// The refusing checks that it passes. One whose control fails is not passed.
    pub(crate) refusing: usize,
    /// The cases that it fails.
    pub(crate) failed: Vec<String>,
    /// The cases that count neither way: it lacks what they need, or it gave another allowed answer.
    pub(crate) ignored: Vec<String>,
}

/// The coverage of every clause in a run's register, by id.
pub(crate) fn of(run: &Run) -> BTreeMap<String, Coverage> {
    let mut clauses: BTreeMap<_, _> = run.clauses.keys().map(|id| (id.clone(), Coverage::default())).collect();
    for (id, case) in &run.cases {
        for clause in &case.clauses {
            if let Some(coverage) = clauses.get_mut(clause).filter(|it| it.cases.last() != Some(id)) {
                coverage.accepting += case.accepting;
                coverage.refusing += case.refusing;
                coverage.cases.push(id.clone());
            }
        }
    }
    clauses
}

impl Coverage {
    pub(crate) fn standing(&self, column: &Column) -> Standing {
        let mut standing = Standing::default();
        for id in &self.cases {
            let result = column.results.get(id).filter(|result| result.verdict != Verdict::Unsupported);
            // The control is a case's first check, and no other runs unless it passes.
            let passed = result.map_or(0, |result| result.checks_passed);
            standing.accepting += passed.min(1);
            standing.refusing += passed.saturating_sub(1);
            match result.and_then(|result| result.verdict.conforms()) {
                Some(true) => {}
                Some(false) => standing.failed.push(id.clone()),
                None => standing.ignored.push(id.clone()),
            }
        }
        standing
    }
}
