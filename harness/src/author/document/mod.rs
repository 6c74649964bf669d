//! Reading a specification: its sections, and the examples in it.
//!
//! This module knows Markdown and plain text. It knows neither CUE nor any implementation.

mod block;
mod prose;
mod section;
mod sentence;

pub(crate) use block::{Block, Excerpt, Listing, blocks};
pub(crate) use section::{Section, markdown_sections, plain_sections};
pub(crate) use sentence::Sentence;

/// Overwrites a part of a text with spaces, so that every other byte keeps its offset and its line.
pub(crate) fn blank(text: &mut String, range: std::ops::Range<usize>) {
    let spaces: String = text[range.clone()].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }).collect();
    text.replace_range(range, &spaces);
}
