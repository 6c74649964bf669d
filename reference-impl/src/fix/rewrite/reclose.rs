//! Chooses how a literal is closed again once its embeddings are opened.
//!
//! cue v0.17.1 evaluates the argument of `close`, `__closeAll` and `__reclose` at once, by itself. So it refuses a
//! disjunction there, and never completes a struct that waits for its own fields. And it lets `close` undo the closing
//! of the structs below by a definition. In those places a way without these calls is taken.

use super::guard::Cover;
use super::mend::Mend;
use super::open::{Host, Rewriter};
use super::record::Deed;
use crate::fix::survey::{Embedded, Key, Literal, Shape};
use crate::source::Span;
use crate::syntax::ast::{Disjunct, Expr, ExprKind};
use crate::syntax::walk::Node;

/// What goes around a value to close it at every depth, whatever it is.
pub(super) const AS_DEFINITION: (&str, &str) = ("{_#closed: ", "}._#closed");

/// Where a literal stands.
#[derive(Clone, Copy)]
pub(super) enum Place {
    /// Its fields must stay in the package's scope, so nothing can go around it.
    File,
    /// The whole value of a definition, which closes it anyway.
    Definition,
    /// The body of a comprehension.
    Body(Span),
    Value(Span),
}

#[derive(Clone, Copy)]
pub(super) enum Way<'b> {
    /// Nothing goes around the literal, so only guards can put back its closers.
    Guards,
    /// The definition that the literal is the value of closes it.
    Enclosed,
    Close,
    CloseAll,
    /// `__reclose`, which finds out in evaluation how far to close.
    Reclose,
    /// `{_#closed: literal}._#closed`.
    Definition,
    /// One copy of the literal for each disjunct of the embedding at this span.
    EachDisjunct(Span, &'b [Disjunct]),
}

impl<'b> Way<'b> {
    /// `closing` are the opened embeddings that may have closed the literal, and `whole` is all that it declares.
    pub(super) fn choose(
        literal: &Literal<'b>,
        closing: &[&Embedded<'b>],
        whole: &Shape,
        place: Place,
        in_definition: bool,
    ) -> Self {
        let conditionals = literal.embedded.iter().filter(|part| part.conditional).count();
        let deep = closing.iter().any(|part| !part.conditional && part.shape.deep);
        match (place, closing) {
            (Place::Definition, _) => Way::Enclosed,
            (Place::File, _) | (_, []) => Way::Guards,
            _ if !whole.alternatives && literal.embedded.iter().any(|part| part.shape.keeps_open(whole)) => Way::Guards,
            _ if deep
                && (conditionals > 0 || whole.pending || whole.reflexive || whole.alternatives || whole.unknown) =>
            {
                Way::Definition
            }
            _ if deep => Way::CloseAll,
            _ if whole.reflexive => Way::Guards,
            (_, [only]) if only.conditional && conditionals == 1 && whole.is_exact() => Way::Guards,
            _ if closing.iter().all(|part| !part.conditional && !part.shape.unknown) => {
                let nests = whole.fields.values().any(|field| field.is_struct || field.unknown);
                let is_known = !(whole.unknown || whole.alternatives || whole.pending);
                if in_definition && nests && is_known && !whole.keys().any(Key::is_computed) {
                    Way::Guards
                } else {
                    Way::Close
                }
            }
            _ => closing.iter().find_map(|part| each_disjunct(part.node)).unwrap_or(Way::Reclose),
        }
    }

    /// The way of a minimal migration: one call where cue can take one and the text shows the need, or else nothing.
    fn least(closing: &[&Embedded<'b>], whole: &Shape, place: Place, is_callable: bool) -> Self {
        let certain = || closing.iter().filter(|part| !part.conditional).map(|part| &part.shape);
        match place {
            Place::Definition => Way::Enclosed,
            _ if !is_callable || closing.iter().any(|part| part.shape.keeps_open(whole)) => Way::Guards,
            _ if whole.has_ellipsis() && !whole.fields.values().any(|field| field.is_struct) => Way::Guards,
            _ if certain().any(|shape| shape.deep) => Way::CloseAll,
            _ if certain().any(|shape| !shape.closers.is_empty()) => Way::Close,
            _ => Way::Guards,
        }
    }

    pub(super) fn is_call(self) -> bool {
        matches!(self, Way::Close | Way::CloseAll | Way::Reclose)
    }

    /// Whether it goes by the closers of what is opened, so that these must stay in the text.
    pub(super) fn reads_closers(self) -> bool {
        matches!(self, Way::Reclose | Way::EachDisjunct(..))
    }

    /// How far this brings back the closers of one embedded value.
    pub(super) fn cover(self, embedded: &Shape) -> Cover {
        match self {
            Way::Guards => Cover::Nothing,
            Way::Enclosed | Way::CloseAll | Way::Definition => Cover::Everything,
            Way::Reclose | Way::EachDisjunct(..) if embedded.deep => Cover::Everything,
            Way::Close | Way::Reclose | Way::EachDisjunct(..) => Cover::Top,
        }
    }
}

impl<'b> Rewriter<'_, 'b, '_> {
    /// [`Way::least`], unless the proof has asked for another.
    pub(super) fn least_way(&mut self, host: &Host<'b>, closing: &[&Embedded<'b>], whole: &Shape) -> Way<'b> {
        let has = |mend: Mend| closing.iter().any(|part| self.mends.has(part.node, mend));
        let can_be_wrapped = matches!(host.place, Place::Value(_) | Place::Body(_));
        if can_be_wrapped && has(Mend::Define) {
            return Way::Definition;
        }
        let is_callable = can_be_wrapped
            && !(whole.alternatives || whole.reflexive || whole.opaque || has(Mend::NoCall))
            && !self.survey.may_wait_for_itself(host.decls, host.span);
        match Way::least(closing, whole, host.place, is_callable) {
            Way::Guards if is_callable && has(Mend::Call) => Way::Reclose,
            Way::Guards if is_callable => {
                closing.iter().for_each(|part| self.record(part, &Deed::Callable));
                Way::Guards
            }
            way => way,
        }
    }

