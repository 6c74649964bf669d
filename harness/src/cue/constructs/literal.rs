//! The constructs of a literal: its kind, and the ways of spelling it.

use super::those;

pub(super) fn of(text: &str) -> Vec<String> {
    match text.chars().next() {
        Some('"' | '\'' | '#') => quoted(text),
        Some('0'..='9' | '.') => number(text),
        _ => those([(matches!(text, "true" | "false"), "a boolean"), (true, &format!("`{text}`"))]),
    }
}

fn quoted(text: &str) -> Vec<String> {
    let body = text.trim_start_matches('#');
    let backslash = format!("\\{}", &text[..text.len() - body.len()]);
    let doubled = format!("{backslash}\\");
    let body = body.replace(&doubled, "");
    let escaped = body.split(&backslash).skip(1).filter_map(|rest| rest.chars().next()).filter(|it| *it != '(');
    let escapes: Vec<String> =
        escaped.filter(char::is_ascii_graphic).map(|it| format!("the escape `\\{it}`")).collect();
    let forms = those([
        (body.starts_with('"'), "a string"),
        (body.starts_with('\''), "a bytes literal"),
        (body.starts_with("\"\"\"") || body.starts_with("'''"), "a literal of several lines"),
        (matches!(text, "\"\"" | "''"), "an empty string"),
        (text.starts_with('#'), "a raw literal"),
        (!text.is_ascii(), "text beyond ASCII"),
        (!escapes.is_empty() || text.contains(&doubled), "an escape"),
    ]);
    [forms, escapes].concat()
}

fn number(text: &str) -> Vec<String> {
    let base = text.get(..2).unwrap_or_default().to_lowercase();
    let is_decimal = !matches!(&*base, "0x" | "0o" | "0b");
    let has_multiplier = is_decimal && text.contains(['K', 'M', 'G', 'T', 'P']);
    let has_exponent = is_decimal && text.contains(['e', 'E']);
    let is_float = !has_multiplier && (has_exponent || text.contains('.'));
    those([
        (!is_float, "an integer"),
        (text == "0", "zero"),
        (is_float, "a float"),
        (has_exponent, "an exponent"),
        (has_multiplier, "a multiplier such as `Ki`"),
        (!is_decimal, "a number in another base"),
        (base == "0x", "a hexadecimal number"),
        (base == "0o", "an octal number"),
        (base == "0b", "a binary number"),
        (text.contains('_'), "`_` in a number"),
        (text.bytes().filter(u8::is_ascii_digit).count() > 15, "a number of many digits"),
    ])
}
