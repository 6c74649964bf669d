//! Declarations that read their own struct: labels, guards, loops and embeddings.
//!
//! The frame gives the struct a field with a default, and has a template that overrides it. Strings are also the names
//! of fields, so that a dynamic field can set what another one reads.

use super::{Family, PLAIN};

pub(super) const FAMILY: Family = Family {
    name: "reads",
    rules: &[
        ("program", 1, "_t: 'a: \"'b\"\nx: {%a: *\"c\" | string, <declarations>}\n"),
        ("program", 2, "_t: 'a: \"'b\"\nx: {<declarations>, %a: *\"c\" | string}\n"),
        ("program", 2, "_t: 'a: [\"'b\"]\nx: {%a: *[\"c\"] | [...string], <loops>}\n"),
        ("program", 2, "_t: 'a: 'b: 1\nx: {%a: {}, <loops>}\n"),
        ("declaration", 1, "%a: <text>"),
        ("declaration", 1, "(<read>): <text>"),
        ("declaration", 2, "(<read>)!: string"),
        ("declaration", 2, "(\"'a\"): <text>"),
        ("declaration", 1, "_t"),
        ("declaration", 1, "if <condition> {<declarations>}"),
        ("declaration", 2, "for v in [<read>] {(v): <text>}"),
        ("declaration", 2, "{<declarations>}"),
        ("declaration", 2, "[if <condition> {<declarations>}, {}][0]"),
        ("declaration", 2, "{'b: {d: 1}, c: {d: 2}}[<read>]"),
        ("declaration", 1, "let !L = <read>"),
        ("text", 0, "\"'b\""),
        ("text", 1, "*\"c\" | string"),
        ("text", 1, "<read>"),
        ("read", 0, "$a"),
        ("read", 0, "$L"),
        ("condition", 0, "true"),
        ("condition", 0, "<read> == \"c\""),
        ("condition", 0, "<read> != \"c\""),
        ("loops", 0, "<loop>"),
        ("loops", 0, "<loop>, <loops>"),
        ("loop", 1, "_t"),
        ("loop", 1, "(\"'a\"): _t.'a"),
        ("loop", 1, "if true {<loops>}"),
        ("loop", 1, "if len($a) == 1 {<loops>}"),
        ("loop", 1, "for v in $a {d: v}"),
        ("loop", 1, "for k, v in $a {\"d\\(k)\": v}"),
        ("loop", 1, "\"n\\(len($a))\": 1"),
    ],
    dialects: &[PLAIN],
};
