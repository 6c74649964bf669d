//! Closedness and opening, under both rules of embedding.
//!
//! Every value is a struct, so that what refuses a program is closedness. A last line offers `x` a field.

use super::{Dialect, Family, PLAIN};

pub(super) const FAMILY: Family = Family {
    name: "closedness",
    rules: &[
        ("program", 1, "<use>"),
        ("program", 1, "<definition>\n<use>"),
        ("program", 1, "<definition>\n<second>\n<use>"),
        ("definition", 0, "!#A: <member>"),
        ("second", 1, "!#B: <member>"),
        ("use", 0, "x: <value>\nx: 'a: 'b: {}\n"),
        ("member", 0, "{}"),
        ("member", 0, "<value>"),
        ("value", 0, "<term>"),
        ("value", 1, "<term> & <value>"),
        ("term", 0, "<primary>"),
        ("primary", 0, "{<declarations>}"),
        ("primary", 1, "$#A"),
        ("primary", 1, "$#B"),
        ("primary", 1, "close(<member>)"),
        ("primary", 1, "<operand>.'a"),
        ("operand", 0, "<primary>"),
        ("operand", 1, "(<term> & <value>)"),
        ("declaration", 1, "%a: <member>"),
        ("declaration", 1, "%a?: <member>"),
        ("declaration", 1, "[string]: <member>"),
        ("declaration", 2, "[\"'a\"]: <member>"),
        ("declaration", 1, "..."),
        ("declaration", 1, "<term>"),
    ],
    dialects: &[
        PLAIN,
        Dialect {
            version: None,
            experiments: &["explicitopen"],
            rules: &[("term", 1, "<operand>..."), ("operand", 1, "(<operand>...)")],
        },
    ],
};
