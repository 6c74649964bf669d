//! The summary of a run: pass rates by feature, and where the failures gather.

use std::collections::BTreeMap;

use super::Palette;
use crate::console::inert_line;
use crate::judge::verdict::{CaseResult, Verdict};
use crate::report::record::{CaseRecord, Column, Run};

/// How many features and clauses are named as having most failures.
const WORST_SHOWN: usize = 5;

/// A known failure counts as a failure here. What is unsupported or optional counts neither way.
#[derive(Clone, Copy, Default)]
struct Tally {
    passed: usize,
    failed: usize,
    ignored: usize,
}

impl Tally {
    fn count(&mut self, verdict: Verdict) {
        match verdict.conforms() {
            Some(true) => self.passed += 1,
            Some(false) => self.failed += 1,
            None => self.ignored += 1,
        }
    }

    /// The rate is rounded down, so that only a clean sheet reads as 100%.
    fn cell(self) -> String {
        let judged = self.passed + self.failed;
        let rate =
            (self.passed * 1000).checked_div(judged).map_or("-".into(), |it| format!("{}.{}%", it / 10, it % 10));
        let ignored = if self.ignored == 0 { String::new() } else { format!("{} ignored", self.ignored) };
        format!("{:>9} {rate:>6} {ignored:>12}", format!("{}/{judged}", self.passed))
    }
}

/// `labels` name the run's implementations, and `statement` gives that of a clause.
pub(crate) fn render<'r>(
    run: &Run,
    labels: &[&str],
    statement: &dyn Fn(&str) -> Option<&'r str>,
    palette: Palette,
) -> String {
    let mut text = table(run, labels, palette);
    for (column, label) in run.implementations.iter().zip(labels) {
        text += &format!("\n{}: {}\n", palette.strong(label), counts(column));
        text += &assertions(column);
        let features = worst(tallies(run, column, CaseRecord::feature_names));
        if !features.is_empty() {
            let features: Vec<String> = features.iter().map(|(name, count)| format!("{name} ({count})")).collect();
            text += &format!("  most failures by feature: {}\n", inert_line(&features.join(", ")));
        }
        let clauses = worst(tallies(run, column, |case| case.clauses.iter().map(String::as_str).collect()));
        if !clauses.is_empty() {
            text += "  most failures by clause:\n";
        }
        for (id, count) in clauses {
            let statement = statement(id).map(|statement| format!(": {statement}")).unwrap_or_default();
            text += &format!("  {count:4}  {}\n", inert_line(&format!("{id}{statement}")));
        }
    }
    text
}

fn table(run: &Run, labels: &[&str], palette: Palette) -> String {
    let with_total = |column| {
        let mut total = Tally::default();
        Column::verdicts(column).for_each(|verdict| total.count(verdict));
        (tallies(run, column, CaseRecord::feature_names), total)
    };
    let columns: Vec<(BTreeMap<&str, Tally>, Tally)> = run.implementations.iter().map(with_total).collect();
    let features: Vec<&str> = columns.first().map(|(rows, _)| rows.keys().copied().collect()).unwrap_or_default();
    let width = features.iter().map(|name| name.chars().count()).fold("feature".len(), usize::max);
    let line = |name: &str, cells: Vec<String>| format!("{:width$}  {}", inert_line(name), cells.join("  "));
    let row = |name: &str, tallies: Vec<Tally>| {
        let cell = |(tally, label): (&Tally, &&str)| {
            let cell = format!("{:1$}", tally.cell(), label.chars().count() + 2);
            if tally.failed > 0 { palette.bad(cell) } else { cell }
        };
        line(name, tallies.iter().zip(labels).map(cell).collect()).trim_end().to_owned() + "\n"
    };
    let heading = line("feature", labels.iter().map(|label| format!("  {label:27}")).collect());
    let mut text = palette.strong(heading.trim_end()) + "\n";
    for name in features {
        text += &row(name, columns.iter().map(|(rows, _)| rows.get(name).copied().unwrap_or_default()).collect());
    }
    text + &row("all", columns.iter().map(|(_, total)| *total).collect())
}

fn tallies<'r>(run: &'r Run, column: &Column, keys: fn(&CaseRecord) -> Vec<&str>) -> BTreeMap<&'r str, Tally> {
    let mut tallies = BTreeMap::<&str, Tally>::new();
    for (id, result) in &column.results {
        for key in run.cases.get(id).map(keys).unwrap_or_default() {
            tallies.entry(key).or_default().count(result.verdict);
        }
    }
    tallies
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
    let kinds = [
        (count(Verdict::Passed), "passed"),
        (count(Verdict::Failed), "failed"),
        (count(Verdict::KnownFailure), "failed as expected"),
        (count(Verdict::UnexpectedPass), "passed unexpectedly"),
        (count(Verdict::AllowedDifference), "optional with another answer"),
        (count(Verdict::Unsupported), "unsupported"),
        (column.stale_expectations.len(), "listed but not in the suite"),
    ];
    let present = kinds.iter().filter(|(count, _)| *count > 0).map(|(count, what)| format!("{count} {what}"));
    let is_idle = column.verdicts().all(|verdict| verdict == Verdict::Unsupported);
    present.chain(is_idle.then(|| "so nothing was checked".to_owned())).collect::<Vec<_>>().join(", ")
}
