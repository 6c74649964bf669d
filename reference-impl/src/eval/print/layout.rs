//! The layout of printed CUE, which is that of `cue eval`.

use std::collections::BTreeSet;

use crate::value::quote;

const INDENT: &str = "    ";

/// One declaration of a struct.
pub(super) struct Entry {
    label: Option<String>,
    value: String,
}

impl Entry {
    pub(super) fn field(label: String, value: String) -> Self {
        Self { label: Some(label), value }
    }

    pub(super) fn embedding(value: String) -> Self {
        Self { label: None, value }
    }

    /// The width of the label, if the value lines up with its neighbours. Structs and lists do not.
    fn width(&self) -> Option<usize> {
        let is_flat = self.value.starts_with(['"', '\'']) || !self.value.contains(['{', '[']);
        self.label.as_ref().filter(|_| is_flat && !self.value.contains('\n')).map(|label| label.chars().count())
    }
}

pub(super) fn file(imports: &BTreeSet<String>, entries: &[Entry]) -> String {
    let head = match imports.first() {
        None => String::new(),
        Some(only) if imports.len() == 1 => format!("import {only}\n\n"),
        Some(_) => format!("import (\n{})\n\n", imports.iter().map(|it| indented(it)).collect::<String>()),
    };
    head + &lines(entries)
}

pub(super) fn block(entries: &[Entry]) -> String {
    if entries.is_empty() { "{}".to_owned() } else { format!("{{\n{}}}", indented(&lines(entries))) }
}

/// The value of a block that holds one embedding, which needs no braces.
pub(super) fn only(entries: Vec<Entry>) -> String {
    entries.into_iter().map(|entry| entry.value).collect()
}

fn lines(entries: &[Entry]) -> String {
    let mut text = String::new();
    for run in entries.chunk_by(|above, below| above.width().is_some() && below.width().is_some()) {
        let widest = run.iter().filter_map(Entry::width).max().unwrap_or(0);
        for entry in run {
            if let Some(label) = &entry.label {
                text.extend([label, ": ", &" ".repeat(widest - entry.width().unwrap_or(0))]);
            }
            text.extend([&entry.value, "\n"]);
        }
    }
    text
}

fn indented(text: &str) -> String {
    text.lines().flat_map(|line| [if line.is_empty() { "" } else { INDENT }, line, "\n"]).collect()
}

/// A string of several lines, between triple quotes.
pub(super) fn multiline(text: &str) -> String {
    let needs_escapes = text.contains("\"\"\"");
    let lines = text.split('\n').map(|line| {
        let quoted = quote::cue(line.as_bytes(), '"');
        let inner = &quoted[1..quoted.len() - 1];
        (if needs_escapes { inner.to_owned() } else { inner.replace("\\\"", "\"") }) + "\n"
    });
    format!("\"\"\"\n{}{INDENT}\"\"\"", indented(&lines.collect::<String>()))
}

/// A piece of source, without the indentation that its later lines had there.
pub(super) fn unindented(source: &str) -> String {
    let margin = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let common = source.lines().skip(1).filter(|line| !line.trim().is_empty()).map(margin).min().unwrap_or(0);
    let lines = source.lines().enumerate();
    let lines = lines.map(|(index, line)| if index == 0 { line } else { &line[common.min(margin(line))..] });
    lines.collect::<Vec<&str>>().join("\n")
}
