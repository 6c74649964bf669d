//! The migration to `explicitopen`.
//!
//! An embedding gets `...` when the rest of its literal widens one of its closers. The literal is then closed again
//! as far as the embedding closed it, and a guard puts back any closer that this does not restore. So each literal
//! keeps its own meaning, and can be rewritten without regard to the others.

use super::edit::Edits;
use super::guard::guard;
use super::reclose::{Place, Way};
use super::scope::{Meaning, Scope};
use super::shape::Shape;
use super::site::Hosts;
use super::survey::{Embedded, LEVELS, Survey, is_definition};
use crate::load::PackageFile;
use crate::source::Span;
use crate::syntax::ast::{Decl, Disjunct, Expr, ExprKind, Field, Label, Struct};
use crate::syntax::walk::Node;

struct Rewriter<'a, 'b, 't> {
    survey: &'a mut Survey<'b>,
    edits: &'a mut Edits<'t>,
    hosts: &'a mut Hosts,
}

pub(super) fn rewrite<'b>(file: &'b PackageFile, survey: &mut Survey<'b>, edits: &mut Edits<'_>, hosts: &mut Hosts) {
    let (top, mut rewriter) = (Scope::of_file(file, 0), Rewriter { survey, edits, hosts });
    for decl in &file.tree.decls {
        top.walk(Node::of_declaration(decl), None, &mut |node, parent, scope| {
            if let Node::Block(block) = node {
                rewriter.literal(&block.decls, rewriter.place(block, parent, scope), scope);
            }
        });
    }
    rewriter.literal(&file.tree.decls, Place::File, &top);
}

impl<'b> Rewriter<'_, 'b, '_> {
    fn place(&self, block: &Struct, parent: Option<Node<'b>>, scope: &Scope<'b>) -> Place {
        let declared_once = |name: &str| match self.survey.packages.lookup(name, scope) {
            Meaning::Values(values) => matches!(values[..], [(only, _)] if only.span == block.span),
            _ => false,
        };
        match parent {
            Some(Node::Comprehension(_)) => Place::Body(block.span),
            Some(Node::Field(Field { label: Label::Ident(label), .. }))
                if is_definition(&label.name) && declared_once(&label.name) =>
            {
                Place::Definition
            }
            _ => Place::Value(block.span),
        }
    }

    fn literal(&mut self, decls: &'b [Decl], place: Place, scope: &Scope<'b>) {
        if !decls.iter().any(|decl| matches!(decl, Decl::Embedding(_) | Decl::Comprehension(_))) {
            return;
        }
        let literal = self.survey.literal(decls, scope, LEVELS);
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
        let way = Way::choose(&literal, &closing, &whole, place);
        let close = self.survey.packages.predeclared("close", scope);
        for (part, rest) in &opened {
            self.open(part, guard(&part.shape.embedded(rest), &whole, way.cover(&part.shape), &close));
        }
        let (Place::Value(span) | Place::Body(span)) = place else { return };
        match way {
            Way::Guards | Way::Enclosed => return,
            Way::Close => self.edits.surround(span, &format!("{close}("), ")"),
            Way::CloseAll => self.edits.surround(span, "__closeAll(", ")"),
            Way::Reclose => self.edits.surround(span, "__reclose(", ")"),
            Way::Definition => self.edits.surround(span, "{_#closed: ", "}._#closed"),
            Way::EachDisjunct(disjunction, disjuncts) => self.distribute(span, disjunction, disjuncts),
        }
        if let Place::Body(_) = place {
            self.edits.brace(span, "");
        }
    }

    fn open(&mut self, part: &Embedded<'b>, guard: Option<String>) {
        let node = match part.node {
            Node::Block(Struct { decls, .. }) if part.conditional => match &decls[..] {
                [Decl::Embedding(only)] => Node::of(only),
                _ => {
                    self.edits.brace(part.node.span(), "");
                    part.node
                }
            },
            node => node,
        };
        self.spread(node, &part.scope);
        if let Some(guard) = guard {
            self.edits.after(node.span().range().end, format!(", {guard}"));
        }
    }

    /// Puts `...` on each operand that has closers. On a whole conjunction, cue v0.17.1 would not open them.
    fn spread(&mut self, node: Node<'b>, scope: &Scope<'b>) {
        let mut pending = vec![node];
        while let Some(operand) = pending.pop() {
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
                }) => {
                    pending.extend(operand.children());
                }
                Node::Value(value) if !self.survey.shape(value, scope, LEVELS).has_closers() => {}
                Node::Block(block) if !self.survey.block(block, scope, LEVELS).has_closers() => {}
                _ => self.edits.after(operand.span().range().end, "..."),
            }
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
