//! The Markdown report, for the summary of a CI job: the tiers, what is not as expected, and what to fix next.

use std::collections::BTreeSet;

use super::account;
use super::causes::CommonCause;
use super::record::{CaseRecord, Column, Run};
use super::tally::{self, Tally};
use super::terminal::program::archived;
use crate::console::{inert, inert_line};

/// GitHub refuses a summary of more than 1 MiB, so every list and every text has an end.
const CAUSES_SHOWN: usize = 10;
const SURPRISES_SHOWN: usize = 20;
const LINES_SHOWN: usize = 30;
const CHARACTERS_SHOWN: usize = 300;

pub(super) fn render(run: &Run) -> String {
    let (labels, columns) = (run.labels(), || run.implementations.iter());
    let idle = account::idleness(run).filter(|_| run.shard.is_none());
    let state = match (&idle, run.is_as_expected()) {
        (Some(why), _) => format!("**{}**", plain(&why.replace("\n ", ";"))),
        (None, true) => "All is as expected".to_owned(),
        (None, false) => "**Not as expected**".to_owned(),
    };
    let mut text = format!("# CUE conformance\n\n{state} ({}).\n\n", plain(&account::extent(run)));
    let tiers: BTreeSet<_> = columns().flat_map(|column| column.tiers.keys()).collect();
    let tiers = tiers.iter().map(|tier| (tier.name(), columns().map(|it| it.tiers.get(tier).copied()).collect()));
    text += &table("Tier", &labels, tiers.chain([("all", columns().map(|it| Some(Tally::of_all(it))).collect())]));
    for (column, label) in columns().zip(&labels) {
        text += &format!("\n## {}\n\nIt {}.\n", plain(label), account::conformance(column));
        text += &surprises(run, column);
        if !column.causes.is_empty() {
            text += "\n### What to fix next\n";
        }
        text.extend((1..).zip(column.causes.iter().take(CAUSES_SHOWN)).map(|(rank, it)| cause(run, column, rank, it)));
    }
    let features: Vec<_> = columns().map(|column| tally::by(run, column, CaseRecord::feature_names)).collect();
    let names: BTreeSet<&str> = features.iter().flat_map(|rows| rows.keys().copied()).collect();
    let rows = names.iter().map(|name| (*name, features.iter().map(|rows| rows.get(name).copied()).collect()));
    text + "\n## By feature\n\n" + &table("Feature", &labels, rows)
}

fn table<'n>(head: &str, labels: &[String], rows: impl Iterator<Item = (&'n str, Vec<Option<Tally>>)>) -> String {
    let line = |name: &str, cells: Vec<String>| format!("| {} | {} |\n", plain(name), cells.join(" | "));
    let cell = |tally: Option<Tally>| {
        let tally = tally.unwrap_or_default();
        let ignored = if tally.ignored == 0 { String::new() } else { format!(", {} ignored", tally.ignored) };
        format!("{} ({}){ignored}", tally.share(), tally.rate())
    };
    let heads =
        line(head, labels.iter().map(|label| plain(label)).collect()) + &"|---".repeat(labels.len() + 1) + "|\n";
    heads + &rows.map(|(name, tallies)| line(name, tallies.into_iter().map(cell).collect())).collect::<String>()
}

/// All that fails the run.
fn surprises(run: &Run, column: &Column) -> String {
    let cases = account::surprises(column).map(|(id, what)| format!("{id}: {what}"));
    let all: Vec<String> = account::shortfall(run, column).into_iter().chain(cases).collect();
    if all.is_empty() {
        return String::new();
    }
    let more = all.len().checked_sub(SURPRISES_SHOWN + 1).map(|more| format!("and {} more", more + 1));
    let items: String = all.iter().take(SURPRISES_SHOWN).chain(&more).map(|it| format!("- {}\n", plain(it))).collect();
    format!("\n### Not as expected ({})\n\n{items}", all.len())
}

fn cause(run: &Run, column: &Column, rank: usize, cause: &CommonCause) -> String {
    let mut text = format!("\n**{rank}. {}:** {}\n\n", cause.size(), prose(&cause.summary));
    text.extend(cause.message.as_ref().map(|message| format!("- Message: {}\n", plain(message))));
    text.extend(
        cause.clause.as_ref().and_then(|id| run.statement(id)).map(|rule| format!("- Rule: {}\n", prose(rule))),
    );
    text += &format!("- Smallest case: {}\n", plain(&cause.smallest));
    let failure = column.results.get(&cause.smallest).and_then(|result| result.failures.first());
    if let Some(program) = failure.map(|failure| inert(&archived(&failure.program))).filter(|it| !it.is_empty()) {
        let lines: Vec<String> = program.trim_end().lines().take(LINES_SHOWN).map(shortened).collect();
        let ticks = lines.iter().flat_map(|line| line.split(|it| it != '`')).map(str::len).fold(2, usize::max);
        text += &format!("\n{0}text\n{1}\n{0}\n", "`".repeat(ticks + 1), lines.join("\n"));
    }
    text
}

/// Text that stays text, on one line.
fn plain(text: &str) -> String {
    let escaped = |it: char| ["\\`*_[]<>|&~$!#@".contains(it).then_some('\\'), Some(it)];
    shortened(&inert_line(text)).chars().flat_map(escaped).flatten().collect()
}

/// Text in which backquotes mark code, and nothing else is markup.
fn prose(text: &str) -> String {
    let parts: Vec<&str> = text.split('`').collect();
    if parts.len().is_multiple_of(2) || parts.iter().skip(1).rev().skip(1).any(|part| part.trim().is_empty()) {
        return plain(text);
    }
    let part = |(at, part): (usize, &&str)| {
        // The spaces around a span of code belong to the text.
        let spaces = &part[part.trim_end_matches(' ').len()..];
        if at % 2 == 0 { plain(part) + spaces } else { format!("`{}`", shortened(&inert_line(part))) }
    };
    parts.iter().enumerate().map(part).collect()
}

fn shortened(text: &str) -> String {
    text.char_indices().nth(CHARACTERS_SHOWN).map_or_else(|| text.to_owned(), |(end, _)| format!("{}...", &text[..end]))
}
