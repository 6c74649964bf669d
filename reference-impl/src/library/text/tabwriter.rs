//! Package `text/tabwriter`: elastic tab stops. A cell ends in a tab, and adjacent lines that have it form a column.

use crate::library::Package;
use crate::library::signature::{parsable, refuse};
use crate::value::{Atom, Data, Fault};

pub(in crate::library) static PACKAGE: Package = Package {
    path: "text/tabwriter",
    source: "",
    functions: &[builtin!("Write", |data: Data| align(&source(&data)?))],
};

/// A text, or a list of lines.
fn source(data: &Data) -> Result<String, Fault> {
    let text = |data: &Data| match data {
        Data::Atom(Atom::String(text)) => Ok(text.to_string()),
        Data::Atom(Atom::Bytes(bytes)) => Ok(String::from_utf8_lossy(bytes).into_owned()),
        _ => refuse("expected a string, bytes, or a list of them"),
    };
    if let Data::List(lines) = data { lines.iter().map(|line| Ok(text(line)? + "\n")).collect() } else { text(data) }
}

fn align(text: &str) -> Result<String, Fault> {
    parsable(text.as_bytes())?;
    // A form feed is a line break that ends every column.
    let sections = text.split('\x0c').map(section);
    Ok(sections.collect::<Result<Vec<String>, Fault>>()?.join("\n"))
}

fn section(text: &str) -> Result<String, Fault> {
    let mut lines: Vec<Vec<&str>> = text.split('\n').map(|line| line.split(['\t', '\x0b']).collect()).collect();
    if let Some(last) = lines.last_mut().filter(|last| last.len() > 1 && last.last() == Some(&"")) {
        last.pop();
    }
    // The widest cell of its column at or above each cell; then at or below it as well.
    let width = |cell: &&str| cell.chars().count() + 1;
    let mut widths: Vec<Vec<usize>> =
        lines.iter().map(|cells| cells[..cells.len() - 1].iter().map(width).collect()).collect();
    let downwards = (1..lines.len()).map(|row| (row - 1, row));
    for (from, to) in downwards.clone().chain(downwards.rev().map(|(above, below)| (below, above))) {
        for column in 0..widths[from].len().min(widths[to].len()) {
            widths[to][column] = widths[to][column].max(widths[from][column]);
        }
    }
    Atom::check_size(widths.iter().flatten().sum())?;
    let pad =
        |(cell, width): (&&str, &usize)| format!("{cell}{}", " ".repeat(width.saturating_sub(cell.chars().count())));
    let line =
        |(cells, widths): (&Vec<&str>, &Vec<usize>)| cells.iter().zip(widths.iter().chain(&[0])).map(pad).collect();
    Ok(lines.iter().zip(&widths).map(line).collect::<Vec<String>>().join("\n"))
}
