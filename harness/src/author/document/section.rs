//! The sections of a document: each heading, with the text up to the next one.

use std::ops::Range;

use pulldown_cmark::{Event, Tag};

use super::prose::Prose;
use super::sentence::{Sentence, sentences};
use crate::files::error::Malformed;
use crate::files::lines::Lines;

/// The most words that a heading of a plain text has.
const PLAIN_HEADING_WORDS: usize = 8;

/// A heading, and what stands under it before any other heading.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Section {
    /// The heading as it is written, with its inline markup.
    pub(crate) heading: String,
    pub(crate) line: usize,
    /// The words of the text, one space apart, so that line breaks and comments make no difference.
    pub(crate) words: String,
    /// The same words, in pieces.
    pub(crate) sentences: Vec<Sentence>,
}

/// The sections of a Markdown document. A title in the front matter heads the text before the first heading.
pub(crate) fn markdown_sections(text: &str) -> Result<Vec<Section>, Malformed> {
    let prose = Prose::of(text)?;
    let title = text[..prose.front_matter].lines().find_map(|line| line.strip_prefix("title:"));
    let title = title.map(|title| (words(title).trim_matches(['"', '\'']).to_owned(), 0..prose.front_matter));
    let headings = prose.events().filter(|(event, _)| matches!(event, Event::Start(Tag::Heading { .. })));
    let headings = headings.map(|(_, range)| (heading(&prose.visible[range.clone()]), range));
    Ok(sections(&prose.visible, title.into_iter().chain(headings).collect()))
}

/// The sections of a plain text. A heading is a short line that stands alone at the margin, and is no sentence.
pub(crate) fn plain_sections(text: &str) -> Vec<Section> {
    let lines: Vec<&str> = text.split_inclusive('\n').collect();
    let is_blank = |index: Option<usize>| index.and_then(|it| lines.get(it)).is_none_or(|line| line.trim().is_empty());
    let (mut headings, mut offset) = (Vec::new(), 0);
    for (index, line) in lines.iter().enumerate() {
        let reads_as_heading = line.starts_with(|first: char| first.is_uppercase() || first.is_ascii_digit())
            && !line.trim_end().ends_with(['.', ',', ':', ';'])
            && !line.trim_start_matches(|it: char| !it.is_alphabetic()).contains(". ")
            && line.split_whitespace().count() <= PLAIN_HEADING_WORDS;
        if reads_as_heading && is_blank(index.checked_sub(1)) && is_blank(Some(index + 1)) {
            headings.push((words(line), offset..offset + line.len()));
        }
        offset += line.len();
    }
    sections(text, headings)
}

fn sections(text: &str, headings: Vec<(String, Range<usize>)>) -> Vec<Section> {
    let lines = Lines::of(text);
    let ends: Vec<usize> = headings.iter().skip(1).map(|(_, range)| range.start).chain([text.len()]).collect();
    let section = |((heading, range), end): ((String, Range<usize>), usize)| {
        let body = text.get(range.end..end).unwrap_or_default();
        let sentences = sentences(body, lines.at(range.end));
        Section { heading, line: lines.at(range.start), words: words(body), sentences }
    };
    headings.into_iter().zip(ends).map(section).collect()
}

/// The text of a heading, without the `#` signs around it or the line under it.
fn heading(source: &str) -> String {
    let source = source.trim();
    if let Some((text, _underline)) = source.rsplit_once('\n') {
        return words(text);
    }
    let text = source.trim_start_matches('#');
    let without_closing = text.trim_end_matches('#');
    words(if without_closing.ends_with(' ') { without_closing } else { text })
}

fn words(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn brief(sections: Vec<Section>) -> Vec<String> {
        sections.iter().map(|it| format!("{} {}: {}", it.line, it.heading, it.words)).collect()
    }

    #[test]
    fn markdown_headings_are_not_in_comments_or_code() {
        let text =
            "---\ntitle: Tides\n---\nHigh\nand low.\n## `ebb` ##\n<!--\n# Old\n-->\n```\n# no\n```\n\nC#\n--\nEnd";
        let expected = ["1 Tides: High and low.", "6 `ebb`: ``` # no ```", "14 C#: End"];
        assert_eq!(brief(markdown_sections(text).unwrap()), expected);
    }

    #[test]
    fn plain_headings_stand_alone_and_are_no_sentences() {
        let text = "Tides\n\nFor example,\n\n    Code\n\n2. Neap tides\n\nTwo lines\nof text\n\nBy A. Sailor\n";
        let expected = ["1 Tides: For example, Code", "7 2. Neap tides: Two lines of text By A. Sailor"];
        assert_eq!(brief(plain_sections(text)), expected);
    }
}
