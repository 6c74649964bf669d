//! Quoting of strings and bytes.

use std::fmt::Write;

use unicode_general_category::{GeneralCategory, get_general_category};

/// Whether the character is a letter, mark, number, punctuation, symbol or space.
pub(crate) fn is_graphic(c: char) -> bool {
    use GeneralCategory::{Control, Format, LineSeparator, ParagraphSeparator, PrivateUse, Surrogate, Unassigned};
    !matches!(
        get_general_category(c),
        Control | Format | LineSeparator | ParagraphSeparator | PrivateUse | Surrogate | Unassigned
    )
}

/// Whether the character is graphic, and no space but the ASCII one.
pub(crate) fn is_printable(c: char) -> bool {
    c == ' ' || (is_graphic(c) && !c.is_whitespace())
}

/// A CUE literal on one line: a string between `"`, or bytes between `'`.
pub(crate) fn cue(text: &[u8], delimiter: char) -> String {
    quote(text, delimiter, delimiter == '\'', is_printable)
}

/// A literal in which only the characters that are `plain` stand for themselves. With `hex`, ASCII controls use `\x`.
pub(crate) fn quote(text: &[u8], delimiter: char, hex: bool, plain: fn(char) -> bool) -> String {
    let mut out: String = String::with_capacity(text.len() + 2);
    out.push(delimiter);
    for chunk in text.utf8_chunks() {
        for c in chunk.valid().chars() {
            let code: u32 = c.into();
            // Writing to a String cannot fail.
            let _ = match c {
                _ if c == delimiter || c == '\\' => write!(out, "\\{c}"),
                _ if plain(c) => out.write_char(c),
                '\x07'..='\r' => write!(out, "\\{}", char::from(b"abtnvfr"[code as usize - 7])),
                _ if hex && c.is_ascii() => write!(out, "\\x{code:02x}"),
                ..='\u{ffff}' => write!(out, "\\u{code:04x}"),
                _ => write!(out, "\\U{code:08x}"),
            };
        }
        out.extend(chunk.invalid().iter().map(|byte| format!("\\x{byte:02x}")));
    }
    out.push(delimiter);
    out
}
