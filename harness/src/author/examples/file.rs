//! Checks an example that is a whole file: it holds no error but those that it shows on purpose.

use std::ops::{Range, RangeInclusive};

use cue_ref::Outline;

use super::commentary::{Force, Remark, remarks};
use super::examiner::{Examiner, Finding, Found, all};
use super::vet;
use crate::author::document::blank;
use crate::cue::Language;
use crate::cue::source::{path_on, undeclared};
use crate::files::lines::Lines;
use crate::judge;
use crate::judge::verdict::{Cause, Failure};
use crate::protocol::Answer;
use crate::suite::case::{Marker, Refusal, Want, marker};

/// A way to take declarations out of a text. Each line keeps its number.
type Removal = fn(&mut String, Range<usize>);

/// Keeps declarations from being evaluated, while the imports and aliases that they use stay used.
fn disable(text: &mut String, range: Range<usize>) {
    let comma = if text[..range.end].ends_with(',') { "," } else { "" };
    text.insert_str(range.end, &format!("}}{comma}"));
    text.insert_str(range.start, "if false {");
}

/// Checks the file, and gives its control: the text without the lines that are meant to fail.
pub(super) fn check(examiner: &Examiner<'_>, text: &str, line: usize) -> Found<String> {
    let markers = marker::find(text, Language::Cue).map_err(Failure::from)?;
    if !markers.is_empty() {
        return check_markers(examiner, text, &markers, line);
    }
    let remarks = Outline::parse(text).map(|file| remarks(text, &file)).unwrap_or_default();
    let without = |remove: Removal, is_absent: &dyn Fn(&Remark) -> bool| {
        let mut text = text.to_owned();
        remarks.iter().rev().filter(|it| is_absent(it)).for_each(|remark| remove(&mut text, remark.range.clone()));
        text
    };

    let missing = undeclared(&without(blank, &|remark| remark.force == Force::Must));
    if !missing.is_empty() && missing.is_subset(examiner.fragment_names) {
        examiner.parses(text, line)?;
        let names = missing.into_iter().collect::<Vec<_>>().join(", ");
        return Err(Finding::Unchecked(format!(
            "a fragment that does not declare {names}: only its syntax is checked"
        )));
    }

    let mut removal: Removal = blank;
    let mut accepted = examiner.accepts(&without(removal, &|_| true), line);
    if accepted.is_err() && !remarks.is_empty() {
        removal = disable;
        accepted = examiner.accepts(&without(removal, &|_| true), line).or(accepted);
    }
    let is_concrete = matches!(accepted?, Answer::Value(_));

    let lines = Lines::of(text);
    all(remarks.iter().filter(|remark| remark.force == Force::Must).map(|present| {
        let program = without(removal, &|remark| remark != present);
        let place = lines.at(present.range.start)..=lines.at(present.range.end - 1);
        match examiner.ask(&program, *place.end())? {
            Answer::Value(value) => Err(accepted_at(&place, value)),
            Answer::Incomplete(_) if !is_concrete => {
                has_no_value(examiner, &program, &place)?;
                Err(unconfirmed(&place))
            }
            _ => Ok(()),
        }
    }))?;
    let control = without(removal, &|remark| remark.force == Force::Must);
    vet::check_claims(examiner, &control, false).map(|()| control)
}

fn check_markers(examiner: &Examiner<'_>, text: &str, markers: &[Marker], line: usize) -> Found<String> {
    let control = marker::blank(text, markers);
    let is_concrete = matches!(examiner.accepts(&control, line)?, Answer::Value(_));
    all(markers.iter().map(|present| {
        let program = marker::blank(text, markers.iter().filter(|marker| *marker != present));
        let line = *present.lines.start();
        judge::compare(&Want::Refusal(present.refusal.clone()), &examiner.ask(&program, line)?, false, line)?;
        match present.refusal {
            Refusal::Incomplete if !is_concrete => has_no_value(examiner, &program, &present.lines),
            _ => Ok(()),
        }
    }))?;
    vet::check_claims(examiner, &control, false).map(|()| control)
}

/// Where a program is incomplete with or without some lines, only their own field can show that they are.
fn has_no_value(examiner: &Examiner<'_>, program: &str, lines: &RangeInclusive<usize>) -> Found {
    let path = path_on(program, lines).ok_or_else(|| unconfirmed(lines))?;
    match examiner.ask_at(program, path, *lines.start())? {
        Answer::Value(value) => Err(accepted_at(lines, value)),
        Answer::Incomplete(_) => Ok(()),
        _ => Err(unconfirmed(lines)),
    }
}

fn accepted_at(lines: &RangeInclusive<usize>, value: String) -> Finding {
    Failure::new(Cause::Accepted, *lines.start(), value).into()
}

fn unconfirmed(lines: &RangeInclusive<usize>) -> Finding {
    let line = lines.start();
    Finding::Unchecked(format!("line {line} is said to fail, but the example is just incomplete, with or without it"))
}
