//! GitHub annotations: one workflow command for each thing that fails the run, at its line of the case.

use super::account;
use super::record::Run;
use crate::console::inert;
use crate::judge::verdict::Verdict;

pub(super) fn render(run: &Run) -> String {
    let mut commands = String::new();
    for (column, label) in run.implementations.iter().zip(run.labels()) {
        let mut annotate = |id: &str, line: usize, message: &str| {
            let place =
                run.cases.get(id).map(|case| format!("file={},line={line},", property(in_workspace(&case.path))));
            let title = property(&format!("{id} on {label}"));
            commands += &format!("::error {}title={title}::{}\n", place.unwrap_or_default(), data(message));
        };
        for (id, result) in &column.results {
            match result.verdict {
                Verdict::Failed => result.failures.iter().for_each(|failure| {
                    annotate(id, failure.line, &format!("{}\n{}", failure.cause, account::evidence(failure)));
                }),
                Verdict::UnexpectedPass => annotate(id, 1, &account::summary(result)),
                _ => {}
            }
        }
        column.stale_expectations.iter().for_each(|id| annotate(id, 1, account::STALE));
    }
    commands
}

/// GitHub finds a file by its plain path from the top of the checkout.
fn in_workspace(path: &str) -> &str {
    let workspace = std::env::var("GITHUB_WORKSPACE").map(|folder| folder + "/").unwrap_or_default();
    path.strip_prefix(&workspace).unwrap_or(path).trim_start_matches("./")
}

/// A line break would end the command, and let the rest of the text start another.
fn data(text: &str) -> String {
    inert(text.trim_end()).replace('%', "%25").replace('\n', "%0A")
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
