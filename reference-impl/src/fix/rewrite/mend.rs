//! Mends: what the proof tells the rewrite to do otherwise at some place, since the text alone has misled it.

use std::collections::BTreeSet;

use crate::source::Span;
use crate::syntax::ast::{Decl, Expr, ExprKind};
use crate::syntax::walk::Node;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Mend {
    /// At an embedding: open it, though the text shows no need.
    Open,
    /// At an embedding: leave its literal as it is, since a value needs its closers.
    Keep,
    /// At an embedding: leave its literal as it is, since its closers turn out to admit all that stands beside it.
    Spare,
    /// At an embedding: put `__reclose` around its literal.
    Call,
    /// At an embedding: put no call around its literal.
    NoCall,
    /// At an embedding: make its literal a definition, where no call will do.
    Define,
    /// At an embedded call of `close`: open it and do not take it off, so that a loop finds the fields in their order.
    KeepClose,
    /// At an embedding: move it behind the fields, which then keep their order in an export.
    MoveBack,
    /// At a reference that is opened: write `{_open: X...}._open`, whose fields stand where those of `X` did.
    Select,
    /// At an embedding: open it as `((X & {})... & {})...`. cue v0.17.1 does not open an operand of `&` behind a reference, if it is
    /// a definition that the struct also gets in another way.
    Conjoin,
    /// At a reference: close it again, at its top or at every depth.
    Reclose { is_deep: bool },
    /// At a value alias: name each member that is read through it, since cue would misread a `let` of `self`.
    NameMembers,
    /// At a selector: open it, since language v0.18.0 closes it.
    Spread,
}

/// The mends of one file, each with the start and the end of its place in the text as it is.
#[derive(Clone, Default)]
pub(crate) struct Mends(BTreeSet<(u32, u32, Mend)>);

impl Mends {
    /// Whether there is a mend for a part, or for what it has in parentheses or braces alone.
    pub(super) fn has(&self, part: Node<'_>, mend: Mend) -> bool {
        !self.0.is_empty() && spans(part).any(|span| self.is_at(span, mend))
    }

    /// Makes a mend or takes it back, and gives whether that is a change.
    pub(crate) fn set(&mut self, at: Span, mend: Mend, is_made: bool) -> bool {
        let mend = (at.start, at.end, mend);
        if is_made { self.0.insert(mend) } else { self.0.remove(&mend) }
    }

    pub(crate) fn is_at(&self, span: Span, mend: Mend) -> bool {
        self.0.contains(&(span.start, span.end, mend))
    }
}

/// The spans that evaluation may know a part by.
pub(super) fn spans(part: Node<'_>) -> impl Iterator<Item = Span> {
    let inner = std::iter::successors(Some(part), |node| match node {
        Node::Value(Expr { kind: ExprKind::Paren(inner), .. }) => Some(Node::of(inner)),
        Node::Block(block) => match &block.decls[..] {
            [Decl::Embedding(only)] => Some(Node::of(only)),
            _ => None,
        },
        _ => None,
    });
    inner.map(Node::span)
}
