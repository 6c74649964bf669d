//! The badge: an SVG image with the pass rate in the tiers `basic` and `standard`. Each implementation has a row.

use super::account;
use super::record::{Column, Run};
use super::tally::Tally;
use crate::console::inert_line;

/// In pixels. Each text is fitted to its width, so the font may be any.
const HEIGHT: usize = 20;
const LETTER: usize = 7;
const MARGIN: usize = 6;

const GREY: &str = "#6b7280";
const RED: &str = "#cf222e";

pub(super) fn render(run: &Run) -> String {
    let labels = run.labels();
    let release = run.suite.as_deref().unwrap_or_default().split('+').next().unwrap_or_default();
    let (mut rows, mut titles, mut width) = (String::new(), Vec::new(), 0);
    for (index, (column, label)) in run.implementations.iter().zip(&labels).enumerate() {
        let name = if labels.len() > 1 { format!("{label}: ") } else { String::new() };
        let left = format!("{name}CUE {} {release}", if column.parser { "syntax" } else { "conformance" });
        let (right, colour) = standing(run, column);
        let start = width_of(&left);
        rows += &(cell(0, index, &left, "#3f4650") + &cell(start, index, &right, colour));
        width = width.max(start + width_of(&right));
        titles.push(format!("{label} {}", account::conformance(column)));
    }
    let (height, title) =
        (HEIGHT * labels.len(), escaped(&format!("{} ({})", titles.join("; "), account::extent(run))));
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" role=\"img\" aria-label=\"{title}\" \
         font-family=\"Verdana,DejaVu Sans,sans-serif\" font-size=\"11\">\n<title>{title}</title>\n{rows}</svg>\n"
    )
}

/// Only a clean sheet is green. A rate on a part of the suite says so.
fn standing(run: &Run, column: &Column) -> (String, &'static str) {
    let tally = Tally::of_required(column);
    let colour = match tally.per_mille() {
        None => return ("nothing judged".to_owned(), GREY),
        Some(_) if account::shortfall(run, column).is_some() => return ("too few judged".to_owned(), RED),
        Some(1000) => "#1a7f37",
        Some(900..) => "#8a7500",
        Some(600..) => "#bc4c00",
        Some(_) => RED,
    };
    let is_part = run.selection.is_some() || run.shard.is_some() || run.is_cut_short;
    (format!("{} ({}{})", tally.rate(), tally.share(), if is_part { " selected" } else { "" }), colour)
}

fn cell(x: usize, row: usize, text: &str, colour: &str) -> String {
    let (y, width) = (row * HEIGHT, width_of(text));
    format!(
        "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{HEIGHT}\" fill=\"{colour}\"/>\
         <text x=\"{}\" y=\"{}\" textLength=\"{}\" fill=\"#fff\">{}</text>\n",
        x + MARGIN,
        y + 14,
        width - 2 * MARGIN,
        escaped(text)
    )
}

fn width_of(text: &str) -> usize {
    inert_line(text).chars().count() * LETTER + 2 * MARGIN
}

fn escaped(text: &str) -> String {
    inert_line(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
