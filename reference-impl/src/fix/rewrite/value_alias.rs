//! `V=value` becomes `let V = self`, or else each `V.a` gets a name of its own.
//!
//! cue v0.17.1 misreads a `let` of `self` in an alternative of a disjunction, and where the member that is read through
//! it is a call of `close` or is itself read through such a `let`. It reads `a` and `let V_a = self.a` rightly.

use std::collections::HashSet;

use indexmap::IndexMap;

use super::edit::Edits;
use super::mend::{Mend, Mends};
use super::record::Deed;
use crate::fix::survey::{Names, by_label, operands};
use crate::source::Span;
use crate::syntax::ast::{Decl, Expr, ExprKind, Ident, Selector};
use crate::syntax::walk::Node;

/// How many parts of the text are looked at to find out what a member depends on.
const FOLLOWED: usize = 2_000;

/// A reference to an alias, with the selector around it and the label that this selects, if there is one.
pub(super) struct Use<'b> {
    span: Span,
    member: Option<(&'b str, bool)>,
}

impl<'b> Use<'b> {
    pub(super) fn new(reference: Span, parent: Option<Node<'b>>) -> Self {
        let Some(Node::Value(Expr { kind, span })) = parent else { return Self { span: reference, member: None } };
        let member = match kind {
            ExprKind::Select(_, selector) => match &**selector {
                Selector::Ident(label) => Some((&*label.name, true)),
                Selector::Quoted(name) => Some((&**name, false)),
                Selector::Computed(_) => None,
            },
            ExprKind::Index(operand, index) if operand.span == reference => {
                if let ExprKind::String(name) = &index.kind { Some((&**name, false)) } else { None }
            }
            _ => None,
        };
        Self { span: if member.is_some() { *span } else { reference }, member }
    }
}

pub(super) struct ValueAlias<'a, 'b> {
    pub(super) names: &'a Names<'b>,
    pub(super) alias: &'b Ident,
    pub(super) value: &'b Expr,
    pub(super) uses: &'a [Use<'b>],
}

impl<'b> ValueAlias<'_, 'b> {
    pub(super) fn rewrite(&self, whole: Span, mends: &Mends, edits: &mut Edits<'_>) {
        let is_misread =
            mends.is_at(whole, Mend::NameMembers) || has_alternatives(self.value) || self.reads_what_waits();
        if !is_misread {
            edits.record(whole, Deed::BoundToSelf);
        } else if self.uses.iter().any(|it| it.member.is_none()) {
            edits.record(
                self.alias.span,
                Deed::Misread("cue v0.17.1 may not find the fields of `self` through this `let`"),
            );
        }
        for operand in operands(self.value) {
            let (this, mut bindings) = (self.names.predeclared("self", operand.span), IndexMap::new());
            for Use { span, member } in self.uses.iter().filter(|it| operand.span.covers(it.span)) {
                let name = match member.filter(|_| is_misread) {
                    None => {
                        bindings.insert(this.clone(), self.alias.name.to_string());
                        continue;
                    }
                    Some((label, true)) if self.names.is_field_of(label, operand, *span) => label.to_owned(),
                    Some((label, _)) => {
                        let path = format!("{this}{}", &edits.text[span.range()][self.alias.name.len()..]);
                        let name = self.fresh_name(label, operand.span, &bindings);
                        bindings.entry(path).or_insert(name).clone()
                    }
                };
                edits.replace(span.range(), name);
            }
            let bindings: Vec<String> = bindings.iter().map(|(value, name)| format!("let {name} = {value}")).collect();
            self.bind(operand, &bindings, edits);
        }
    }

    fn fresh_name(&self, label: &str, at: Span, bindings: &IndexMap<String, String>) -> String {
        let letters: String = label.chars().map(|it| if it.is_alphanumeric() { it } else { '_' }).collect();
        let mut name = format!("{}_{}", self.alias.name, letters.trim_start_matches('_'));
        while self.names.is_taken(&name, at.file) || bindings.values().any(|known| *known == name) {
            name.push('_');
        }
        name
    }

    /// Whether a member that is read may depend on a value alias, or be a call of `close` or of one that closes again.
    fn reads_what_waits(&self) -> bool {
        let blocks = operands(self.value).into_iter().flat_map(declarations);
        let (fields, mut seen) = (by_label(blocks), HashSet::new());
        let read = self.uses.iter().filter_map(|it| fields.get(it.member?.0)).flatten();
        let mut pending: Vec<(Node<'b>, bool)> =
            read.flat_map(|it| operands(it)).map(|it| (Node::of(it), true)).collect();
        for _ in 0..FOLLOWED {
            let Some((node, is_member)) = pending.pop() else { return false };
            match node {
                Node::Block(block) if is_member && block.decls.iter().any(|it| matches!(it, Decl::Embedding(_))) => {
                    return true;
                }
                Node::Value(Expr { kind: ExprKind::Alias(..), .. }) => return true,
                Node::Value(Expr { kind: ExprKind::Ident(name), span }) => {
                    if name.ends_with("close") || self.uses.iter().any(|it| it.span.covers(*span)) {
                        return true;
                    }
                    // Evaluation tells where a definition brings an alias along.
                    let values = self.names.values(name, *span).filter(|_| !name.contains('#')).unwrap_or_default();
                    pending.extend(values.iter().filter(|it| seen.insert(it.span)).map(|it| (Node::of(it), false)));
                }
                _ => pending.extend(node.children().into_iter().map(|child| (child, is_member))),
            }
        }
        true
    }

    /// Puts declarations first in a struct literal, or in braces around any other value.
    fn bind(&self, value: &Expr, bindings: &[String], edits: &mut Edits<'_>) {
        let inline: String = bindings.iter().map(|binding| format!("{binding}, ")).collect();
        let declares = |decl: &Decl| {
            let mut parts = Node::of_declaration(decl).children().into_iter();
            parts.any(|part| matches!(part, Node::Label(it) | Node::Binding(it) if it.name == self.alias.name))
        };
        let decls = declarations(value);
        let first = match decls.first() {
            _ if bindings.is_empty() => return,
            Some(first) if !decls.iter().any(declares) => Node::of_declaration(first).span().range().start,
            _ => return edits.brace(value.span, &inline),
        };
        let start = value.span.range().start;
        let gap = &edits.text[start..first];
        match (gap.find('\n'), gap.rsplit('\n').next()) {
            (Some(end), Some(indent)) => {
                let lines: String = bindings.iter().flat_map(|binding| [indent, binding, edits.newline()]).collect();
                edits.after(start + end + 1, lines);
            }
            _ => edits.after(first, inline),
        }
    }
}

fn declarations(value: &Expr) -> &[Decl] {
    if let ExprKind::Struct(block) = &value.kind { &block.decls } else { &[] }
}

/// Whether the text shows a value to be a disjunction.
fn has_alternatives(value: &Expr) -> bool {
    let mut pending = vec![value];
    while let Some(value) = pending.pop() {
        match &value.kind {
            ExprKind::Disjunction(_) => return true,
            ExprKind::Paren(inner) => pending.push(inner),
            ExprKind::Conjunction(all) => pending.extend(all),
            _ => pending.extend(
                declarations(value).iter().filter_map(|it| if let Decl::Embedding(it) = it { Some(it) } else { None }),
            ),
        }
    }
    false
}
