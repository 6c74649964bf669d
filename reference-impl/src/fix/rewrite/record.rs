//! Records what has been done at an embedding: for the user, and for the proof to choose its mends by.

use super::mend::spans;
use super::open::Rewriter;
use super::reclose::Way;
use super::term::Term;
use crate::fix::survey::{Embedded, Shape, is_parameter};
use crate::syntax::ast::{Expr, ExprKind};
use crate::syntax::walk::Node;

const AT_ODDS: &str =
    "cue v0.17.1 may refuse a field beside this, which one operand of a `&` in it declares and another refuses";

/// What has been done at an embedding, or at a reference or an alias.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Deed {
    Opened,
    /// Its literal has got a call around it.
    Called,
    /// A call could go around its literal, and the text does not tell whether that is needed.
    Callable,
    /// It is opened only because the text does not show its closers.
    Speculative,
    /// Its call of `close` has been taken off.
    Unwrapped,
    /// It is opened, and may name a conjunction.
    Conjoinable,
    /// A value alias has become a `let` of `self`.
    BoundToSelf,
    /// A guard stands beside it.
    Guarded,
    /// The text shows that its literal admits more afterwards, for this reason.
    Loosened {
        path: String,
        why: &'static str,
    },
    /// cue v0.17.1 is known to misread what is written for it.
    Misread(&'static str),
    /// Fields follow it, whose order in an export changes.
    Overtakes,
    /// It is a reference or another operand, and has got `...`.
    Spread,
}

impl<'b> Rewriter<'_, 'b, '_> {
    /// Records a deed under each span that the proof may know the embedding by.
    pub(super) fn record(&mut self, part: &Embedded<'b>, deed: &Deed) {
        spans(part.node).for_each(|span| self.edits.record(span, deed.clone()));
    }

    /// `opened` are the embeddings of one literal, each with the rest of it.
    pub(super) fn record_opening(&mut self, opened: &[(&Embedded<'b>, Shape)], way: Way<'b>) {
        let is_speculative = opened.iter().all(|(part, rest)| {
            part.shape.unknown
                && !part.shape.deep
                && !part.conditional
                && !self.is_given(part)
                && !rest.unknown
                && !rest.pending
        });
        for (part, rest) in opened {
            self.edits
                .note("under explicitopen, this embedding no longer admits the fields beside it", part.node.span());
            let deeds = [(Deed::Opened, true), (Deed::Speculative, is_speculative), (Deed::Called, way.is_call())];
            deeds.iter().filter(|(_, is_done)| *is_done).for_each(|(deed, _)| self.record(part, deed));
            let is_reference =
                matches!(part.node, Node::Value(Expr { kind: ExprKind::Ident(_) | ExprKind::Select(..), .. }));
            if is_reference && part.shape.is_at_odds_over(rest) {
                self.edits.record(part.node.span(), Deed::Misread(AT_ODDS));
            }
        }
    }

    /// Whether an embedding is a parameter of its template.
    fn is_given(&self, part: &Embedded<'b>) -> bool {
        let Node::Value(Expr { kind: ExprKind::Ident(name), span }) = part.node else { return false };
        self.survey.names.values(name, *span).is_some_and(|values| is_parameter(&values))
    }

    /// Why the literal admits more afterwards, if the text shows that it does.
    pub(super) fn loosening(&self, part: &Embedded<'b>, is_left_open: bool, guard: &[Term]) -> Option<&'static str> {
        let shape = &part.shape;
        let is_closed = shape.deep || !shape.closers.is_empty();
        if self.is_minimal && is_left_open && is_closed && !shape.has_ellipsis() {
            Some("it admits more: what it embeds here no longer closes it")
        } else if is_left_open && shape.unknown && (self.is_given(part) || !self.is_minimal) {
            Some("it admits more if what it embeds here is closed, which no longer closes it")
        } else {
            (self.is_minimal && !guard.is_empty()).then_some("it admits fields that what it embeds here refused")
        }
    }
}
