//! One failed case, told on one screen: what went wrong, where, what came instead, which rule, and how to run it again.

use pretty_assertions::StrComparison;

use super::Palette;
use super::program::archived;
use crate::console::{inert, inert_line};
use crate::judge::verdict::{CaseResult, Cause, Failure, Verdict};
use crate::report::record::CaseRecord;

/// The most failures of one case that are shown in full.
const FAILURES_SHOWN: usize = 3;

/// The most lines of one text that are shown, and the most characters of one line.
const LINES_SHOWN: usize = 20;
const COLUMNS_SHOWN: usize = 200;

/// The most lines of a program that are shown.
const PROGRAM_LINES_SHOWN: usize = 24;

/// How many equal lines stand on each side of a difference.
const CONTEXT: usize = 2;

/// All that is told about a case that fails the run.
pub(crate) struct Explanation<'r> {
    pub(crate) id: &'r str,
    pub(crate) case: &'r CaseRecord,
    pub(crate) result: &'r CaseResult,
    /// The statement of a clause, by its id.
    pub(crate) statement: &'r dyn Fn(&str) -> Option<&'r str>,
    /// The command that runs this case alone, where that is known.
    pub(crate) rerun: Option<&'r str>,
}

impl Explanation<'_> {
    pub(crate) fn render(&self, palette: Palette) -> String {
        let mut text = String::new();
        if self.result.verdict == Verdict::UnexpectedPass {
            text += &heading(self.id, "passed, though it is listed as a known failure", palette);
            text += &row("listed", &excerpt(self.result.reason.as_deref().unwrap_or_default()), palette);
            text += &row("help", "remove its entry, or run again with --update-expectations", palette);
        }
        text.extend(self.result.failures.iter().take(FAILURES_SHOWN).map(|it| told(self.id, self.case, it, palette)));
        for failure in self.result.failures.iter().skip(FAILURES_SHOWN) {
            text += &row("also", &format!("line {}: {}", failure.line, failure.cause), palette);
        }
        if !self.case.title.is_empty() {
            text += &row("title", &excerpt(&self.case.title), palette);
        }
        for id in &self.case.clauses {
            let clause = (self.statement)(id).map_or_else(|| id.clone(), |statement| format!("{id}: {statement}"));
            text += &row("clause", &inert_line(&clause), palette);
        }
        text.extend(self.rerun.map(|rerun| row("rerun", &inert_line(rerun), palette)));
        // The programs of a case differ only in their marked line, so one of them is enough.
        if let Some(failure) = self.result.failures.first().filter(|failure| !failure.program.is_empty()) {
            text += &row("sent", &self.program(failure), palette);
        }
        text.trim_end().to_owned()
    }

    fn program(&self, failure: &Failure) -> String {
        let text = archived(&failure.program);
        let mut lines: Vec<String> = text.trim_end().lines().map(|line| clipped(&inert(line), 0)).collect();
        if lines.len() > PROGRAM_LINES_SHOWN + 1 {
            let more = lines.len() - PROGRAM_LINES_SHOWN;
            lines.truncate(PROGRAM_LINES_SHOWN);
            let case = self.case.argument(self.id);
            lines.push(format!("... and {more} more lines, which `cue-conform show {case}` prints"));
        }
        lines.join("\n")
    }
}

/// One failure: what went wrong, the line of the file, and what came instead.
pub(crate) fn told(id: &str, file: &CaseRecord, failure: &Failure, palette: Palette) -> String {
    heading(id, &failure.cause.to_string(), palette)
        + &place(file, failure.line, palette)
        + &wanted(file, failure, palette)
        + &detail(failure, palette)
}

fn heading(id: &str, what: &str, palette: Palette) -> String {
    format!("{}: {}\n", palette.strong(inert_line(id)), palette.bad(what))
}

