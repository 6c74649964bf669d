//! Merging: the reports of shards, or of several implementations, become the report of one run.

pub(crate) mod command;

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use super::record::{Column, Run};
use crate::files::error::{Error, Result};

/// Refuses reports that contradict each other, and shards of which one is missing.
pub(crate) fn merge(reports: Vec<(&Path, Run)>) -> Result<Run> {
    let mut whole = Run::of(Vec::new());
    let joined = |text: fn(&Run) -> &Option<String>| {
        let texts: BTreeSet<&str> = reports.iter().filter_map(|(_, part)| text(part).as_deref()).collect();
        (!texts.is_empty()).then(|| Vec::from_iter(texts).join(" and "))
    };
    (whole.suite, whole.selection) = (joined(|part| &part.suite), joined(|part| &part.selection));
    whole.is_cut_short = reports.iter().any(|(_, part)| part.is_cut_short);
    // For each column and each N, the K of its shards.
    let mut shards: BTreeMap<(usize, u64), BTreeSet<u64>> = BTreeMap::new();
    for (path, part) in reports {
        let refuse = |what: String| Error::new(format!("{}: {what}", path.display()));
        let shard =
            part.shard.map(|text| shard(&text).ok_or_else(|| refuse(format!("{text:?} is no shard")))).transpose()?;
        // Each machine may keep the suite in a folder of its own, so the paths are not compared.
        add(&mut whole.cases, part.cases, |old, new| old.text.lines().eq(new.text.lines()))
            .map_err(|id| refuse(format!("the case {id:?} has another text in an earlier report")))?;
        whole.clauses.extend(part.clauses);
        let mut taken = BTreeSet::new();
        for mut column in part.implementations {
            let (results, stale) =
                (std::mem::take(&mut column.results), std::mem::take(&mut column.stale_expectations));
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
            column.stale_expectations.extend(stale);
            column.stale_expectations.sort();
            column.stale_expectations.dedup();
            if let Some((number, count)) = shard {
                shards.entry((index, count)).or_default().insert(number);
            }
        }
    }
    for ((index, count), numbers) in shards {
        if let Some(number) = (1..=count).find(|number| !numbers.contains(number)) {
            let spec = &whole.implementations[index].spec;
            return Err(Error::new(format!("the report of shard {number}/{count} on {spec:?} is missing")));
        }
    }
    whole.sum_up();
    Ok(whole)
}

fn shard(text: &str) -> Option<(u64, u64)> {
    let (number, count) = text.split_once('/')?;
    Some((number.parse().ok()?, count.parse().ok()?)).filter(|(number, count)| (1..=*count).contains(number))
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
