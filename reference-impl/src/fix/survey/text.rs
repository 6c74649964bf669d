//! Questions that the syntax tree answers by itself.

use std::collections::HashMap;

use crate::source::{FileId, Span};
use crate::syntax::ast::{Decl, Expr, ExprKind, Label, Selector};
use crate::syntax::walk::Node;

/// The span that stands for the block of a file.
pub(crate) fn whole(file: FileId) -> Span {
    Span { file, start: 0, end: u32::MAX }
}

/// A part of the text, and all that is in it.
pub(crate) fn descendants(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let mut pending = vec![node];
    std::iter::from_fn(move || pending.pop().inspect(|node| pending.extend(node.children())))
}

/// The values of the fields whose labels are identifiers.
pub(crate) fn by_label<'b>(decls: impl IntoIterator<Item = &'b Decl>) -> HashMap<&'b str, Vec<&'b Expr>> {
    let mut fields: HashMap<&str, Vec<&Expr>> = HashMap::new();
    for decl in decls {
        if let Decl::Field(field) = decl
            && let Label::Ident(label) = &field.label
        {
            fields.entry(&label.name).or_default().push(&field.value);
        }
    }
    fields
}

/// The parts of a value that are each unified into its field, so that `self` in any of them is the value.
pub(crate) fn operands(value: &Expr) -> Vec<&Expr> {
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

/// The operand and the label of `a.b`.
pub(super) fn selection(path: &Expr) -> Option<(&Expr, &str)> {
    let ExprKind::Select(operand, selector) = &path.kind else { return None };
    if let Selector::Ident(label) = &**selector { Some((operand, &label.name)) } else { None }
}

/// Whether a definition stands on a path, and so closes what the path names.
pub(super) fn names_definition(mut path: &Expr) -> bool {
    while let Some((operand, name)) = selection(path) {
        if is_definition(name) {
            return true;
        }
        path = operand;
    }
    matches!(&path.kind, ExprKind::Ident(name) if is_definition(name))
}

/// Whether a field is declared as `_` alone, and so is there to be given.
pub(crate) fn is_parameter(values: &[&Expr]) -> bool {
    values.iter().all(|value| matches!(&value.kind, ExprKind::Ident(name) if &**name == "_"))
}

pub(crate) fn is_definition(name: &str) -> bool {
    name.trim_start_matches('_').starts_with('#')
}

pub(crate) fn embeds(decl: &Decl) -> bool {
    matches!(decl, Decl::Embedding(_) | Decl::Comprehension(_))
}
