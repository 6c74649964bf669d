//! Data as YAML, in block style. A string is quoted when YAML 1.1 or 1.2 could read it as anything else.

use base64::prelude::{BASE64_STANDARD, Engine};

use crate::value::{Atom, Data, regexp};

/// The longest key that may be written without `?`.
const SIMPLE_KEY: usize = 128;

/// One document, with its final newline.
pub(crate) fn write(data: &Data) -> String {
    let mut out: String = String::new();
    value(&mut out, data, 0);
    out
}

/// Writes from the current column to the end of a line. Further lines are indented by `depth` levels.
fn value(out: &mut String, data: &Data, depth: usize) {
    match data {
        Data::Atom(Atom::String(text)) => string(out, text, depth.max(1)),
        Data::Atom(Atom::Bytes(bytes)) if bytes.is_empty() => out.push_str("!!binary\n"),
        Data::Atom(Atom::Bytes(bytes)) => out.extend(["!!binary ", &BASE64_STANDARD.encode(bytes), "\n"]),
        Data::Atom(Atom::Number(number)) => out.extend([&number.exported(), "\n"]),
        Data::Atom(atom) => out.extend([&atom.to_string(), "\n"]),
        Data::List(items) if items.is_empty() => out.push_str("[]\n"),
        Data::Struct(fields) if fields.is_empty() => out.push_str("{}\n"),
        Data::List(items) => {
            for (index, item) in items.iter().enumerate() {
                indent(out, if index == 0 { 0 } else { depth });
                out.push_str("- ");
                value(out, item, depth + 1);
            }
        }
        Data::Struct(fields) => {
            for (index, (label, member)) in fields.iter().enumerate() {
                indent(out, if index == 0 { 0 } else { depth });
                field(out, label, member, depth);
            }
        }
    }
}

fn field(out: &mut String, label: &str, member: &Data, depth: usize) {
    let is_block: bool = match member {
        Data::Atom(_) => false,
        Data::List(items) => !items.is_empty(),
        Data::Struct(fields) => !fields.is_empty(),
    };
    if label.len() > SIMPLE_KEY || label.contains(['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}']) {
        out.push_str("? ");
        string(out, label, depth + 1);
        indent(out, depth);
        out.push_str(": ");
    } else {
        scalar(out, label);
        out.push_str(if is_block { ":\n" } else { ": " });
        indent(out, if is_block { depth + 1 } else { 0 });
    }
    value(out, member, depth + 1);
}

fn indent(out: &mut String, depth: usize) {
    (0..depth).for_each(|_| out.push_str("  "));
}

fn string(out: &mut String, text: &str, depth: usize) {
    let fits_block =
        || text.chars().all(|c| is_plain(c) || c == '\n' || c == '\t') && !text.ends_with(' ') && !text.contains(" \n");
    if !text.contains('\n') || !fits_block() {
        scalar(out, text);
        return out.push('\n');
    }
    let hint: &str = if text.starts_with([' ', '\n']) { "2" } else { "" };
    let chomping: &str = match text.strip_suffix('\n') {
        None => "-",
        Some(rest) if rest.is_empty() || rest.ends_with('\n') => "+",
        Some(_) => "",
    };
    out.extend(["|", hint, chomping, "\n"]);
    for line in text.split_terminator('\n') {
        indent(out, if line.is_empty() { 0 } else { depth });
        out.extend([line, "\n"]);
    }
}

/// A string on one line.
fn scalar(out: &mut String, text: &str) {
    if !text.chars().all(is_plain) || reads_as_other_kind(text) {
        double_quoted(out, text);
    } else if has_indicator(text) {
        out.extend(["'", &text.replace('\'', "''"), "'"]);
    } else {
        out.push_str(text);
    }
}

fn is_plain(c: char) -> bool {
    matches!(c, ' '..='~' | '\u{a0}'..='\u{fffd}') && !matches!(c, '\u{2028}' | '\u{2029}' | '\u{feff}')
}

fn reads_as_other_kind(text: &str) -> bool {
    const WORDS: [&str; 29] = [
        "", "~", "null", "Null", "NULL", "true", "True", "TRUE", "false", "False", "FALSE", "y", "Y", "yes", "Yes",
        "YES", "n", "N", "no", "No", "NO", "on", "On", "ON", "off", "Off", "OFF", "t", "f",
    ];
    const INTEGER: &str = r"^[-+]?(?:0[xX][0-9a-fA-F]+|0[oO][0-7]+|0[bB][01]+|[0-9]+)$";
    const INFINITY_OR_TIME: &str = concat!(
        r"^(?:[-+]?\.(?:inf|Inf|INF|nan|NaN|NAN)",
        r"|[-+0-9:. \t]+[-:tT][-+0-9:. \t]+[zZ]?|[0-9]{4}-[0-9]+-[0-9]+[tT ][-+0-9:.]+Z?)$",
    );
    if !text.starts_with(|c: char| c.is_ascii_digit() || "+-.: ".contains(c)) {
        return text.len() <= 5 && (WORDS.contains(&text) || matches!(text, "T" | "F"));
    }
    let matches = |pattern: &str, text: &str| regexp::compile(pattern).is_ok_and(|pattern| pattern.is_match(text));
    let digits: String = if text.starts_with('.') { text.to_owned() } else { text.replace('_', "") };
    is_float(&digits) || matches(INTEGER, &digits) || matches(INFINITY_OR_TIME, text)
}

/// Whether a text is a float to YAML. One that 64 bits cannot hold is a string, as the hash `12e4567` is.
pub(crate) fn is_float(text: &str) -> bool {
    text.parse().is_ok_and(f64::is_finite)
}

fn has_indicator(text: &str) -> bool {
    text.starts_with(|c| " #,[]{}&*!|>'\"%@`".contains(c))
        || ["- ", "? ", "---", "..."].iter().any(|prefix| text.starts_with(prefix))
        || matches!(text, "-" | "?")
        || text.ends_with([' ', ':'])
        || text.contains(": ")
        || text.contains(" #")
}

fn double_quoted(out: &mut String, text: &str) {
    const NAMED: [(char, char); 14] = [
        ('"', '"'),
        ('\\', '\\'),
        ('\0', '0'),
        ('\x07', 'a'),
        ('\x08', 'b'),
        ('\t', 't'),
        ('\n', 'n'),
        ('\x0b', 'v'),
        ('\x0c', 'f'),
        ('\r', 'r'),
        ('\x1b', 'e'),
        ('\u{85}', 'N'),
        ('\u{2028}', 'L'),
        ('\u{2029}', 'P'),
    ];
    out.push('"');
    for c in text.chars() {
        match (NAMED.iter().find(|(special, _)| *special == c), u32::from(c)) {
            (Some((_, name)), _) => out.extend(['\\', *name]),
            _ if is_plain(c) => out.push(c),
            (_, code @ ..=0xff) => out.push_str(&format!("\\x{code:02X}")),
            (_, code @ ..=0xffff) => out.push_str(&format!("\\u{code:04X}")),
            (_, code) => out.push_str(&format!("\\U{code:08X}")),
        }
    }
    out.push('"');
}
