//! Package `encoding/csv`, strict as RFC 4180 is: a stray quote or a row of another length is an error.

use crate::library::Package;
use crate::library::signature::{check_length, parsable, refuse};
use crate::output::json;
use crate::value::{Atom, Data, Fault};

pub(in crate::library) static PACKAGE: Package = Package {
    path: "encoding/csv",
    source: "",
    functions: &[
        lister!("Decode", |source: &[u8]| {
            decode(&String::from_utf8_lossy(parsable(source)?).replace("\r\n", "\n"))
        }),
        builtin!("Encode", |rows: Vec<Vec<Data>>| rows.iter().map(|row| encode(row)).collect::<String>()),
    ],
};

/// A cell that is no string is written as JSON.
fn encode(row: &[Data]) -> String {
    let cell = |value: &Data| {
        let text: String =
            if let Data::Atom(Atom::String(text)) = value { text.to_string() } else { json::marshal(value) };
        let needs_quotes: bool =
            text.contains([',', '"', '\r', '\n']) || text.starts_with(char::is_whitespace) || text == "\\.";
        if needs_quotes { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
    };
    row.iter().map(cell).collect::<Vec<String>>().join(",") + "\n"
}

fn decode(source: &str) -> Result<Vec<Vec<String>>, Fault> {
    let mut rest: &str = source.strip_suffix('\r').unwrap_or(source);
    let mut rows: Vec<Vec<String>> = Vec::new();
    loop {
        rest = rest.trim_start_matches('\n');
        if rest.is_empty() {
            return Ok(rows);
        }
        let number: usize = rows.len() + 1;
        check_length(number)?;
        let Some(row) = row(&mut rest) else { return refuse(format!("record {number} has a stray or missing quote")) };
        if rows.first().is_some_and(|first| first.len() != row.len()) {
            return refuse(format!("record {number} has the wrong number of fields"));
        }
        rows.push(row);
    }
}

fn row(rest: &mut &str) -> Option<Vec<String>> {
    let mut cells: Vec<String> = vec![cell(rest)?];
    while let Some(after) = rest.strip_prefix(',') {
        *rest = after;
        cells.push(cell(rest)?);
    }
    (rest.is_empty() || rest.starts_with('\n')).then_some(cells)
}

fn cell(rest: &mut &str) -> Option<String> {
    let mut quoted: Vec<&str> = Vec::new();
    while let Some(inside) = rest.strip_prefix('"') {
        let (part, after) = inside.split_once('"')?;
        quoted.push(part);
        *rest = after;
    }
    if !quoted.is_empty() {
        return Some(quoted.join("\""));
    }
    let (bare, after) = rest.split_at(rest.find([',', '\n', '"']).unwrap_or(rest.len()));
    *rest = after;
    Some(bare.to_owned())
}
