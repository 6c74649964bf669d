//! Runs the pest grammar, reports syntax errors, and keeps the state for building a tree from its pairs.

use pest::Parser;

use super::ast::Ident;
use super::experiment::Form;
use crate::diagnostic::{ErrorKind, Problem};
use crate::limits::NESTING_DEPTH;
use crate::source::{FileId, Span};

pub(super) use generated::Rule;

mod generated {
    #[derive(pest_derive::Parser)]
    #[grammar = "syntax/cue.pest"]
    #[grammar = "syntax/plain.pest"]
    pub(super) struct Grammar;
}

pub(super) type Pair<'t> = pest::iterators::Pair<'t, Rule>;
pub(super) type Pairs<'t> = pest::iterators::Pairs<'t, Rule>;
pub(super) type Built<T> = Result<T, Problem>;

/// More stack than one level of brackets takes, in the grammar or in the builder.
const STACK_PER_LEVEL: usize = if cfg!(debug_assertions) { 64 << 10 } else { 16 << 10 };

/// Turns the pairs of one text into a tree.
pub(super) struct Builder<'t> {
    pub(super) file: FileId,
    pub(super) text: &'t str,
    /// Where the text starts in its file.
    pub(super) offset: usize,
    /// Each identifier that stands as an operand.
    pub(super) references: Vec<Span>,
    /// The forms met so far that only some dialects have.
    pub(super) forms: Vec<(Form, Span)>,
    pub(super) element_without_comma: Option<Span>,
    /// Whether the file has named the experiment under which `#[` starts a list.
    pub(super) has_open_lists: bool,
    depth: usize,
}

impl<'t> Builder<'t> {
    pub(super) fn new(file: FileId, text: &'t str) -> Self {
        Self {
            file,
            text,
            offset: 0,
            references: Vec::new(),
            forms: Vec::new(),
            element_without_comma: None,
            has_open_lists: false,
            depth: 0,
        }
    }

    /// The pairs of the text, with no syntax error among them.
    pub(super) fn parse(&self, start: Rule) -> Built<Pairs<'t>> {
        if let Some(at) = self.text.find('\0') {
            let message = "NUL character: the file is binary, or is UTF-16 without a byte order mark";
            return Err(Problem::compile(message, self.between(at, at + 1)));
        }
        // The grammar fails on no text, so pest gives up only when its stack guard stops it.
        let (parse, stack) = (|| generated::Grammar::parse(start, self.text), (NESTING_DEPTH + 16) * STACK_PER_LEVEL);
        let mut pairs = parse().or_else(|_| stacker::grow(stack, parse)).map_err(|error| {
            let (pest::error::InputLocation::Pos(at) | pest::error::InputLocation::Span((at, _))) = error.location;
            too_deep(self.between(at, at))
        })?;
        // An error swallows the rest of the text, so it is among the last pairs, which all reach to the end.
        let last = pairs.clone().flatten().rev().take_while(|pair| pair.as_span().end() == self.text.len());
        match last.filter_map(|pair| Some((expectation(pair.as_rule())?, pair))).last() {
            Some((expected, pair)) => Err(self.unexpected(expected, pair.as_span().start())),
            None => self.next(&mut pairs).map(Pair::into_inner),
        }
    }

    fn unexpected(&self, expected: &str, at: usize) -> Problem {
        let rest = self.text.get(at..).unwrap_or_default();
        let word = rest.chars().take_while(|c| c.is_alphanumeric() || *c == '_').take(40).map(char::len_utf8).sum();
        let (found, length) = match rest.chars().next() {
            None => ("the end of the text".to_owned(), 0),
            Some('\n' | '\r') => ("the end of the line".to_owned(), 0),
            Some('@') => ("an attribute that is malformed or out of place".to_owned(), 1),
            Some(_) if word > 0 => (format!("`{}`", &rest[..word]), word),
            Some(c) if c.is_ascii_graphic() => (format!("`{c}`"), 1),
            Some(c) => (format!("U+{:04X}", u32::from(c)), c.len_utf8()),
        };
        Problem::compile(format!("expected {expected}, found {found}"), self.between(at, at + length))
    }

    /// Builds something that lies `levels` deeper in the tree.
    pub(super) fn nested<T>(&mut self, levels: usize, at: Span, build: impl FnOnce(&mut Self) -> Built<T>) -> Built<T> {
        if self.depth + levels > NESTING_DEPTH {
            return Err(too_deep(at));
        }
        self.depth += levels;
        let built = stacker::maybe_grow(2 * STACK_PER_LEVEL, 64 * STACK_PER_LEVEL, || build(self));
        self.depth -= levels;
        built
    }

    pub(super) fn between(&self, start: usize, end: usize) -> Span {
        Span { file: self.file, start: (self.offset + start) as u32, end: (self.offset + end) as u32 }
    }

    pub(super) fn span(&self, pair: &Pair<'_>) -> Span {
        let span = pair.as_span();
        self.between(span.start(), span.end())
    }

    pub(super) fn refuse<T>(&self, message: &str, pair: &Pair<'_>) -> Built<T> {
        Err(Problem::compile(message, self.span(pair)))
    }

    /// The next pair, where the grammar promises one.
    pub(super) fn next(&self, pairs: &mut impl Iterator<Item = Pair<'t>>) -> Built<Pair<'t>> {
        pairs.next().ok_or_else(|| self.unexpected("more", self.text.len()))
    }

    pub(super) fn ident(&self, pair: &Pair<'_>) -> Ident {
        Ident { name: pair.as_str().into(), span: self.span(pair) }
    }

    /// An identifier that is being declared.
    pub(super) fn declared(&self, pair: &Pair<'_>) -> Built<Ident> {
        if pair.as_str().starts_with("__") {
            return self.refuse("identifiers that start with `__` are reserved", pair);
        }
        Ok(self.ident(pair))
    }

    /// An identifier that is being declared as `role`, which a blank cannot be.
    pub(super) fn named(&self, pair: &Pair<'_>, role: &str) -> Built<Ident> {
        if pair.as_str() == "_" {
            return self.refuse(&format!("`_` cannot be {role}"), pair);
        }
        self.declared(pair)
    }
}

fn too_deep(at: Span) -> Problem {
    Problem::new(ErrorKind::Limit, format!("the nesting depth is past the limit of {NESTING_DEPTH}"), at)
}

/// What was expected, if the rule is one that marks a syntax error.
fn expectation(rule: Rule) -> Option<&'static str> {
    Some(match rule {
        Rule::want_block => "`{`",
        Rule::want_brace => "a declaration or `}`",
        Rule::want_bracket => "`]`",
        Rule::want_comma => "`,` or a new line",
        Rule::want_declaration => "a declaration",
        Rule::want_digit => "the end of the number",
        Rule::want_end => "the end of the expression",
        Rule::want_equals => "`=`",
        Rule::want_import => "an import path",
        Rule::want_in => "`in`",
        Rule::want_name => "an identifier",
        Rule::want_parenthesis => "`)`",
        Rule::want_quote => "the closing quote",
        Rule::want_selector => "a selector",
        Rule::want_value => "a value",
        _ => return None,
    })
}
