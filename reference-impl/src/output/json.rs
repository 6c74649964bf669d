//! Data as JSON. Numbers keep their digits and their kind, and bytes are base64.

use std::fmt::Write;

use base64::prelude::{BASE64_STANDARD, Engine};

use crate::value::{Atom, Data};

/// On one line, without spaces.
pub(crate) fn compact(data: &Data) -> String {
    Writer { out: String::new(), style: Style::Compact }.finish(data)
}

/// Indented by four spaces, without a final newline.
pub(crate) fn pretty(data: &Data) -> String {
    Writer { out: String::new(), style: Style::Pretty }.finish(data)
}

/// As `json.Marshal` gives it: compact, with numbers as an interpolation has them.
pub(crate) fn marshal(data: &Data) -> String {
    Writer { out: String::new(), style: Style::Marshal }.finish(data)
}

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Compact,
    Pretty,
    Marshal,
}

struct Writer {
    out: String,
    style: Style,
}

impl Writer {
    fn finish(mut self, data: &Data) -> String {
        self.value(data, 0);
        self.out
    }

    fn value(&mut self, data: &Data, depth: usize) {
        match data {
            Data::Atom(Atom::String(text)) => string(&mut self.out, text),
            Data::Atom(Atom::Bytes(bytes)) => string(&mut self.out, &BASE64_STANDARD.encode(bytes)),
            Data::Atom(Atom::Number(number)) if self.style == Style::Marshal => self.out.push_str(&number.digits()),
            Data::Atom(Atom::Number(number)) if !number.is_int() => self.out.push_str(&number.exported()),
            // Writing to a String cannot fail.
            Data::Atom(atom) => write!(self.out, "{atom}").unwrap_or_default(),
            Data::List(items) => self.members(['[', ']'], items.iter().map(|item| (None, item)), depth),
            Data::Struct(fields) => self.members(['{', '}'], fields.iter().map(|(k, v)| (Some(&**k), v)), depth),
        }
    }

    fn members<'a>(
        &mut self,
        [open, close]: [char; 2],
        members: impl Iterator<Item = (Option<&'a str>, &'a Data)>,
        depth: usize,
    ) {
        self.out.push(open);
        let mut any: bool = false;
        for (label, member) in members {
            if std::mem::replace(&mut any, true) {
                self.out.push(',');
            }
            self.new_line(depth + 1);
            if let Some(label) = label {
                string(&mut self.out, label);
                self.out.push_str(if self.style == Style::Pretty { ": " } else { ":" });
            }
            self.value(member, depth + 1);
        }
        if any {
            self.new_line(depth);
        }
        self.out.push(close);
    }

    fn new_line(&mut self, depth: usize) {
        if self.style == Style::Pretty {
            self.out.push('\n');
            (0..depth).for_each(|_| self.out.push_str("    "));
        }
    }
}

fn string(out: &mut String, text: &str) {
    out.push('"');
    let mut rest = text;
    // U+2028 and U+2029 start with the byte E2.
    while let Some(at) = rest.bytes().position(|byte| matches!(byte, ..b' ' | b'"' | b'\\' | 0xe2)) {
        let (plain, special);
        (plain, rest) = rest.split_at(at);
        (special, rest) = rest.split_at(rest.chars().next().map_or(0, char::len_utf8));
        out.push_str(plain);
        match special {
            "\"" | "\\" => out.extend(["\\", special]),
            "\n" => out.push_str("\\n"),
            "\r" => out.push_str("\\r"),
            "\t" => out.push_str("\\t"),
            "\x08" => out.push_str("\\b"),
            "\x0c" => out.push_str("\\f"),
            _ if special.len() > 1 && !matches!(special, "\u{2028}" | "\u{2029}") => out.push_str(special),
            _ => out.extend(special.encode_utf16().map(|code| format!("\\u{code:04x}"))),
        }
    }
    out.push_str(rest);
    out.push('"');
}
