//! Whether a file has any of the syntax whose meaning an experiment changes.

use crate::fix::survey::{descendants, operands};
use crate::syntax::ast::{Decl, Expr, ExprKind, File};
use crate::syntax::experiment::{Experiment, Form};
use crate::syntax::walk::Node;

pub(crate) fn is_concerned(file: &File, experiment: Experiment) -> bool {
    let mut all = file.decls.iter().map(Node::of_declaration).flat_map(descendants);
    match experiment {
        Experiment::AliasV2 => file.forms.iter().any(|(form, _)| *form == Form::PrefixAlias),
        Experiment::OpenLists => all.any(|node| {
            matches!(
                node,
                Node::Value(Expr { kind: ExprKind::List(_) | ExprKind::Slice { .. } | ExprKind::Call(..), .. })
            )
        }),
        _ => {
            embeds_reference(&file.decls) || all.any(|it| matches!(it, Node::Block(it) if embeds_reference(&it.decls)))
        }
    }
}

fn embeds_reference(decls: &[Decl]) -> bool {
    let embedded = decls.iter().filter_map(|decl| if let Decl::Embedding(it) = decl { Some(it) } else { None });
    embedded.flat_map(operands).any(|operand| match &operand.kind {
            ExprKind::Ident(name) => &**name != "_",
            ExprKind::Call(function, _) => {
                matches!(&function.kind, ExprKind::Ident(name) if matches!(name.trim_start_matches("__"), "close" | "and" | "or"))
            }
            kind => matches!(kind, ExprKind::Select(..) | ExprKind::Index(..)),
        })
}
