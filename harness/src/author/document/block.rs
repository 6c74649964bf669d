//! The blocks of code in a Markdown document: fences, and groups of tabs.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Tag, TagEnd};

use super::prose::{Prose, Shortcode};
use crate::files::error::Malformed;
use crate::files::lines::Lines;

/// Some lines of a document.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Excerpt {
    /// The document's number for the first line.
    pub(crate) line: usize,
    pub(crate) text: String,
}

/// The inside of a fence or of a tab.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Listing {
    /// What follows the opening backquotes, or the language of the tab.
    pub(crate) tag: String,
    pub(crate) code: Excerpt,
}

/// A fence, or a group of tabs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Block {
    /// The line that opens it.
    pub(crate) line: usize,
    /// The fence, or the first tab.
    pub(crate) input: Listing,
    /// The other tabs.
    pub(crate) outputs: Vec<Listing>,
}

/// Every block that is not commented out, in order.
pub(crate) fn blocks(text: &str) -> Result<Vec<Block>, Malformed> {
    let (prose, lines) = (Prose::of(text)?, Lines::of(text));
    let mut blocks = fences(&prose, &lines);
    for group in &prose.tabs {
        let mut tabs = tabs(text, group.clone(), &lines)?.into_iter();
        blocks.extend(tabs.next().map(|input| Block { line: lines.at(group.start), input, outputs: tabs.collect() }));
    }
    blocks.sort_by_key(|block| block.line);
    Ok(blocks)
}

fn fences(prose: &Prose, lines: &Lines) -> Vec<Block> {
    let (mut blocks, mut open) = (Vec::new(), None);
    for (event, range) in prose.events() {
        match (event, &mut open) {
            (Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(tag))), _) => {
                let line = lines.at(range.start);
                let input = Listing { tag: tag.to_string(), code: Excerpt { line: line + 1, text: String::new() } };
                open = Some(Block { line, input, outputs: Vec::new() });
            }
            (Event::Text(text), Some(block)) => block.input.code.text.push_str(&text),
            (Event::End(TagEnd::CodeBlock), _) => blocks.extend(open.take()),
            _ => {}
        }
    }
    blocks
}

fn tabs(text: &str, mut rest: Range<usize>, lines: &Lines) -> Result<Vec<Listing>, Malformed> {
    let mut tabs = Vec::new();
    while let Some((opening, tag)) = Shortcode::find(&text[rest.clone()], "code-tab") {
        rest.start += opening.end;
        let line = lines.at(rest.start);
        let inside = Shortcode::find(&text[rest.clone()], "/code-tab")
            .map(|(closing, _)| &text[rest.start..rest.start + closing.start])
            .filter(|inside| Shortcode::find(inside, "code-tab").is_none())
            .ok_or_else(|| Malformed { line, message: "this tab is never closed".to_owned() })?;
        let code = match inside.split_once('\n') {
            Some((first, others)) if first.trim().is_empty() => Excerpt { line: line + 1, text: others.to_owned() },
            _ => Excerpt { line, text: inside.to_owned() },
        };
        tabs.push(Listing { tag: tag.argument("language").unwrap_or_default().to_owned(), code });
    }
    Ok(tabs)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(text: &str) -> Vec<(usize, String, String)> {
        let blocks = blocks(text).unwrap().into_iter();
        blocks.map(|Block { input, .. }| (input.code.line, input.tag, input.code.text)).collect()
    }

    #[test]
    fn fences_are_found_in_lists_and_quotes() {
        let found = found("- item\n\n  ```cue parse\n  a: 1\n  ```\n\n> ~~~cue\n> b: 2\n> ~~~\n");
        assert_eq!(found, [(4, "cue parse".into(), "a: 1\n".into()), (8, "cue".into(), "b: 2\n".into())]);
    }

    #[test]
    fn a_comment_hides_fences_wherever_it_starts() {
        let text = "<!--\n```cue\na: 1\n```\n-->\nText <!-- é\n```cue\nb: 1\n-->\n\n```cue\nc: 1\n```\n";
        assert_eq!(found(text), [(12, "cue".into(), "c: 1\n".into())]);
    }

    #[test]
    fn a_comment_sign_in_code_hides_nothing() {
        let text = "Write `<!--`.\n\n```cue\na: \"<!--\"\n```\n\n```cue\nb: \"-->\"\n```\n";
        assert_eq!(found(text).len(), 2);
    }

    #[test]
    fn what_is_never_closed_is_an_error() {
        for (text, line) in [
            ("a\n\n<!-- b\n```cue\n```\n", 3),
            ("\n{{< code-tabs >}}\n", 2),
            ("{{< code-tabs >}}\n{{< code-tab >}}\n{{< code-tab >}}\n{{< /code-tab >}}\n{{< /code-tabs >}}", 2),
        ] {
            assert_eq!(blocks(text).unwrap_err().line, line, "{text}");
        }
    }

    proptest::proptest! {
        #[test]
        fn no_text_panics(text in r"(<!--|-->|<!-->|```|`|cue|\n|é|# |---|\{\{< /?code-tabs? >\}\}| ){0,30}") {
            let _ = (blocks(&text), super::super::markdown_sections(&text), super::super::plain_sections(&text));
        }
    }
}
