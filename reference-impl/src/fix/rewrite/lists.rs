//! The migration to `openlists`.
//!
//! A list that could not grow stays so: `[1, 2]` becomes `#[1, 2]`, and a slice or a builtin's list gets `close`. An index
//! on a definition named `#` would start such a literal, so `#[0]` becomes `(#)[0]`.

use super::edit::Edits;
use super::walk;
use crate::fix::survey::Names;
use crate::load::PackageFile;
use crate::syntax::ast::{Expr, ExprKind};
use crate::syntax::walk::Node;

pub(super) fn rewrite(file: &PackageFile, names: &Names<'_>, edits: &mut Edits<'_>) {
    walk(file, |node, _| {
        let Node::Value(Expr { kind, span }) = node else { return };
        if let ExprKind::Index(operand, _) | ExprKind::Slice { list: operand, .. } = kind
            && ends_in_hash(operand, edits.text)
        {
            edits.note("under openlists, `#[` starts a closed list", operand.span);
            edits.surround(operand.span, "(", ")");
        }
        let (before, after) = match kind {
            ExprKind::List(list) if list.ellipsis.is_none() => ("#".to_owned(), ""),
            ExprKind::Call(function, _) if !names.builtin(function).is_some_and(|it| it.gives_list) => return,
            ExprKind::Slice { .. } | ExprKind::Call(..) => (format!("{}(", names.predeclared("close", *span)), ")"),
            _ => return,
        };
        // A keyword may stand right before, as in `for x in[1]`.
        let gap = if edits.text[..span.range().start].ends_with(char::is_alphanumeric) { " " } else { "" };
        edits.note("under openlists, this list may grow", *span);
        edits.surround(*span, &format!("{gap}{before}"), after);
    });
}

/// Whether it is the name `#`, alone or as a selector.
fn ends_in_hash(operand: &Expr, text: &str) -> bool {
    let rest = text[operand.span.range()].strip_suffix('#');
    rest.is_some_and(|rest| rest.is_empty() || rest.trim_end().ends_with('.'))
}
