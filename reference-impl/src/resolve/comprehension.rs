//! Comprehensions. Each clause opens a scope for the next, and a query path lowers to nested `for` clauses.

use super::Resolver;
use super::identifier::reference;
use super::scope::{Binding, Scope};
use crate::ir::{Clause, Comprehension, Decl, Expr, ExprId, Label, Reference};
use crate::syntax::ast::{self, QueryStepKind};

impl Resolver<'_> {
    pub(super) fn comprehension(&mut self, source: &ast::Comprehension) -> Box<Comprehension> {
        let (outer_scopes, outer_try) = (self.scopes.len(), self.attempt);
        let mut clauses = Vec::new();
        let mut tries_body = false;
        for clause in &source.clauses {
            if tries_body {
                self.refuse("a try without a name must be the last clause", source.span);
            }
            match clause {
                ast::Clause::For { key, value, source, .. } => {
                    let source = self.expr(source);
                    clauses.push(Clause::For { source, pattern: None });
                    self.bind_member(key.as_ref(), Some(value), source);
                }
                ast::Clause::If { condition, .. } => clauses.push(Clause::If(self.expr(condition))),
                ast::Clause::Let(clause) => {
                    let value = self.expr(&clause.value);
                    self.bind_value(Some(&clause.name), value);
                }
                ast::Clause::Try { binding: Some(clause), .. } => {
                    let attempt = self.begin_try();
                    let value = self.expr(&clause.value);
                    self.attempt = outer_try;
                    clauses.push(Clause::Try { value, attempt });
                    self.bind_value(Some(&clause.name), value);
                }
                ast::Clause::Try { binding: None, .. } => tries_body = true,
                ast::Clause::Query { source, steps, .. } => self.query(source, steps, &mut clauses),
            }
        }
        let attempt = tries_body.then(|| self.begin_try());
        let body = self.block(&source.body);
        self.attempt = outer_try;
        clauses.extend(attempt.map(|attempt| Clause::Try { value: body, attempt }));
        while self.scopes.len() > outer_scopes {
            self.leave_scope();
        }
        let fallback = source.fallback.as_ref().map(|block| self.block(block));
        let mut labels = Vec::new();
        for block in std::iter::once(body).chain(fallback) {
            self.collect_labels(block, &mut labels);
        }
        labels.sort_unstable();
        Box::new(Comprehension { clauses: clauses.into(), body, fallback, labels: labels.into(), span: source.span })
    }

    fn begin_try(&mut self) -> u32 {
        self.attempts += 1;
        self.attempt = Some((self.attempts, self.scopes.len()));
        self.attempts
    }

    fn block(&mut self, block: &ast::Struct) -> ExprId {
        let literal = self.structure(block);
        self.core.add(literal, block.span)
    }

    fn bind_member(&mut self, key: Option<&ast::Ident>, value: Option<&ast::Ident>, source: ExprId) {
        self.scopes.push(Scope::bindings());
        self.declare_some(key, Binding::Key, false);
        self.declare_some(value, Binding::Member(Some(source)), false);
    }

    fn bind_value(&mut self, name: Option<&ast::Ident>, value: ExprId) {
        self.scopes.push(Scope::names_only());
        self.declare_some(name, Binding::Let(value), false);
    }

    fn query(&mut self, source: &ast::Expr, steps: &[ast::QueryStep], clauses: &mut Vec<Clause>) {
        let mut current = self.expr(source);
        for step in steps {
            let key = step.aliases.as_ref().and_then(|aliases| aliases.key.as_ref());
            let value = step.aliases.as_ref().and_then(|aliases| aliases.field.as_ref());
            let pattern = match &step.kind {
                QueryStepKind::All => None,
                QueryStepKind::Matching(pattern) => Some(self.expr(pattern)),
                QueryStepKind::Select(selector) => {
                    let selected = self.select(current, selector);
                    let binding = match selected {
                        Expr::Reference { path: Reference::Select(_, label), .. } => Binding::Label(label),
                        Expr::Reference { path: Reference::Index { index, .. }, .. } => Binding::Let(index),
                        _ => Binding::Let(current),
                    };
                    current = self.core.add(selected, step.span);
                    self.bind_value(value, current);
                    self.declare_some(key, binding, false);
                    continue;
                }
            };
            clauses.push(Clause::For { source: current, pattern });
            self.bind_member(key, value, current);
            current = self.core.add(reference(Reference::Member { up: 0, source: Some(current) }), step.span);
        }
    }

    fn collect_labels(&self, value: ExprId, labels: &mut Vec<Label>) {
        let Expr::Struct(literal) = &self.core[value] else { return };
        for decl in &literal.decls {
            match decl {
                Decl::Field { label, .. } => labels.push(*label),
                Decl::Comprehension(nested) => labels.extend(&nested.labels),
                Decl::Embedding(embedded) => self.collect_labels(*embedded, labels),
                Decl::Dynamic { .. } | Decl::Pattern { .. } => {}
            }
        }
    }
}
