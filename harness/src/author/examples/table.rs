//! Splits a `cue rows` table into its two columns.

use std::ops::Range;

use cue_ref::Outline;

use crate::author::document::Excerpt;

/// The width of a tab stop.
const TAB: usize = 8;

/// One line of a table.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Row {
    pub(super) line: usize,
    pub(super) input: String,
    pub(super) result: String,
}

/// The rows under the header, each parted by itself: at the first two spaces that have whole CUE on both sides.
/// A row with no such place has no result. There are none if a row is no CUE at all.
pub(super) fn separate_rows(table: &Excerpt) -> Option<Vec<Row>> {
    let is_whole = |cell: &str| Outline::parse(cell).is_ok_and(|file| file.children().len() == 1);
    let mut lines = lines(table).into_iter().map(|(line, text)| (line, String::from_iter(text))).peekable();
    lines.next_if(|(_, text)| text.trim().split_once("  ").is_some_and(|it| is_title(it.0) && is_title(it.1.trim())));
    let row = |(line, text): (usize, String)| {
        let cuts = text.match_indices("  ").map(|(at, _)| text.split_at(at));
        let mut cuts = cuts.filter(|(input, result)| is_whole(input) && is_whole(result) && !input.contains(" //"));
        let (input, result) = cuts.next().or(is_whole(&text).then_some((&text, "")))?;
        Some(Row { line, input: input.trim().to_owned(), result: result.trim().to_owned() })
    };
    lines.map(row).collect()
}

fn lines(table: &Excerpt) -> Vec<(usize, Vec<char>)> {
    let lines = (table.line..).zip(table.text.lines());
    let filled = lines.filter(|(_, line)| !line.trim().is_empty() && !line.trim_start().starts_with("//"));
    filled.map(|(number, line)| (number, without_tabs(line))).collect()
}

/// The rows under the header, or `None` if the lines are not in two columns.
///
/// The columns are parted by the widest gap that runs through every line and does not merely set off comments.
pub(super) fn rows(table: &Excerpt) -> Option<Vec<Row>> {
    let lines = lines(table);
    let split = |gap: &Range<usize>| -> Vec<Row> {
        let cell = |cell: &[char]| cell.iter().collect::<String>().trim().to_owned();
        let row = |(line, text): &(usize, Vec<char>)| {
            let (input, result) = text.split_at(gap.start.min(text.len()));
            Row { line: *line, input: cell(input), result: cell(result) }
        };
        lines.iter().map(row).collect()
    };
    let mut gaps = gaps(&lines.iter().map(|(_, text)| &text[..]).collect::<Vec<_>>());
    gaps.sort_by_key(|gap| std::cmp::Reverse(gap.len()));
    let mut rows = gaps.iter().map(split).find(|rows| {
        let in_comment = |row: &Row| row.result.starts_with("//") || row.input.contains(" //");
        !rows.iter().any(in_comment)
    })?;
    if rows.first().is_some_and(|row| is_title(&row.input) && is_title(&row.result)) {
        rows.remove(0);
    }
    Some(rows)
}

/// The runs of columns that are blank in every line, with text to their left and right.
fn gaps(lines: &[&[char]]) -> Vec<Range<usize>> {
    let width = lines.iter().map(|line| line.len()).max().unwrap_or(0);
    let is_filled = |column: &usize| lines.iter().any(|line| line.get(*column).is_some_and(|it| !it.is_whitespace()));
    let filled: Vec<usize> = (0..width).filter(is_filled).collect();
    filled.windows(2).map(|pair| pair[0] + 1..pair[1]).filter(|gap| !gap.is_empty()).collect()
}

fn without_tabs(line: &str) -> Vec<char> {
    let mut columns = Vec::new();
    for character in line.chars() {
        match character {
            '\t' => columns.resize((columns.len() / TAB + 1) * TAB, ' '),
            _ => columns.push(character),
        }
    }
    columns
}

fn is_title(cell: &str) -> bool {
    cell.starts_with(char::is_uppercase) && cell.trim_end_matches(':').chars().all(|it| it.is_alphabetic() || it == ' ')
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cells(text: &str) -> Option<Vec<(usize, String, String)>> {
        let rows = rows(&Excerpt { line: 10, text: text.to_owned() })?;
        Some(rows.into_iter().map(|row| (row.line, row.input, row.result)).collect())
    }

    #[test]
    fn the_gap_is_the_one_that_every_line_has() {
        let found = cells("Input:    Gives\n1 +  2    3        // a sum\n\nlen(\"éé\") 4\n").unwrap();
        assert_eq!(found, [(11, "1 +  2".into(), "3        // a sum".into()), (13, "len(\"éé\")".into(), "4".into())]);
    }

    #[test]
    fn the_gap_before_comments_parts_no_columns() {
        assert_eq!(cells("1 + 2\t3          // a sum\n").unwrap()[0].1, "1 + 2");
        assert_eq!(cells("12   // one column\n"), None);
    }
}
