//! Plain lines for the commands that print no test run. Text from files stays text, and a closed pipe is no panic.

use std::io::Write;

use super::{Palette, failure, inert};

/// Prints lines on standard output.
pub(crate) fn say(text: &str) {
    let _ = writeln!(std::io::stdout(), "{}", inert(text));
}

/// Prints a remark on standard error.
pub(crate) fn note(text: &str) {
    let _ = writeln!(std::io::stderr(), "{}", inert(text));
}

/// Prints the lines that differ between two texts, with no legend, and in colour on a terminal.
pub(crate) fn show_diff(old: &str, new: &str) {
    for line in failure::diff(old, new, Palette::of_stdout()).iter().skip(1) {
        let _ = writeln!(std::io::stdout(), "{line}");
    }
}

/// A count with its noun: "1 case", "2 cases".
pub(crate) fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
