//! Selectors of language v0.18.0, which keep the closers of the value that they select from.
//!
//! The frame has a definition and a field that holds it. A last line offers a field to what has been selected from that.

use super::{Dialect, Family, V0_18};

pub(super) const FAMILY: Family = Family {
    name: "selectors",
    rules: &[
        ("program", 0, "#A: {'a: <member>}\n_t: <keeper>\nx: <use>\nx: 'a: 'b: {}\n"),
        ("keeper", 0, "#A"),
        ("keeper", 1, "#A & {<declarations>}"),
        ("keeper", 2, "{#A, <declarations>}"),
        ("keeper", 1, "{#A..., <declarations>}"),
        ("keeper", 2, "__reclose({#A..., <declarations>})"),
        ("keeper", 2, "{'a: #A}"),
        ("keeper", 2, "#A.'a"),
        ("use", 1, "<path>"),
        ("use", 1, "<path> & {<declarations>}"),
        ("use", 2, "{'a: <path>}"),
        ("use", 2, "{let L = <path>, L.'a}"),
        ("use", 3, "<path> | <path>"),
        ("path", 0, "_t.'a"),
        ("path", 1, "<path>.'a"),
        ("path", 1, "(_t & <member>).'a"),
        ("path", 2, "(<path>...)"),
        ("path", 2, "{'a: <path>}.'a"),
        ("member", 0, "{}"),
        ("member", 0, "{<declarations>}"),
        ("declaration", 1, "%a: <member>"),
        ("declaration", 2, "%a?: <member>"),
        ("declaration", 2, "[string]: <member>"),
        ("declaration", 1, "..."),
        ("declaration", 2, "%a: $a.'a & <member>"),
        ("declaration", 2, "%a: self.'a & <member>"),
    ],
    dialects: &[Dialect { version: Some(V0_18), experiments: &[], rules: &[] }],
};
