//! The progress bar. libtest owns the line that the cursor is on, so the bar is drawn on the one below it.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};

const WIDTH: usize = 30;

static IS_DRAWN: AtomicBool = AtomicBool::new(false);

/// Whether both outputs go to a terminal that can move its cursor.
pub(crate) fn is_possible() -> bool {
    io::stdout().is_terminal() && io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|it| it != "dumb")
}

pub(crate) fn draw(done: usize, failed: usize, total: usize) {
    let filled = "=".repeat(WIDTH * done / total.max(1));
    let failed = if failed == 0 { String::new() } else { format!(", \x1b[31m{failed} failed\x1b[0m") };
    IS_DRAWN.store(true, Ordering::Relaxed);
    below(&format!("[\x1b[36m{filled:WIDTH$}\x1b[0m] {done}/{total}{failed}"));
}

pub(crate) fn erase() {
    if IS_DRAWN.swap(false, Ordering::Relaxed) {
        below("");
    }
}

/// Moves down, scrolling if need be; saves the cursor; writes the line with wrapping off; and goes back.
fn below(line: &str) {
    let _ = io::stderr().write_all(format!("\x1bD\x1b7\r\x1b[?7l{line}\x1b[K\x1b[?7h\x1b8\x1b[A").as_bytes());
}
