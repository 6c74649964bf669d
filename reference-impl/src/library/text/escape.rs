//! Makes text safe to put in HTML or in a JavaScript string.

use crate::value::quote::is_printable;

pub(in crate::library) fn html(text: &str) -> String {
    let entities = [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('"', "&#34;"), ('\'', "&#39;")];
    entities.into_iter().fold(text.to_owned(), |text, (c, entity)| text.replace(c, entity))
}

/// Templates also replace NUL.
pub(super) fn template_html(text: &str) -> String {
    html(text).replace('\0', "\u{fffd}")
}

pub(super) fn javascript(text: &str) -> String {
    let mut out: String = String::new();
    for c in text.chars() {
        match c {
            '\\' | '\'' | '"' => out.extend(['\\', c]),
            _ if c == '\x7f' || (is_printable(c) && !"<>&=".contains(c)) => out.push(c),
            _ => out.push_str(&format!("\\u{:04X}", u32::from(c))),
        }
    }
    out
}
