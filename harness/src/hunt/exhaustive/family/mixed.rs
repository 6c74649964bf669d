//! A little of each of the other families, with no experiment and with both.

use super::{Dialect, Family};

pub(super) const FAMILY: Family = Family {
    name: "mixed",
    rules: &[
        ("program", 0, "x: <value>\n"),
        ("program", 0, "^#A: {<declarations>}\nx: <value>\n"),
        ("value", 0, "<term>"),
        ("value", 1, "<term> & <term>"),
        ("value", 1, "<term> | <term>"),
        ("value", 1, "*<term> | <term>"),
        ("term", 0, "{<declarations>}"),
        ("term", 1, "<name>"),
        ("term", 2, "<name>.'a"),
        ("term", 2, "close(<value>)"),
        ("term", 2, "len(<value>)"),
        ("term", 2, "[...<term>]"),
        ("name", 0, "$a"),
        ("name", 0, "$#A"),
        ("name", 0, "$X"),
        ("name", 0, "$L"),
        ("member", 0, "2"),
        ("member", 0, "*1 | int"),
        ("member", 0, "<value>"),
        ("member", 1, "<name> + 1"),
        ("declaration", 1, "%a: <member>"),
        ("declaration", 2, "%a?: <member>"),
        ("declaration", 2, "%a!: <member>"),
        ("declaration", 2, "[string]: <member>"),
        ("declaration", 2, "\"n\\(<name>)\": <member>"),
        ("declaration", 2, "..."),
        ("declaration", 1, "<value>"),
        ("declaration", 1, "let !L = <member>"),
        ("declaration", 2, "if true {<declarations>}"),
        ("declaration", 2, "if <name> == 1 {<declarations>}"),
        ("declaration", 2, "for k, v in <term> {(k): v}"),
    ],
    dialects: &[
        Dialect { version: None, experiments: &[], rules: &[("declaration", 1, "^X=%a: <member>")] },
        Dialect {
            version: None,
            experiments: &["aliasv2", "explicitopen"],
            rules: &[("declaration", 1, "%a~^X: <member>"), ("term", 2, "self.'a"), ("term", 1, "<name>...")],
        },
    ],
};