fn place(file: &CaseRecord, line: usize, palette: Palette) -> String {
    let margin = " ".repeat(line.to_string().len().max(2));
    let arrow = format!("{margin}{} {}:{line}\n", palette.frame("-->"), inert_line(&file.path));
    // The line of a control is only that of its `-- want.json --`.
    let source = file.text.lines().nth(line.saturating_sub(1)).filter(|source| !source.starts_with("-- want."));
    let Some(source) = source else { return arrow };
    let (bar, number) = (palette.frame("|"), palette.frame(format!("{line:2}")));
    format!("{arrow}{margin} {bar}\n{number} {bar} {}\n{margin} {bar}\n", excerpt(source))
}

/// What a control should have given, where no diff shows it.
fn wanted(file: &CaseRecord, failure: &Failure, palette: Palette) -> String {
    let mut lines = file.text.lines().skip(failure.line.saturating_sub(1));
    let is_control = lines.next().is_some_and(|line| line.starts_with("-- want."));
    if !is_control || failure.want.is_some() || failure.cause == Cause::Malformed {
        return String::new();
    }
    let words = lines.take_while(|line| !line.starts_with("-- ")).map(str::trim);
    row("want", &excerpt(&words.collect::<Vec<_>>().join(" ")), palette)
}

fn detail(failure: &Failure, palette: Palette) -> String {
    match &failure.want {
        Some(want) => row("diff", &abridged(diff(want, &failure.got, palette)), palette),
        None if failure.cause == Cause::Malformed => row("why", &excerpt(&failure.got), palette),
        None => row("got", &excerpt(&failure.got), palette),
    }
}

/// A label and its text, whose further lines are indented to match.
fn row(label: &str, text: &str, palette: Palette) -> String {
    let text = text.replace('\n', "\n          ");
    format!("  {}{text}\n", palette.frame(format!("{label:8}")))
}

/// The start of a text, safe to print.
fn excerpt(text: &str) -> String {
    abridged(text.lines().map(|line| clipped(&inert(line), 0)).collect())
}

fn abridged(mut lines: Vec<String>) -> String {
    if lines.len() > LINES_SHOWN + 1 {
        let more = lines.len() - LINES_SHOWN;
        lines.truncate(LINES_SHOWN);
        lines.push(format!("... and {more} more lines"));
    }
    lines.join("\n")
}

/// The line, or the part of a long one that starts at a column.
pub(super) fn clipped(line: &str, start: usize) -> String {
    let length = line.chars().count();
    let start = if length > COLUMNS_SHOWN && start < length { start } else { 0 };
    let dots = |is_cut: bool| if is_cut { "..." } else { "" };
    let part: String = line.chars().skip(start).take(COLUMNS_SHOWN).collect();
    format!("{}{part}{}", dots(start > 0), dots(length > start + COLUMNS_SHOWN))
}

/// The lines that differ, with a few around them.
pub(crate) fn diff(want: &str, got: &str, palette: Palette) -> Vec<String> {
    let (want, got) = (inert(want.trim_end()), inert(got.trim_end()));
    // The comparison is always coloured. Its first line is a legend, and the others start with `<`, `>` or a space.
    let compared = anstream::adapter::strip_str(&StrComparison::new(&want, &got).to_string()).to_string();
    let lines: Vec<&str> = compared.lines().skip(1).collect();
    let is_change = |line: &&str| line.starts_with(['<', '>']);
    let same = want.chars().zip(got.chars()).take_while(|(want, got)| want == got);
    let column = same.fold(0_usize, |column, (character, _)| if character == '\n' { 0 } else { column + 1 });
    let mut shown = vec![format!("{} {}", palette.good("- want"), palette.bad("+ got"))];
    for (index, line) in lines.iter().enumerate() {
        let near = |reach: usize| {
            lines[index.saturating_sub(reach)..].iter().take(index.min(reach) + reach + 1).any(is_change)
        };
        let text = clipped(line.get(1..).unwrap_or_default(), column.saturating_sub(COLUMNS_SHOWN / 2));
        match line.chars().next() {
            Some('<') => shown.push(palette.good(format!("- {text}"))),
            Some('>') => shown.push(palette.bad(format!("+ {text}"))),
            _ if near(CONTEXT) => shown.push(format!("  {text}")),
            _ if shown.last().is_some_and(|last| last != "  ...") => shown.push("  ...".to_owned()),
            _ => {}
        }
    }
    shown
}
