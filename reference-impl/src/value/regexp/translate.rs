//! From the syntax of RE2 to that of the regex crate.
//!
//! In RE2, `\b` is ASCII, `\Q..\E` quotes, and a brace that starts no count is literal.

/// The largest count that RE2 allows in `x{n,m}`, and the most that nested counts may multiply to.
const LARGEST_COUNT: u32 = 1000;

/// A class of no character.
pub(super) const NOTHING: &str = r"[^\x00-\x{10ffff}]";

pub(super) type Translated<T> = Result<T, &'static str>;

pub(super) fn translate(pattern: &str) -> Translated<String> {
    Translator { rest: pattern, out: String::new() }.translate()
}

pub(super) struct Translator<'a> {
    pub(super) rest: &'a str,
    pub(super) out: String,
}

/// A group, or any other operand of a repetition.
#[derive(Clone, Copy)]
struct Operand {
    /// Where its translation starts.
    start: usize,
    /// The largest product of the counts that nest in it.
    copies: u32,
}

impl<'a> Translator<'a> {
    fn translate(mut self) -> Translated<String> {
        let (mut groups, mut last) = (Vec::<Operand>::new(), Operand { start: 0, copies: 1 });
        let mut after_repetition: bool = false;
        while let Some(c) = self.next() {
            let counts: Option<(u32, Option<u32>)> = if c == '{' { self.counts()? } else { None };
            let repeats: bool = matches!(c, '*' | '+' | '?') || counts.is_some();
            if !repeats {
                last = Operand { start: self.out.len(), copies: 1 };
            }
            match c {
                _ if repeats && after_repetition => return Err("nested repetition operator"),
                _ if repeats => last.copies = self.repetition(c, counts, last)?,
                '\\' => self.escape()?,
                '[' => self.class()?,
                '(' => groups.extend(self.group()?.then_some(last)),
                ')' => {
                    self.out.push(c);
                    last = groups.pop().unwrap_or(last);
                }
                '{' | '}' | ']' => self.literal(c.into()),
                _ => self.out.push(c),
            }
            if let Some(group) = groups.last_mut() {
                group.copies = group.copies.max(last.copies);
            }
            after_repetition = repeats;
        }
        Ok(self.out)
    }

    pub(super) fn next(&mut self) -> Option<char> {
        let mut chars: std::str::Chars<'a> = self.rest.chars();
        let c: char = chars.next()?;
        self.rest = chars.as_str();
        Some(c)
    }

