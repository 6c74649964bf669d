//! A struct literal in parts: its own fields, and each value that it embeds.

use std::collections::HashSet;
use std::rc::Rc;

use super::shape::{Key, Shape};
use super::{Meaning, Survey, descendants, is_definition, operands};
use crate::source::Span;
use crate::syntax::ast::{Clause, Decl, Expr, ExprKind, Label, Struct};
use crate::syntax::experiment::Experiment;
use crate::syntax::walk::Node;

/// Something that a struct literal embeds.
pub(crate) struct Embedded<'b> {
    /// An expression, or a block of a comprehension.
    pub(crate) node: Node<'b>,
    pub(crate) shape: Shape,
    pub(crate) conditional: bool,
    /// The clauses that yield it, if they can be written again before another block.
    pub(crate) clauses: Option<Span>,
    /// Whether a `for` may yield it many times.
    repeated: bool,
}

pub(crate) struct Literal<'b> {
    pub(crate) own: Shape,
    pub(crate) embedded: Vec<Embedded<'b>>,
}

impl Literal<'_> {
    /// All that is declared beside one embedded value, or beside none.
    pub(crate) fn rest(&self, beside: Option<usize>) -> Shape {
        self.with(|index, other| beside != Some(index) || other.repeated)
    }

    /// What is certain to be declared beside an embedded value.
    pub(crate) fn certain(&self, beside: usize) -> Shape {
        self.with(|index, other| beside != index && !other.conditional)
    }

    /// Its own fields, with some of what it embeds.
    fn with(&self, counts: impl Fn(usize, &Embedded<'_>) -> bool) -> Shape {
        let mut all = self.own.clone();
        let others = self.embedded.iter().enumerate().filter(|(index, other)| counts(*index, other));
        others.for_each(|(_, other)| all.unify(&other.shape));
        all
    }

    /// The keys that only the other comprehensions declare, each with its clauses.
    pub(crate) fn conditional_keys(&self, beside: &Embedded<'_>) -> Vec<(Span, Vec<Key>)> {
        let clauses = |part: &Embedded<'_>| part.clauses.filter(|_| part.node.span() != beside.node.span());
        let certain = self.embedded.iter().filter(|part| clauses(part).is_none()).map(|part| &part.shape);
        let is_certain = |key: &Key| certain.clone().chain([&self.own]).any(|shape| shape.fields.contains_key(key));
        let keys = |part: &Embedded<'_>| part.shape.fields.keys().filter(|key| !is_certain(key)).cloned().collect();
        self.embedded.iter().filter_map(|part| Some((clauses(part)?, keys(part)))).collect()
    }
}

