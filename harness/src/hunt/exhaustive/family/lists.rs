//! Lists that grow, and closed literals: the experiment `openlists`.

use super::{Dialect, Family, V0_18};

pub(super) const FAMILY: Family = Family {
    name: "lists",
    rules: &[
        ("program", 0, "<use>"),
        ("program", 0, "<definition>\n<use>"),
        ("definition", 0, "!#A: <value>"),
        ("use", 0, "x: <value>\n"),
        ("use", 0, "x: <value>\nx: [{'a: 1}, 2]\n"),
        ("value", 0, "<term>"),
        ("value", 0, "<term> & <value>"),
        ("value", 1, "<term> | <term>"),
        ("term", 1, "[]"),
        ("term", 1, "[...]"),
        ("term", 1, "[<element>]"),
        ("term", 1, "#[<element>]"),
        ("term", 2, "[_, <element>]"),
        ("term", 2, "[...<element>]"),
        ("term", 1, "$#A"),
        ("term", 1, "close(<value>)"),
        ("term", 1, "(<value>)..."),
        ("term", 1, "(<value>)[0]"),
        ("term", 2, "(<value>)[:]"),
        ("term", 1, "#{<declarations>}"),
        ("element", 0, "{}"),
        ("element", 0, "<value>"),
        ("declaration", 1, "%a: <element>"),
    ],
    dialects: &[Dialect { version: Some(V0_18), experiments: &["openlists"], rules: &[] }],
};
