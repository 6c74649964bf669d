//! The migration to `aliasv2`.
//!
//! `F=label` and `[K=pattern]` move behind the label, as `~(F)` and `~(K,_)`. `V=value` becomes `let V = self`.

use super::edit::Edits;
use super::scope::{Packages, Scope};
use crate::load::PackageFile;
use crate::syntax::ast::{Expr, ExprKind, Field, Ident, Label};
use crate::syntax::experiment::Form;
use crate::syntax::walk::Node;

pub(super) fn rewrite<'b>(file: &'b PackageFile, packages: &Packages<'b>, edits: &mut Edits<'_>) {
    for (_, span) in file.tree.forms.iter().filter(|(form, _)| *form == Form::PrefixAlias) {
        let rest = edits.text[span.range().end..].trim_start_matches([' ', '\t']);
        edits.replace(span.range().start..edits.text.len() - rest.len(), "");
        edits.note("aliasv2 has no prefix aliases", *span);
    }
    let top = Scope::of_file(file, 0);
    for decl in &file.tree.decls {
        top.walk(Node::of_declaration(decl), None, &mut |node, _, scope| match node {
            Node::Field(field) => label_aliases(field, edits),
            Node::Value(Expr { kind: ExprKind::Alias(name, value), .. }) if mentions(Node::of(value), name) => {
                if matches!(value.kind, ExprKind::Disjunction(_)) {
                    edits
                        .warn("cue v0.17.1 may not find the fields of `self` through a `let` in a disjunct", name.span);
                }
                for operand in operands(value).into_iter().filter(|operand| mentions(Node::of(operand), name)) {
                    let inside = scope.enter(Node::of(operand));
                    value_alias(name, operand, &packages.predeclared("self", &inside), edits);
                }
            }
            _ => {}
        });
    }
}

fn label_aliases(field: &Field, edits: &mut Edits<'_>) {
    let Some(aliases) = &field.aliases else { return };
    let used = |alias: &&Ident| mentions(Node::of(&field.value), alias);
    let seen_outside = !matches!(field.label, Label::Pattern(_));
    let postfix =
        match (aliases.key.as_ref().filter(used), aliases.field.as_ref().filter(|it| seen_outside || used(it))) {
            (Some(key), field) => format!("~({},{})", key.name, field.map_or("_", |field| &field.name)),
            (None, Some(field)) => format!("~({})", field.name),
            (None, None) => return,
        };
    edits.after(field.label_span.range().end, postfix);
}

/// The parts of a value that are each unified into its field, so that `self` in any of them is the value.
fn operands(value: &Expr) -> Vec<&Expr> {
    let (mut pending, mut operands) = (vec![value], Vec::new());
    while let Some(value) = pending.pop() {
        match &value.kind {
            ExprKind::Paren(inner) => pending.push(inner),
            ExprKind::Conjunction(all) => pending.extend(all),
            ExprKind::Disjunction(all) => pending.extend(all.iter().map(|disjunct| &disjunct.value)),
            _ => operands.push(value),
        }
    }
    operands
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

/// Whether the name is referred to. An alias that is not would be an error in its new form.
fn mentions(within: Node<'_>, name: &Ident) -> bool {
    let mut pending = vec![within];
    while let Some(node) = pending.pop() {
        let redeclares = |decl: &Node<'_>| {
            let parts = if matches!(decl, Node::Field(_) | Node::Let(_)) { decl.children() } else { Vec::new() };
            parts.iter().any(|part| matches!(part, Node::Label(it) | Node::Binding(it) if it.name == name.name))
                && !matches!(decl, Node::Field(Field { label: Label::Pattern(_), .. }))
        };
        match node {
            Node::Value(Expr { kind: ExprKind::Ident(used), .. }) if *used == name.name => return true,
            Node::Block(_) if node.children().iter().any(redeclares) => {}
            _ => pending.extend(node.children()),
        }
    }
    false
}
