//! The migration to `explicitopen`.
//!
//! An embedding gets `...` when the rest of its literal widens one of its closers. The literal is then closed again
//! as far as the embedding closed it, and a guard puts back any closer that this does not restore. So each literal
//! keeps its own meaning, and can be rewritten without regard to the others.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::edit::Edits;
use super::guard::{Cover, Level};
use super::mend::{Mend, Mends};
use super::reclose::{Place, Way};
use super::record::Deed;
use super::walk;
use crate::fix::survey::{self, Embedded, LEVELS, Literal, Shape, Survey, embeds, is_definition};
use crate::load::PackageFile;
use crate::source::Span;
use crate::syntax::ast::{Decl, Expr, ExprKind, Field, Ident, Label};
use crate::syntax::walk::Node;

pub(super) struct Rewriter<'a, 'b, 't> {
    pub(super) file: &'b PackageFile,
    pub(super) survey: &'a mut Survey<'b>,
    pub(super) edits: &'a mut Edits<'t>,
    pub(super) mends: &'a Mends,
    pub(super) is_minimal: bool,
    /// Which of the edits each literal has made.
    pub(super) rewritten: HashMap<Span, Range<usize>>,
    /// The selectors that have their `...` already.
    pub(super) spread: HashSet<Span>,
}

/// A literal that embeds something.
pub(super) struct Host<'b> {
    pub(super) decls: &'b [Decl],
    pub(super) span: Span,
    pub(super) place: Place,
    in_definition: bool,
    /// The labels of the fields that it lies in.
    path: String,
}

impl<'b> Rewriter<'_, 'b, '_> {
    /// Without `literals`, only the references are mended.
    pub(super) fn run(&mut self, literals: bool) {
        walk(self.file, |node, around| match node {
            Node::Value(reference) => self.mend_reference(reference, around.last().copied()),
            Node::Block(block) if literals && block.decls.iter().any(embeds) => {
                let in_definition = around.iter().any(|it| definition(*it).is_some());
                let (before, place) = (self.edits.count(), self.place(block.span, around));
                self.literal(&Host {
                    decls: &block.decls,
                    span: block.span,
                    place,
                    in_definition,
                    path: self.path(around),
                });
                if self.edits.count() > before {
                    self.rewritten.insert(block.span, before..self.edits.count());
                }
            }
            _ => {}
        });
        let (decls, span) = (&self.file.tree.decls, survey::whole(self.file.tree.id));
        if literals && decls.iter().any(embeds) {
            self.literal(&Host { decls, span, place: Place::File, in_definition: false, path: String::new() });
        }
    }

