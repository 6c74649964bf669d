//! Plain lines for the commands that print no test run. Text from files stays text, and a closed pipe is no panic.

use std::io::Write;

use pretty_assertions::StrComparison;

/// Prints lines on standard output.
pub(crate) fn say(text: &str) {
    let _ = writeln!(std::io::stdout(), "{}", escaped(text));
}

/// Prints a remark on standard error.
pub(crate) fn note(text: &str) {
    let _ = writeln!(std::io::stderr(), "{}", escaped(text));
}

/// Prints the lines that differ between two texts, in colour on a terminal.
pub(crate) fn show_diff(old: &str, new: &str) {
    let (old, new) = (escaped(old.trim_end()), escaped(new.trim_end()));
    let diff = StrComparison::new(&old, &new).to_string();
    let _ = writeln!(anstream::stdout(), "{}", diff.split_once('\n').map_or(&*diff, |(_legend, lines)| lines));
}

/// A count with its noun: "1 case", "2 cases".
pub(crate) fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The text with its control characters spelled out, but for newlines and tabs.
pub(crate) fn escaped(text: &str) -> String {
    let escape =
        |it: char| if it.is_control() && !"\n\t".contains(it) { it.escape_default().collect() } else { it.to_string() };
    text.chars().map(escape).collect()
}
