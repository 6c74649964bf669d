//! The migration to `explicitopen`.
//!
//! An embedding gets `...` when the rest of its literal widens one of its closers. The literal is then closed again
//! as far as the embedding closed it, and a guard puts back any closer that this does not restore. So each literal
//! keeps its own meaning, and can be rewritten without regard to the others.

use super::edit::Edits;
use super::guard::guard;
use super::reclose::{AS_DEFINITION, Place, Way};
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
            // A guard's fields are all `_`, so the two builtins differ only in what `__reclose` makes of them.
            let is_deep = part.shape.deep || part.scope.in_definition && !way.reads_closers();
            let mut lost = part.shape.embedded(rest);
            let is_unwrapped = !way.reads_closers() && self.only_unwrap(part, rest);
            if is_unwrapped {
                lost.fields.clear();
            }
            let guard = guard(&lost, &whole, way.cover(&part.shape), if is_deep { "__closeAll" } else { &close });
            self.open(part, guard, (!is_unwrapped).then_some(way));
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

    /// Takes the call of `close` off an embedding, if that is all the opening that it needs.
    fn only_unwrap(&mut self, part: &Embedded<'b>, rest: &Shape) -> bool {
        let Node::Value(call) = part.node else { return false };
        let Some(inner) = self.closed_literal(call, &part.scope) else { return false };
        let suffices = !self.survey.shape(inner, &part.scope, LEVELS).is_widened_by(rest, true, self.survey.suspect);
        if suffices {
            self.unwrap(call, inner);
        }
        suffices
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

    /// Opens an embedding, unless there is no `way` to open it for, and puts its guard after it.
    fn open(&mut self, part: &Embedded<'b>, guard: Option<String>, way: Option<Way<'b>>) {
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
        if let Some(way) = way {
            self.spread(node, &part.scope, way);
        }
        if let Some(guard) = guard {
            self.edits.after(node.span().range().end, format!(", {guard}"));
        }
    }

    /// Puts `...` on each operand that has closers. On a whole conjunction, cue v0.17.1 would not open them.
    fn spread(&mut self, node: Node<'b>, scope: &Scope<'b>, way: Way<'b>) {
        let mut pending = vec![(node, scope.clone())];
        while let Some((operand, ref scope)) = pending.pop() {
            if let Node::Value(call) = operand
                && let Some(inner) = self.closed_literal(call, scope).filter(|_| !way.reads_closers())
            {
                self.unwrap(call, inner);
                pending.push((Node::of(inner), scope.clone()));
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
                }) => {
                    pending.extend(operand.children().into_iter().map(|child| (child, scope.clone())));
                }
                Node::Block(Struct { decls, .. }) if matches!(decls[..], [Decl::Embedding(_)]) => {
                    pending.extend(operand.children().into_iter().map(|child| (child, scope.enter(operand))));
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