    fn path(&self, around: &[Node<'b>]) -> String {
        let labels =
            around.iter().filter_map(|node| if let Node::Field(it) = node { Some(it.label_span) } else { None });
        labels.map(|label| self.survey.sources.quote(label)).collect::<Vec<_>>().join(".")
    }

    fn place(&self, block: Span, around: &[Node<'b>]) -> Place {
        let is_only = |label: &Ident| self.survey.names.values(&label.name, label.span).is_some_and(|it| it.len() == 1);
        let is_choice = |node: &&Node<'_>| {
            matches!(
                node,
                Node::Value(Expr { kind: ExprKind::Paren(_) | ExprKind::Disjunction(_) | ExprKind::Alias(..), .. })
            )
        };
        match around.iter().rfind(|node| !is_choice(node)) {
            Some(Node::Comprehension(_)) => Place::Body(block),
            Some(parent) if definition(*parent).is_some_and(is_only) => Place::Definition,
            _ => Place::Value(block),
        }
    }

    fn literal(&mut self, host: &Host<'b>) {
        let mut literal = self.survey.literal(host.decls, host.span, LEVELS);
        let mends = self.mends;
        let has = |literal: &Literal<'_>, mend: Mend| literal.embedded.iter().any(|part| mends.has(part.node, mend));
        if has(&literal, Mend::Keep) || has(&literal, Mend::Spare) && !has(&literal, Mend::Open) {
            return;
        }
        if has(&literal, Mend::Open) {
            self.survey.suspect = true;
            literal = self.survey.literal(host.decls, host.span, LEVELS);
        }
        if literal.embedded.iter().any(|part| part.shape.has_closers()) {
            if matches!(host.place, Place::File) {
                // The files of a package are the parts of one literal.
                literal.own.unify(&self.survey.other_files(host.span.file));
            }
            self.rewrite(host, &literal);
        }
        self.survey.suspect = false;
    }

    /// The embeddings that the rest of their literal widens, each with that rest.
    fn widened<'l>(&self, literal: &'l Literal<'b>) -> Vec<(&'l Embedded<'b>, Shape)> {
        let candidates = literal.embedded.iter().enumerate().filter(|(_, part)| part.shape.has_closers());
        let with_rest = candidates.map(|(at, part)| {
            // The fields of two comprehensions seldom meet. Where they do, the proof finds that out.
            let is_doubtful =
                self.is_minimal && part.conditional && !part.shape.may_be_closed() && !self.survey.suspect;
            (part, if is_doubtful { literal.certain(at) } else { literal.rest(Some(at)) })
        });
        let is_asked = |part: &Embedded<'_>, rest: &Shape| {
            self.mends.has(part.node, Mend::Open) && (rest.unknown || !rest.fields.is_empty())
        };
        with_rest
            .filter(|(part, rest)| is_asked(part, rest) || part.shape.is_widened_by(rest, true, self.survey.suspect))
            .collect()
    }

    fn rewrite(&mut self, host: &Host<'b>, literal: &Literal<'b>) {
        let opened = self.widened(literal);
        if opened.is_empty() {
            return;
        }
        let whole = literal.rest(None);
        let closing: Vec<&Embedded<'b>> = opened.iter().map(|it| it.0).filter(|it| it.shape.may_be_closed()).collect();
        let way = match self.is_minimal {
            true => self.least_way(host, &closing, &whole),
            false => match Way::choose(literal, &closing, &whole, host.place, host.in_definition) {
                way if way.is_call() && closing.iter().any(|it| self.mends.has(it.node, Mend::NoCall)) => Way::Guards,
                way => way,
            },
        };
        let close = self.survey.names.predeclared("close", host.span);
        self.record_opening(&opened, way);
        for (part, rest) in &opened {
            let is_unwrapped = !way.reads_closers() && self.only_unwrap(part, rest);
            let mut lost = part.shape.embedded(rest);
            if is_unwrapped {
                lost.fields.clear();
            }
            let cover = if self.is_minimal && host.in_definition { Cover::Everything } else { way.cover(&part.shape) };
            // A guard's fields are all `_`, so the two builtins differ only in what `__reclose` makes of them.
            let is_deep = part.shape.deep || host.in_definition && !way.reads_closers();
            let guard = self.guard(
                literal,
                part,
                Level::new(&lost, &whole, cover),
                if is_deep { "__closeAll" } else { &close },
            );
            let is_left_open = matches!(way, Way::Guards) && !host.in_definition && !whole.has_ellipsis();
            if let Some(why) = self.loosening(part, is_left_open, &guard) {
                self.edits.record(part.node.span(), Deed::Loosened { path: host.path.clone(), why });
            } else if !guard.is_empty() {
                self.edits.record(part.node.span(), Deed::Guarded);
            }
            if !is_unwrapped {
                self.spread(part.node, part.conditional, rest, way);
            }
            if !self.is_minimal {
                self.place_guard(part, &guard);
            }
        }
        self.keep_order(host.decls, &opened);
        self.close_again(host.place, way, &close);
    }
}

/// The label of a field that is a definition.
fn definition(node: Node<'_>) -> Option<&Ident> {
    match node {
        Node::Field(Field { label: Label::Ident(label), .. }) if is_definition(&label.name) => Some(label),
        _ => None,
    }
}
