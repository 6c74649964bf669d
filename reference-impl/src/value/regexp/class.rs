//! The character classes of RE2. `\d`, `\s` and `\w` are ASCII, and classes do not nest or intersect.

use super::translate::{NOTHING, Translated, Translator};

impl<'a> Translator<'a> {
    /// Translates `\d`, `\pL` and their like, if one follows the backslash.
    pub(super) fn named_class(&mut self) -> Translated<bool> {
        let Some(letter) = self.rest.chars().next().filter(|c| "dDsSwWpP".contains(*c)) else { return Ok(false) };
        self.next();
        let mut negated: bool = letter.is_ascii_uppercase();
        let members: String = match letter.to_ascii_lowercase() {
            'd' => "0-9".to_owned(),
            's' => r"\t\n\f\r ".to_owned(),
            'w' => "0-9A-Za-z_".to_owned(),
            _ if self.eat("{") => {
                negated ^= self.eat("^");
                unicode_class(self.until("}").ok_or("missing closing }")?)?
            }
            _ => format!("\\p{}", self.next().ok_or("missing class name")?),
        };
        self.out.extend([if negated { "[^" } else { "[" }, &members, "]"]);
        Ok(true)
    }

    pub(super) fn class(&mut self) -> Translated<()> {
        let opening: &str = if self.eat("^") { "[^" } else { "[" };
        self.out.push_str(opening);
        loop {
            self.class_item()?;
            if self.eat("]") {
                self.out.push(']');
                return Ok(());
            }
        }
    }

    fn class_item(&mut self) -> Translated<()> {
        const POSIX: &str = "alnum alpha ascii blank cntrl digit graph lower print punct space upper word xdigit";
        if self.rest.starts_with("[:") && self.rest.contains(":]") && self.eat("[:") {
            let name: &str = self.until(":]").unwrap_or_default();
            if !POSIX.split(' ').any(|known| known == name.strip_prefix('^').unwrap_or(name)) {
                return Err("invalid character class");
            }
            self.out.extend(["[:", name, ":]"]);
            return Ok(());
        }
        let start: &'a str = self.rest;
        if self.eat("\\") && self.named_class()? {
            return Ok(());
        }
        self.rest = start;
        let low: u32 = self.class_character()?;
        let high: u32 = if !self.rest.starts_with("-]") && self.eat("-") { self.class_character()? } else { low };
        if low > high {
            return Err("invalid character class range");
        }
        // The surrogates are left out, as no string holds one.
        let nearest = |code: u32, instead: char| char::from_u32(code).unwrap_or(instead) as u32;
        let (low, high) = (nearest(low, '\u{e000}'), nearest(high, '\u{d7ff}'));
        self.out += &if low <= high { format!("\\x{{{low:x}}}-\\x{{{high:x}}}") } else { NOTHING.to_owned() };
        Ok(())
    }

    fn class_character(&mut self) -> Translated<u32> {
        if self.eat("\\") { self.escaped() } else { self.next().map(u32::from).ok_or("missing closing ]") }
    }
}

/// RE2 knows categories, and scripts by their full names. The regex crate also takes `key=value`, `IsName` and codes.
fn unicode_class(name: &str) -> Translated<String> {
    /// Any other name of four letters is the code of a script.
    const FOUR_LETTERS: [&str; 10] = ["ahom", "cham", "kawi", "lisu", "mark", "miao", "modi", "newa", "thai", "toto"];
    let plain: String = name.replace(['_', '-', ' '], "").to_ascii_lowercase();
    let is_code: bool = plain.len() == 4 && !FOUR_LETTERS.contains(&plain.as_str());
    match plain.as_str() {
        _ if is_code || plain.starts_with("is") || !plain.bytes().all(|it| it.is_ascii_lowercase()) => {
            Err("invalid character class")
        }
        "cs" | "surrogate" => Ok(NOTHING.to_owned()),
        _ => Ok(format!("\\p{{{name}}}")),
    }
}
