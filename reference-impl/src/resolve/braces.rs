//! `{X}` is `X`, so braces around one embedding leave nothing in the core, unless `self` names them.

use crate::syntax::ast::{Decl, Expr, ExprKind};
use crate::syntax::walk::Node;

/// The expression without the braces that make no difference to it.
pub(super) fn unbraced(mut source: &Expr) -> &Expr {
    while let ExprKind::Struct(block) = &source.kind
        && let [Decl::Embedding(only)] = &block.decls[..]
        && !has_self(only)
    {
        source = only;
    }
    source
}

/// Whether `self` stands in an expression, outside the structs in it.
fn has_self(source: &Expr) -> bool {
    let mut pending = vec![Node::of(source)];
    while let Some(node) = pending.pop() {
        match node {
            Node::Value(Expr { kind: ExprKind::Ident(name), .. }) if matches!(&**name, "self" | "__self") => {
                return true;
            }
            Node::Block(_) => {}
            _ => pending.extend(node.children()),
        }
    }
    false
}
