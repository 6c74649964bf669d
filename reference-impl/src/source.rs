//! Source files, and places in them.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

/// Names one file of a [`Sources`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct FileId(pub(crate) u32);

/// A range of bytes in one file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Span {
    pub(crate) file: FileId,
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Span {
    /// The span from the start of this one to the end of `last`.
    pub(crate) fn to(self, last: Span) -> Span {
        Span { end: last.end, ..self }
    }

    pub(crate) fn covers(self, inner: Span) -> bool {
        self.file == inner.file && self.start <= inner.start && inner.end <= self.end
    }

    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// The text of a file, under the name that diagnostics show.
#[derive(Debug)]
pub(crate) struct Source {
    pub(crate) name: String,
    pub(crate) text: String,
    /// The offset of each line, worked out when a diagnostic first needs it.
    line_starts: OnceLock<Vec<usize>>,
}

impl Source {
    /// The number of the line that holds an offset, from 1, and its bytes without the line ending.
    pub(crate) fn line_at(&self, offset: usize) -> (usize, Range<usize>) {
        let starts = self
            .line_starts
            .get_or_init(|| std::iter::once(0).chain(self.text.match_indices('\n').map(|(at, _)| at + 1)).collect());
        let number = starts.partition_point(|start| *start <= offset);
        let (start, next) = (starts[number - 1], starts.get(number).copied().unwrap_or(self.text.len()));
        (number, start..start + self.text[start..next].trim_end_matches(['\n', '\r']).len())
    }
}

/// Every file that a program was read from. A clone shares their texts.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sources {
    files: Vec<Arc<Source>>,
    size: usize,
}

impl Sources {
    pub(crate) fn add(&mut self, name: String, text: String) -> FileId {
        self.size += text.len();
        self.files.push(Arc::new(Source { name, text, line_starts: OnceLock::new() }));
        FileId(self.files.len() as u32 - 1)
    }

    /// The bytes of all the files.
    pub(crate) fn size(&self) -> usize {
        self.size
    }

    pub(crate) fn get(&self, file: FileId) -> &Source {
        &self.files[file.0 as usize]
    }

    /// The label that stands just before a field's value, if it is an identifier or a plain string. Else the value.
    pub(crate) fn label_of(&self, value: Span) -> Span {
        let before = self.quote(Span { start: 0, end: value.start, ..value }).trim_end();
        let Some(head) = before.strip_suffix(':') else { return value };
        let head = head.trim_end().trim_end_matches(['?', '!']);
        let rest = match head.strip_suffix('"') {
            Some(inner) => inner.trim_end_matches(|c: char| !"\"\\\n".contains(c)).strip_suffix('"').unwrap_or(head),
            None => head.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_' || c == '$'),
        };
        if rest.len() == head.len() || rest.ends_with(['~', '\\']) {
            return value;
        }
        Span { start: rest.len() as u32, end: head.len() as u32, ..value }
    }

    /// The text that a span covers.
    pub(crate) fn quote(&self, span: Span) -> &str {
        self.get(span.file).text.get(span.range()).unwrap_or_default()
    }
}
