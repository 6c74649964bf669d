//! The migration to `aliasv2`.
//!
//! `F=label` and `[K=pattern]` move behind the label, as `~(F)` and `~(K,_)`. `V=value` becomes `let V = self`.

use super::edit::{Deed, Edits};
use super::walk;
use crate::fix::survey::{Names, operands};
use crate::load::PackageFile;
use crate::syntax::ast::{Expr, ExprKind, Field, Ident};
use crate::syntax::experiment::Form;
use crate::syntax::walk::Node;

pub(super) fn rewrite<'b>(file: &'b PackageFile, names: &Names<'b>, edits: &mut Edits<'_>) {
    for (_, span) in file.tree.forms.iter().filter(|(form, _)| *form == Form::PrefixAlias) {
        let rest = edits.text[span.range().end..].trim_start_matches([' ', '\t']);
        edits.replace(span.range().start..edits.text.len() - rest.len(), "");
        edits.note("aliasv2 has no prefix aliases", *span);
    }
    walk(file, |node, _| match node {
        Node::Field(field) => label_aliases(field, names, edits),
        Node::Value(Expr { kind: ExprKind::Alias(name, value), .. }) if names.is_used(name) => {
            if matches!(value.kind, ExprKind::Disjunction(_)) {
                edits.record(
                    name.span,
                    Deed::Misread("cue v0.17.1 may not find the fields of `self` through a `let` in a disjunct"),
                );
            }
            for operand in operands(value).into_iter().filter(|operand| names.is_used_within(name, operand.span)) {
                value_alias(name, operand, &names.predeclared("self", operand.span), edits);
            }
        }
        _ => {}
    });
}

fn label_aliases(field: &Field, names: &Names<'_>, edits: &mut Edits<'_>) {
    let Some(aliases) = &field.aliases else { return };
    let used = |alias: &&Ident| names.is_used(alias);
    let postfix = match (aliases.key.as_ref().filter(used), aliases.field.as_ref().filter(used)) {
        (Some(key), field) => format!("~({},{})", key.name, field.map_or("_", |field| &field.name)),
        (None, Some(field)) => format!("~({})", field.name),
        (None, None) => return,
    };
    edits.after(field.label_span.range().end, postfix);
}

fn value_alias(name: &Ident, value: &Expr, this: &str, edits: &mut Edits<'_>) {
    let binding = format!("let {} = {this}", name.name);
    let declares = |decl: Node<'_>| {
        decl.children().iter().any(|part| matches!(part, Node::Label(it) | Node::Binding(it) if it.name == name.name))
    };
    let block = Node::of(value);
    let decls = block.children();
    let (Node::Block(_), Some(first), false) = (block, decls.first(), decls.iter().copied().any(declares)) else {
        return edits.brace(value.span, &format!("{binding}, "));
    };
    let (start, first) = (value.span.range().start, first.span().range().start);
    let gap = &edits.text[start..first];
    match (gap.find('\n'), gap.rsplit('\n').next()) {
        (Some(end), Some(indent)) => edits.after(start + end + 1, format!("{indent}{binding}{}", edits.newline())),
        _ => edits.after(first, format!("{binding}, ")),
    }
}
