//! Plain lines for the commands that print no test run. Text from files stays text, and a closed pipe is no panic.

use std::io::Write;

use super::inert;

/// Prints lines on standard output.
pub(crate) fn say(text: &str) {
    let _ = writeln!(std::io::stdout(), "{}", inert(text));
}

/// Prints a remark on standard error.
pub(crate) fn note(text: &str) {
    let _ = writeln!(std::io::stderr(), "{}", inert(text));
}

/// A count with its noun: "1 case", "2 cases".
pub(crate) fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
