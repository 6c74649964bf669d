//! The migration to `explicitopen`.
//!
//! An embedding gets `...` when the rest of its literal widens one of its closers. The literal is then closed again
//! as far as the embedding closed it, and a guard puts back any closer that this does not restore. So each literal
//! keeps its own meaning, and can be rewritten without regard to the others.

use std::collections::HashMap;
use std::ops::Range;

use super::edit::Edits;
use super::guard::guard;
use super::reclose::{AS_DEFINITION, Place, Way};
use super::spread::embeds;
use super::walk;
use crate::fix::site::Hosts;
use crate::fix::survey::{self, Embedded, LEVELS, Shape, Survey, is_definition};
use crate::load::PackageFile;
use crate::source::Span;
use crate::syntax::ast::{Decl, Disjunct, Field, Ident, Label, Struct};
use crate::syntax::walk::Node;

pub(super) struct Rewriter<'a, 'b, 't> {
    pub(super) survey: &'a mut Survey<'b>,
    pub(super) edits: &'a mut Edits<'t>,
    /// Which of the edits each literal has made.
    pub(super) rewritten: HashMap<Span, Range<usize>>,
    hosts: &'a mut Hosts,
}

pub(super) fn rewrite<'b>(file: &'b PackageFile, survey: &mut Survey<'b>, edits: &mut Edits<'_>, hosts: &mut Hosts) {
    let mut rewriter = Rewriter { survey, edits, rewritten: HashMap::new(), hosts };
    walk(file, |node, around| {
        let Node::Block(block) = node else { return };
        let in_definition = around.iter().any(|it| definition(*it).is_some());
        let before = rewriter.edits.count();
        rewriter.literal(&block.decls, block.span, rewriter.place(block, around.last().copied()), in_definition);
        if rewriter.edits.count() > before {
            rewriter.rewritten.insert(block.span, before..rewriter.edits.count());
        }
    });
    rewriter.literal(&file.tree.decls, survey::whole(file.tree.id), Place::File, false);
}

/// The label of a field that is a definition.
fn definition(node: Node<'_>) -> Option<&Ident> {
    match node {
        Node::Field(Field { label: Label::Ident(label), .. }) if is_definition(&label.name) => Some(label),
        _ => None,
    }
}

impl<'b> Rewriter<'_, 'b, '_> {
    fn place(&self, block: &Struct, parent: Option<Node<'b>>) -> Place {
        let is_only = |label: &Ident| self.survey.names.values(&label.name, label.span).is_some_and(|it| it.len() == 1);
        match parent {
            Some(Node::Comprehension(_)) => Place::Body(block.span),
            Some(parent) if definition(parent).is_some_and(is_only) => Place::Definition,
            _ => Place::Value(block.span),
        }
    }

    fn literal(&mut self, decls: &'b [Decl], block: Span, place: Place, in_definition: bool) {
        if !decls.iter().any(embeds) {
            return;
        }
        let mut literal = self.survey.literal(decls, block, LEVELS);
        if matches!(place, Place::File) && literal.embedded.iter().any(|part| part.shape.has_closers()) {
            // The files of a package are the parts of one literal.
            literal.own.unify(&self.survey.other_files(block.file));
        }
        let candidates = literal.embedded.iter().enumerate().filter(|(_, part)| part.shape.has_closers());
        let mut opened: Vec<(&Embedded<'b>, Shape)> =
            candidates.map(|(at, part)| (part, literal.rest(Some(at)))).collect();
        let Some((first, _)) = opened.first() else { return };
        let whole = literal.rest(None);
        self.hosts.insert(first.node.span(), whole.labels());
        opened.retain(|(part, rest)| part.shape.is_widened_by(rest, true, self.survey.suspect));
        if opened.is_empty() {
            return;
        }
        for (part, _) in &opened {
            self.edits
                .note("under explicitopen, this embedding no longer admits the fields beside it", part.node.span());
        }
        let closing: Vec<&Embedded<'b>> = opened.iter().map(|it| it.0).filter(|it| it.shape.may_be_closed()).collect();
        let way = Way::choose(&literal, &closing, &whole, place, in_definition);
        let close = self.survey.names.predeclared("close", block);
        for (part, rest) in &opened {
            // A guard's fields are all `_`, so the two builtins differ only in what `__reclose` makes of them.
            let is_deep = part.shape.deep || in_definition && !way.reads_closers();
            let mut lost = part.shape.embedded(rest);
            let is_unwrapped = !way.reads_closers() && self.only_unwrap(part, rest);
            if is_unwrapped {
                lost.fields.clear();
            }
            let conditions = literal.conditional_keys(part).into_iter();
            let conditions: Vec<_> = conditions.map(|(at, keys)| (self.survey.sources.quote(at), keys)).collect();
            let close = if is_deep { "__closeAll" } else { &close };
            let guard = guard(&lost, &whole, &conditions, way.cover(&part.shape), close);
            if matches!(way, Way::Guards) && part.shape.unknown && !in_definition {
                let why = "if this embeds a closed value, the struct around it is no longer closed by that";
                self.edits.warn(why, part.node.span());
            }
            if !is_unwrapped {
                self.open(part, way);
            }
            guard.iter().for_each(|guard| self.place_guard(part, guard));
        }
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
