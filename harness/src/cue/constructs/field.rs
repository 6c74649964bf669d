//! The constructs of a field's label, and of an identifier.

use cue_ref::{Outline, OutlineKind as Kind};

use super::those;
use super::token::KEYWORDS;

pub(super) fn of(text: &str, field: &Outline) -> Vec<String> {
    let Some(value) = field.children().iter().rfind(|child| child.kind() != Kind::Attribute) else { return Vec::new() };
    let head = text.get(field.range().start..value.range().start).unwrap_or_default();
    let head = head.rsplit_once(':').map_or(head, |(head, _)| head).trim_end();
    let aliases: Vec<&Outline> = field.children().iter().filter(|child| child.kind() == Kind::Binding).collect();
    let is_prefix = |alias: &&Outline| text[alias.range().end..].trim_start().starts_with('=');
    let label = match aliases.first() {
        Some(alias) if alias.range().start == field.range().start => {
            head.split_once('=').map_or(head, |it| it.1.trim())
        }
        _ => head,
    };
    let is_quoted = label.trim_start_matches('#').starts_with('"');
    those([
        (label.starts_with('['), "a pattern constraint"),
        (label.starts_with('('), "a dynamic field"),
        (is_quoted, "a quoted label"),
        (is_quoted && label.contains("\\("), "an interpolated label"),
        (head.ends_with('?'), "an optional field"),
        (head.ends_with('!'), "a required field"),
        (head.ends_with(['?', '!']), "an optional or required field"),
        (!aliases.is_empty(), "an alias"),
        (aliases.iter().any(is_prefix), "a prefix alias"),
        (!aliases.iter().all(is_prefix), "a postfix alias"),
        (aliases.len() > 1, "two aliases on one field"),
        (field.children().iter().any(|child| child.kind() == Kind::Attribute), "an attribute on a field"),
    ])
}

pub(super) fn identifier(name: &str) -> Vec<String> {
    those([
        (name.trim_start_matches('_').starts_with('#'), "a definition"),
        (name.starts_with('_') && name != "_", "a hidden field"),
        (name.starts_with("_#"), "a hidden definition"),
        (name.contains('$'), "`$` in an identifier"),
        (!name.is_ascii(), "an identifier beyond ASCII"),
        (KEYWORDS.contains(&name), "a keyword as a label"),
    ])
}
