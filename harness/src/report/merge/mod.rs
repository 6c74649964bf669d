//! Merging: the reports of shards, or of several implementations, become the report of one run.

pub(crate) mod command;

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use super::record::{Column, Run};
use crate::files::error::{Error, Result};
use crate::suite::Shard;

/// What shards that belong together have in common. With other cases or other flags, the deal is another.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Series {
    column: usize,
    count: usize,
    digest: Option<String>,
    selection: Option<String>,
}

/// Refuses reports that contradict each other, and shards of which one is missing.
pub(crate) fn merge(reports: Vec<(&Path, Run)>) -> Result<Run> {
    let mut whole = Run::of(Vec::new());
    let joined = |text: fn(&Run) -> &Option<String>| {
        let texts: BTreeSet<&str> = reports.iter().filter_map(|(_, part)| text(part).as_deref()).collect();
        (!texts.is_empty()).then(|| Vec::from_iter(texts).join(" and "))
    };
    (whole.suite, whole.selection) = (joined(|part| &part.suite), joined(|part| &part.selection));
    whole.is_cut_short = reports.iter().any(|(_, part)| part.is_cut_short);
    let mut shards = BTreeMap::<Series, BTreeSet<usize>>::new();
    for (path, part) in reports {
        let refuse = |what: String| Error::new(format!("{}: {what}", path.display()));
        let shard = part.shard.map(|text| text.parse::<Shard>().map_err(|_| refuse(format!("{text:?} is no shard"))));
        let shard = shard.transpose()?;
        let digest = part.suite.as_deref().and_then(|version| version.rsplit('+').next()).map(String::from);
        // Each machine may keep the suite in a folder of its own, so the paths are not compared.
        add(&mut whole.cases, part.cases, |old, new| old.text.lines().eq(new.text.lines()))
            .map_err(|id| refuse(format!("the case {id:?} has another text in an earlier report")))?;
        whole.clauses.extend(part.clauses);
        let mut taken = BTreeSet::new();
        for mut column in part.implementations {
            let (results, stale) =
                (std::mem::take(&mut column.results), std::mem::take(&mut column.stale_expectations));
            let expected_judged = column.expected_judged;
            let mut known = whole.implementations.iter().enumerate();
            let index = known.position(|(index, old)| !taken.contains(&index) && is_same(old, &column));
            let index = index.unwrap_or_else(|| {
                whole.implementations.push(column);
                whole.implementations.len() - 1
            });
            taken.insert(index);
            let column = &mut whole.implementations[index];
            add(&mut column.results, results, |old, new| old.verdict == new.verdict).map_err(|id| {
                refuse(format!("the case {id:?} has another verdict on {:?} in an earlier report", column.spec))
            })?;
            column.expected_judged = column.expected_judged.max(expected_judged);
            column.stale_expectations.extend(stale);
            column.stale_expectations.sort();
            column.stale_expectations.dedup();
            if let Some(Shard { number, count }) = shard {
                let series = Series { column: index, count, digest: digest.clone(), selection: part.selection.clone() };
                shards.entry(series).or_default().insert(number);
            }
        }
    }
    for (Series { column, count, digest, selection }, numbers) in shards {
        if let Some(number) = (1..=count).find(|number| !numbers.contains(number)) {
            let mut missing =
                format!("the report of shard {number}/{count} on {:?} is missing", whole.implementations[column].spec);
            missing.extend(digest.map(|digest| format!(", for the suite {digest}")));
            missing.extend(selection.map(|flags| format!(" with {flags}")));
            return Err(Error::new(missing));
        }
    }
    whole.sum_up();
    Ok(whole)
}

fn is_same(left: &Column, right: &Column) -> bool {
    (&left.spec, &left.name, &left.version) == (&right.spec, &right.name, &right.version)
}

/// Gives the first id whose two values disagree.
fn add<T>(whole: &mut BTreeMap<String, T>, part: BTreeMap<String, T>, agree: fn(&T, &T) -> bool) -> Result<(), String> {
    for (id, value) in part {
        match whole.entry(id) {
            Entry::Vacant(entry) => drop(entry.insert(value)),
            Entry::Occupied(entry) if agree(entry.get(), &value) => {}
            Entry::Occupied(entry) => return Err(entry.key().clone()),
        }
    }
    Ok(())
}
