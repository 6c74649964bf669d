//! The CUE examples of a document: what each block claims, and whether an implementation bears that out.
//!
//! A program is its block with blank lines before it, so every line number is the document's own.

pub(crate) mod command;
mod commentary;
mod examiner;
mod file;
mod inert;
mod result;
mod table;

use std::collections::BTreeSet;

use cue_ref::{Outline, OutlineKind};
use examiner::all;
pub(crate) use examiner::{Examiner, FILE, Finding, Found};
use result::Side;

use super::document::{Block, Excerpt, Listing};
use crate::cue::source;
use crate::files::text;
use crate::judge::verdict::{Cause, Failure};
use crate::protocol::Answer;

/// Names that writers use for "something", and do not declare.
const PLACEHOLDERS: [&str; 7] = ["value", "expr", "expression", "foo", "bar", "baz", "qux"];

const TAGS: &str = "`cue`, `cue parse`, `cue ! parse`, `cue rows` or `cue untested`";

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

    pub(crate) fn check(&self, examiner: &Examiner<'_>) -> Found {
        let (code, line) = (&self.block.input.code, self.block.line);
        let text = in_place(code);
        match self.intent.as_str() {
            "" if self.block.outputs.iter().any(shows_an_error) => fails(examiner, &text, line),
            "" => {
                let control = file::check(examiner, &text, line)?;
                all(self.block.outputs.iter().map(|output| gives(examiner, &control, output)))
            }
            "parse" => examiner.parses(&text, line),
            "! parse" => examiner.does_not_parse(&text, line),
            "rows" => rows(examiner, code),
            "untested" => Err(Finding::Unchecked("tagged as untested".to_owned())),
            other => Err(Failure::new(Cause::Malformed, line, format!("`cue {other}` is no tag: write {TAGS}")).into()),
        }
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

/// Checks a table. Where each row is an expression and its result, the rows stand alone. Else each column is a file.
fn rows(examiner: &Examiner<'_>, table: &Excerpt) -> Found {
    let rows = table::rows(table).filter(|rows| !rows.is_empty());
    let rows = rows.ok_or_else(|| Failure::new(Cause::Malformed, table.line - 1, "the rows are not in two columns"))?;
    let inputs: String = rows.iter().map(|row| format!("{}\n", row.input)).collect();
    let declares = |file: Outline| file.children().iter().any(|part| part.kind() == OutlineKind::Field);
    if Outline::parse(&inputs).is_ok_and(declares) {
        let results: String = rows.iter().map(|row| format!("{}\n", row.result)).collect();
        return result::check(examiner, &Side::file(&inputs), &Side::file(&results), rows[0].line);
    }
    all(rows.iter().map(|row| match row.input.is_empty() || row.result.is_empty() {
        true => Err(Failure::new(Cause::Malformed, row.line, "this row has only one column").into()),
        false => result::check(examiner, &Side::expression(&row.input), &Side::expression(&row.result), row.line),
    }))
}
