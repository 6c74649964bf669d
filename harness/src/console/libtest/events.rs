//! The format `json`: one event on each line.

use std::time::Duration;

use serde_json::{Value, json};

use super::{Ending, Listed, Printer};

pub(super) fn list(tests: &[Listed]) -> String {
    let discovered = |Listed { name, path, ignored }: &Listed| {
        line(&json!({
            "type": "test", "event": "discovered", "name": name,
            "ignore": ignored.is_some(), "ignore_message": ignored.as_deref().unwrap_or_default(),
            "source_path": path, "start_line": 1, "start_col": 1, "end_line": 1, "end_col": 1,
        }))
    };
    let (count, ignored) = (tests.len(), tests.iter().filter(|test| test.ignored.is_some()).count());
    let completed = json!({"type": "suite", "event": "completed", "tests": count, "benchmarks": 0, "total": count, "ignored": ignored});
    line(&json!({"type": "suite", "event": "discovery"}))
        + &tests.iter().map(discovered).collect::<String>()
        + &line(&completed)
}

pub(super) fn announcement(count: usize) -> String {
    line(&json!({"type": "suite", "event": "started", "test_count": count}))
}

pub(super) fn beginning(name: &str) -> String {
    line(&json!({"type": "test", "event": "started", "name": name}))
}

pub(super) fn ending(name: &str, ending: &Ending, time: Option<Duration>) -> String {
    let (outcome, detail) = match ending {
        Ending::Passed => ("ok", None),
        Ending::Failed(account) => ("failed", Some(("stdout", format!("{account}\n")))),
        Ending::Ignored(reason) => ("ignored", Some(("message", reason.clone()))),
    };
    let mut event = json!({"type": "test", "name": name, "event": outcome});
    if let Some(time) = time {
        event["exec_time"] = json!(time.as_secs_f64());
    }
    if let Some((key, text)) = detail {
        event[key] = json!(text);
    }
    line(&event)
}

pub(super) fn conclusion(printer: &Printer, filtered_out: usize, is_ok: bool) -> String {
    line(&json!({
        "type": "suite", "event": if is_ok { "ok" } else { "failed" },
        "passed": printer.passed, "failed": printer.failed.len(), "ignored": printer.ignored, "measured": 0,
        "filtered_out": filtered_out, "exec_time": printer.start.elapsed().as_secs_f64(),
    }))
}

/// Spaced as libtest spaces it, for those who read it with a pattern.
fn line(event: &Value) -> String {
    let pairs = event.as_object().into_iter().flatten().map(|(key, value)| format!("\"{key}\": {value}"));
    format!("{{ {} }}\n", pairs.collect::<Vec<_>>().join(", "))
}
