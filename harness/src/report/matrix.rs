//! The matrix as text: features by implementations.

use std::collections::BTreeMap;

use super::account::one_line;
use crate::record::{Column, Run};

/// A name for each implementation. Where two share one, their SPECs tell them apart.
pub(crate) fn labels(run: &Run) -> Vec<String> {
    let plain: Vec<String> = run.implementations.iter().map(label).collect();
    let distinct = |(column, label): (&Column, &String)| match plain.iter().filter(|other| *other == label).count() {
        1 => label.clone(),
        _ => format!("{label} ({})", column.spec),
    };
    run.implementations.iter().zip(&plain).map(distinct).collect()
}

pub(crate) fn label(column: &Column) -> String {
    format!("{} {}", column.name, column.version).trim().to_owned()
}

/// Each cell has the cases that pass, out of those that were judged, and how many were ignored.
pub(crate) fn render(run: &Run) -> String {
    let mut features: BTreeMap<&str, Vec<&String>> = BTreeMap::new();
    for (id, case) in &run.cases {
        for feature in case.features.iter().map(String::as_str).chain(case.features.is_empty().then_some("(core)")) {
            features.entry(feature).or_default().push(id);
        }
    }
    let mut rows = vec![["feature".to_owned()].into_iter().chain(labels(run)).collect::<Vec<_>>()];
    for (name, ids) in features.into_iter().chain([("all", run.cases.keys().collect())]) {
        rows.push([name.to_owned()].into_iter().chain(run.implementations.iter().map(|it| cell(it, &ids))).collect());
    }
    rows.iter_mut().flatten().for_each(|cell| *cell = one_line(cell));
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let line = |row: &Vec<String>| {
        let cells =
            row.iter().enumerate().map(|(column, cell)| format!("{cell:width$}   ", width = width(column).min(200)));
        format!("{}\n", cells.collect::<String>().trim_end())
    };
    rows.iter().map(line).collect()
}

fn cell(column: &Column, ids: &[&String]) -> String {
    let judged: Vec<bool> = ids.iter().filter_map(|id| column.results.get(*id)?.verdict.conforms()).collect();
    let share = format!("{}/{}", judged.iter().filter(|conforms| **conforms).count(), judged.len());
    match ids.len() - judged.len() {
        0 => share,
        ignored if judged.is_empty() => format!("{ignored} ignored"),
        ignored => format!("{share}, {ignored} ignored"),
    }
}