    pub(super) fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    /// Takes the text up to `end`, and `end` itself.
    pub(super) fn until(&mut self, end: &str) -> Option<&'a str> {
        let (before, after) = self.rest.split_once(end)?;
        self.rest = after;
        Some(before)
    }

    /// No string holds a surrogate.
    fn literal(&mut self, code: u32) {
        self.out += &char::from_u32(code).map_or(NOTHING.to_owned(), |c| regex::escape(c.encode_utf8(&mut [0; 4])));
    }

    /// The least and the greatest count, if they follow a brace. A number with a leading zero is none.
    fn counts(&self) -> Translated<Option<(u32, Option<u32>)>> {
        let inside: &str = self.rest.split(|c: char| !c.is_ascii_digit() && c != ',').next().unwrap_or_default();
        let (least, most) = inside.split_once(',').unwrap_or((inside, inside));
        let is_padded: bool = [least, most].iter().any(|count| count.len() > 1 && count.starts_with('0'));
        if least.is_empty() || is_padded || most.contains(',') || !self.rest[inside.len()..].starts_with('}') {
            return Ok(None);
        }
        let count = |digits: &str| digits.parse().ok().filter(|it| *it <= LARGEST_COUNT).ok_or("invalid repeat count");
        Ok(Some((count(least)?, Some(most).filter(|most| !most.is_empty()).map(count).transpose()?)))
    }

    /// Gives the product of the counts in the repetition.
    fn repetition(&mut self, first: char, counts: Option<(u32, Option<u32>)>, operand: Operand) -> Translated<u32> {
        let times: u32 = counts.map_or(1, |(least, most)| most.unwrap_or(least.max(1)));
        let written: &str = if counts.is_some() { self.until("}").unwrap_or_default() } else { "" };
        if times == 0 && self.out[operand.start..].starts_with('(') && self.out.ends_with(')') {
            // The regex crate would drop the group, and its place in a submatch with it.
            self.out.insert_str(operand.start, &format!("(?:{NOTHING}"));
            self.out.push_str(")?");
        } else {
            self.out.push(first);
            self.out.extend([written, if counts.is_some() { "}" } else { "" }]);
        }
        if self.eat("?") {
            self.out.push('?');
        }
        Some((times * operand.copies).max(1)).filter(|copies| *copies <= LARGEST_COUNT).ok_or("invalid repeat count")
    }

    /// Says whether a group has begun, and not only some flags been set.
    fn group(&mut self) -> Translated<bool> {
        if self.eat("?P<") || self.eat("?<") {
            let name: &str = self.until(">").unwrap_or_default();
            if name.is_empty() || !name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') {
                return Err("invalid named capture");
            }
            self.out.extend(["(?P<", name, ">"]);
        } else if self.eat("?") {
            return self.flags();
        } else {
            self.out.push('(');
        }
        Ok(true)
    }

    /// RE2 takes a flag any number of times, and the last one counts.
    fn flags(&mut self) -> Translated<bool> {
        const FLAGS: [char; 4] = ['i', 'm', 's', 'U'];
        let length: usize = self.rest.find(|c| !FLAGS.contains(&c) && c != '-').unwrap_or(self.rest.len());
        let written: &str = self.take(length).unwrap_or_default();
        let (on, off) = written.split_once('-').unwrap_or((written, ""));
        let is_group: bool = self.eat(":");
        if written.ends_with('-') || off.contains('-') || !is_group && !self.eat(")") {
            return Err("unsupported Perl syntax");
        }
        let set: String = FLAGS.iter().filter(|flag| on.contains(**flag) && !off.contains(**flag)).collect();
        let cleared: String = FLAGS.iter().filter(|flag| off.contains(**flag)).collect();
        if is_group || !written.is_empty() {
            self.out.extend([
                "(?",
                &set,
                if off.is_empty() { "" } else { "-" },
                &cleared,
                if is_group { ":" } else { ")" },
            ]);
        }
        Ok(is_group)
    }

    fn escape(&mut self) -> Translated<()> {
        if self.eat("Q") {
            let quoted: &str = self.until("\\E").unwrap_or_else(|| std::mem::take(&mut self.rest));
            self.out.push_str(&regex::escape(quoted));
        } else if let Some(anchor) = ["A", "z", "b", "B"].into_iter().find(|anchor| self.eat(anchor)) {
            self.out.extend(["(?-u:\\", anchor, ")"]);
        } else if !self.named_class()? {
            let code: u32 = self.escaped()?;
            self.literal(code);
        }
        Ok(())
    }

    /// The code point that what follows a backslash stands for.
    pub(super) fn escaped(&mut self) -> Translated<u32> {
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
                Some(index) => Ok(u32::from(b"\x07\t\n\x0b\x0c\r"[index])),
                None if c.is_ascii() && !c.is_ascii_alphanumeric() => Ok(c.into()),
                None => Err("invalid escape sequence"),
            };
        };
        digits
            .and_then(|digits| u32::from_str_radix(digits, radix).ok())
            .filter(|code| *code <= char::MAX.into())
            .ok_or("invalid escape sequence")
    }

    fn take(&mut self, length: usize) -> Option<&'a str> {
        let (taken, rest) = self.rest.split_at_checked(length)?;
        self.rest = rest;
        Some(taken)
    }
}
