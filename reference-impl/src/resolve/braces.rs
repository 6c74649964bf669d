//! `(X)` and `{X}` are `X`, so neither leaves anything in the core, unless `self` names the braces.

use crate::syntax::ast::{Decl, Expr, ExprKind};
use crate::syntax::walk::Node;

/// The expression without the parentheses and braces that make no difference to it.
pub(super) fn bare(mut source: &Expr) -> &Expr {
    loop {
        source = match &source.kind {
            ExprKind::Paren(inner) => inner,
            ExprKind::Struct(block) => match &block.decls[..] {
                [Decl::Embedding(only)] if !has_self(only) => only,
                _ => return source,
            },
            _ => return source,
        };
    }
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
