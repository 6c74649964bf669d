//! Aliases in both syntaxes, `let` and `self`.
//!
//! The frame copies a struct and overrides a default in the copy, which shows what each name is bound to.

use super::{Dialect, Family};

pub(super) const FAMILY: Family = Family {
    name: "aliases",
    rules: &[
        ("program", 0, "_t: <struct>\nx: _t & {'a: 2}\n"),
        ("program", 1, "_t: <struct>\nx: _t & {'a: 'b: 2}\n"),
        ("struct", 0, "{<declarations>}"),
        ("member", 0, "*1 | int"),
        ("member", 0, "<struct>"),
        ("member", 0, "<path>"),
        ("member", 1, "$K"),
        ("member", 1, "<path> & {'a: 2}"),
        ("path", 0, "<name>"),
        ("path", 0, "<name>.'a"),
        ("name", 1, "$a"),
        ("name", 1, "$X"),
        ("name", 1, "$L"),
        ("declaration", 1, "%a: <member>"),
        ("declaration", 1, "let !L = <bound>"),
        ("declaration", 2, "<path>"),
        ("bound", 0, "{<declarations>}"),
        ("bound", 0, "<path>"),
    ],
    dialects: &[
        Dialect {
            version: None,
            experiments: &[],
            rules: &[
                ("struct", 0, "«^V={<declarations>}»"),
                ("name", 1, "$V"),
                ("declaration", 1, "^X=%a: <member>"),
                ("declaration", 2, "^X=%a?: <member>"),
                ("declaration", 2, "^X=\"'a\": <member>"),
                ("declaration", 2, "^X=(\"'a\"): <member>"),
                ("declaration", 1, "«[^K=string]: <member>»"),
                ("declaration", 1, "«^X=[string]: <member>»"),
                ("declaration", 1, "«^X=[^K=string]: <member>»"),
            ],
        },
        Dialect {
            version: None,
            experiments: &["aliasv2"],
            rules: &[
                ("name", 1, "self"),
                ("declaration", 1, "%a<alias>: <member>"),
                ("declaration", 2, "%a<alias>?: <member>"),
                ("declaration", 2, "\"'a\"<alias>: <member>"),
                ("declaration", 2, "(\"'a\")<alias>: <member>"),
                ("declaration", 1, "«[string]<alias>: <member>»"),
                ("alias", 0, "~^X"),
                ("alias", 0, "~(^K,_)"),
                ("alias", 0, "~(^K,^X)"),
            ],
        },
    ],
};
