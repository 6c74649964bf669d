//! The `printf` of templates. As in Go, a verb that does not suit its value is reported in the output.

use num_bigint::BigInt;
use num_traits::Signed;

use super::datum::Datum;
use crate::library::encoding::hex;
use crate::library::strconv::{float, quoted};
use crate::value::quote::{is_printable, quote};
use crate::value::{Atom, Fault, regexp};

struct Directive<'a> {
    flags: &'a str,
    width: usize,
    precision: Option<usize>,
    verb: char,
}

pub(super) fn printf(format: &str, values: &[Datum]) -> Result<String, Fault> {
    let mut values = values.iter();
    let mut out: String = String::new();
    for piece in regexp::compile(r"(?s)[^%]+|%([-+# 0]*)(\d{0,4})(?:\.(\d{0,4}))?(.?)")?.captures_iter(format) {
        let Some(verb) = piece.get(4) else {
            out.push_str(&piece[0]);
            continue;
        };
        let count = |group: usize| piece.get(group).map(|digits| digits.as_str().parse().unwrap_or(0));
        out += &match verb.as_str().chars().next() {
            None => "%!(NOVERB)".to_owned(),
            Some('%') => "%".to_owned(),
            Some(verb) => {
                let directive = Directive { flags: &piece[1], width: count(2).unwrap_or(0), precision: count(3), verb };
                match values.next() {
                    None => format!("%!{verb}(MISSING)"),
                    Some(value) if verb == 'T' => directive.pad(value.type_name().to_owned()),
                    Some(value) if value.is_nil() && verb != 'v' => format!("%!{verb}({value})"),
                    Some(value) => value.show(&|scalar| directive.scalar(scalar)),
                }
            }
        };
        Atom::check_size(out.len())?;
    }
    let extra: Vec<String> = values.map(typed).collect();
    Ok(if extra.is_empty() { out } else { format!("{out}%!(EXTRA {})", extra.join(", ")) })
}

fn typed(value: &Datum) -> String {
    if value.is_nil() { value.to_string() } else { format!("{}={value}", value.type_name()) }
}

impl Directive<'_> {
    fn scalar(&self, value: &Datum) -> String {
        let code = |value: &BigInt| u32::try_from(value).ok().and_then(char::from_u32).unwrap_or('\u{fffd}');
        self.pad(match (self.verb, value) {
            ('d' | 'v' | 'b' | 'o' | 'O' | 'x' | 'X', Datum::Int(value)) => return self.integer(value),
            ('c', Datum::Int(value)) => code(value).to_string(),
            ('q', Datum::Int(value)) => quoted::quote_rune(code(value) as i32, self.plain()),
            ('U', Datum::Int(value)) if self.flags.contains('#') && is_printable(code(value)) => {
                format!("U+{value:04X} '{}'", code(value))
            }
            ('U', Datum::Int(value)) => format!("U+{value:04X}"),
            ('e' | 'E' | 'f' | 'F' | 'g' | 'G' | 'v', Datum::Float(value)) => return self.float(*value),
            ('s' | 'v' | 'q' | 'x' | 'X', Datum::String(text)) => self.text(text.as_bytes()),
            ('s' | 'q' | 'x' | 'X', Datum::Bytes(bytes)) => self.text(bytes),
            (_, Datum::Bytes(bytes)) => return Datum::numbers(bytes).show(&|byte| self.scalar(byte)),
            ('t', Datum::Bool(_)) | ('v', _) | (_, Datum::Nil) => value.to_string(),
            (verb, _) => return format!("%!{verb}({})", typed(value)),
        })
    }

    /// Which characters a quoted text has as they are.
    fn plain(&self) -> fn(char) -> bool {
        if self.flags.contains('+') { quoted::is_ascii_printable } else { is_printable }
    }

    /// A precision counts the bytes for `%x`, and otherwise the characters.
    fn text(&self, bytes: &[u8]) -> String {
        let (most, is_sharp) = (self.precision.unwrap_or(usize::MAX), self.flags.contains('#'));
        if let 'x' | 'X' = self.verb {
            let (bytes, prefix) = (&bytes[..most.min(bytes.len())], if is_sharp { "0x" } else { "" });
            let groups = bytes.chunks(if self.flags.contains(' ') { 1 } else { usize::MAX });
            let digits: String =
                groups.map(|group| prefix.to_owned() + &hex::encode(group)).collect::<Vec<_>>().join(" ");
            return if self.verb == 'X' { digits.to_uppercase() } else { digits };
        }
        let widths = bytes
            .utf8_chunks()
            .flat_map(|it| it.valid().chars().map(char::len_utf8).chain(it.invalid().iter().map(|_| 1)));
        let bytes: &[u8] = &bytes[..widths.take(most).sum()];
        let needs_escape = |c: char| c.is_ascii_control() && c != '\t' || c == '`' || c == '\u{feff}';
        match (self.verb, std::str::from_utf8(bytes)) {
            ('q', Ok(text)) if is_sharp && !text.contains(needs_escape) => format!("`{text}`"),
            ('q', _) => quote(bytes, '"', true, self.plain()),
            _ => String::from_utf8_lossy(bytes).into_owned(),
        }
    }

    fn integer(&self, value: &BigInt) -> String {
        let (radix, prefix): (u32, &str) = match self.verb {
            'b' => (2, "0b"),
            'o' => (8, "0"),
            'O' => (8, "0o"),
            'x' | 'X' => (16, "0x"),
            _ => (10, ""),
        };
        let prefix: &str = if self.flags.contains('#') || self.verb == 'O' { prefix } else { "" };
        let digits: String =
            format!("{prefix}{:0>1$}", value.magnitude().to_str_radix(radix), self.precision.unwrap_or(0));
        self.signed(value.is_negative(), &if self.verb == 'X' { digits.to_uppercase() } else { digits })
    }

    fn float(&self, value: f64) -> String {
        let digits: String = match self.verb {
            'v' => float::format(value.abs(), 'g', self.precision),
            'g' | 'G' => float::format(value.abs(), self.verb, self.precision),
            verb => float::format(value.abs(), if verb == 'F' { 'f' } else { verb }, self.precision.or(Some(6))),
        };
        self.signed(value < 0.0, &digits)
    }

    /// Zeros that pad a number go after its sign.
    fn signed(&self, negative: bool, digits: &str) -> String {
        let sign: &str =
            if negative { "-" } else { ["+", " "].into_iter().find(|sign| self.flags.contains(sign)).unwrap_or("") };
        let width: usize = if self.pads_with_zeros() { self.width.saturating_sub(sign.len()) } else { 0 };
        self.pad(format!("{sign}{digits:0>width$}"))
    }

    fn pads_with_zeros(&self) -> bool {
        self.flags.contains('0') && !self.flags.contains('-')
    }

    fn pad(&self, text: String) -> String {
        match self.width {
            width if self.flags.contains('-') => format!("{text:<width$}"),
            width if self.pads_with_zeros() => format!("{text:0>width$}"),
            width => format!("{text:>width$}"),
        }
    }
}
