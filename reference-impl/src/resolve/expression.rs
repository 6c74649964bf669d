//! Operands and primary expressions.

use super::Resolver;
use super::braces::bare;
use super::identifier::reference;
use super::scope::{Binding, Scope};
use crate::diagnostic::{ErrorKind, Problem};
use crate::ir::{Builtin, Element, Expr, ExprId, Fragment, List, Reference, Tail};
use crate::limits;
use crate::source::Span;
use crate::syntax::ast::{self, ExprKind};
use crate::syntax::experiment::Experiment;
use crate::value::{Atom, Fault, Number, Scalar};

impl Resolver<'_> {
    pub(super) fn expr(&mut self, source: &ast::Expr) -> ExprId {
        let references = self.references;
        let expr = self.lower(source);
        // Parentheses may be those of a dynamic label, which printing has to keep.
        let span = if matches!(source.kind, ExprKind::Paren(_)) { source.span } else { bare(source).span };
        let id = self.core.add(expr, span);
        if self.in_disjunct && references == self.references {
            let first = *self.texts.entry(self.sources.quote(source.span)).or_insert(id);
            self.core.twins.insert(id, first);
        }
        id
    }

    pub(super) fn lower(&mut self, source: &ast::Expr) -> Expr {
        let source = bare(source);
        limits::with_stack(|| self.lower_kind(&source.kind, source.span))
    }

    fn lower_kind(&mut self, kind: &ExprKind, span: Span) -> Expr {
        match kind {
            ExprKind::Bottom => Expr::Bottom(Fault::other("explicit error (_|_ literal) in source").at(span)),
            ExprKind::Null => Expr::Scalar(Atom::Null.into()),
            ExprKind::Bool(value) => Expr::Scalar(Atom::Bool(*value).into()),
            ExprKind::Number(text) => self.number(text, span),
            ExprKind::String(text) => Expr::Scalar(Atom::String((**text).into()).into()),
            ExprKind::Bytes(bytes) => Expr::Scalar(Atom::Bytes((**bytes).into()).into()),
            ExprKind::Interpolation { bytes, fragments } => {
                let fragments = fragments.iter().map(|fragment| match fragment {
                    ast::Fragment::Text(text) => Fragment::Text(text.clone()),
                    ast::Fragment::Value(value) => Fragment::Value(self.expr(value)),
                });
                Expr::Interpolation { bytes: *bytes, fragments: fragments.collect() }
            }
            ExprKind::Ident(name) => self.identifier(name, span),
            ExprKind::Struct(literal) => self.structure(literal),
            ExprKind::List(literal) if self.has(Experiment::OpenLists) => self.list(literal, Tail::Grows, span),
            ExprKind::List(literal) => self.list(literal, Tail::Nothing, span),
            ExprKind::Closed(literal) => match &literal.kind {
                ExprKind::List(literal) => self.list(literal, Tail::Nothing, span),
                _ => Expr::Call(self.core.add(Expr::Function(Builtin::Close), span), [self.expr(literal)].into()),
            },
            ExprKind::Paren(inner) => self.lower(inner),
            ExprKind::Alias(name, value) => {
                self.scopes.push(Scope::bindings());
                self.declare(name, Binding::Node, true);
                let value = self.expr(value);
                self.leave_scope();
                Expr::Named(value)
            }
            ExprKind::Select(container, selector) => {
                let container = self.expr(container);
                self.select(container, selector)
            }
            ExprKind::Index(container, index) => {
                let container = self.expr(container);
                self.index(container, index, self.has(Experiment::DraftSelect))
            }
            ExprKind::Slice { list, low, high } => Expr::Slice {
                list: self.expr(list),
                low: low.as_ref().map(|low| self.expr(low)),
                high: high.as_ref().map(|high| self.expr(high)),
            },
            ExprKind::Call(callee, arguments) => self.call(callee, arguments),
            ExprKind::Open(operand) => Expr::Open(self.expr(operand)),
            ExprKind::Optional(operand) => {
                let Some((attempt, scopes)) = self.attempt else {
                    return self.refuse("the marker ? is only valid inside try", span);
                };
                let (operand, up) =
                    (self.expr(operand), self.scopes[scopes..].iter().filter(|it| it.has_env).count() as u32);
                Expr::Reference {
                    path: Reference::Tried { operand, up, attempt },
                    definition: self.names_definition(operand),
                }
            }
            ExprKind::Unary(op, operand) => self.unary(*op, operand, span),
            ExprKind::Binary(first, rest) => self.binary(first, rest),
            ExprKind::Conjunction(operands) => self.conjunction(operands),
            ExprKind::Disjunction(terms) => self.disjunction(terms),
        }
    }

    fn number(&mut self, text: &str, span: Span) -> Expr {
        match Number::parse(text) {
            Ok(number) => Expr::Scalar(Atom::Number(number).into()),
            Err(fault) if fault.kind() == ErrorKind::Limit => {
                self.problems.push(Problem::new(ErrorKind::Limit, fault.message(), span));
                Expr::Bottom(fault)
            }
            Err(fault) => self.refuse(fault.message(), span),
        }
    }

    fn names_definition(&self, path: ExprId) -> bool {
        matches!(self.core[path], Expr::Reference { definition: true, .. })
    }

    pub(super) fn select(&mut self, container: ExprId, selector: &ast::Selector) -> Expr {
        let label = match selector {
            ast::Selector::Ident(ident) => self.label(&ident.name),
            ast::Selector::Quoted(name) => self.labels.regular(name),
            ast::Selector::Computed(index) => return self.index(container, index, false),
        };
        if let Expr::Reference { path: Reference::Package(package), .. } = self.core[container]
            && let Some(function) = self.library_function(package, &self.labels.name(label))
        {
            return function;
        }
        let definition = label.is_definition() || self.names_definition(container);
        Expr::Reference { path: Reference::Select(container, label), definition }
    }

    fn index(&mut self, container: ExprId, index: &ast::Expr, wraps: bool) -> Expr {
        let path = Reference::Index { container, index: self.expr(index), wraps };
        Expr::Reference { path, definition: self.names_definition(container) }
    }

    fn call(&mut self, callee: &ast::Expr, arguments: &[ast::Expr]) -> Expr {
        let (span, callee) = (callee.span, self.expr(callee));
        if let Expr::Reference { path: Reference::Select(container, label), .. } = self.core[callee]
            && let Expr::Reference { path: Reference::Package(package), .. } = self.core[container]
            && let Some(library) = self.library(package)
        {
            let message = format!("the package {} has no function {}", library.path, self.labels.name(label));
            self.core.replace(callee, Expr::Bottom(Fault::other(message).at(span)));
        }
        Expr::Call(callee, arguments.iter().map(|argument| self.expr(argument)).collect())
    }

    /// An alias on an element lowers to a `let` of the list's own element at that index.
    fn list(&mut self, literal: &ast::List, plain: Tail, span: Span) -> Expr {
        self.scopes.push(Scope::block());
        let mut index_is_known = true;
        let mut reserved = Vec::new();
        for (index, element) in literal.elements.iter().enumerate() {
            match element {
                ast::Element::Value(ast::Expr { kind: ExprKind::Alias(name, value), .. }) => {
                    let own = if index_is_known {
                        let container = self.core.add(reference(Reference::Scope { up: 0 }), span);
                        reference(Reference::Select(container, crate::ir::Label::index(index)))
                    } else {
                        Expr::Scalar(Scalar::TOP)
                    };
                    let id = self.core.add(own, value.span);
                    self.declare(name, Binding::Let(id), true);
                    // After a comprehension the index is not known, so the alias names the element's expression.
                    reserved.push((!index_is_known).then_some(id));
                }
                ast::Element::Value(_) => {}
                ast::Element::Comprehension(_) => index_is_known = false,
            }
        }
        let mut reserved = reserved.into_iter();
        let elements = literal.elements.iter().map(|element| match element {
            ast::Element::Value(ast::Expr { kind: ExprKind::Alias(_, value), .. }) => {
                Element::Value(self.fill(reserved.next().flatten(), value))
            }
            ast::Element::Value(value) => Element::Value(self.expr(value)),
            ast::Element::Comprehension(source) => Element::Comprehension(self.comprehension(source)),
        });
        let elements = elements.collect();
        let rest = literal.ellipsis.as_ref().map(|ellipsis| match &ellipsis.value {
            Some(value) => self.expr(value),
            None => self.core.add(Expr::Scalar(Scalar::TOP), ellipsis.span),
        });
        self.leave_scope();
        Expr::List(Box::new(List { elements, tail: rest.map_or(plain, Tail::Rest) }))
    }
}
