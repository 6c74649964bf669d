//! The claims of an example: comments such as `// => 4`, `// => OK` and `// => error: field not allowed`.
//!
//! A claim is about the outermost field that ends on its line or, after the last declaration, about the whole block.

use std::ops::{Range, RangeInclusive};

use cue_ref::{Outline, OutlineKind};

use crate::cue::source::step;
use crate::files::error::Malformed;
use crate::files::lines::Lines;
use crate::protocol::Selector;

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Outcome<'t> {
    /// The value is this expression's.
    Value(&'t str),
    /// It holds no error, not even an incomplete one.
    Sound,
    /// It holds an error, of which cue's message has this text.
    Error(&'t str),
}

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Claim<'t> {
    pub(super) line: usize,
    pub(super) outcome: Outcome<'t>,
    /// The lines of what it is about.
    pub(super) lines: RangeInclusive<usize>,
    /// There is none for a field that is in a list or an operand, or whose label is computed.
    pub(super) path: Option<Vec<Selector>>,
}

/// The line of the first claim of a text, which need not parse.
pub(super) fn first_line(text: &str) -> Option<usize> {
    let file = Outline::parse(text).ok();
    comments(text, file.as_ref()).into_iter().find(|(_, it)| it.starts_with("=>")).map(|it| Lines::of(text).at(it.0))
}

/// The claims of a file. If `is_vetted`, a comment that only looks like one is a fault.
pub(super) fn claims<'t>(text: &'t str, file: &Outline, is_vetted: bool) -> Result<Vec<Claim<'t>>, Malformed> {
    let (lines, mut claims) = (Lines::of(text), Vec::new());
    let last = file.children().last().map_or(0, |declaration| declaration.range().end);
    for (offset, comment) in comments(text, Some(file)) {
        let line = lines.at(offset);
        let Some(claimed) = comment.strip_prefix("=>") else {
            if is_vetted && resembles_a_claim(comment) {
                return Err(Malformed::at(line, "this comment is not checked: write it as a claim, with `// =>`"));
            }
            continue;
        };
        let outcome = outcome(claimed.trim()).map_err(|message| Malformed::at(line, message))?;
        let mut fields = Vec::new();
        ending_on(line, &lines, text, file, Some(Vec::new()), &mut fields);
        let (start, path) = match (fields.pop(), fields.is_empty()) {
            (Some((range, path)), true) => (lines.at(range.start), path),
            (None, _) if offset >= last => (1, Some(Vec::new())),
            (None, _) => return Err(Malformed::at(line, "this claim is about nothing: no field ends on its line")),
            _ => return Err(Malformed::at(line, "this claim is about several fields: give each a line of its own")),
        };
        claims.push(Claim { line, outcome, lines: start..=line, path });
    }
    Ok(claims)
}

fn outcome(claimed: &str) -> Result<Outcome<'_>, String> {
    match claimed.strip_prefix("error:").map(str::trim) {
        Some("") => Err("this claim does not say which error: write `// => error: TEXT`".to_owned()),
        Some(text) => Ok(Outcome::Error(text)),
        None if claimed == "OK" => Ok(Outcome::Sound),
        None if is_expression(claimed) && !matches!(&*claimed.to_lowercase(), "ok" | "error") => {
            Ok(Outcome::Value(claimed))
        }
        None => Err(format!("`{claimed}` is no claim: write a value, `OK` or `error: TEXT`")),
    }
}

fn is_expression(text: &str) -> bool {
    let is_one = |file: Outline| matches!(file.children(), [list] if list.children().len() == 1);
    Outline::parse(&format!("[{text}\n]")).is_ok_and(is_one)
}

fn resembles_a_claim(comment: &str) -> bool {
    let first = comment.split(|it: char| !it.is_alphanumeric()).next().unwrap_or_default();
    comment.contains("_|_") || first.eq_ignore_ascii_case("error") || first.eq_ignore_ascii_case("ok")
}

/// Where each comment starts, and its text.
fn comments<'t>(text: &'t str, file: Option<&Outline>) -> Vec<(usize, &'t str)> {
    use OutlineKind::{Attribute, Import, Interpolation, Literal};
    let parts = file.into_iter().flat_map(Outline::descendants);
    let quoted = parts.filter(|part| matches!(part.kind(), Attribute | Import | Interpolation | Literal));
    let (quoted, mut comments, mut end): (Vec<Range<usize>>, _, _) =
        (quoted.map(Outline::range).collect(), Vec::new(), 0);
    for (start, _) in text.match_indices("//") {
        if start >= end && !quoted.iter().any(|range| range.contains(&start)) {
            end = text[start..].find('\n').map_or(text.len(), |length| start + length);
            comments.push((start, text[start + 2..end].trim()));
        }
    }
    comments
}

type Path = Option<Vec<Selector>>;

/// Collects the outermost fields of a part that end on a line.
fn ending_on(
    line: usize,
    lines: &Lines,
    text: &str,
    part: &Outline,
    path: Path,
    found: &mut Vec<(Range<usize>, Path)>,
) {
    use OutlineKind::{Access, Call, Clause, Field, Let, List, Operation};
    let path = match part.kind() {
        Field => path.zip(step(text, part)).map(|(path, step)| [path, step].concat()),
        Access | Clause | Let | List | Operation => None,
        Call if !text[part.range()].starts_with("close(") => None,
        _ => path,
    };
    if part.kind() == Field && lines.at(part.range().end - 1) == line {
        return found.push((part.range(), path));
    }
    let spans = |child: &&Outline| (lines.at(child.range().start)..=lines.at(child.range().end)).contains(&line);
    part.children().iter().filter(spans).for_each(|child| ending_on(line, lines, text, child, path.clone(), found));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_claim_is_about_the_outermost_field_that_ends_on_its_line() {
        let text = "a: {\n\tb: c: \"// => 0\" // => 1\n} // => OK\nd: [{\n\te: 2 // => 2\n}]\n// => error: no\n";
        let claims = claims(text, &Outline::parse(text).unwrap(), true).unwrap().into_iter();
        let found = claims.map(|it| (it.lines, it.path.map(|path| Selector::spell_path(&path)), it.outcome));
        let expected = [
            (2..=2, Some("a.b".to_owned()), Outcome::Value("1")),
            (1..=3, Some("a".to_owned()), Outcome::Sound),
            (5..=5, None, Outcome::Value("2")),
            (1..=7, Some(String::new()), Outcome::Error("no")),
        ];
        assert_eq!(Vec::from_iter(found), expected);
    }
}
