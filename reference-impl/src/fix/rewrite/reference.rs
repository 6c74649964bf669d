//! Mends the references whose closers change, as the proof finds them.
//!
//! `...` opens at every depth, and closing the literal again does not reach a member that is selected out of it. And
//! language v0.18.0 closes the `x.a` of `#A: a: {}, x: #A`, which was open. Only evaluation tells where either happens.

use super::edit::Deed;
use super::guard::{Cover, Guards, Level};
use super::mend::Mend;
use super::open::Rewriter;
use super::reclose::AS_DEFINITION;
use super::spread::SPREAD;
use super::term::conjunction;
use crate::fix::survey::LEVELS;
use crate::syntax::ast::{Expr, ExprKind};
use crate::syntax::walk::Node;

impl<'b> Rewriter<'_, 'b, '_> {
    pub(super) fn mend_reference(&mut self, reference: &'b Expr, parent: Option<Node<'b>>) {
        let span = reference.span;
        if self.mends.is_at(span, Mend::Reclose { is_deep: true }) {
            self.edits.surround(span, AS_DEFINITION.0, AS_DEFINITION.1);
        } else if self.mends.is_at(span, Mend::Reclose { is_deep: false }) {
            self.edits.surround(span, &format!("{}(", self.survey.names.predeclared("close", span)), ")");
        } else if self.mends.is_at(span, Mend::Spread) {
            self.edits
                .note("from language v0.18.0 on, this keeps the closers of the struct that it selects from", span);
            self.edits.record(span, Deed::Opened);
            self.spread_operand(span, SPREAD);
            self.spread.insert(span);
            if !self.is_minimal {
                self.guard_selection(reference, parent);
            }
        }
    }

    /// Names again the definitions that close structs inside a selected member, since `...` opens those too.
    fn guard_selection(&mut self, selection: &'b Expr, parent: Option<Node<'b>>) {
        let Some(member) = self.survey.member_in_place(selection, LEVELS) else { return };
        let guards = Guards { names: self.survey.names, at: selection.span, close: None };
        let terms = guards.terms(Level::new(&member, &member, Cover::Nothing), &[]);
        // An embedded selection gets the guards of its literal.
        if terms.is_empty() || matches!(parent, Some(Node::Block(_)) | None) {
            return;
        }
        let line = format!("{}{}", self.edits.newline(), self.edits.indent(selection.span.range().start));
        self.edits.record(selection.span, Deed::Guarded);
        self.edits.after(selection.span.range().end, format!(" & {}", conjunction(&terms, Some(&line), 0)));
        if matches!(parent, Some(Node::Value(Expr { kind, .. })) if !matches!(kind, ExprKind::Conjunction(_) | ExprKind::List(_) | ExprKind::Paren(_)))
        {
            self.edits.surround(selection.span, "(", ")");
        }
        self.import_for(&terms);
    }
}
