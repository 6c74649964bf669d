//! Reads the traits off a case.

use std::collections::BTreeSet;

use serde_json::Value;

use super::traits::Trait;
use crate::cue::Version;
use crate::cue::constructs;
use crate::cue::dialect::MODULE_FILE;
use crate::cue::versions::BASE;
use crate::protocol::Kind;
use crate::suite::case::{Case, Check, Refusal, Want};

/// The traits of the check that failed at a line, or else of a case that passed.
///
/// A refusal that passed may have had any reason, so it speaks for its kind of error, and not for its constructs.
pub(super) fn traits(case: &Case, language: Option<Version>, failed_at: Option<usize>) -> BTreeSet<Trait> {
    let moved = language.filter(|version| case.version != Some(*version)).map(|version| case.at(version));
    let case = moved.as_ref().unwrap_or(case);
    let failed = failed_at.and_then(|line| case.checks().find(|check| check.line == line));
    let mut circumstances = setting(case);
    circumstances.extend(language.filter(|version| *version != BASE).map(|version| format!("language {version}")));
    match (&failed, failed_at) {
        (Some(check), _) => wanted(&check.want, &mut circumstances),
        (None, Some(_)) => {}
        (None, None) => {
            let refusals = case.markers().map(|(_, marker)| Want::Refusal(marker.refusal.clone()));
            case.want.iter().cloned().chain(refusals).for_each(|want| wanted(&want, &mut circumstances));
        }
    }
    let clauses = case.header.clauses.iter().flat_map(|id| {
        let ends = id.match_indices('.').map(|(end, _)| end).skip(1).chain([id.len()]);
        ends.map(|end| Trait::Clause(id[..end].to_owned()))
    });
    let circumstances = circumstances.into_iter().map(Trait::Circumstance);
    in_text(case, failed.as_ref()).into_iter().chain(circumstances).chain(clauses).collect()
}

/// Those of a check's program, or of the control. A marked line that does not parse adds only its tokens.
fn in_text(case: &Case, check: Option<&Check>) -> Vec<Trait> {
    let mut found = Vec::new();
    for (name, control) in
        case.control().files.iter().filter(|(name, _)| name.ends_with(".cue") && *name != MODULE_FILE)
    {
        let sent = check.and_then(|check| check.request.files.get(name)).unwrap_or(control);
        let names = constructs::of(sent).or_else(|| constructs::of(control)).unwrap_or_default();
        found.extend(names.into_iter().map(Trait::Construct));
        found.extend(constructs::tokens(sent).into_iter().map(Trait::Tokens));
    }
    found
}

fn setting(case: &Case) -> Vec<String> {
    let header = &case.header;
    let rows = [
        (case.has_module(), "a module"),
        (case.entry().len() > 1, "several files"),
        (header.package.is_some(), "a package to load"),
        (!header.tags.is_empty(), "a tag"),
        (!header.fix.is_empty(), "a migration"),
        (header.ordered, "an order of fields to keep"),
    ];
    rows.into_iter().filter(|(holds, _)| *holds).map(|(_, name)| name.to_owned()).collect()
}

fn wanted(want: &Want, found: &mut Vec<String>) {
    match want {
        Want::Json(value) => of_value(value, found),
        Want::Text(_) => {}
        Want::Refusal(Refusal::Incomplete) => found.push("a line that must be incomplete".to_owned()),
        Want::Refusal(Refusal::Error { kind, .. }) => {
            found.push("a line that must be an error".to_owned());
            let stage = |kind: Kind| if kind.is_static() { "before" } else { "in" };
            found.extend(kind.map(|kind| format!("a line that must fail {} evaluation", stage(kind))));
            found.extend(kind.map(|kind| format!("a line that must be an error of the kind `{kind}`")));
        }
    }
}

/// What a printer of JSON may get wrong.
fn of_value(value: &Value, found: &mut Vec<String>) {
    let what = match value {
        Value::Array(items) => {
            items.iter().for_each(|item| of_value(item, found));
            found.extend(items.iter().any(Value::is_array).then(|| "a list of lists in the result".to_owned()));
            if items.is_empty() { "an empty list" } else { "a list" }
        }
        Value::Object(fields) if !fields.is_empty() => return fields.values().for_each(|it| of_value(it, found)),
        Value::Object(_) => "an empty struct",
        Value::Null => "`null`",
        Value::Bool(truth) => {
            found.push(format!("`{truth}` in the result"));
            "a boolean"
        }
        Value::Number(number) if number.as_str() == "0" => "zero",
        Value::Number(number) if number.as_str().contains(['.', 'e', 'E']) => "a float",
        Value::Number(number) if number.as_str().len() > 15 => "a large integer",
        Value::Number(number) if number.as_str().starts_with('-') => "a negative integer",
        Value::String(text) if text.is_empty() => "an empty string",
        Value::String(text) if !text.is_ascii() => "text beyond ASCII",
        Value::String(text) if text.contains(|it: char| it.is_control() || it == '"' || it == '\\') => "an escape",
        Value::Number(_) | Value::String(_) => return,
    };
    found.push(format!("{what} in the result"));
}
