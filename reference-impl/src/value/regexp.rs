//! Regular expressions. CUE's are RE2, so each is translated to the syntax of the regex crate.
//!
//! In RE2, `\d`, `\s`, `\w` and `\b` are ASCII, `\Q..\E` quotes, classes do not nest or intersect,
//! and a brace that starts no count is literal.

use std::cell::RefCell;
use std::rc::Rc;

use regex::{Regex, RegexBuilder};
use rustc_hash::FxHashMap;

use super::Fault;
use crate::diagnostic::ErrorKind;
use crate::limits::PATTERN_SIZE;

/// The room that a compiled expression is given, in bytes. The first that is enough counts as its size.
const ROOMS: [usize; 3] = [256 << 10, 4 << 20, 64 << 20];

/// How many bytes of compiled expressions a thread keeps.
const CACHED: usize = 256 << 20;

/// How deeply groups, classes and repetitions may nest. The compiler recurses.
const NESTING: u32 = 250;

/// The largest count that RE2 allows in `x{n,m}`.
const LARGEST_COUNT: u32 = 1000;

thread_local! {
    /// The compiled expressions, and their size.
    static CACHE: RefCell<(FxHashMap<String, Rc<Regex>>, usize)> = RefCell::default();
}

pub(crate) fn compile(pattern: &str) -> Result<Rc<Regex>, Fault> {
    if let Some(known) = CACHE.with_borrow(|(cache, _)| cache.get(pattern).cloned()) {
        return Ok(known);
    }
    let (regex, room) = build(pattern)?;
    CACHE.with_borrow_mut(|(cache, size)| {
        if *size + room > CACHED {
            (*cache, *size) = Default::default();
        }
        *size += room;
        cache.insert(pattern.to_owned(), Rc::clone(&regex));
    });
    Ok(regex)
}

/// Refuses an expression that is past a limit. Most are too short for that, and are not compiled before their use.
pub(super) fn check_limits(pattern: &str) -> Result<(), Fault> {
    let counts =
        pattern.split('}').filter_map(|part| part.trim_end_matches(',').rsplit(['{', ',']).next()?.parse().ok());
    let unrolled: usize = counts.fold(pattern.len(), |size, count: usize| size.saturating_mul(count.max(1)));
    let may_be_past: bool = pattern.len() > NESTING as usize || unrolled > 2_000;
    match may_be_past.then(|| compile(pattern)) {
        Some(Err(fault)) if fault.kind() == ErrorKind::Limit => Err(fault),
        _ => Ok(()),
    }
}

fn build(pattern: &str) -> Result<(Rc<Regex>, usize), Fault> {
    if pattern.len() > PATTERN_SIZE {
        return Err(Fault::limit("the size of a regular expression", format_args!("{PATTERN_SIZE} bytes")));
    }
    let invalid = |why: &str| Fault::other(format!("invalid regular expression {pattern:?}: {why}"));
    let translated: String = Translator { rest: pattern, out: String::new() }.translate().map_err(invalid)?;
    for room in ROOMS {
        let why: String = match RegexBuilder::new(&translated).size_limit(room).nest_limit(NESTING).build() {
            Ok(regex) => return Ok((Rc::new(regex), room)),
            Err(regex::Error::CompiledTooBig(_)) => continue,
            Err(error) => error.to_string(),
        };
        return Err(match why.rsplit("error: ").next().unwrap_or_default() {
            why if why.contains("nested parentheses") => Fault::limit("the nesting of a regular expression", NESTING),
            why => invalid(why),
        });
    }
    Err(Fault::limit("the size of a compiled regular expression", format_args!("{} bytes", ROOMS[2])))
}

type Translated<T> = Result<T, &'static str>;

struct Translator<'a> {
    rest: &'a str,
    out: String,
}

impl<'a> Translator<'a> {
    fn translate(mut self) -> Translated<String> {
        let mut after_repetition: bool = false;
        while let Some(c) = self.next() {
            let repeats: bool = matches!(c, '*' | '+' | '?') || (c == '{' && self.starts_count()?);
            match c {
                _ if repeats && after_repetition => return Err("nested repetition operator"),
                _ if repeats => self.repetition(c),
                '\\' => self.escape()?,
                '[' => self.class()?,
                '(' => self.group()?,
                '{' | '}' | ']' => self.literal(c),
                _ => self.out.push(c),
            }
            after_repetition = repeats;
        }
        Ok(self.out)
    }

    fn next(&mut self) -> Option<char> {
        let mut chars: std::str::Chars<'a> = self.rest.chars();
        let c: char = chars.next()?;
        self.rest = chars.as_str();
        Some(c)
    }

    fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    /// Takes the text up to `end`, and `end` itself.
    fn until(&mut self, end: &str) -> Option<&'a str> {
        let (before, after) = self.rest.split_once(end)?;
        self.rest = after;
        Some(before)
    }

    fn literal(&mut self, c: char) {
        self.out.push_str(&regex::escape(c.encode_utf8(&mut [0; 4])));
    }

    fn starts_count(&self) -> Translated<bool> {
        let inside: &str = self.rest.split(|c: char| !c.is_ascii_digit() && c != ',').next().unwrap_or_default();
        let (least, most) = inside.split_once(',').unwrap_or((inside, ""));
        if least.is_empty() || most.contains(',') || !self.rest[inside.len()..].starts_with('}') {
            return Ok(false);
        }
        let fits = |count: &str| count.is_empty() || count.parse::<u32>().is_ok_and(|count| count <= LARGEST_COUNT);
        if fits(least) && fits(most) { Ok(true) } else { Err("invalid repeat count") }
    }

    fn repetition(&mut self, first: char) {
        self.out.push(first);
        if first == '{' {
            let count: &str = self.until("}").unwrap_or_default();
            self.out.extend([count, "}"]);
        }
        if self.eat("?") {
            self.out.push('?');
        }
    }

    fn group(&mut self) -> Translated<()> {
        self.out.push('(');
        if self.eat("?P<") || self.eat("?<") {
            let name: &str = self.until(">").unwrap_or_default();
            if name.is_empty() || !name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') {
                return Err("invalid named capture");
            }
            self.out.extend(["?P<", name, ">"]);
        } else if self.eat("?") {
            let after: &str = self.rest.trim_start_matches(['i', 'm', 's', 'U', '-']);
            if !after.starts_with([':', ')']) {
                return Err("unsupported Perl syntax");
            }
            self.out.push('?');
        }
        Ok(())
    }

    fn escape(&mut self) -> Translated<()> {
        if self.eat("Q") {
            let quoted: &str = self.until("\\E").unwrap_or_else(|| std::mem::take(&mut self.rest));
            self.out.push_str(&regex::escape(quoted));
        } else if let Some(anchor) = ["A", "z", "b", "B"].into_iter().find(|anchor| self.eat(anchor)) {
            self.out.extend(["(?-u:\\", anchor, ")"]);
        } else if !self.named_class()? {
            let c: char = self.escaped()?;
            self.literal(c);
        }
        Ok(())
    }

    /// Translates `\d`, `\pL` and their like, if one follows the backslash.
    fn named_class(&mut self) -> Translated<bool> {
        let Some(letter) = self.rest.chars().next().filter(|c| "dDsSwWpP".contains(*c)) else { return Ok(false) };
        self.next();
        let mut negated: bool = letter.is_ascii_uppercase();
        let members: String = match letter.to_ascii_lowercase() {
            'd' => "0-9".to_owned(),
            's' => r"\t\n\f\r ".to_owned(),
            'w' => "0-9A-Za-z_".to_owned(),
            _ if self.eat("{") => {
                negated ^= self.eat("^");
                format!("\\p{{{}}}", self.until("}").ok_or("missing closing }")?)
            }
            _ => format!("\\p{}", self.next().ok_or("missing class name")?),
        };
        self.out.extend([if negated { "[^" } else { "[" }, &members, "]"]);
        Ok(true)
    }

    /// The one character that follows a backslash stands for.
    fn escaped(&mut self) -> Translated<char> {
        let octal: usize = self.rest.bytes().take(3).take_while(|byte| matches!(byte, b'0'..=b'7')).count();
        let (digits, radix): (Option<&str>, u32) = if octal > 1 || self.rest.starts_with('0') {
            (self.take(octal), 8)
        } else if self.eat("x{") {
            (self.until("}"), 16)
        } else if self.eat("x") {
            (self.take(2), 16)
        } else {
            let c: char = self.next().ok_or("trailing backslash")?;
            return match "atnvfr".find(c) {
                Some(index) => Ok(char::from(b"\x07\t\n\x0b\x0c\r"[index])),
                None if c.is_ascii() && !c.is_ascii_alphanumeric() => Ok(c),
                None => Err("invalid escape sequence"),
            };
        };
        digits
            .and_then(|digits| char::from_u32(u32::from_str_radix(digits, radix).ok()?))
            .ok_or("invalid escape sequence")
    }

    fn take(&mut self, length: usize) -> Option<&'a str> {
        let (taken, rest) = self.rest.split_at_checked(length)?;
        self.rest = rest;
        Some(taken)
    }

    fn class(&mut self) -> Translated<()> {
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
        self.class_character()?;
        if !self.rest.starts_with("-]") && self.eat("-") {
            self.out.push('-');
            self.class_character()?;
        }
        Ok(())
    }

    fn class_character(&mut self) -> Translated<()> {
        let c: char = if self.eat("\\") { self.escaped()? } else { self.next().ok_or("missing closing ]")? };
        self.out.push_str(&format!("\\x{{{:x}}}", u32::from(c)));
        Ok(())
    }
}
