//! Struct literals: fields, their aliases, `let` and embeddings.
//!
//! Both alias syntaxes arrive in one shape, and lower to references that the core has anyway:
//!
//! | Label | The field alias is | The key alias is |
//! |---|---|---|
//! | fixed | a reference to the field | a constant |
//! | dynamic | a `let` of `self[label]` | a `let` of the label |
//! | pattern | the member that the value's scope is at | the key of that scope |

use super::Resolver;
use super::identifier::reference;
use super::scope::{Binding, Scope};
use crate::ir::{Decl, Embedding, Expr, ExprId, Fragment, Label, Reference, Struct};
use crate::syntax::ast::{self, Presence};
use crate::syntax::experiment::Experiment;
use crate::value::Scalar;

impl Resolver<'_> {
    pub(super) fn structure(&mut self, literal: &ast::Struct) -> Expr {
        self.scopes.push(Scope::block());
        let literal = self.declarations(&literal.decls);
        self.leave_scope();
        Expr::Struct(literal)
    }

    /// Resolves the declarations of the innermost scope. All are declared before any is resolved.
    pub(super) fn declarations(&mut self, source: &[ast::Decl]) -> Struct {
        let reserved: Vec<Option<ExprId>> = source.iter().map(|decl| self.declare_all(decl)).collect();
        let mut decls = Vec::with_capacity(source.len());
        let mut ellipsis = false;
        for (decl, reserved) in source.iter().zip(reserved) {
            match decl {
                ast::Decl::Field(field) => decls.push(self.field(field, reserved)),
                ast::Decl::Embedding(value) => decls.push(Decl::Embedding(self.expr(value))),
                ast::Decl::Comprehension(source) => decls.push(Decl::Comprehension(self.comprehension(source))),
                ast::Decl::Let(clause) => self.let_declaration(clause, reserved),
                ast::Decl::Ellipsis(_) => ellipsis = true,
                ast::Decl::Attribute(_) => {}
            }
        }
        let embeds = decls.iter().any(|decl| matches!(decl, Decl::Embedding(_) | Decl::Comprehension(_)));
        let has_data = decls.iter().any(|decl| match decl {
            Decl::Field { label, presence, .. } => label.is_regular() && *presence != Presence::Optional,
            Decl::Dynamic { presence, .. } => *presence != Presence::Optional,
            _ => false,
        });
        let embedding =
            if embeds && !self.has(Experiment::ExplicitOpen) { Embedding::Widens } else { Embedding::Unifies };
        // The files of a package are one literal, so what one embeds counts for all.
        let embeds = embeds || self.scopes.len() == 1 && self.package_embeds;
        Struct { decls: decls.into(), embedding, is_struct: has_data || !embeds, ellipsis }
    }

    /// Declares what a declaration binds in its block. Gives the place kept for an expression that a name stands for.
    fn declare_all(&mut self, decl: &ast::Decl) -> Option<ExprId> {
        let field = match decl {
            ast::Decl::Field(field) => field,
            ast::Decl::Let(clause) => {
                let value = self.core.add(Expr::Scalar(Scalar::TOP), clause.value.span);
                self.declare(&clause.name, Binding::Let(value), true);
                return Some(value);
            }
            _ => return None,
        };
        if let ast::Label::Ident(ident) = &field.label {
            self.declare(ident, Binding::Field, false);
        }
        let aliases = field.aliases.as_ref()?;
        let (key, value, reserved) = match (&field.label, self.fixed_label(&field.label)) {
            (_, Some(label)) => (Binding::Label(label), Binding::Alias(label), None),
            (ast::Label::Pattern(_), _) => return None,
            _ => {
                let span = field.label_span;
                let index = self.core.add(Expr::Scalar(Scalar::TOP), span);
                let text = Expr::Interpolation { bytes: false, fragments: [Fragment::Value(index)].into() };
                let field = reference(Reference::Dynamic(index));
                (Binding::Let(self.core.add(text, span)), Binding::Let(self.core.add(field, span)), Some(index))
            }
        };
        self.declare_some(aliases.key.as_ref(), key, false);
        self.declare_some(aliases.field.as_ref(), value, true);
        reserved
    }

    fn fixed_label(&mut self, label: &ast::Label) -> Option<Label> {
        match label {
            ast::Label::Ident(ident) => Some(self.label(&ident.name)),
            ast::Label::Quoted(name) => Some(self.labels.regular(name)),
            ast::Label::Dynamic(_) | ast::Label::Pattern(_) => None,
        }
    }

    /// A `let` is not in scope in its own value.
    fn let_declaration(&mut self, clause: &ast::Let, reserved: Option<ExprId>) {
        let label = self.label(&clause.name.name);
        let own = self.scopes.last_mut().and_then(|scope| scope.names.remove(&label));
        self.fill(reserved, &clause.value);
        if let (Some(own), Some(scope)) = (own, self.scopes.last_mut()) {
            scope.names.insert(label, own);
        }
    }

    /// Resolves an expression into the place that was kept for it, if there is one.
    pub(super) fn fill(&mut self, reserved: Option<ExprId>, source: &ast::Expr) -> ExprId {
        let Some(id) = reserved else { return self.expr(source) };
        let expr = self.lower(source);
        self.core.replace(id, expr);
        id
    }

    fn field(&mut self, field: &ast::Field, reserved: Option<ExprId>) -> Decl {
        let presence = field.presence;
        let label = match &field.label {
            ast::Label::Ident(ident) => self.label(&ident.name),
            ast::Label::Quoted(name) => self.labels.regular(name),
            ast::Label::Dynamic(label) => {
                return Decl::Dynamic { label: self.fill(reserved, label), presence, value: self.expr(&field.value) };
            }
            ast::Label::Pattern(pattern) => return self.pattern(pattern, field),
        };
        Decl::Field { label, presence, value: self.expr(&field.value) }
    }

    fn pattern(&mut self, pattern: &ast::Expr, field: &ast::Field) -> Decl {
        let pattern = self.expr(pattern);
        let Some(aliases) = &field.aliases else {
            return Decl::Pattern { pattern, value: self.expr(&field.value), scoped: false };
        };
        self.scopes.push(Scope::bindings());
        self.declare_some(aliases.key.as_ref(), Binding::Key, false);
        self.declare_some(aliases.field.as_ref(), Binding::Member(None), true);
        let value = self.expr(&field.value);
        self.leave_scope();
        Decl::Pattern { pattern, value, scoped: true }
    }
}
