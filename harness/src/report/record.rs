//! The record of a run, as plain data. Every report is made from it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::causes::{self, CommonCause};
use super::tally::{self, Tally};
use crate::console::inert_line;
use crate::console::lines::quoted;
use crate::cue::Version;
use crate::files::error::Malformed;
use crate::judge::verdict::{CaseResult, Verdict};
use crate::suite::Entry;
use crate::suite::case::{Case, Tier};
use crate::suite::register::{Clause, Document, Register};

/// The version of the stored form.
pub(crate) const FORMAT: u32 = 1;

/// Its maps are sorted, so it is the same in whatever order the cases ran.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
pub(crate) struct Run {
    pub(crate) version: u32,
    /// The version of the suite. A report of the first release has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) suite: Option<String>,
    /// The flags that selected its cases, unless they were all.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) selection: Option<String>,
    /// Whether it stopped at a failure, with cases left to run.
    #[serde(default, rename = "cut_short", skip_serializing_if = "std::ops::Not::not")]
    pub(crate) is_cut_short: bool,
    /// Which part of the selected cases ran, as `K/N`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) shard: Option<String>,
    /// In the order of `--impl`.
    pub(crate) implementations: Vec<Column>,
    /// The cases that were selected, by id.
    pub(crate) cases: BTreeMap<String, CaseRecord>,
    /// The clause register, by id. It is filled in only when a report is asked for.
    #[serde(default)]
    pub(crate) clauses: BTreeMap<String, ClauseRecord>,
}

/// One implementation, and how each case went on it.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
pub(crate) struct Column {
    /// As it was given to `--impl`.
    pub(crate) spec: String,
    pub(crate) name: String,
    pub(crate) version: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) language: Option<Version>,
    /// Whether it only parses.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) parser: bool,
    pub(crate) features: Vec<String>,
    /// How many cases were judged or skipped when its expectations were written. Fewer fail the run.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) expected_judged: Option<usize>,
    /// This and the causes follow from the results: see [`Run::sum_up`].
    #[serde(default)]
    pub(crate) tiers: BTreeMap<Tier, Tally>,
    /// Those that block most cases come first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) causes: Vec<CommonCause>,
    /// By case id.
    pub(crate) results: BTreeMap<String, CaseResult>,
    /// The entries of its expectations that name no case. Each fails the run.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) stale_expectations: Vec<String>,
}

/// What a report says about a case. A malformed one has little more than its path and text.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
pub(crate) struct CaseRecord {
    pub(crate) path: String,
    pub(crate) title: String,
    pub(crate) clauses: Vec<String>,
    #[serde(default)]
    pub(crate) tier: Tier,
    /// Listed or not. It is empty for a case of the core language.
    pub(crate) features: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) was: Vec<String>,
    /// How many of its checks want a value.
    pub(crate) accepting: usize,
    /// How many of its checks want a refusal.
    pub(crate) refusing: usize,
    /// The whole file, whose lines the failures count.
    pub(crate) text: String,
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
pub(crate) struct ClauseRecord {
    pub(crate) document: Document,
    #[serde(flatten)]
    pub(crate) clause: Clause,
}

/// The labels, with a number after each that is not the only one of its kind.
pub(crate) fn distinct(labels: &[String]) -> Vec<String> {
    let numbered = |(index, label): (usize, &String)| match labels.iter().filter(|other| *other == label).count() {
        1 => label.clone(),
        _ => format!("{label} #{}", index + 1),
    };
    labels.iter().enumerate().map(numbered).collect()
}

impl Run {
    /// A run of no cases yet.
    pub(crate) fn of(implementations: Vec<Column>) -> Self {
        let (suite, selection, is_cut_short, shard, cases, clauses) = Default::default();
        Self { version: FORMAT, suite, selection, is_cut_short, shard, implementations, cases, clauses }
    }

    /// Works out what follows from the results: the tiers, and the causes of the failures.
    pub(crate) fn sum_up(&mut self) {
        for index in 0..self.implementations.len() {
            let column = &self.implementations[index];
            let (tiers, causes) = (tally::by(self, column, |case| vec![case.tier]), causes::of(self, column));
            let column = &mut self.implementations[index];
            (column.tiers, column.causes) = (tiers, causes);
        }
    }

    /// Each implementation that had fewer cases judged than its expectations were written with, and that number.
    pub(crate) fn shortfalls(&self) -> impl Iterator<Item = (&Column, usize)> {
        let columns = self.implementations.iter().filter(|_| self.shard.is_none() && !self.is_cut_short);
        columns.filter_map(|it| Some((it, it.expected_judged.filter(|expected| it.accounted_for() < *expected)?)))
    }

    pub(crate) fn add_clauses(&mut self, register: &Register) {
        for (document, clause) in register.clauses() {
            self.clauses.insert(clause.id.clone(), ClauseRecord { document: document.clone(), clause: clause.clone() });
        }
    }

    /// The statement of a clause.
    pub(crate) fn statement(&self, id: &str) -> Option<&str> {
        Some(&self.clauses.get(id)?.clause.statement)
    }

    /// What each implementation is called. No two have the same label.
    pub(crate) fn labels(&self) -> Vec<String> {
        distinct(&self.implementations.iter().map(Column::label).collect::<Vec<_>>())
    }

    /// Whether all is as expected.
    pub(crate) fn is_as_expected(&self) -> bool {
        self.shortfalls().next().is_none()
            && self.implementations.iter().all(|column| {
                column.stale_expectations.is_empty() && !column.results.values().any(|it| it.verdict.fails_the_run())
            })
    }
}

impl Column {
    /// Its name and version.
    pub(crate) fn label(&self) -> String {
        format!("{} {}", self.name, self.version).trim().to_owned()
    }

    /// How many cases were judged, or skipped by name.
    pub(crate) fn accounted_for(&self) -> usize {
        self.verdicts().filter(|verdict| *verdict != Verdict::Unsupported).count()
    }

    pub(crate) fn verdicts(&self) -> impl Iterator<Item = Verdict> {
        self.results.values().map(|result| result.verdict)
    }
}

impl CaseRecord {
    /// What `show` and `reduce` take for it: its id if it is built in, and else its file.
    pub(crate) fn argument(&self, id: &str) -> String {
        let is_built_in =
            self.path.strip_prefix("spec-tests/cases/").and_then(|it| it.strip_suffix(".txtar")) == Some(id);
        inert_line(&quoted(if is_built_in { id } else { &self.path }))
    }

    /// Its features, or `core` for a case that needs none.
    pub(crate) fn feature_names(&self) -> Vec<&str> {
        if self.features.is_empty() { vec!["core"] } else { self.features.iter().map(String::as_str).collect() }
    }

    pub(crate) fn new(entry: &Entry, case: &Result<Case, Malformed>) -> Self {
        let path = entry.path.display().to_string();
        let Ok(case) = case else {
            let bytes = entry.bytes().unwrap_or_default();
            let text =
                crate::files::text::decode(&bytes).map_or_else(|_| String::from_utf8_lossy(&bytes).into(), |it| it.0);
            return Self { path, text, ..Self::default() };
        };
        let mut features: Vec<String> = case.features().into_iter().collect();
        if !case.header.language.is_cue() {
            features.push(case.header.language.to_string().to_lowercase());
        }
        Self {
            path,
            title: case.header.title.clone(),
            clauses: case.header.clauses.clone(),
            tier: case.header.tier,
            features,
            was: case.header.was.clone(),
            accepting: 1,
            refusing: case.markers().count(),
            text: case.archive.text().to_owned(),
        }
    }
}
