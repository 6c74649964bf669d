//! What libtest-mimic cannot put in its lines.

use std::time::Duration;

/// The lines of a run, with a time at the end of each test's own. Those come first, in the order of the times.
pub(super) fn timed(lines: &str, mut times: impl Iterator<Item = Option<Duration>>) -> String {
    let timed = |line: &str| match line.starts_with("test ").then(|| times.next()) {
        Some(Some(Some(time))) => format!("{line} <{:.3}s>\n", time.as_secs_f64()),
        _ => format!("{line}\n"),
    };
    lines.lines().map(timed).collect()
}

/// The lines of a run, whose result is a failure even if no test's is.
pub(super) fn failed(lines: &str) -> String {
    let Some((tests, result)) = lines.rsplit_once("test result: ") else { return lines.to_owned() };
    format!("{tests}test result: {}", result.replacen("\x1b[32m", "\x1b[31m", 1).replacen("ok", "FAILED", 1))
}
