//! What each judged case can tell about the cause of a failure: its traits, and its symptom if it failed.

use std::collections::BTreeSet;
use std::fmt;

use serde_json::Value;

use super::symptom::{self, Symptom};
use crate::cue::constructs;
use crate::cue::dialect::is_own_source;
use crate::cue::versions::BASE;
use crate::judge::verdict::CaseResult;
use crate::report::record::{CaseRecord, Column, Run};
use crate::suite::case::{Case, Marker, Refusal, Source, Tier, Want, marker};

pub(super) struct Witness<'r> {
    pub(super) id: &'r str,
    pub(super) tier: Tier,
    pub(super) clauses: &'r [String],
    /// The length of the program that failed, less its spaces.
    pub(super) size: usize,
    pub(super) traits: BTreeSet<Trait>,
    /// A case that passed has none.
    pub(super) symptom: Option<Symptom>,
    pub(super) message: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Trait {
    /// Something in the text of the program.
    Construct(String),
    /// Something about how it is run, or about what it must give.
    Circumstance(String),
    /// A clause that it tests, or the start of that clause's id.
    Clause(String),
}

impl fmt::Display for Trait {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Construct(name) | Self::Circumstance(name) => out.write_str(name),
            Self::Clause(id) => write!(out, "the rules of `{id}`"),
        }
    }
}

/// The cases that pass or fail, whether or not that is expected.
pub(super) fn all<'r>(run: &'r Run, column: &'r Column) -> Vec<Witness<'r>> {
    let counted = column.results.iter().filter(|(_, result)| result.verdict.conforms().is_some());
    counted.filter_map(|(id, result)| Some(Witness::new(id, run.cases.get(id)?, result))).collect()
}

impl<'r> Witness<'r> {
    fn new(id: &'r str, record: &'r CaseRecord, result: &CaseResult) -> Self {
        let case = Case::parse(record.text.as_bytes()).ok().filter(|_| !result.was_skipped());
        let failure = result.failures.first();
        let mut traits: BTreeSet<Trait> = case.iter().flat_map(|case| traits(case, result)).collect();
        for id in &record.clauses {
            let ends = id.match_indices('.').map(|(end, _)| end).skip(1).chain([id.len()]);
            traits.extend(ends.filter(|_| case.is_some()).map(|end| Trait::Clause(id[..end].to_owned())));
        }
        let sent: Vec<&String> = failure.iter().flat_map(|failure| failure.program.values()).collect();
        let is_construct = |word: &str| traits.contains(&Trait::Construct(format!("`{word}`")));
        let size = sent.iter().map(|text| text.split_whitespace().map(str::len).sum::<usize>()).sum();
        Self {
            id,
            tier: record.tier,
            clauses: &record.clauses,
            size: if size == 0 { record.text.len() } else { size },
            symptom: failure.map(|failure| Symptom::of(failure, is_construct)),
            message: failure.and_then(symptom::message),
            traits,
        }
    }

    /// Whether its message names a function of the library that it calls. Each of those has few cases.
    pub(super) fn is_named(&self) -> bool {
        let mut tokens = self.message.iter().flat_map(|message| message.split_whitespace());
        let bare = |token: &str| token.trim_matches(|it: char| !it.is_alphanumeric() && it != '_').to_owned();
        let is_builtin =
            |name: String| name.contains('.') && self.traits.contains(&Trait::Construct(format!("`{name}`")));
        tokens.any(|token| is_builtin(bare(token)))
    }

    pub(super) fn has_all(&self, traits: &[Trait]) -> bool {
        traits.iter().all(|it| self.traits.contains(it))
    }
}

/// Those of a case's control, and of the marked lines that failed. A refusal that passed may have had any reason, so
/// it speaks for its kind of error, and not for its constructs.
fn traits(case: &Case, result: &CaseResult) -> Vec<Trait> {
    let counts = |source: &Source, marker: &Marker| {
        let line = source.offset + marker.lines.start();
        result.failures.is_empty() || result.failures.iter().any(|failure| failure.line == line)
    };
    let mut traits = Vec::new();
    for source in case.sources.iter().filter(|source| is_own_source(&source.name)) {
        let left_out = source.markers.iter().filter(|marker| result.failures.is_empty() || !counts(source, marker));
        let control = || constructs::of(&marker::blank(&source.text, &source.markers));
        let found = constructs::of(&marker::blank(&source.text, left_out)).or_else(control);
        traits.extend(found.into_iter().flatten().map(Trait::Construct));
    }
    let refusals = case.markers().filter(|(source, marker)| counts(source, marker)).map(|(_, marker)| &marker.refusal);
    let mut circumstances: Vec<String> = refusals.map(wanted).collect();
    circumstances.extend(result.language.filter(|version| *version != BASE).map(|it| format!("language {it}")));
    if let Some(Want::Json(value)) = &case.want {
        of_value(value, &mut circumstances);
    }
    let header = &case.header;
    let rows = [
        (case.has_module(), "a module"),
        (case.entry().len() > 1, "several files"),
        (header.package.is_some(), "a package to load"),
        (!header.tags.is_empty(), "a tag"),
        (!header.fix.is_empty(), "a migration"),
        (header.ordered, "an order of fields to keep"),
    ];
    circumstances.extend(rows.into_iter().filter(|(holds, _)| *holds).map(|(_, name)| name.to_owned()));
    traits.into_iter().chain(circumstances.into_iter().map(Trait::Circumstance)).collect()
}

fn wanted(refusal: &Refusal) -> String {
    match refusal {
        Refusal::Incomplete => "a line that must be incomplete".to_owned(),
        Refusal::Error { kind: None, .. } => "a line that must be an error".to_owned(),
        Refusal::Error { kind: Some(kind), .. } => format!("a line that must be an error of the kind `{kind}`"),
    }
}

/// What a printer of JSON may get wrong.
fn of_value(value: &Value, found: &mut Vec<String>) {
    let what = match value {
        Value::Array(items) if !items.is_empty() => return items.iter().for_each(|it| of_value(it, found)),
        Value::Object(fields) if !fields.is_empty() => return fields.values().for_each(|it| of_value(it, found)),
        Value::Array(_) => "an empty list",
        Value::Object(_) => "an empty struct",
        Value::Null => "`null`",
        Value::Bool(_) => "a boolean",
        Value::Number(number) if number.as_str().contains(['.', 'e', 'E']) => "a float",
        Value::Number(number) if number.as_str().len() > 15 => "a large integer",
        Value::Number(number) if number.as_str().starts_with('-') => "a negative integer",
        Value::String(text) if !text.is_ascii() => "text beyond ASCII",
        Value::String(text) if text.contains(|it: char| it.is_control() || it == '"' || it == '\\') => "an escape",
        Value::Number(_) | Value::String(_) => return,
    };
    found.push(format!("{what} in the result"));
}
