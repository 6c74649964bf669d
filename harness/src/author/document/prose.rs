//! Separates a document's Markdown from what only looks like it: front matter, HTML comments, and Hugo's code tabs.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, OffsetIter, Parser, Tag};

use super::blank;
use crate::files::error::Malformed;
use crate::files::lines::Lines;
use crate::files::text;

/// A document in two views. Both keep the offsets of the original.
pub(super) struct Prose {
    /// The text without its comments.
    pub(super) visible: String,
    /// The text without its front matter, its comments and its groups of tabs.
    pub(super) markdown: String,
    /// Where the front matter ends, or 0.
    pub(super) front_matter: usize,
    /// Each `{{< code-tabs >}}` group.
    pub(super) tabs: Vec<Range<usize>>,
}

impl Prose {
    pub(super) fn of(text: &str) -> Result<Self, Malformed> {
        let front_matter = front_matter(text).unwrap_or(0);
        let mut prose = Self { visible: text.to_owned(), markdown: text.to_owned(), front_matter, tabs: Vec::new() };
        blank(&mut prose.markdown, 0..front_matter);
        let mut code = prose.code();
        let mut position = 0;
        while let Some(found) = prose.markdown[position..].find(['<', '{']) {
            let start = position + found;
            position = start + 1;
            let rest = &prose.markdown[start..];
            let is_comment = rest.starts_with("<!--");
            let is_escaped = prose.markdown[..start].ends_with('\\');
            let opens = is_comment || Shortcode::at(rest).is_some_and(|code| code.name == "code-tabs");
            if !opens || is_escaped || code.iter().any(|range| range.contains(&start)) {
                continue;
            }
            let (what, length) = match is_comment {
                true => ("comment", rest[2..].find("-->").map(|end| end + "<!-->".len())),
                false => ("group of tabs", Shortcode::find(rest, "/code-tabs").map(|(range, _)| range.end)),
            };
            let unclosed =
                || Malformed { line: Lines::of(text).at(start), message: format!("this {what} is never closed") };
            position = start + length.ok_or_else(unclosed)?;
            blank(&mut prose.markdown, start..position);
            match is_comment {
                true => blank(&mut prose.visible, start..position),
                false => prose.tabs.push(start..position),
            }
            // A backquote in what was removed opened nothing, so the code after it has to be found again.
            if code.iter().any(|range| (start..position).contains(&range.start) && range.end > position) {
                code = prose.code();
            }
        }
        Ok(prose)
    }

    pub(super) fn events(&self) -> OffsetIter<'_> {
        Parser::new(&self.markdown).into_offset_iter()
    }

    fn code(&self) -> Vec<Range<usize>> {
        let is_code = |event: &Event<'_>| {
            matches!(event, Event::Code(_) | Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(_))))
        };
        self.events().filter(|(event, _)| is_code(event)).map(|(_, range)| range).collect()
    }
}

/// The length of the YAML mapping between two `---` that opens a text. Anywhere else such lines are rules.
fn front_matter(text: &str) -> Option<usize> {
    let mut lines = text.split_inclusive('\n');
    let opening = lines.next().filter(|line| line.trim_end() == "---")?;
    let is_closing = |line: &&str| matches!(line.trim_end(), "---" | "...");
    let inside: String = lines.clone().take_while(|line| !is_closing(line)).collect();
    let closing = lines.find(is_closing)?;
    text::from_yaml::<serde_yaml::Mapping>(&inside).ok()?;
    Some(opening.len() + inside.len() + closing.len())
}

/// A tag of Hugo's, such as `{{< code-tab language="cue" >}}`.
pub(super) struct Shortcode<'t> {
    name: &'t str,
    arguments: &'t str,
    length: usize,
}

impl<'t> Shortcode<'t> {
    fn at(text: &'t str) -> Option<Self> {
        let (inside, _) = text.strip_prefix("{{<")?.split_once(">}}")?;
        let (name, arguments) = inside.trim().split_once(char::is_whitespace).unwrap_or((inside.trim(), ""));
        Some(Self { name, arguments, length: inside.len() + "{{<>}}".len() })
    }

    /// The first tag with a name, and where it stands.
    pub(super) fn find(text: &'t str, name: &str) -> Option<(Range<usize>, Self)> {
        text.match_indices("{{<").find_map(|(start, _)| {
            Self::at(&text[start..]).filter(|code| code.name == name).map(|code| (start..start + code.length, code))
        })
    }

    pub(super) fn argument(&self, key: &str) -> Option<&'t str> {
        let mut pairs = self.arguments.split_whitespace().filter_map(|word| word.split_once('='));
        pairs.find(|(name, _)| *name == key).map(|(_, value)| value.trim_matches(['"', '\'']))
    }
}
