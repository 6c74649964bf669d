//! The string and rune literals of templates, which are those of Go.

use crate::value::Fault;

pub(super) fn unquote(literal: &str) -> Result<String, Fault> {
    let inside = |delimiter: char| literal.strip_prefix(delimiter)?.strip_suffix(delimiter);
    let raw = || inside('`').filter(|text| !text.contains('`')).map(|text| text.replace('\r', ""));
    let string = || unescape(inside('"')?, '"');
    let rune = || unescape(inside('\'')?, '\'').filter(|text| text.chars().count() <= 1);
    raw().or_else(string).or_else(rune).ok_or_else(|| Fault::other(format!("template: invalid literal {literal}")))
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
