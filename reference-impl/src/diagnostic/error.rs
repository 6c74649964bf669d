//! The public form of diagnostics. It owns all that it shows, so it outlives its program and crosses threads.

use std::ops::Range;

use super::{ErrorKind, Problem};
use crate::source::{Sources, Span};

/// The most bytes of a line that are kept on each side of a position.
const CONTEXT: usize = 100;

/// Why a program was refused or a value could not be given: one or more diagnostics.
#[derive(Clone, Debug)]
pub struct Error {
    diagnostics: Vec<Diagnostic>,
}

/// One thing that is wrong.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    kind: ErrorKind,
    message: String,
    path: Option<String>,
    positions: Vec<Position>,
}

/// A place in a source file.
#[derive(Clone, Debug)]
pub struct Position {
    file: String,
    line: usize,
    column: usize,
    pub(super) note: &'static str,
    /// The line, or the part of a long line that lies around the position.
    pub(super) excerpt: String,
    /// The bytes of the excerpt to underline.
    pub(super) marked: Range<usize>,
}

impl Error {
    pub(crate) fn new(problems: Vec<Problem>, sources: &Sources) -> Self {
        let diagnostics = problems.into_iter().map(|Problem { kind, message, path, places }| {
            let positions = places.into_iter().map(|(span, note)| Position::new(span, note, sources)).collect();
            Diagnostic { kind, message, path, positions }
        });
        Self { diagnostics: diagnostics.collect() }
    }

    /// An error that lies in no source text.
    pub(crate) fn unplaced(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self::new(vec![Problem::unplaced(kind, message)], &Sources::default())
    }

    /// The kind of the first diagnostic.
    pub fn kind(&self) -> ErrorKind {
        self.diagnostics.first().map_or(ErrorKind::Other, Diagnostic::kind)
    }

    /// Everything that was found wrong.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

impl std::error::Error for Error {}

impl Diagnostic {
    /// What kind of thing is wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// What is wrong, in words. The wording may change between releases.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The path of the value, as in `a."b-c".0.#D`. It is empty for the whole program, and absent before evaluation.
    pub fn path(&self) -> Option<&str> {
        self.path.as_deref()
    }

    /// Every place in the source that is involved.
    pub fn positions(&self) -> &[Position] {
        &self.positions
    }
}

impl Position {
    fn new(span: Span, note: &'static str, sources: &Sources) -> Self {
        let source = sources.get(span.file);
        let (line, bytes) = source.line_at(span.start as usize);
        let text = &source.text[bytes.clone()];
        let boundary = |at: usize| (0..=at.min(text.len())).rfind(|at| text.is_char_boundary(*at)).unwrap_or(0);
        let start = boundary(span.start as usize - bytes.start);
        let (from, to) = (boundary(start.saturating_sub(CONTEXT)), boundary(start + CONTEXT));
        let end = boundary((span.end as usize).saturating_sub(bytes.start)).clamp(start, to);
        let (before, after) = (if from > 0 { "..." } else { "" }, if to < text.len() { "..." } else { "" });
        let excerpt = [before, &text[from..to], after].concat();
        let marked = start - from + before.len()..end - from + before.len();
        Self { file: source.name.clone(), line, column: start + 1, note, excerpt, marked }
    }

    /// The file's name, as it was given to the loader or relative to the loader's directory.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column in bytes, from 1, as cue counts it.
    pub fn column(&self) -> usize {
        self.column
    }
}
