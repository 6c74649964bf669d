//! The summary of a run: pass rates by feature and by tier, and what to fix next.

use std::collections::{BTreeMap, BTreeSet};

use super::{Palette, causes};
use crate::console::inert_line;
use crate::console::lines::plural;
use crate::judge::verdict::{CaseResult, Verdict};
use crate::report::account;
use crate::report::record::{CaseRecord, Column, Run};
use crate::report::tally::{self, Tally};

/// How many features and clauses are named as having most failures.
const WORST_SHOWN: usize = 5;

/// The run must have been [summed up](Run::sum_up).
pub(crate) fn render(run: &Run, palette: Palette) -> String {
    let labels: Vec<String> = run.labels().iter().map(|label| inert_line(label)).collect();
    let mut text = tables(run, &labels, palette);
    text += &format!("\n{}\n", inert_line(&account::extent(run)));
    for (column, label) in run.implementations.iter().zip(&labels) {
        text += &format!("\n{}: {}\n", palette.strong(label), counts(column));
        text += &assertions(column);
        text.extend(
            (Tally::of_required(column).counted() > 0).then(|| format!("  {}\n", account::conformance(column))),
        );
        let features = worst(tally::by(run, column, CaseRecord::feature_names));
        if !features.is_empty() {
            let features: Vec<String> = features.iter().map(|(name, count)| format!("{name} ({count})")).collect();
            text += &format!("  most failures by feature: {}\n", inert_line(&features.join(", ")));
        }
        let clauses = worst(tally::by(run, column, |case| case.clauses.iter().map(String::as_str).collect()));
        if !clauses.is_empty() {
            text += "  most failures by clause:\n";
        }
        for (id, count) in clauses {
            let statement = run.statement(id).map(|statement| format!(": {statement}")).unwrap_or_default();
            text += &format!("  {count:4}  {}\n", inert_line(&format!("{id}{statement}")));
        }
        text += &causes::render(run, column, palette);
        let complaints = account::shortfall(run, column).into_iter().chain(progress(column));
        text.extend(complaints.map(|what| format!("\n{}: {what}\n", palette.bad("FAILED"))));
    }
    text
}

/// A fix turns a run red too, so its last line says what to do.
fn progress(column: &Column) -> Option<String> {
    let count = column.verdicts().filter(|verdict| *verdict == Verdict::UnexpectedPass).count();
    let passing = plural(count, "known failure") + if count == 1 { " passes" } else { " pass" };
    (count > 0).then(|| format!("{passing} now. To record that, run again with --update-expectations"))
}

fn tables(run: &Run, labels: &[String], palette: Palette) -> String {
    let columns = || run.implementations.iter();
    let features: Vec<BTreeMap<&str, Tally>> =
        columns().map(|it| tally::by(run, it, CaseRecord::feature_names)).collect();
    let names: BTreeSet<&str> = features.iter().flat_map(BTreeMap::keys).copied().collect();
    let width = names.iter().map(|name| name.chars().count()).fold("standard".len(), usize::max);
    let line = |name: &str, cells: Vec<String>| format!("{:width$}  {}", inert_line(name), cells.join("  "));
    let row = |name: &str, tallies: Vec<Option<&Tally>>| {
        let cell = |(tally, label): (Option<&Tally>, &String)| {
            let tally = tally.copied().unwrap_or_default();
            let ignored = if tally.ignored == 0 { String::new() } else { format!("{} ignored", tally.ignored) };
            let cell = format!("{:>9} {:>6} {ignored:>12}", tally.share(), tally.rate());
            let cell = format!("{cell:0$}", label.chars().count() + 2);
            if tally.failed > 0 { palette.bad(cell) } else { cell }
        };
        line(name, tallies.into_iter().zip(labels).map(cell).collect()).trim_end().to_owned() + "\n"
    };
    let heading =
        |name| palette.strong(line(name, labels.iter().map(|it| format!("  {it:27}")).collect()).trim_end()) + "\n";
    let mut text = heading("feature");
    text.extend(names.iter().map(|name| row(name, features.iter().map(|rows| rows.get(name)).collect())));
    text += &row("all", columns().map(Tally::of_all).collect::<Vec<_>>().iter().map(Some).collect());
    text += &format!("\n{}", heading("tier"));
    let tiers: BTreeSet<_> = columns().flat_map(|column| column.tiers.keys()).collect();
    text.extend(tiers.iter().map(|tier| row(tier.name(), columns().map(|column| column.tiers.get(tier)).collect())));
    text
}

fn worst(tallies: BTreeMap<&str, Tally>) -> Vec<(&str, usize)> {
    let mut failing: Vec<(&str, usize)> = tallies.into_iter().map(|(key, tally)| (key, tally.failed)).collect();
    failing.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
    failing.into_iter().take(WORST_SHOWN).filter(|(_, count)| *count > 0).collect()
}

/// What became of the assertions in cue's own format, if some could not be checked in full.
fn assertions(column: &Column) -> String {
    let sum = |count: fn(&CaseResult) -> usize| column.results.values().map(count).sum::<usize>();
    let (partly, unchecked) = (sum(|result| result.partly_checked), sum(|result| result.not_checked));
    if partly + unchecked == 0 {
        return String::new();
    }
    let (passed, failed) = (sum(|result| result.checks_passed), sum(|result| result.failures.len()));
    let notes = column.results.iter().filter(|(_, result)| result.verdict == Verdict::Passed);
    let notes = notes
        .filter_map(|(id, it)| Some(format!("  note: {}\n", inert_line(&format!("{id}: {}", it.reason.as_ref()?)))));
    format!("  assertions: {passed} passed, {failed} failed, {partly} partly checked, {unchecked} not checked\n")
        + &notes.collect::<String>()
}

fn counts(column: &Column) -> String {
    let count = |verdict: Verdict| column.verdicts().filter(|it| *it == verdict).count();
    let skipped = column.results.values().filter(|result| result.was_skipped()).count();
    let kinds = [
        (count(Verdict::Passed), "passed"),
        (count(Verdict::Failed), "failed"),
        (count(Verdict::KnownFailure).saturating_sub(skipped), "failed as expected"),
        (skipped, "skipped"),
        (count(Verdict::UnexpectedPass), "passed unexpectedly"),
        (count(Verdict::AllowedDifference), "optional with another answer"),
        (count(Verdict::Unsupported), "unsupported"),
        (column.stale_expectations.len(), "listed but not in the suite"),
    ];
    let present = kinds.iter().filter(|(count, _)| *count > 0).map(|(count, what)| format!("{count} {what}"));
    let is_idle = !column.results.values().any(CaseResult::is_judged);
    present.chain(is_idle.then(|| "so nothing was checked".to_owned())).collect::<Vec<_>>().join(", ")
}
