//! Rewrites a text so that only a fault of syntax makes an implementation refuse it.
//!
//! Implementations are asked to evaluate, and never just to parse. So the declarations go inside a loop over nothing,
//! whose variables declare every name that the text could refer to. Each line keeps its number.

use std::collections::BTreeSet;

use cue_ref::{Outline, OutlineKind};

use super::document::blank;
use crate::cue::source::{preamble, texts};

const KEYWORDS: [&str; 12] =
    ["null", "true", "false", "package", "import", "for", "in", "if", "let", "try", "else", "otherwise"];

/// A program that exports `{}` if the text parses.
pub(super) fn inert(text: &str) -> String {
    let (mut text, parsed) = (text.to_owned(), Outline::parse(text));
    let (start, imports) = preamble(&text);
    let names: BTreeSet<String> = match &parsed {
        Ok(file) => {
            let aliases: Vec<&str> = file.descendants().flat_map(|part| aliases(&text, part)).collect();
            let references = texts(&text, file, OutlineKind::Reference);
            references.filter(|name| !aliases.contains(name)).map(str::to_owned).collect()
        }
        Err(_) => text.split(|it: char| !is_in_name(it)).map(str::to_owned).collect(),
    };
    if let Ok(file) = &parsed {
        // An import, an alias or a `let` that nothing uses is refused, but not by the parser.
        imports.into_iter().for_each(|range| blank(&mut text, range));
        let mut insertions: Vec<_> = file.descendants().flat_map(|part| uses(&text, part)).collect();
        insertions.sort();
        insertions.iter().rev().for_each(|(offset, addition)| text.insert_str(*offset, addition));
    }
    let loops: String =
        names.iter().filter(|name| can_declare(name)).map(|name| format!("for {name} in [] ")).collect();
    format!("{}{loops}if false {{ {}\n}}\n", &text[..start], &text[start..])
}

/// The names that a field, a `let` or an aliased value declares for itself.
fn aliases<'t>(text: &'t str, part: &Outline) -> Vec<&'t str> {
    let declares = matches!(part.kind(), OutlineKind::Field | OutlineKind::Let | OutlineKind::AliasedValue);
    let bindings = part.children().iter().filter(|child| declares && child.kind() == OutlineKind::Binding);
    bindings.map(|binding| &text[binding.range()]).filter(|name| *name != "_").collect()
}

/// What to insert, and where, so that the aliases of a part are used.
fn uses(text: &str, part: &Outline) -> Vec<(usize, String)> {
    let names = aliases(text, part).join(", ");
    match (part.kind(), value(part).range()) {
        _ if names.is_empty() => Vec::new(),
        (OutlineKind::Let, _) => vec![(part.range().end, format!(", [{names}]"))],
        (_, value) => vec![(value.start, format!("{{[{names}], ")), (value.end, "}".to_owned())],
    }
}

fn value(part: &Outline) -> &Outline {
    match part.children().iter().rfind(|child| child.kind() != OutlineKind::Attribute) {
        Some(aliased) if aliased.kind() == OutlineKind::AliasedValue => value(aliased),
        last => last.unwrap_or(part),
    }
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '$' | '#')
}

fn can_declare(name: &str) -> bool {
    let plain = name.strip_prefix("_#").or_else(|| name.strip_prefix('#')).unwrap_or(name);
    plain.starts_with(|first: char| !first.is_numeric())
        && !plain.contains('#')
        && !name.starts_with("__")
        && name != "_"
        && !KEYWORDS.contains(&name)
}
