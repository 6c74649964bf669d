//! The faults that are drawn from.
//!
//! The ranking has been mended where it missed these, so they keep it from getting worse, and say little of how it does
//! on others. To measure that, write a pool that it has not seen, and count its first run.

use cue_ref::OutlineKind as Part;
use serde_json::{Value, json};

use super::faults::Planted::{self, Misprinted, Misread, Missing, Stubbed, Unnoticed, Unparsed};

/// The faults of each of the three kinds.
#[rustfmt::skip]
pub(super) const POOL: [&[Planted]; 3] = [
    &[
        Unparsed("a trailing comma", Part::List, |it| it.trim_end_matches(']').trim_end().ends_with(',')),
        Unparsed("a list that starts with a string", Part::List, |it| it.starts_with("[\"")),
        Unparsed("a struct of several lines", Part::Struct, |it| it.starts_with("{\n")),
        Unparsed("an empty string", Part::Literal, |it| it == "\"\""),
        Unparsed("an exponent", Part::Literal, |it| it.parse::<f64>().is_ok() && it.contains(['e', 'E'])),
        Unparsed("a multiplier", Part::Literal, |it| it.starts_with(char::is_numeric) && it.contains(['K', 'M', 'G'])),
        Unparsed("a long integer", Part::Literal, |it| it.len() > 18 && it.chars().all(char::is_numeric)),
        Unparsed("text beyond ASCII", Part::Literal, |it| !it.is_ascii()),
        Unparsed("a keyword as a label", Part::Label, |it| ["if", "for", "in", "let", "import", "package"].contains(&it)),
        Unparsed("top", Part::Reference, |it| it == "_"),
        Unparsed("a reference to a hidden field", Part::Reference, |it| it.starts_with('_') && it.len() > 1),
        Unparsed("a renamed import", Part::Import, |it| !it.starts_with('"')),
        Unparsed("a slice", Part::Access, |it| it.rsplit_once('[').is_some_and(|it| it.1.contains(':') && it.1.len() < 8)),
        Unparsed("a selector on parentheses", Part::Access, |it| it.starts_with('(')),
        Unparsed("a type after dots", Part::Ellipsis, |it| it.len() > 3),
        Unparsed("a label in an interpolated string", Part::Field, |it| it.starts_with("\"\\(")),
        Unparsed("a default in the first place", Part::Disjunction, |it| it.starts_with('*')),
        Unparsed("a bound with `!=`", Part::Operation, |it| it.starts_with("!=")),
        Unparsed("a plus sign", Part::Operation, |it| it.starts_with('+')),
        Unparsed("a loop over a literal", Part::Clause, |it| it.starts_with("for") && it.contains(" in [")),
    ],
    &[
        Stubbed("len("), Stubbed("close("), Stubbed("and("), Stubbed("or("), Stubbed("div("), Stubbed("mod("),
        Stubbed("matchN("), Stubbed("matchIf("), Stubbed("error("), Stubbed("strings."), Stubbed("list."),
        Stubbed("json."), Missing("strings.Compare"), Missing("math.Ceil"), Missing("list.Avg"), Missing("path.IsAbs"),
        Missing("time.Unix"), Missing("sha1."), Missing("strconv.Quote"), Missing("hex.EncodedLen"),
    ],
    &[
        Misread(" / ", " - "), Misread(" > ", " == "), Misread(" == ", " >= "), Misread("&&", "&"), Misread("||", "|"),
        Misread("mod(", "quo("), Misread("error(", "len("), Misread("uint8", "uint16"), Misread("_|_", "null"),
        Misread("bool", "int"), Misread("null", "_"), Misread("false", "null"), Misread("number", "_"),
        Misread("strings.HasPrefix", "strings.HasSuffix"), Misread("matchN(1", "matchN(>=1"),
        Unnoticed("conflicting values"), Unnoticed("undefined field"),
        Misprinted("integers are floats", |value| if let Some(it) = value.as_i64() { *value = json!(it as f64) }),
        Misprinted("text is trimmed", |value| if let Some(it) = value.as_str() { *value = json!(it.trim()) }),
        Misprinted("zero is null", |value| if *value == json!(0) { *value = Value::Null }),
        Misprinted("empty lists are left out", |value| {
            value.as_object_mut().into_iter().for_each(|fields| fields.retain(|_, it| *it != json!([])));
        }),
        Misprinted("lists of lists are flattened", |value| {
            let items = |it: &Value| it.as_array().cloned().unwrap_or_else(|| vec![it.clone()]);
            if let Value::Array(all) = value { *all = all.iter().flat_map(items).collect() }
        }),
    ],
];
