//! The CUE examples of a document: what each block claims, and whether an implementation bears that out.
//!
//! A program is its block with blank lines before it, so every line number is the document's own.

mod claim;
pub(crate) mod command;
mod commentary;
mod examiner;
mod excuse;
mod file;
mod result;
mod rows;
mod side;
mod table;
mod vet;
mod wording;

use std::collections::BTreeSet;

use examiner::all;
pub(crate) use examiner::{Examiner, FILE, Finding, Found};
use side::Side;

use super::document::{Block, Excerpt, Listing};
use crate::cue::{Language, source};
use crate::files::text;
use crate::judge::verdict::{Cause, Failure};
use crate::protocol::Answer;
use crate::suite::case::marker;

/// Names that writers use for "something", and do not declare.
const PLACEHOLDERS: [&str; 7] = ["value", "expr", "expression", "foo", "bar", "baz", "qux"];

const TAGS: &str = "`cue`, `cue vet`, `cue ! vet`, `cue parse`, `cue ! parse`, `cue rows` or `cue untested`";

/// A block of CUE.
#[derive(Clone, Debug)]
pub(crate) struct Example {
    pub(crate) block: Block,
    /// The words of its tag after `cue`.
    intent: String,
}

impl Example {
    /// The example in a block, if it is CUE. One with no tag is, if `untagged`.
    pub(crate) fn of(block: Block, untagged: bool) -> Option<Self> {
        // Site generators add attributes, as in `cue title="in.cue"` and `cue {linenos=true}`.
        let tag = block.input.tag.to_lowercase().replace('!', " ! ");
        let tag = tag.split('{').next().unwrap_or_default();
        let mut words =
            tag.split([' ', '\t', ',']).filter(|word| !word.is_empty()).take_while(|word| !word.contains('='));
        let is_cue = words.next().map_or(untagged, |language| language == "cue");
        is_cue.then(|| Self { intent: words.collect::<Vec<_>>().join(" "), block })
    }

    /// Whether it is tagged as the specification tags its examples from v0.18 on.
    pub(crate) fn is_vetted(&self) -> bool {
        matches!(&*self.intent, "vet" | "! vet")
    }

    /// Checks the example. If `is_lenient`, one whose tag claims nothing may be valid on other terms.
    pub(crate) fn check(&self, examiner: &Examiner<'_>, is_lenient: bool) -> Found {
        let (code, line) = (&self.block.input.code, self.block.line);
        let text = in_place(code);
        let malformed = |line, message: String| Err(Failure::new(Cause::Malformed, line, message).into());
        let has_markers = || marker::find(&text, Language::Cue).map_or(true, |markers| !markers.is_empty());
        match self.intent.as_str() {
            "" => {
                let check = |examiner: &Examiner<'_>, text: &str| self.check_plain(examiner, text);
                match check(examiner, &text) {
                    Err(Finding::Slips(slips)) if is_lenient && slips.iter().all(|slip| slip.cause.is_an_answer()) => {
                        let all = || Finding::Slips([slips, excuse::slips_behind(examiner, &text, &check)].concat());
                        Err(excuse::find(examiner, &text, &check).map_or_else(all, Finding::Unchecked))
                    }
                    found => found,
                }
            }
            "vet" if has_markers() => {
                file::check(&Examiner { fragment_names: &BTreeSet::new(), ..*examiner }, &text, line).map(drop)
            }
            "vet" => vet::check(examiner, &text, line, false),
            "! vet" => vet::check(examiner, &text, line, true),
            "untested" => Err(Finding::Unchecked("tagged as untested".to_owned())),
            intent @ ("parse" | "! parse" | "rows") => match (claim::first_line(&text), intent) {
                (Some(claim), _) => {
                    malformed(claim, format!("`cue {intent}` checks no claim: tag the block `cue vet`"))
                }
                (None, "parse") => examiner.parses(&text, line),
                (None, "! parse") => examiner.does_not_parse(&text, line),
                (None, _) => rows::check(examiner, code),
            },
            other => malformed(line, format!("`cue {other}` is no tag: write {TAGS}")),
        }
    }

    /// Checks a block that is tagged only `cue`, with its other tabs.
    fn check_plain(&self, examiner: &Examiner<'_>, text: &str) -> Found {
        if self.block.outputs.iter().any(shows_an_error) {
            return fails(examiner, text, self.block.line);
        }
        let control = file::check(examiner, text, self.block.line)?;
        all(self.block.outputs.iter().map(|output| gives(examiner, &control, output)))
    }
}

/// The names that make an example a fragment: placeholders, and what the document's examples declare at their top.
pub(crate) fn fragment_names(examples: &[Example]) -> BTreeSet<String> {
    let declared = examples.iter().flat_map(|example| source::top_level_names(&example.block.input.code.text));
    declared.chain(PLACEHOLDERS.map(String::from)).collect()
}

fn in_place(code: &Excerpt) -> String {
    "\n".repeat(code.line - 1) + &code.text.replace("\r\n", "\n")
}

fn shows_an_error(output: &Listing) -> bool {
    ["err", "error"].contains(&output.tag.to_lowercase().as_str())
}

fn fails(examiner: &Examiner<'_>, text: &str, line: usize) -> Found {
    examiner.parses("", line)?;
    match examiner.ask(text, line)? {
        Answer::Value(value) => Err(Failure::new(Cause::Accepted, line, value).into()),
        _ => Ok(()),
    }
}

/// Checks an output tab. An empty one claims nothing.
fn gives(examiner: &Examiner<'_>, input: &str, output: &Listing) -> Found {
    let Excerpt { line, text } = &output.code;
    let shown = match output.tag.to_lowercase().as_str() {
        _ if text.trim().is_empty() => return Ok(()),
        "cue" | "json" => Side::file(&text.replace("\r\n", "\n")),
        "yaml" | "yml" => {
            let data: serde_json::Value = text::from_yaml(&in_place(&output.code)).map_err(Failure::from)?;
            Side::expression(&data.to_string())
        }
        other => return Err(Finding::Unchecked(format!("the output at line {line} is in the language {other:?}"))),
    };
    result::check(examiner, &Side::file(input), &shown, *line)
}
