//! Edits to one file's text, by span. Whatever no edit touches stays byte for byte.

use std::ops::Range;

use crate::diagnostic::{ErrorKind, Problem};
use crate::source::Span;

/// What orders the edits at one offset. Inner parts are edited first, so the later of two prefixes goes outside.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Side {
    Suffix(usize),
    ClosingBrace,
    Sibling,
    OpeningBrace,
    Prefix(std::cmp::Reverse<usize>),
    Replacement,
}

pub(crate) struct Edits<'t> {
    pub(crate) text: &'t str,
    edits: Vec<(Range<usize>, Side, String)>,
    /// Each place that the transition would break, and why.
    pub(crate) places: Vec<Problem>,
    /// Each place at which the rewrite may differ in a way that the proof cannot see.
    pub(crate) warnings: Vec<Problem>,
}

impl<'t> Edits<'t> {
    pub(crate) fn new(text: &'t str) -> Self {
        Self { text, edits: Vec::new(), places: Vec::new(), warnings: Vec::new() }
    }

    pub(crate) fn note(&mut self, why: &str, at: Span) {
        self.places.push(Problem::new(ErrorKind::Other, why, at));
    }

    pub(crate) fn warn(&mut self, why: &str, at: Span) {
        self.warnings.push(Problem::new(ErrorKind::Other, why, at));
    }

    pub(crate) fn after(&mut self, offset: usize, text: impl Into<String>) {
        self.edits.push((offset..offset, Side::Suffix(self.edits.len()), text.into()));
    }

    /// Adds a declaration after another: on the next line, if that one has its lines to itself.
    pub(crate) fn beside(&mut self, other: Span, declaration: &str) {
        let Range { start, end } = other.range();
        let indent = self.text[..start].rsplit(['\n', '\u{feff}']).next().unwrap_or_default();
        let rest = self.text[end..].lines().next().unwrap_or_default();
        let ends_line = rest.split("//").next().is_some_and(|code| matches!(code.trim(), "" | ","));
        let (offset, text) = if ends_line && indent.trim().is_empty() {
            (end + rest.len(), format!("{}{indent}{declaration}", self.newline()))
        } else {
            (end, format!(", {declaration}"))
        };
        self.edits.push((offset..offset, Side::Sibling, text));
    }

    /// How many edits have been made.
    pub(crate) fn count(&self) -> usize {
        self.edits.len()
    }

    /// Takes back the edits that were made between two counts.
    pub(crate) fn undo(&mut self, counts: Range<usize>) {
        self.edits[counts].fill((0..0, Side::Sibling, String::new()));
    }

    pub(crate) fn surround(&mut self, span: Span, prefix: &str, suffix: &str) {
        let start = span.range().start;
        self.edits.push((start..start, Side::Prefix(std::cmp::Reverse(self.edits.len())), prefix.to_owned()));
        self.after(span.range().end, suffix);
    }

    /// Puts one pair of braces around a value, outside all else that is put around it. `first` opens the block.
    pub(crate) fn brace(&mut self, span: Span, first: &str) {
        let Range { start, end } = span.range();
        self.edits.push((start..start, Side::OpeningBrace, format!("{{{first}")));
        self.edits.push((end..end, Side::ClosingBrace, "}".to_owned()));
    }

    pub(crate) fn replace(&mut self, range: Range<usize>, text: impl Into<String>) {
        self.edits.push((range, Side::Replacement, text.into()));
    }

    /// The line ending that the file uses.
    pub(crate) fn newline(&self) -> &'static str {
        if self.text.split('\n').next().is_some_and(|line| line.ends_with('\r')) { "\r\n" } else { "\n" }
    }

    /// A part of the text with its edits made, leaving out what closes the part before it or opens the next.
    pub(crate) fn render(&self, part: Range<usize>) -> String {
        let belongs = |range: &Range<usize>, side: Side| match side {
            Side::Suffix(_) | Side::ClosingBrace | Side::Sibling => part.start < range.start && range.end <= part.end,
            _ => part.start <= range.start && range.start < part.end,
        };
        let mut edits: Vec<_> = self.edits.iter().filter(|(range, side, _)| belongs(range, *side)).collect();
        edits.sort_by_key(|(range, side, _)| (range.start, *side));
        edits.dedup();
        let (mut result, mut done) = (String::with_capacity(part.len()), part.start);
        for (range, _, text) in edits {
            // An edit inside a replaced range is part of the replacement already.
            if let Some(unchanged) = self.text.get(done..range.start) {
                result.extend([unchanged, text]);
                done = range.end;
            }
        }
        result + self.text.get(done..part.end).unwrap_or_default()
    }
}
