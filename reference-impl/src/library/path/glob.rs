//! Shell patterns, translated to regular expressions. `*` and `?` do not match a separator.

use std::iter::Peekable;
use std::str::Chars;

use super::System;
use crate::library::signature::refuse;
use crate::value::{Fault, regexp};

pub(super) fn matches(pattern: &str, name: &str, system: System) -> Result<bool, Fault> {
    let mut glob: Glob = Glob { rest: pattern.chars().peekable(), escapes: system != System::Windows };
    match glob.translate(&format!("[^\\{}]", system.separator())) {
        Some(translated) => Ok(regexp::compile(&format!("^{translated}$"))?.is_match(name)),
        None => refuse(format!("invalid pattern {pattern:?}: a class or escape is malformed, or it has **")),
    }
}

struct Glob<'a> {
    rest: Peekable<Chars<'a>>,
    escapes: bool,
}

fn literal(c: char) -> String {
    format!("\\x{{{:x}}}", u32::from(c))
}

impl Glob<'_> {
    fn translate(&mut self, any: &str) -> Option<String> {
        let mut out: String = String::new();
        while let Some(c) = self.rest.next() {
            out += &match c {
                '*' if self.rest.peek() == Some(&'*') => return None,
                '*' => format!("{any}*"),
                '?' => any.to_owned(),
                '[' => self.class()?,
                _ => literal(self.unescaped(c)?),
            };
        }
        Some(out)
    }

    fn unescaped(&mut self, c: char) -> Option<char> {
        if c == '\\' && self.escapes { self.rest.next() } else { Some(c) }
    }

    fn member(&mut self) -> Option<char> {
        let c: char = self.rest.next().filter(|c| !matches!(c, '-' | ']'))?;
        self.unescaped(c)
    }

    fn class(&mut self) -> Option<String> {
        let negation: &str = if self.rest.next_if_eq(&'^').is_some() { "^" } else { "" };
        // An empty set, so that the class is valid when all its ranges run backwards.
        let mut members: String = r"\P{Any}".to_owned();
        loop {
            let low: char = self.member()?;
            let high: char = if self.rest.next_if_eq(&'-').is_some() { self.member()? } else { low };
            if low <= high {
                members += &format!("{}-{}", literal(low), literal(high));
            }
            if self.rest.next_if_eq(&']').is_some() {
                return Some(format!("[{negation}{members}]"));
            }
        }
    }
}
