//! Opens one embedding, with `...` on those of its operands that have closers.
//!
//! The operator goes as far in as it can. cue v0.17.1 does not open a conjunction as a whole, and a call of `close`
//! is better taken off than opened.

use super::mend::{Mend, spans};
use super::open::Rewriter;
use super::reclose::Way;
use super::record::Deed;
use crate::fix::survey::{Embedded, Key, LEVELS, Meaning, Shape};
use crate::limits::with_stack;
use crate::source::Span;
use crate::syntax::ast::{Decl, Expr, ExprKind, Struct};
use crate::syntax::walk::Node;

pub(super) const SPREAD: (&str, &str) = ("", "...");
const CONJOINED: (&str, &str) = ("((", " & {})... & {})...");

impl<'b> Rewriter<'_, 'b, '_> {
    /// Takes the call of `close` off an embedding, if that is all the opening that it needs.
    pub(super) fn only_unwrap(&mut self, part: &Embedded<'b>, rest: &Shape) -> bool {
        let Node::Value(call) = part.node else { return false };
        let Some(inner) = self.closed_literal(call) else { return false };
        let suffices = !self.survey.shape(inner, LEVELS).is_widened_by(rest, true, self.survey.suspect);
        if suffices {
            self.unwrap(call, inner);
        }
        suffices
    }

    /// Opens an embedded value at every depth. `rest` is what its literal declares beside it, and `is_body` tells that
    /// it is the block of a comprehension.
    pub(super) fn spread(&mut self, node: Node<'b>, is_body: bool, rest: &Shape, way: Way<'b>) {
        let (mut pending, mut embeddings) = (vec![(node, is_body)], Vec::new());
        while let Some((operand, is_body)) = pending.pop() {
            if let Node::Value(call) = operand
                && let Some(inner) = self.closed_literal(call).filter(|_| !way.reads_closers())
            {
                self.unwrap(call, inner);
                pending.push((Node::of(inner), false));
                continue;
            }
            match operand {
                // No guard can stand for what an unknown operand and the others refuse of each other.
                Node::Value(value @ Expr { kind: ExprKind::Conjunction(_), .. })
                    if self.survey.shape(value, 1).unknown =>
                {
                    self.edits.surround(value.span, "(", ")...");
                }
                Node::Value(Expr {
                    kind: ExprKind::Paren(_) | ExprKind::Conjunction(_) | ExprKind::Disjunction(_) | ExprKind::Alias(..),
                    ..
                }) => pending.extend(
                    operand
                        .children()
                        .into_iter()
                        .filter(|it| !matches!(it, Node::Binding(_)))
                        .map(|child| (child, false)),
                ),
                Node::Value(value) if self.spread.contains(&value.span) => {}
                Node::Value(value) if !self.survey.shape(value, LEVELS).has_closers() => {}
                Node::Block(block) if !self.survey.block(block, LEVELS).has_closers() => {}
                Node::Block(block) if self.is_minimal || self.opens_within(block) => {
                    // It was closed again by itself, and that is of no use now.
                    self.edits.undo(self.rewritten.remove(&block.span).unwrap_or_default());
                    let parts = self.survey.literal(&block.decls, block.span, LEVELS).embedded;
                    embeddings.extend(parts.iter().map(|part| part.node));
                    pending.extend(parts.into_iter().map(|part| (part.node, part.conditional)));
                    if self.is_minimal {
                        self.spread_fields(block, rest, way);
                    }
                }
                Node::Value(value) if self.may_name_conjunction(value) => {
                    let embedding = embeddings.iter().copied().rfind(|it: &Node<'b>| it.span().covers(value.span));
                    let embedding = embedding.unwrap_or(node);
                    spans(embedding).for_each(|span| self.edits.record(span, Deed::Conjoinable));
                    let is_conjoined = self.mends.has(embedding, Mend::Conjoin);
                    self.spread_operand(value.span, if is_conjoined { CONJOINED } else { SPREAD });
                }
                _ => {
                    self.spread_operand(operand.span(), SPREAD);
                    if is_body {
                        self.edits.brace(operand.span(), "");
                    }
                }
            }
        }
    }

    /// Opens one operand. `around` goes before and after it.
    pub(super) fn spread_operand(&mut self, operand: Span, around: (&str, &str)) {
        self.edits.record(operand, Deed::Spread);
        self.edits.surround(operand, around.0, around.1);
        if self.mends.is_at(operand, Mend::Select) {
            self.edits.surround(operand, "{_open: ", "}._open");
        }
    }

    fn may_name_conjunction(&mut self, value: &'b Expr) -> bool {
        let shape = self.survey.shape(value, 1);
        shape.may_be_closed() && (shape.conjoined || shape.opaque)
    }

    /// Opens the values of those fields of a block that the rest of its literal adds to, and leaves the others closed.
    fn spread_fields(&mut self, block: &'b Struct, rest: &Shape, way: Way<'b>) {
        for field in block.decls.iter().filter_map(|decl| if let Decl::Field(it) = decl { Some(it) } else { None }) {
            let (key, suspect) = (self.survey.key(&field.label), self.survey.suspect);
            let (shape, beside) = (self.survey.shape(&field.value, LEVELS), rest.at(&key));
            let may_meet = rest.unknown || key.is_computed() || rest.keys().any(Key::is_computed) || beside.is_struct;
            if shape.is_widened_by(&beside, false, suspect) || suspect && may_meet {
                with_stack(|| self.spread(Node::of(&field.value), false, &beside, way));
            }
        }
    }

    /// Whether all the closers of a block come from what it embeds, and opening each of those opens the block.
    pub(super) fn opens_within(&mut self, block: &'b Struct) -> bool {
        let literal = self.survey.literal(&block.decls, block.span, LEVELS);
        !literal.own.has_closers() && !literal.embedded.is_empty()
    }

    /// The struct literal that an expression calls `close` on.
    fn closed_literal(&self, call: &'b Expr) -> Option<&'b Expr> {
        let ExprKind::Call(function, arguments) = &call.kind else { return None };
        let (ExprKind::Ident(name), [only]) = (&function.kind, &arguments[..]) else { return None };
        let is_close =
            &**name == "close" && matches!(self.survey.names.meaning(name, function.span), Meaning::Predeclared);
        let around = [call.span.range().start..only.span.range().start, only.span.range().end..call.span.range().end];
        let has_comment = around.into_iter().any(|range| self.edits.text[range].contains("//"));
        (is_close
            && !has_comment
            && !self.mends.is_at(call.span, Mend::KeepClose)
            && matches!(only.kind, ExprKind::Struct(_)))
        .then_some(only)
    }

    fn unwrap(&mut self, call: &Expr, inner: &Expr) {
        self.edits.record(call.span, Deed::Unwrapped);
        self.edits.replace(call.span.range().start..inner.span.range().start, "");
        self.edits.replace(inner.span.range().end..call.span.range().end, "");
    }
}
