//! Mends the references whose closers change, as the proof finds them.
//!
//! `...` opens at every depth, and closing the literal again does not reach a member that is selected out of it. And
//! language v0.18.0 closes the `x.a` of `#A: a: {}, x: #A`, which was open. Only evaluation tells where either happens.

use super::mend::Mend;
use super::open::Rewriter;
use super::reclose::AS_DEFINITION;
use super::record::Deed;
use super::spread::SPREAD;
use crate::syntax::ast::Expr;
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
}
