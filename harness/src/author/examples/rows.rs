//! Checks a `cue rows` table: what stands on the left gives what stands on the right.

use cue_ref::{Outline, OutlineKind};

use super::examiner::{Examiner, Found, all};
use super::result;
use super::side::Side;
use super::table::{self, Row};
use crate::author::document::Excerpt;
use crate::cue::source::step;
use crate::judge::verdict::{Cause, Failure};
use crate::protocol::Answer;

const INCOMPLETE: &str = "_|_ (incomplete)";

/// Each row is checked by itself, unless the right column declares fields. Then each column is one file.
pub(super) fn check(examiner: &Examiner<'_>, table: &Excerpt) -> Found {
    let declares = |row: &Row| field(&row.result).is_some();
    let separate = table::separate_rows(table).filter(|rows| !rows.iter().any(declares));
    let is_separate = separate.is_some();
    let rows = separate.or_else(|| table::rows(table)).filter(|rows| rows.iter().any(|row| !row.result.is_empty()));
    let rows = rows.ok_or_else(|| Failure::new(Cause::Malformed, table.line - 1, "the rows are not in two columns"))?;

    let column = |cell: fn(&Row) -> &String| rows.iter().flat_map(|row| [cell(row), "\n"]).collect::<String>();
    let (inputs, results) = (column(|row| &row.input), column(|row| &row.result));
    let has_fields = |file: Outline| file.children().iter().any(|part| part.kind() == OutlineKind::Field);
    if !is_separate && Outline::parse(&inputs).is_ok_and(has_fields) {
        return result::check(examiner, &Side::file(&inputs), &Side::file(&results), rows[0].line);
    }
    let mut declarations = String::new();
    all(rows.iter().map(|row| match (field(&row.input), row.input.is_empty() || row.result.is_empty()) {
        (Some(_), true) => {
            declarations.extend([&row.input, "\n"]);
            Ok(())
        }
        (None, true) => Err(Failure::new(Cause::Malformed, row.line, "this row has only one column").into()),
        (None, false) if declarations.is_empty() => gives(examiner, &Side::expression(&row.input), row),
        (None, false) => gives(examiner, &Side::after(&declarations, &row.input), row),
        (Some(field), false) => {
            let unnamed = || Failure::new(Cause::Malformed, row.line, "the label of this field is not fixed");
            let path = step(&row.input, &field).ok_or_else(unnamed)?;
            gives(examiner, &Side::member(&format!("{declarations}{}", row.input), &path), row)
        }
    }))
}

/// The field that a cell declares, if that is all that it holds.
fn field(cell: &str) -> Option<Outline> {
    match Outline::parse(cell).ok()?.children() {
        [field] if field.kind() == OutlineKind::Field => Some(field.clone()),
        _ => None,
    }
}

fn gives(examiner: &Examiner<'_>, input: &Side, row: &Row) -> Found {
    let (program, shown) = (input.program(), row.result.split(" //").next().unwrap_or_default().trim());
    let got = match (shown, examiner.ask(&program, row.line)?) {
        (INCOMPLETE, Answer::Incomplete(_) | Answer::Refused(_))
            if examiner.waiting_expression(&program, &[]).is_some() =>
        {
            return examiner.parses(&program, row.line);
        }
        (INCOMPLETE, answer) | ("_|_", answer @ Answer::Incomplete(_)) => answer.to_string(),
        _ => return result::check(examiner, input, &Side::expression(&row.result), row.line),
    };
    Err(Failure::differing(Cause::WrongValue, row.line, shown, &got).into())
}
