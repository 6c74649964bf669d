//! The format `json`: one event on each line.
//!
//! libtest-mimic's own has no list, no times and no reason for an ignored test, and wraps a failure's text in quotes.

use std::io::{self, Write};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use super::{Ending, Listed, Test};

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

/// Runs the tests, and tells whether none failed.
pub(super) fn run(
    tests: Vec<Test>,
    filtered_out: usize,
    is_timed: bool,
    is_doomed: bool,
    out: &mut dyn Write,
) -> io::Result<bool> {
    let mut emit = |event: Value| out.write_all(line(&event).as_bytes());
    let (start, mut passed, mut failed, mut ignored) = (Instant::now(), 0, 0, 0);
    emit(json!({"type": "suite", "event": "started", "test_count": tests.len()}))?;
    for Test { name, body } in tests {
        emit(json!({"type": "test", "event": "started", "name": name}))?;
        let (ending, time) = body();
        emit(ended(&name, &ending, time.filter(|_| is_timed)))?;
        match ending {
            Ending::Passed => passed += 1,
            Ending::Failed(_) => failed += 1,
            Ending::Ignored(_) => ignored += 1,
        }
    }
    emit(json!({
        "type": "suite", "event": if failed == 0 && !is_doomed { "ok" } else { "failed" },
        "passed": passed, "failed": failed, "ignored": ignored, "measured": 0,
        "filtered_out": filtered_out, "exec_time": start.elapsed().as_secs_f64(),
    }))?;
    Ok(failed == 0)
}

fn ended(name: &str, ending: &Ending, time: Option<Duration>) -> Value {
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
    event
}

/// Spaced as libtest spaces it, for those who read it with a pattern.
fn line(event: &Value) -> String {
    let pairs = event.as_object().into_iter().flatten().map(|(key, value)| format!("\"{key}\": {value}"));
    format!("{{ {} }}\n", pairs.collect::<Vec<_>>().join(", "))
}
