//! Shows diagnostics to a reader, with the source lines that they concern.

use std::fmt;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::{Diagnostic, Error, ErrorKind, Position};

/// How many diagnostics of an error, and how many positions of a diagnostic, are shown.
const SHOWN: usize = 20;

impl fmt::Display for ErrorKind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            ErrorKind::Compile => "compile",
            ErrorKind::Conflict => "conflict",
            ErrorKind::NotAllowed => "not-allowed",
            ErrorKind::Cycle => "cycle",
            ErrorKind::Other => "other",
            ErrorKind::Incomplete => "incomplete",
            ErrorKind::Internal => "internal",
            ErrorKind::Limit => "limit",
            ErrorKind::Unsupported => "unsupported",
        })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, diagnostic) in self.diagnostics().iter().take(SHOWN).enumerate() {
            write!(out, "{}{diagnostic}", if index > 0 { "\n\n" } else { "" })?;
        }
        match self.diagnostics().len().saturating_sub(SHOWN) {
            0 => Ok(()),
            more => write!(out, "\n\nand {more} more"),
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let title = match self.path() {
            None | Some("") => self.message().to_owned(),
            Some(path) => format!("{path}: {}", self.message()),
        };
        let mut group = Group::with_title(Level::ERROR.primary_title(title).id(self.kind().to_string()));
        let shown = &self.positions()[..self.positions().len().min(SHOWN)];
        let is_one_line = |one: &Position, next: &Position| {
            (one.file(), one.line(), &one.excerpt) == (next.file(), next.line(), &next.excerpt)
                && one.marked.end <= next.marked.start
        };
        for line in shown.chunk_by(is_one_line) {
            let marks = line.iter().map(|position| {
                let note = Some(position.note).filter(|note| !note.is_empty());
                AnnotationKind::Primary.span(position.marked.clone()).label(note)
            });
            let position = &line[0];
            let snippet = Snippet::source(&position.excerpt).line_start(position.line()).annotations(marks);
            group = if position.marked.start + 1 == position.column() {
                group.element(snippet.path(position.file()))
            } else {
                // The excerpt has lost the start of its line, so the snippet would count the column wrongly.
                let origin = Origin::path(position.file()).line(position.line()).char_column(position.column());
                group.element(origin).element(snippet)
            };
        }
        if let more @ 1.. = self.positions().len().saturating_sub(SHOWN) {
            group = group.element(Level::NOTE.message(format!("and {more} more positions")));
        }
        out.write_str(&super::inert(&Renderer::plain().render(&[group])))
    }
}
