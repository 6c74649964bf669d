//! What to fix next: the failures of a run, grouped by what they have in common, with the largest group first.
//!
//! Each judged case is a [witness](witness) with traits, such as the constructs in its program, and each failure has a
//! [symptom](symptom), such as the implementation's message. A cause is the trait that best [separates](separation) the
//! failures of some symptoms from the cases that pass. Its failures are set aside, and the next is sought among the rest.

mod group;
mod separation;
mod symptom;
mod witness;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::record::{Column, Run};
use crate::console::lines::plural;
use crate::suite::case::Tier;
use group::Group;
pub(crate) use symptom::Symptom;
use witness::{Trait, Witness};

/// Failures that seem to have one cause. Its texts are raw.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(default)]
pub(crate) struct CommonCause {
    /// One line: how the cases fail, and what they share.
    pub(crate) summary: String,
    /// What the implementation says on its smallest case.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) message: Option<String>,
    /// The clause that most of them test, if there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) clause: Option<String>,
    /// The case to begin with: the shortest program, of the tier `basic` if there is one.
    pub(crate) smallest: String,
    /// How many of its cases are of that tier.
    pub(crate) basic: usize,
    /// Their ids, sorted. Each failing case is in one cause.
    pub(crate) cases: Vec<String>,
}

impl CommonCause {
    /// As in "12 cases, 3 of them basic".
    pub(crate) fn size(&self) -> String {
        let basic = if self.basic == 0 { String::new() } else { format!(", {} basic", self.basic) };
        plural(self.cases.len(), "case") + &basic
    }
}

pub(super) fn of(run: &Run, column: &Column) -> Vec<CommonCause> {
    if !column.verdicts().any(|verdict| verdict.conforms() == Some(false)) {
        return Vec::new();
    }
    let witnesses = witness::all(run, column);
    let mut causes: Vec<CommonCause> =
        separation::groups(&witnesses).iter().filter_map(|it| told(it, &witnesses)).collect();
    causes.sort_by_key(|cause| std::cmp::Reverse((cause.cases.len(), cause.basic)));
    causes
}

fn told(group: &Group, all: &[Witness]) -> Option<CommonCause> {
    let symptoms = || group.failures.iter().filter_map(|witness| witness.symptom.as_ref());
    let (commonest, count) = commonest(symptoms())?;
    let is_usual = count * 2 > group.failures.len();
    // The case to begin with shows the cause itself, and as little else as can be.
    let is_typical = |it: &Witness| it.has_all(&group.traits) && (!is_usual || it.symptom.as_ref() == Some(commonest));
    let smallest = group.failures.iter().min_by_key(|it| (!is_typical(it), it.tier != Tier::Basic, it.size))?;
    let how = match self::commonest(symptoms().map(|symptom| symptom.cause))? {
        (cause, count) if count * 4 >= group.failures.len() * 3 => cause.to_string(),
        (cause, _) => format!("failed in several ways, most often {cause}"),
    };
    let passing = group.passing(all);
    let shared = group.traits.iter().map(ToString::to_string).collect::<Vec<_>>().join(" and ");
    let summary = match passing {
        _ if shared.is_empty() => how,
        0 => format!("with {shared}, it {how}; no case passes with that"),
        _ => format!(
            "with {shared}, it {how}; {} with that",
            plural(passing, "other case") + if passing == 1 { " passes" } else { " pass" }
        ),
    };
    let clauses = group.failures.iter().flat_map(|witness| witness.clauses.iter());
    let clause = self::commonest(clauses).filter(|(_, count)| count * 2 > group.failures.len());
    let named = group.traits.iter().find_map(|it| if let Trait::Clause(id) = it { Some(id) } else { None });
    let mut cases: Vec<String> = group.failures.iter().map(|witness| witness.id.to_owned()).collect();
    cases.sort();
    Some(CommonCause {
        summary,
        message: smallest.message.clone(),
        clause: clause.map(|(id, _)| id).or(named).cloned(),
        smallest: smallest.id.to_owned(),
        basic: group.failures.iter().filter(|witness| witness.tier == Tier::Basic).count(),
        cases,
    })
}

/// The item that occurs most often, and how often.
fn commonest<T: Ord>(items: impl Iterator<Item = T>) -> Option<(T, usize)> {
    let mut counts = BTreeMap::<T, usize>::new();
    items.for_each(|item| *counts.entry(item).or_default() += 1);
    counts.into_iter().rev().max_by_key(|(_, count)| *count)
}
