//! Opens one embedding, with `...` on those of its operands that have closers.
//!
//! The operator goes as far in as it can. cue v0.17.1 does not open a conjunction as a whole, and a call of `close`
//! is better taken off than opened.

use super::literal::Embedded;
use super::open::Rewriter;
use super::reclose::Way;
use super::scope::{Meaning, Scope};
use super::shape::Shape;
use super::survey::LEVELS;
use crate::syntax::ast::{Decl, Expr, ExprKind, Struct};
use crate::syntax::walk::Node;

impl<'b> Rewriter<'_, 'b, '_> {
    /// Opens an embedded value at every depth.
    pub(super) fn open(&mut self, part: &Embedded<'b>, way: Way<'b>) {
        self.spread(part.node, &part.scope, part.conditional, way);
    }

    /// Puts a guard beside an embedded value that has been opened.
    pub(super) fn place_guard(&mut self, part: &Embedded<'b>, guard: &str) {
        match part.node {
            Node::Block(body) if part.conditional => match body.decls.iter().rfind(|decl| embeds(decl)) {
                Some(last) if self.opens_within(body, &part.scope) => {
                    self.edits.beside(Node::of_declaration(last).span(), guard);
                }
                _ => self.edits.after(body.span.range().end, format!(", {guard}")),
            },
            node => self.edits.beside(node.span(), guard),
        }
    }

    /// Takes the call of `close` off an embedding, if that is all the opening that it needs.
    pub(super) fn only_unwrap(&mut self, part: &Embedded<'b>, rest: &Shape) -> bool {
        let Node::Value(call) = part.node else { return false };
        let Some(inner) = self.closed_literal(call, &part.scope) else { return false };
        let suffices = !self.survey.shape(inner, &part.scope, LEVELS).is_widened_by(rest, true, self.survey.suspect);
        if suffices {
            self.unwrap(call, inner);
        }
        suffices
    }

    /// `is_body` tells that the node is the block of a comprehension.
    fn spread(&mut self, node: Node<'b>, scope: &Scope<'b>, is_body: bool, way: Way<'b>) {
        let mut pending = vec![(node, scope.clone(), is_body)];
        while let Some((operand, ref scope, is_body)) = pending.pop() {
            if let Node::Value(call) = operand
                && let Some(inner) = self.closed_literal(call, scope).filter(|_| !way.reads_closers())
            {
                self.unwrap(call, inner);
                pending.push((Node::of(inner), scope.clone(), false));
                continue;
            }
            match operand {
                // No guard can stand for what an unknown operand and the others refuse of each other.
                Node::Value(value @ Expr { kind: ExprKind::Conjunction(_), .. })
                    if self.survey.shape(value, scope, 1).unknown =>
                {
                    self.edits.surround(value.span, "(", ")...");
                }
                Node::Value(Expr {
                    kind: ExprKind::Paren(_) | ExprKind::Conjunction(_) | ExprKind::Disjunction(_),
                    ..
                }) => pending.extend(operand.children().into_iter().map(|child| (child, scope.clone(), false))),
                Node::Value(value) if !self.survey.shape(value, scope, LEVELS).has_closers() => {}
                Node::Block(block) if !self.survey.block(block, scope, LEVELS).has_closers() => {}
                Node::Block(block) if self.opens_within(block, scope) => {
                    // It was closed again by itself, and that is of no use now.
                    self.edits.undo(self.rewritten.remove(&block.span).unwrap_or_default());
                    let parts = self.survey.literal(&block.decls, &scope.enter(operand), LEVELS).embedded;
                    pending.extend(parts.into_iter().map(|part| (part.node, part.scope, part.conditional)));
                }
                _ => {
                    self.edits.after(operand.span().range().end, "...");
                    if is_body {
                        self.edits.brace(operand.span(), "");
                    }
                }
            }
        }
    }

    /// Whether all the closers of a block come from what it embeds, and opening each of those opens the block.
    fn opens_within(&mut self, block: &'b Struct, scope: &Scope<'b>) -> bool {
        let literal = self.survey.literal(&block.decls, &scope.enter(Node::Block(block)), LEVELS);
        !literal.own.has_closers() && !literal.embedded.is_empty()
    }

    /// The struct literal that an expression calls `close` on.
    fn closed_literal(&self, call: &'b Expr, scope: &Scope<'b>) -> Option<&'b Expr> {
        let ExprKind::Call(function, arguments) = &call.kind else { return None };
        let (ExprKind::Ident(name), [only]) = (&function.kind, &arguments[..]) else { return None };
        let is_close = &**name == "close" && matches!(self.survey.packages.lookup(name, scope), Meaning::Predeclared);
        let around = [call.span.range().start..only.span.range().start, only.span.range().end..call.span.range().end];
        let has_comment = around.into_iter().any(|range| self.edits.text[range].contains("//"));
        (is_close && !has_comment && matches!(only.kind, ExprKind::Struct(_))).then_some(only)
    }

    fn unwrap(&mut self, call: &Expr, inner: &Expr) {
        self.edits.replace(call.span.range().start..inner.span.range().start, "");
        self.edits.replace(inner.span.range().end..call.span.range().end, "");
    }
}

pub(super) fn embeds(decl: &Decl) -> bool {
    matches!(decl, Decl::Embedding(_) | Decl::Comprehension(_))
}
