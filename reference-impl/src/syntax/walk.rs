//! One view of every part of the syntax tree, for the walks that treat most parts alike.

use super::ast::{
    Aliases, Attribute, Clause, Comprehension, Decl, Element, Ellipsis, Expr, ExprKind, Field, Fragment, Ident, Label,
    Let, QueryStepKind, Selector, Struct,
};
use crate::source::Span;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Node<'t> {
    Field(&'t Field),
    Let(&'t Let),
    Ellipsis(&'t Ellipsis),
    Attribute(&'t Attribute),
    Comprehension(&'t Comprehension),
    Clause(&'t Clause),
    Block(&'t Struct),
    /// Any expression but a struct literal.
    Value(&'t Expr),
    /// An identifier as a label.
    Label(&'t Ident),
    /// An identifier that an alias, a `let` or a clause declares.
    Binding(&'t Ident),
    /// An identifier after a dot.
    Selector(&'t Ident),
}

impl<'t> Node<'t> {
    pub(crate) fn of(expression: &'t Expr) -> Self {
        match &expression.kind {
            ExprKind::Struct(block) => Node::Block(block),
            _ => Node::Value(expression),
        }
    }

    pub(crate) fn of_declaration(decl: &'t Decl) -> Self {
        match decl {
            Decl::Field(field) => Node::Field(field),
            Decl::Embedding(value) => Node::of(value),
            Decl::Comprehension(comprehension) => Node::Comprehension(comprehension),
            Decl::Let(binding) => Node::Let(binding),
            Decl::Ellipsis(ellipsis) => Node::Ellipsis(ellipsis),
            Decl::Attribute(attribute) => Node::Attribute(attribute),
        }
    }

    pub(crate) fn span(self) -> Span {
        match self {
            Node::Field(Field { span, .. })
            | Node::Let(Let { span, .. })
            | Node::Ellipsis(Ellipsis { span, .. })
            | Node::Attribute(Attribute { span, .. })
            | Node::Comprehension(Comprehension { span, .. })
            | Node::Block(Struct { span, .. })
            | Node::Value(Expr { span, .. })
            | Node::Label(Ident { span, .. })
            | Node::Binding(Ident { span, .. })
            | Node::Selector(Ident { span, .. })
            | Node::Clause(
                Clause::For { span, .. }
                | Clause::If { span, .. }
                | Clause::Let(Let { span, .. })
                | Clause::Try { span, .. }
                | Clause::Query { span, .. },
            ) => *span,
        }
    }

    /// The parts directly inside this one, in the order of the source.
    pub(crate) fn children(self) -> Vec<Node<'t>> {
        let mut children = match self {
            Node::Field(field) => {
                let label = match &field.label {
                    Label::Ident(name) => Some(Node::Label(name)),
                    Label::Dynamic(value) | Label::Pattern(value) => Some(Node::of(value)),
                    Label::Quoted(_) => None,
                };
                let head = label.into_iter().chain(aliases(field.aliases.as_deref()));
                head.chain([Node::of(&field.value)]).chain(field.attributes.iter().map(Node::Attribute)).collect()
            }
            Node::Let(binding) => vec![Node::Binding(&binding.name), Node::of(&binding.value)],
            Node::Ellipsis(ellipsis) => ellipsis.value.iter().map(Node::of).collect(),
            Node::Comprehension(Comprehension { clauses, body, fallback, .. }) => {
                clauses.iter().map(Node::Clause).chain([body].into_iter().chain(fallback).map(Node::Block)).collect()
            }
            Node::Clause(clause) => in_clause(clause),
            Node::Block(block) => block.decls.iter().map(Node::of_declaration).collect(),
            Node::Value(value) => in_expression(value),
            Node::Attribute(_) | Node::Label(_) | Node::Binding(_) | Node::Selector(_) => Vec::new(),
        };
        children.sort_by_key(|child| child.span().start);
        children
    }
}

fn aliases(aliases: Option<&Aliases>) -> impl Iterator<Item = Node<'_>> {
    aliases.into_iter().flat_map(|aliases| aliases.key.iter().chain(&aliases.field)).map(Node::Binding)
}

fn in_selector(selector: &Selector) -> Option<Node<'_>> {
    match selector {
        Selector::Ident(name) => Some(Node::Selector(name)),
        Selector::Computed(value) => Some(Node::of(value)),
        Selector::Quoted(_) => None,
    }
}

fn in_clause(clause: &Clause) -> Vec<Node<'_>> {
    match clause {
        Clause::For { key, value, source, .. } => {
            key.iter().chain([value]).map(Node::Binding).chain([Node::of(source)]).collect()
        }
        Clause::If { condition, .. } => vec![Node::of(condition)],
        Clause::Let(binding) | Clause::Try { binding: Some(binding), .. } => Node::Let(binding).children(),
        Clause::Try { binding: None, .. } => Vec::new(),
        Clause::Query { source, steps, .. } => {
            let steps = steps.iter().flat_map(|step| {
                let own = match &step.kind {
                    QueryStepKind::Select(selector) => in_selector(selector),
                    QueryStepKind::Matching(pattern) => Some(Node::of(pattern)),
                    QueryStepKind::All => None,
                };
                own.into_iter().chain(aliases(step.aliases.as_ref()))
            });
            steps.chain([Node::of(source)]).collect()
        }
    }
}

fn in_expression(expression: &Expr) -> Vec<Node<'_>> {
    match &expression.kind {
        ExprKind::Interpolation { fragments, .. } => fragments
            .iter()
            .filter_map(|it| if let Fragment::Value(value) = it { Some(Node::of(value)) } else { None })
            .collect(),
        ExprKind::List(list) => {
            let elements = list.elements.iter().map(|element| match element {
                Element::Value(value) => Node::of(value),
                Element::Comprehension(comprehension) => Node::Comprehension(comprehension),
            });
            elements.chain(list.ellipsis.iter().map(Node::Ellipsis)).collect()
        }
        ExprKind::Paren(inner)
        | ExprKind::Closed(inner)
        | ExprKind::Open(inner)
        | ExprKind::Optional(inner)
        | ExprKind::Unary(_, inner) => {
            vec![Node::of(inner)]
        }
        ExprKind::Alias(name, value) => vec![Node::Binding(name), Node::of(value)],
        ExprKind::Select(operand, selector) => in_selector(selector).into_iter().chain([Node::of(operand)]).collect(),
        ExprKind::Index(operand, index) => vec![Node::of(operand), Node::of(index)],
        ExprKind::Slice { list, low, high } => low.iter().chain(high).chain([list]).map(|it| Node::of(it)).collect(),
        ExprKind::Call(function, arguments) => [&**function].into_iter().chain(arguments).map(Node::of).collect(),
        ExprKind::Binary(first, rest) => {
            [&**first].into_iter().chain(rest.iter().map(|it| &it.1)).map(Node::of).collect()
        }
        ExprKind::Conjunction(all) => all.iter().map(Node::of).collect(),
        ExprKind::Disjunction(all) => all.iter().map(|disjunct| Node::of(&disjunct.value)).collect(),
        _ => Vec::new(),
    }
}
