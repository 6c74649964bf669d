//! The `printf` of templates. As in Go, a verb that does not suit its value is reported in the output.

use num_bigint::BigInt;
use num_traits::Signed;

use super::datum::Datum;
use crate::library::encoding::hex;
use crate::library::strconv::{float, quoted};
use crate::value::quote::is_printable;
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
        let cut = |text: &str| -> String { text.chars().take(self.precision.unwrap_or(usize::MAX)).collect() };
        let code = |value: &BigInt| u32::try_from(value).ok().and_then(char::from_u32).unwrap_or('\u{fffd}');
        self.pad(match (self.verb, value) {
            ('d' | 'v' | 'b' | 'o' | 'x' | 'X', Datum::Int(value)) => return self.integer(value),
            ('c', Datum::Int(value)) => code(value).to_string(),
            ('q', Datum::Int(value)) => quoted::quote_rune(code(value) as i32, is_printable),
            ('U', Datum::Int(value)) => format!("U+{value:04X}"),
            ('e' | 'E' | 'f' | 'F' | 'g' | 'G' | 'v', Datum::Float(value)) => return self.float(*value),
            ('s' | 'v', Datum::String(text)) => cut(text),
            ('q', Datum::String(text)) => quoted::quote(&cut(text), is_printable),
            ('x', Datum::String(text)) => hex::encode(text.as_bytes()),
            ('X', Datum::String(text)) => hex::encode(text.as_bytes()).to_uppercase(),
            ('t', Datum::Bool(_)) | ('v', _) | (_, Datum::Nil) => value.to_string(),
            (verb, _) => return format!("%!{verb}({})", typed(value)),
        })
    }

    fn integer(&self, value: &BigInt) -> String {
        let (radix, prefix): (u32, &str) = match self.verb {
            'b' => (2, "0b"),
            'o' => (8, "0"),
            'x' | 'X' => (16, "0x"),
            _ => (10, ""),
        };
        let prefix: &str = if self.flags.contains('#') { prefix } else { "" };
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