impl<'b> Survey<'b> {
    /// The parts of a block, given its declarations and its span.
    pub(crate) fn literal(&mut self, decls: &'b [Decl], block: Span, levels: usize) -> Literal<'b> {
        let (mut own, mut embedded) = (Shape::default(), Vec::new());
        for decl in decls {
            match decl {
                Decl::Field(field) => {
                    let key = self.key(&field.label);
                    own.pending |= key.is_computed();
                    own.declare(key, &Rc::new(self.shape(&field.value, levels - 1)));
                }
                Decl::Ellipsis(_) => own.declare(Key::Ellipsis, &Rc::default()),
                Decl::Embedding(value) => {
                    let (node, shape) = (Node::of(value), self.shape(value, levels));
                    embedded.push(Embedded { node, shape, conditional: false, clauses: None, repeated: false });
                }
                Decl::Comprehension(it) => {
                    let repeated = it.clauses.iter().any(|it| matches!(it, Clause::For { .. } | Clause::Query { .. }));
                    let is_plain = it.clauses.iter().all(|it| matches!(it, Clause::For { .. } | Clause::If { .. }));
                    let mut clauses = is_plain.then_some(Span { end: it.body.span.start, ..it.span });
                    for block in [&it.body].into_iter().chain(&it.fallback) {
                        let (node, shape) = (Node::Block(block), self.block(block, levels));
                        let clauses = clauses.take();
                        embedded.push(Embedded { node, shape, conditional: true, clauses, repeated });
                    }
                }
                Decl::Let(_) | Decl::Attribute(_) => {}
            }
        }
        own.reflexive = deciders(decls).into_iter().any(|part| self.reads_own_struct(part, block));
        let under_ellipsis = embedded.iter().any(|part| part.shape.deep && part.shape.has_ellipsis());
        for part in embedded.iter_mut().filter(|_| self.is_classic(block)) {
            part.shape = std::mem::take(&mut part.shape).relaxed(under_ellipsis);
        }
        own.is_struct = embedded.is_empty() || own.keys().next().is_some();
        Literal { own, embedded }
    }

    pub(crate) fn block(&mut self, block: &'b Struct, levels: usize) -> Shape {
        let literal = self.literal(&block.decls, block.span, levels);
        let mut shape = literal.own.clone();
        for (index, Embedded { shape: part, .. }) in literal.embedded.iter().enumerate() {
            if part.has_closers() && self.is_classic(block.span) {
                shape.unify(&part.embedded(&literal.rest(Some(index))));
            } else {
                shape.unify(part);
            }
        }
        let certain = literal.embedded.iter().filter(|part| !part.conditional).map(|part| &part.shape);
        let is_certain = |key: &Key| {
            certain.clone().chain([&literal.own]).any(|it| it.fields.contains_key(key) && !it.doubtful.contains(key))
        };
        shape.doubtful = shape.keys().filter(|key| !is_certain(key)).cloned().collect();
        shape.pending |= literal.embedded.iter().any(|part| part.conditional);
        // A closer that holds only under a condition is no fact about the block.
        if literal.embedded.iter().any(|part| part.conditional && part.shape.may_be_closed()) {
            shape.deep = literal.embedded.iter().any(|part| !part.conditional && part.shape.deep);
            shape.unknown = true;
        }
        shape
    }

    fn is_classic(&self, block: Span) -> bool {
        self.names.file(block.file).is_some_and(|file| !file.dialect.has(Experiment::ExplicitOpen))
    }

    /// Whether a part of a block refers to that block or to one of its fields.
    fn reads_own_struct(&self, part: Node<'_>, block: Span) -> bool {
        descendants(part).any(|node| {
            matches!(node, Node::Value(Expr { kind: ExprKind::Ident(name), span }) if self.names.is_own(name, *span, block))
        })
    }

    /// Whether the fields of a block may wait for the block itself, by way of fields outside it.
    pub(crate) fn may_wait_for_itself(&self, decls: &'b [Decl], block: Span) -> bool {
        const FOLLOWED: usize = 5_000;
        let (mut pending, mut seen) = (deciders(decls), HashSet::new());
        for _ in 0..FOLLOWED {
            let Some(node) = pending.pop() else { return false };
            pending.extend(node.children());
            let Node::Value(Expr { kind: ExprKind::Ident(name), span }) = node else { continue };
            let values = match self.names.meaning(name, *span) {
                _ if is_definition(name) => continue,
                Meaning::Member(source) => [source].into(),
                _ => self.names.values(name, *span).unwrap_or_default(),
            };
            if values.iter().any(|value| value.span.covers(block)) {
                return true;
            }
            pending.extend(values.iter().filter(|value| seen.insert(value.span)).map(|value| Node::of(value)));
        }
        true
    }

    pub(crate) fn key(&self, label: &Label) -> Key {
        match label {
            Label::Ident(label) => Key::of(&label.name),
            Label::Quoted(name) => Key::Label((**name).into()),
            Label::Pattern(pattern) if is_constant(pattern) => Key::Pattern(self.sources.quote(pattern.span).into()),
            Label::Pattern(_) => Key::Computed,
            Label::Dynamic(_) => Key::Dynamic,
        }
    }
}

/// The parts of a block that decide which fields it has: clauses, computed labels, and what is embedded, but for the
/// values of fields.
fn deciders(decls: &[Decl]) -> Vec<Node<'_>> {
    let (mut pending, mut found): (Vec<&Decl>, _) = (decls.iter().collect(), Vec::new());
    while let Some(decl) = pending.pop() {
        match decl {
            Decl::Field(field) => {
                if let Label::Dynamic(label) | Label::Pattern(label) = &field.label {
                    found.push(Node::of(label));
                }
            }
            Decl::Comprehension(it) => {
                found.extend(it.clauses.iter().map(Node::Clause));
                pending.extend([&it.body].into_iter().chain(&it.fallback).flat_map(|block| &block.decls));
            }
            Decl::Embedding(value) => operands(value).into_iter().for_each(|operand| match &operand.kind {
                ExprKind::Struct(block) => pending.extend(&block.decls),
                _ => found.push(Node::of(operand)),
            }),
            _ => {}
        }
    }
    found
}

/// Whether a pattern means the same wherever it is written.
fn is_constant(pattern: &Expr) -> bool {
    descendants(Node::of(pattern)).all(|node| match node {
        Node::Value(Expr { kind: ExprKind::Ident(name), .. }) => matches!(&**name, "_" | "string"),
        node => matches!(node, Node::Value(_)),
    })
}
