//! Edits to one file's text, by span. Whatever no edit touches stays byte for byte.

use std::ops::Range;

use indexmap::IndexSet;

use super::record::Deed;
use crate::diagnostic::{ErrorKind, Problem};
use crate::source::Span;

/// What orders the edits at one offset. Inner parts are edited first, so the later of two prefixes goes outside.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Side {
    Suffix(usize),
    ClosingBrace,
    Sibling,
    First,
    OpeningBrace,
    Prefix(std::cmp::Reverse<usize>),
    Replacement,
}

pub(super) struct Edits<'t> {
    pub(super) text: &'t str,
    edits: Vec<(Range<usize>, Side, String)>,
    /// Each place that the transition would break, and why.
    pub(super) places: Vec<Problem>,
    /// What has been done to embeddings, each with the count of edits at the time.
    deeds: Vec<(usize, Span, Deed)>,
}

impl<'t> Edits<'t> {
    pub(super) fn new(text: &'t str) -> Self {
        Self { text, edits: Vec::new(), places: Vec::new(), deeds: Vec::new() }
    }

    pub(super) fn note(&mut self, why: &str, at: Span) {
        self.places.push(Problem::new(ErrorKind::Other, why, at));
    }

    /// It goes with the next edit, and is taken back with that.
    pub(super) fn record(&mut self, at: Span, deed: Deed) {
        self.deeds.push((self.edits.len(), at, deed));
    }

    pub(super) fn deeds(&self) -> impl Iterator<Item = (Span, Deed)> {
        self.deeds.iter().map(|(_, at, deed)| (*at, deed.clone()))
    }

    /// Adds text before all else that starts at an offset.
    pub(super) fn first(&mut self, offset: usize, text: String) {
        self.edits.push((offset..offset, Side::First, text));
    }

    /// Adds text that several places may each ask for.
    pub(super) fn once(&mut self, offset: usize, text: String) {
        self.edits.push((offset..offset, Side::Sibling, text));
    }

    /// The white space that the line of an offset starts with.
    pub(super) fn indent(&self, offset: usize) -> &'t str {
        let line = self.text[..offset].rsplit(['\n', '\u{feff}']).next().unwrap_or_default();
        &line[..line.len() - line.trim_start().len()]
    }

    pub(super) fn after(&mut self, offset: usize, text: impl Into<String>) {
        self.edits.push((offset..offset, Side::Suffix(self.edits.len()), text.into()));
    }

    /// Adds a declaration after another: on the next line, if that one has its lines to itself.
    pub(super) fn beside(&mut self, other: Span, declaration: &str) {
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
    pub(super) fn count(&self) -> usize {
        self.edits.len()
    }

    /// Takes back the edits that were made between two counts.
    pub(super) fn undo(&mut self, counts: Range<usize>) {
        self.deeds.retain(|(count, _, deed)| {
            !counts.contains(count) || matches!(deed, Deed::Opened | Deed::Overtakes | Deed::Conjoinable)
        });
        self.edits[counts].fill((0..0, Side::Sibling, String::new()));
    }

    pub(super) fn surround(&mut self, span: Span, prefix: &str, suffix: &str) {
        let start = span.range().start;
        self.edits.push((start..start, Side::Prefix(std::cmp::Reverse(self.edits.len())), prefix.to_owned()));
        self.after(span.range().end, suffix);
    }

    /// Puts one pair of braces around a value, outside all else that is put around it. `first` opens the block.
    pub(super) fn brace(&mut self, span: Span, first: &str) {
        let Range { start, end } = span.range();
        self.edits.push((start..start, Side::OpeningBrace, format!("{{{first}")));
        self.edits.push((end..end, Side::ClosingBrace, "}".to_owned()));
    }

    pub(super) fn replace(&mut self, range: Range<usize>, text: impl Into<String>) {
        self.edits.push((range, Side::Replacement, text.into()));
    }

    /// The line ending that the file uses.
    pub(super) fn newline(&self) -> &'static str {
        if self.text.split('\n').next().is_some_and(|line| line.ends_with('\r')) { "\r\n" } else { "\n" }
    }

    /// A part of the text with its edits made, leaving out what closes the part before it or opens the next.
    pub(super) fn render(&self, part: Range<usize>) -> String {
        self.render_with_runs(part).0
    }

    /// Also gives each run of text that has stayed: where it is afterwards, and where it was.
    pub(super) fn render_with_runs(&self, part: Range<usize>) -> (String, Vec<(usize, Range<usize>)>) {
        let belongs = |range: &Range<usize>, side: Side| match side {
            Side::Suffix(_) | Side::ClosingBrace | Side::Sibling => part.start < range.start && range.end <= part.end,
            Side::First => part.start <= range.start && range.end <= part.end,
            _ => part.start <= range.start && range.start < part.end,
        };
        let mut edits: Vec<_> = self.edits.iter().filter(|(range, side, _)| belongs(range, *side)).collect();
        edits.sort_by_key(|(range, side, _)| (range.start, *side));
        let (edits, mut runs): (IndexSet<_>, _) = (edits.into_iter().collect(), Vec::new());
        let (mut result, mut done) = (String::with_capacity(part.len()), part.start);
        for (range, _, text) in edits {
            // An edit inside a replaced range is part of the replacement already.
            if let Some(unchanged) = self.text.get(done..range.start) {
                runs.push((result.len(), done..range.start));
                result.extend([unchanged, text]);
                done = range.end;
            }
        }
        runs.push((result.len(), done..part.end));
        runs.retain(|(_, run)| !run.is_empty());
        (result + self.text.get(done..part.end).unwrap_or_default(), runs)
    }
}
