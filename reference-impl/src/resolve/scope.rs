//! Blocks, and the identifiers that they declare.
//!
//! A field may be declared many times in a block; an alias, a `let` or an import only once, and it must be used.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::Resolver;
use crate::ir::{ExprId, Label};
use crate::source::Span;
use crate::syntax::ast::Ident;

pub(super) struct Scope {
    /// Whether the evaluator makes an environment for it.
    pub(super) has_env: bool,
    /// Whether `self` names it.
    pub(super) is_block: bool,
    pub(super) names: FxHashMap<Label, Name>,
}

pub(super) struct Name {
    pub(super) binding: Binding,
    span: Span,
    /// Its last declaration in the scope. `span` is the first.
    pub(super) last: Span,
    pub(super) needs_use: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Binding {
    /// A field, by its own identifier.
    Field,
    /// A field, by an alias.
    Alias(Label),
    /// The label of a field that is not dynamic.
    Label(Label),
    /// An expression in the scope's environment.
    Let(ExprId),
    /// The node of the scope.
    Node,
    /// The member that the scope is at, of a loop's source or else of the struct around it.
    Member(Option<ExprId>),
    /// The key of the scope.
    Key,
    Import(usize),
}

impl Scope {
    /// A file, a struct or a list.
    pub(super) fn block() -> Self {
        Self { has_env: true, is_block: true, names: FxHashMap::default() }
    }

    /// A scope that binds a key and a node: a `for` clause, a pattern's value or an aliased value.
    pub(super) fn bindings() -> Self {
        Self { is_block: false, ..Self::block() }
    }

    /// A scope that only gives names to expressions.
    pub(super) fn names_only() -> Self {
        Self { has_env: false, ..Self::bindings() }
    }
}

impl Resolver<'_> {
    /// Declares an identifier in the innermost scope.
    pub(super) fn declare(&mut self, ident: &Ident, binding: Binding, needs_use: bool) -> Label {
        let (name, span) = (&ident.name, ident.span);
        let label = self.label(name);
        if &**name == "_" {
            self.refuse("the blank identifier cannot be declared here", span);
        } else if name.starts_with("__") {
            self.refuse(format!("{name} cannot be declared: identifiers that start with __ are reserved"), span);
        }
        let Some(scope) = self.scopes.last_mut() else { return label };
        match scope.names.entry(label) {
            Entry::Vacant(entry) => drop(entry.insert(Name { binding, span, last: span, needs_use })),
            Entry::Occupied(entry) if entry.get().binding == Binding::Field && binding == Binding::Field => {
                entry.into_mut().last = span;
            }
            Entry::Occupied(mut entry) => {
                let earlier = entry.get().span;
                entry.get_mut().needs_use = false;
                self.refuse(format!("{name} is declared twice in one scope"), span);
                if let Some(problem) = self.problems.last_mut() {
                    problem.places.push((earlier, "first declared here"));
                }
            }
        }
        label
    }

    /// Declares an identifier, unless it is absent or blank.
    pub(super) fn declare_some(&mut self, ident: Option<&Ident>, binding: Binding, needs_use: bool) {
        if let Some(ident) = ident.filter(|ident| &*ident.name != "_") {
            self.declare(ident, binding, needs_use);
        }
    }

    pub(super) fn leave_scope(&mut self) {
        let Some(scope) = self.scopes.pop() else { return };
        for (label, name) in scope.names.into_iter().filter(|(_, name)| name.needs_use) {
            let what = if matches!(name.binding, Binding::Import(_)) { "the import" } else { "the alias or let" };
            self.refuse(format!("{what} {} is never used", self.labels.name(label)), name.span);
        }
    }
}
