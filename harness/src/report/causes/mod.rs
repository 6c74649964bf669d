//! What to fix next: the failures of a run, grouped by what they have in common, with the largest group first.
//!
//! Each judged case is a [witness] with [traits], such as the constructs in its program, and each failure has a
//! [symptom], such as the implementation's message. A [suspect] joins the two. The [search] finds the [theory], or list
//! of suspects, that accounts for the whole run most briefly, and the [facets] of one fault in it become one [group].

mod evidence;
mod facets;
mod group;
mod naming;
#[cfg(test)]
mod planted;
mod reading;
mod search;
mod strays;
mod suspect;
mod symptom;
#[cfg(test)]
mod tests;
mod theory;
mod traits;
mod tree;
mod witness;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::record::{Column, Run};
use crate::console::lines::plural;
use crate::suite::case::Tier;
use group::Group;
pub(crate) use symptom::Symptom;
use traits::Trait;
use witness::Witness;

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
    /// As in "12 cases, 3 basic".
    pub(crate) fn size(&self) -> String {
        let basic = if self.basic == 0 { String::new() } else { format!(", {} basic", self.basic) };
        plural(self.cases.len(), "case") + &basic
    }
}

pub(super) fn of(run: &Run, column: &Column) -> Vec<CommonCause> {
    if !column.verdicts().any(|verdict| verdict.conforms() == Some(false)) {
        return Vec::new();
    }
    let witnesses = column.results.iter().filter_map(|(id, result)| Witness::of(id, run.cases.get(id)?, result));
    ranked(&witnesses.collect::<Vec<_>>())
}

fn ranked(witnesses: &[Witness]) -> Vec<CommonCause> {
    group::all(witnesses).iter().map(told).collect()
}

fn told(group: &Group) -> CommonCause {
    let Group { traits, failures, smallest, .. } = group;
    let clauses = failures.iter().flat_map(|witness| witness.clauses.iter());
    let usual = commonest(clauses).filter(|(_, count)| count * 2 > failures.len()).map(|(id, _)| id);
    let named = traits.iter().find_map(|it| if let Trait::Clause(id) = it { Some(id) } else { None });
    let mut cases: Vec<String> = failures.iter().map(|witness| witness.id.to_owned()).collect();
    cases.sort();
    CommonCause {
        summary: summary(group),
        message: smallest.message.clone(),
        clause: usual.or(named).cloned(),
        smallest: smallest.id.to_owned(),
        basic: failures.iter().filter(|witness| witness.tier == Tier::Basic).count(),
        cases,
    }
}

fn summary(Group { name, passing, failures, .. }: &Group) -> String {
    let causes = failures.iter().flat_map(|witness| &witness.symptom).map(|symptom| symptom.cause);
    let how = commonest(causes).map_or_else(String::new, |(cause, count)| match count * 4 >= failures.len() * 3 {
        true => cause.to_string(),
        false => format!("failed in several ways, most often {cause}"),
    });
    match passing {
        _ if name.is_empty() => how,
        0 => format!("with {name}, it {how}; no case passes with that"),
        1 => format!("with {name}, it {how}; 1 other case passes with that"),
        _ => format!("with {name}, it {how}; {passing} other cases pass with that"),
    }
}

/// The item that occurs most often, and how often.
fn commonest<T: Ord>(items: impl Iterator<Item = T>) -> Option<(T, usize)> {
    let mut counts = BTreeMap::<T, usize>::new();
    items.for_each(|item| *counts.entry(item).or_default() += 1);
    counts.into_iter().rev().max_by_key(|(_, count)| *count)
}
