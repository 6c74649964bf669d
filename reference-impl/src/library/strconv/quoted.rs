//! The string and rune literals of Go.

use super::invalid;
use crate::value::{self, Fault};

pub(super) fn rune(code: i32) -> Option<char> {
    char::from_u32(code.try_into().ok()?)
}

pub(super) fn is_ascii_printable(c: char) -> bool {
    matches!(c, ' '..='~')
}

pub(in crate::library) fn quote(text: &str, plain: fn(char) -> bool) -> String {
    value::quote::quote(text.as_bytes(), '"', true, plain)
}

pub(in crate::library) fn quote_rune(code: i32, plain: fn(char) -> bool) -> String {
    let text: String = rune(code).unwrap_or(char::REPLACEMENT_CHARACTER).into();
    value::quote::quote(text.as_bytes(), '\'', true, plain)
}

pub(in crate::library) fn unquote(literal: &str) -> Result<String, Fault> {
    let inside = |delimiter: char| literal.strip_prefix(delimiter)?.strip_suffix(delimiter);
    let raw = || inside('`').filter(|text| !text.contains('`')).map(|text| text.replace('\r', ""));
    let string = || unescape(inside('"')?, '"');
    let rune = || unescape(inside('\'')?, '\'').filter(|text| text.chars().count() <= 1);
    raw().or_else(string).or_else(rune).ok_or_else(|| invalid(literal))
}

fn unescape(text: &str, delimiter: char) -> Option<String> {
    let mut out: Vec<u8> = Vec::new();
    let mut chars: std::str::Chars = text.chars();
    while let Some(c) = chars.next() {
        let mut escaped: char = if c == '\\' { chars.next()? } else { c };
        let mut number = |start: u32, length: usize, radix: u32| {
            (0..length).try_fold(start, |code, _| Some(code * radix + chars.next()?.to_digit(radix)?))
        };
        match escaped {
            _ if c == delimiter || c == '\n' => return None,
            _ if c != '\\' || escaped == delimiter || escaped == '\\' => {}
            'u' => escaped = char::from_u32(number(0, 4, 16)?)?,
            'U' => escaped = char::from_u32(number(0, 8, 16)?)?,
            'x' | '0'..='7' => {
                let code: u32 = escaped.to_digit(8).unwrap_or(0);
                let byte: u8 = number(code, 2, if escaped == 'x' { 16 } else { 8 })?.try_into().ok()?;
                if delimiter == '"' {
                    out.push(byte);
                    continue;
                }
                escaped = byte.into();
            }
            _ => escaped = char::from(7 + "abtnvfr".find(escaped)? as u8),
        }
        out.extend_from_slice(escaped.encode_utf8(&mut [0; 4]).as_bytes());
    }
    String::from_utf8(out).ok()
}
