//! The migration to `aliasv2`.
//!
//! `F=label` and `[K=pattern]` move behind the label, as `~(F)` and `~(K,_)`.

use std::collections::HashMap;

use super::edit::Edits;
use super::mend::Mends;
use super::value_alias::{Use, ValueAlias};
use super::walk;
use crate::fix::survey::Names;
use crate::load::PackageFile;
use crate::syntax::ast::{Expr, ExprKind, Field, Ident};
use crate::syntax::experiment::Form;
use crate::syntax::walk::Node;

pub(super) fn rewrite<'b>(file: &'b PackageFile, names: &Names<'b>, mends: &Mends, edits: &mut Edits<'_>) {
    for (_, span) in file.tree.forms.iter().filter(|(form, _)| *form == Form::PrefixAlias) {
        let rest = edits.text[span.range().end..].trim_start_matches([' ', '\t']);
        edits.replace(span.range().start..edits.text.len() - rest.len(), "");
        edits.note("aliasv2 has no prefix aliases", *span);
    }
    if file.tree.forms.iter().all(|(form, _)| *form != Form::PrefixAlias) {
        return;
    }
    let mut uses: HashMap<usize, Vec<Use<'b>>> = HashMap::new();
    walk(file, |node, around| match node {
        Node::Field(field) => label_aliases(field, names, edits),
        Node::Value(Expr { kind: ExprKind::Ident(_), span }) => {
            let Some(target) = names.target(*span) else { return };
            uses.entry(target).or_default().push(Use::new(*span, around.last().copied()));
        }
        Node::Value(Expr { kind: ExprKind::Alias(alias, value), span }) => {
            let uses = &uses.remove(&alias.span.range().start).unwrap_or_default();
            ValueAlias { names, alias, value, uses }.rewrite(*span, mends, edits);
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