    pub(super) fn close_again(&mut self, place: Place, way: Way<'b>, close: &str) {
        let (Place::Value(span) | Place::Body(span)) = place else { return };
        match way {
            Way::Guards | Way::Enclosed => return,
            Way::Close => self.edits.surround(span, &format!("{close}("), ")"),
            Way::CloseAll => self.edits.surround(span, "__closeAll(", ")"),
            Way::Reclose => self.edits.surround(span, "__reclose(", ")"),
            Way::Definition => self.edits.surround(span, AS_DEFINITION.0, AS_DEFINITION.1),
            Way::EachDisjunct(disjunction, disjuncts) => self.distribute(span, disjunction, disjuncts),
        }
        if let Place::Body(_) = place {
            self.edits.brace(span, "");
        }
    }

    /// Writes the literal once for each disjunct that it embeds, since each closes it in its own way.
    fn distribute(&mut self, literal: Span, disjunction: Span, disjuncts: &[Disjunct]) {
        let head = self.edits.render(literal.range().start..disjunction.range().start);
        let tail = self.edits.render(disjunction.range().end..literal.range().end);
        let copies = disjuncts.iter().map(|Disjunct { marked, value }| {
            let text = self.edits.render(value.span.range());
            format!("{}__reclose({head}{text}{tail})", if *marked { "*" } else { "" })
        });
        let copies = copies.collect::<Vec<_>>().join(" | ");
        self.edits.replace(literal.range(), format!("({copies})"));
    }
}

fn each_disjunct(embedding: Node<'_>) -> Option<Way<'_>> {
    let mut node = embedding;
    loop {
        match node {
            Node::Value(Expr { kind: ExprKind::Paren(inner), .. }) => node = Node::of(inner),
            Node::Value(Expr { kind: ExprKind::Disjunction(all), .. }) => {
                return Some(Way::EachDisjunct(embedding.span(), all));
            }
            _ => return None,
        }
    }
}
