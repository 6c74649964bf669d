//! Decodes string and byte literals: escapes, `#` padding, and the indentation of multiline forms.

use super::ast::{ExprKind, Fragment};
use super::grammar::{Builder, Built, Pair, Rule};
use crate::diagnostic::Problem;

/// How a literal is quoted.
struct Quoting<'t> {
    /// The `#` signs that follow the backslash of an escape.
    padding: &'t str,
    bytes: bool,
    /// The whitespace before the closing quotes of a multiline literal.
    indent: &'t str,
}

/// Whether a literal, without its padding, opens with triple quotes and a new line.
pub(super) fn is_multiline(literal: &str) -> bool {
    let rest = literal.strip_prefix("\"\"\"").or_else(|| literal.strip_prefix("'''"));
    rest.is_some_and(|rest| rest.trim_start_matches('\r').starts_with('\n'))
}

/// The literal that the fragments make up.
pub(super) fn joined(mut fragments: Vec<Fragment>, bytes: bool) -> ExprKind {
    let text = match fragments.as_mut_slice() {
        [] => Box::default(),
        [Fragment::Text(text)] => std::mem::take(text),
        _ => return ExprKind::Interpolation { bytes, fragments },
    };
    if bytes {
        ExprKind::Bytes(text)
    } else {
        ExprKind::String(String::from_utf8(text.into()).unwrap_or_default().into())
    }
}

impl<'t> Builder<'t> {
    pub(super) fn fragments(&mut self, pair: Pair<'t>) -> Built<Vec<Fragment>> {
        let literal = pair.as_str();
        let (padding, quoted) = literal.split_at(literal.find(['"', '\'']).unwrap_or_default());
        let multiline = is_multiline(quoted);
        let last_line = if multiline { literal.rsplit('\n').next().unwrap_or_default() } else { "" };
        let indent = last_line.trim_end_matches(['#', '"', '\'']);
        let quoting = Quoting { padding, bytes: quoted.starts_with('\''), indent };
        let mut fragments = Vec::with_capacity(1);
        for part in pair.into_inner() {
            if part.as_rule() == Rule::expression {
                fragments.push(Fragment::Value(self.expression(part)?));
                continue;
            }
            let mut text = self.decode(&part, &quoting)?;
            if multiline && fragments.is_empty() && !text.is_empty() {
                text.remove(0); // The new line after the opening quotes.
            }
            fragments.push(Fragment::Text(text.into()));
        }
        Ok(fragments)
    }

    fn decode(&self, part: &Pair<'t>, quoting: &Quoting<'t>) -> Built<Vec<u8>> {
        let (mut rest, end) = (part.as_str(), part.as_span().end());
        let mut decoded = Vec::with_capacity(rest.len());
        while let Some(at) = rest.bytes().position(|byte| matches!(byte, b'\\' | b'\n' | b'\r')) {
            decoded.extend_from_slice(&rest.as_bytes()[..at]);
            let (special, after) = rest[at..].split_at(1);
            let here = end - after.len();
            rest = match (special, after.strip_prefix(quoting.padding)) {
                ("\r", _) => after,
                ("\n", _) => {
                    decoded.push(b'\n');
                    self.unindent(after, end, quoting)?
                }
                (_, None) => {
                    decoded.push(b'\\');
                    after
                }
                (_, Some(escape)) => match escape.trim_start_matches('\r').strip_prefix('\n') {
                    Some(line) => self.unindent(line, end, quoting)?,
                    None => unescape(escape, quoting, &mut decoded)
                        .map_err(|message| Problem::compile(message, self.between(here - 1, here)))?,
                },
            };
        }
        decoded.extend_from_slice(rest.as_bytes());
        Ok(decoded)
    }

    /// Takes the indentation off text that starts a line and reaches to the offset `end`.
    fn unindent(&self, line: &'t str, end: usize, quoting: &Quoting<'t>) -> Built<&'t str> {
        let start = end - line.len();
        let empty = || self.text[start..].trim_start_matches('\r').starts_with('\n');
        line.strip_prefix(quoting.indent).or_else(|| empty().then_some(line)).ok_or_else(|| {
            let message = "this line does not start with the whitespace that stands before the closing quotes";
            Problem::compile(message, self.between(start, start))
        })
    }
}

/// Decodes the escape that `text` starts with, after its backslash and padding, and returns what follows it.
fn unescape<'t>(text: &'t str, quoting: &Quoting<'_>, decoded: &mut Vec<u8>) -> Result<&'t str, &'static str> {
    let mut characters = text.chars();
    let (first, rest) = (characters.next(), characters.as_str());
    let (byte, rest) = match first {
        Some('a') => (0x07, rest),
        Some('b') => (0x08, rest),
        Some('f') => (0x0c, rest),
        Some('n') => (0x0a, rest),
        Some('r') => (0x0d, rest),
        Some('t') => (0x09, rest),
        Some('v') => (0x0b, rest),
        Some(same @ ('/' | '\\')) => (u32::from(same), rest),
        Some(quote @ ('\'' | '"')) if (quote == '\'') == quoting.bytes => (u32::from(quote), rest),
        Some('x' | '0'..='7') if !quoting.bytes => return Err("only a byte sequence can have this escape"),
        Some('x') => digits(rest, 2, 16)?,
        Some('0'..='7') => digits(text, 3, 8)?,
        Some('u' | 'U') => {
            let (character, rest) = unicode(text, quoting)?;
            decoded.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
            return Ok(rest);
        }
        None | Some('\r') => return Err("the last new line of a literal cannot be escaped"),
        Some(_) => return Err("unknown escape sequence"),
    };
    decoded.push(u8::try_from(byte).map_err(|_| "an octal escape cannot be above 377")?);
    Ok(rest)
}

/// The character of a `u` or `U` escape, or of two that make a surrogate pair.
fn unicode<'t>(text: &'t str, quoting: &Quoting<'_>) -> Result<(char, &'t str), &'static str> {
    const UNPAIRED: &str = "a surrogate half must be one of a pair";
    let code_point = |text: &'t str| match text.split_at_checked(1) {
        Some(("u", rest)) => digits(rest, 4, 16),
        Some(("U", rest)) => digits(rest, 8, 16),
        _ => Err(UNPAIRED),
    };
    let (mut code, mut rest) = code_point(text)?;
    if (0xd800..0xe000).contains(&code) {
        let next = rest.strip_prefix('\\').and_then(|next| next.strip_prefix(quoting.padding));
        let (low, after) = code_point(next.ok_or(UNPAIRED)?)?;
        if code >= 0xdc00 || !(0xdc00..0xe000).contains(&low) {
            return Err(UNPAIRED);
        }
        (code, rest) = (0x10000 + ((code - 0xd800) << 10) + (low - 0xdc00), after);
    }
    Ok((char::from_u32(code).ok_or("this escape is no Unicode code point")?, rest))
}

fn digits(text: &str, count: usize, radix: u32) -> Result<(u32, &str), &'static str> {
    let (digits, rest) = text.split_at_checked(count).unwrap_or_default();
    let number = u32::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'));
    Ok((number.ok_or("this escape has too few digits")?, rest))
}
