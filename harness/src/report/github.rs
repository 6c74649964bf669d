//! GitHub annotations: a workflow command for each thing that fails the run, at its line of the case.
//!
//! GitHub keeps ten errors of a step and drops the rest in silence. So where there are more, the first gives their
//! number, and the smallest case of each cause comes before the others.

use std::path::{Component, Path, PathBuf};

use super::account;
use super::record::{Column, Run};
use crate::console::inert;
use crate::judge::verdict::Verdict;

const ERRORS_KEPT: usize = 10;

pub(super) fn render(run: &Run) -> String {
    let labels = run.labels();
    let columns = || run.implementations.iter().zip(&labels);
    let general = |level: &str, message: &str| general(run, level, message);
    let mut errors: Vec<_> = columns().flat_map(|(column, label)| annotations(run, column, label)).collect();
    errors.extend(account::idleness(run).filter(|_| run.shard.is_none()).map(|why| (0, general("error", &why))));
    if errors.is_empty() {
        return columns()
            .map(|(it, label)| general("notice", &format!("{label} {}", account::conformance(it))))
            .collect();
    }
    if errors.len() > ERRORS_KEPT {
        errors.sort_by_key(|(rank, _)| *rank);
        let total = format!(
            "{} failures in all, of which {} are annotated: the log has the rest",
            errors.len(),
            ERRORS_KEPT - 1
        );
        errors.insert(0, (0, general("error", &total)));
    }
    errors.into_iter().take(ERRORS_KEPT).map(|(_, command)| command).collect()
}

/// An annotation that is about no one case.
fn general(run: &Run, level: &str, message: &str) -> String {
    format!("::{level} title={}::{}\n", property(&format!("cue-conform ({})", account::extent(run))), data(message))
}

/// Each with its rank, by which the least is the most worth showing.
fn annotations(run: &Run, column: &Column, label: &str) -> Vec<(usize, String)> {
    let mut commands = Vec::new();
    let mut annotate = |id: &str, line: usize, message: &str, is_first: bool| {
        let place = run.cases.get(id).map(|case| format!("file={},line={line},", property(&in_workspace(&case.path))));
        let rank = column.causes.iter().position(|cause| is_first && cause.smallest == id).unwrap_or(usize::MAX);
        let title = property(&format!("{id} on {label} ({})", account::extent(run)));
        commands.push((rank, format!("::error {}title={title}::{}\n", place.unwrap_or_default(), data(message))));
    };
    for (id, result) in &column.results {
        match result.verdict {
            Verdict::Failed => result.failures.iter().enumerate().for_each(|(index, failure)| {
                annotate(id, failure.line, &format!("{}\n{}", failure.cause, account::evidence(failure)), index == 0);
            }),
            Verdict::UnexpectedPass => annotate(id, 1, &account::summary(result), true),
            _ => {}
        }
    }
    column.stale_expectations.iter().for_each(|id| annotate(id, 1, account::STALE, true));
    commands
        .extend(account::shortfall(run, column).map(|what| (0, general(run, "error", &format!("{label}: {what}")))));
    commands
}

/// GitHub finds a file by its plain path from the top of the checkout, wherever the run was started.
fn in_workspace(path: &str) -> String {
    let from_the_top = || {
        let workspace = PathBuf::from(std::env::var_os("GITHUB_WORKSPACE")?);
        let resolved =
            || Some(Path::new(path).canonicalize().ok()?.strip_prefix(workspace.canonicalize().ok()?).ok()?.to_owned());
        resolved().or_else(|| Some(Path::new(path).strip_prefix(&workspace).ok()?.to_owned()))
    };
    let plain = || Path::new(path).components().filter(|part| *part != Component::CurDir).collect();
    from_the_top().unwrap_or_else(plain).display().to_string()
}

/// A line break would end the command, and let the rest of the text start another.
fn data(text: &str) -> String {
    inert(text.trim_end()).replace('%', "%25").replace('\n', "%0A")
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
