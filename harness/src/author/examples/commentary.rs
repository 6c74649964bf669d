//! What an example's own comments say is wrong with it.
//!
//! Specifications show mistakes on purpose, and say so in words. A comment speaks of the declarations that end on its
//! line or, when it stands above, of those down to the next blank line or comment.

use std::ops::Range;

use cue_ref::{Outline, OutlineKind};

/// A comment that opens with one of these says that a declaration fails.
const VERDICTS: [&str; 2] = ["_|_", "not allowed"];

/// So does a comment that opens with one of these, where no other word follows at once.
const LONE_VERDICTS: [&str; 5] = ["error", "disallowed", "illegal", "invalid", "fails"];

/// A comment that mentions one of these, and denies nothing, says that a declaration may fail.
const HINTS: [&str; 2] = ["structural cycle", "infinite"];

const DENIALS: [&str; 4] = ["no", "not", "never", "without"];

/// How firmly an example says that some declarations fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Force {
    Must,
    May,
}

/// Declarations that an example shows as failing.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Remark {
    pub(super) force: Force,
    /// The declarations, with the comma after them if they have one.
    pub(super) range: Range<usize>,
}

/// The remarks of a file, in order. None lies inside another.
pub(super) fn remarks(text: &str, file: &Outline) -> Vec<Remark> {
    let mut remarks = Vec::new();
    collect(text, file, &mut remarks);
    remarks
}

fn collect(text: &str, part: &Outline, remarks: &mut Vec<Remark>) {
    let holds_declarations = matches!(part.kind(), OutlineKind::File | OutlineKind::Struct);
    let mut above = None;
    for child in part.children() {
        if !holds_declarations {
            collect(text, child, remarks);
            continue;
        }
        let Range { start, end } = child.range();
        let comma = text[end..].trim_start_matches([' ', '\t']).strip_prefix(',');
        let end = comma.map_or(end, |rest| text.len() - rest.len());
        let before = remarks.len();
        let own = trailing_comment(&text[end..]).and_then(force);
        match lines_above(&text[..start]) {
            Above::Comment(comment) => above = force(&comment).map(|force| (force, before)),
            Above::Blank => above = None,
            Above::Code => {}
        }
        match (above, own) {
            (Some((force, index)), _) => match remarks.get_mut(index) {
                Some(group) => group.range.end = end,
                None => remarks.push(Remark { force, range: start..end }),
            },
            (None, Some(force)) => remarks.push(Remark { force, range: start..end }),
            (None, None) => collect(text, child, remarks),
        }
        if above.is_none() && remarks.len() == before && spells_an_error(text, child) {
            remarks.push(Remark { force: Force::May, range: start..end });
        }
    }
}

fn trailing_comment(rest: &str) -> Option<&str> {
    rest.lines().next()?.trim_start().strip_prefix("//")
}

/// What stands directly above a declaration.
enum Above {
    Comment(String),
    Blank,
    Code,
}

fn lines_above(before: &str) -> Above {
    let mut lines = before.rsplit('\n').map(str::trim).peekable();
    if lines.next() != Some("") {
        return Above::Code;
    }
    if lines.peek().is_none_or(|line| line.is_empty()) {
        return Above::Blank;
    }
    let mut comment: Vec<&str> = lines.map_while(|line| line.strip_prefix("//")).collect();
    comment.reverse();
    if comment.is_empty() { Above::Code } else { Above::Comment(comment.join(" ")) }
}

fn force(comment: &str) -> Option<Force> {
    let comment = comment.trim().to_lowercase();
    let comment = comment.strip_prefix("=>").map_or(&*comment, str::trim_start);
    let stands_alone = |rest: &str| !rest.trim_start().starts_with(|next: char| next.is_alphanumeric() || next == '-');
    if VERDICTS.iter().any(|verdict| comment.starts_with(verdict))
        || LONE_VERDICTS.iter().any(|verdict| comment.strip_prefix(verdict).is_some_and(stands_alone))
    {
        return Some(Force::Must);
    }
    // As in "error today: ...", which holds on some terms and not on others.
    if comment.split_once(':').is_some_and(|(head, _)| head.starts_with("error ") && head.split(' ').count() <= 3) {
        return Some(Force::May);
    }
    let denies = comment.split(|it: char| !it.is_alphabetic()).any(|word| DENIALS.contains(&word));
    (!denies && HINTS.iter().any(|hint| comment.contains(hint))).then_some(Force::May)
}

/// Whether a declaration calls `error`, or is a field whose value is `_|_`.
fn spells_an_error(text: &str, declaration: &Outline) -> bool {
    let spells = |part: Option<&Outline>, word: &str| part.is_some_and(|part| &text[part.range()] == word);
    declaration.descendants().any(|part| match part.kind() {
        OutlineKind::Call => spells(part.children().first(), "error"),
        OutlineKind::Field => spells(part.children().last(), "_|_"),
        _ => false,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(text: &str) -> Vec<(Force, &str)> {
        remarks(text, &Outline::parse(text).unwrap()).into_iter().map(|it| (it.force, &text[it.range])).collect()
    }

    #[test]
    fn a_comment_at_the_end_speaks_of_what_ends_there() {
        let text = "a: {\n\tb: c: 1, // Error: no\n\td: 2\n}\ne: {\n\tf: 1\n} // _|_\ng: \"// error\"\n";
        assert_eq!(found(text), [(Force::Must, "b: c: 1,"), (Force::Must, "e: {\n\tf: 1\n}")]);
    }

    #[test]
    fn a_comment_above_reaches_to_the_next_blank_line_or_comment() {
        let text = "// Invalid:\n// a loop\na: 1\nb: 2\n\nc: 3\n// an infinite list\nd: 4\n// fine\ne: 5\n";
        assert_eq!(found(text), [(Force::Must, "a: 1\nb: 2"), (Force::May, "d: 4")]);
    }

    #[test]
    fn words_that_only_resemble_a_verdict_are_none() {
        let text = "a: 1 // error handling\nb: 1 // no error\nc: 1 // not a structural cycle\nd: 1 // errors\n";
        assert_eq!(found(text), []);
    }

    #[test]
    fn an_error_that_is_spelled_out_may_fail() {
        let text = "a: {b: error(\"no\"), c: 1}\nd: _|_\ne: a == _|_\n";
        assert_eq!(found(text), [(Force::May, "b: error(\"no\"),"), (Force::May, "d: _|_")]);
    }
}
