//! Puts guards into the text: beside an embedding or after a selector, with the imports that they need.

use super::guard::{Cover, Guards, Level};
use super::open::Rewriter;
use super::record::Deed;
use super::term::{Term, conjunction, declarations, imports};
use crate::fix::survey::{Embedded, LEVELS, Literal, embeds};
use crate::syntax::ast::{Expr, ExprKind};
use crate::syntax::walk::Node;

impl<'b> Rewriter<'_, 'b, '_> {
    /// The terms that put back what an embedding loses.
    pub(super) fn guard(&self, literal: &Literal<'b>, part: &Embedded<'b>, level: Level<'_>, close: &str) -> Vec<Term> {
        let conditions = literal.conditional_keys(part).into_iter();
        let conditions: Vec<_> = conditions.map(|(at, keys)| (self.edits.render(at.range()), keys)).collect();
        Guards { names: self.survey.names, at: part.node.span(), close: Some(close) }.terms(level, &conditions)
    }

    /// Puts a guard beside an embedded value that has been opened.
    pub(super) fn place_guard(&mut self, part: &Embedded<'b>, guard: &[Term]) {
        let beside = match part.node {
            Node::Block(body) if part.conditional => {
                let last = body.decls.iter().rfind(|decl| embeds(decl)).filter(|_| self.opens_within(body));
                last.map(|last| Node::of_declaration(last).span())
            }
            node => Some(node.span()),
        };
        let indent = self.edits.indent(beside.unwrap_or(part.node.span()).range().start);
        for declaration in declarations(guard, &format!("{}{indent}", self.edits.newline())) {
            match beside {
                Some(other) => self.edits.beside(other, &declaration),
                None => self.edits.after(part.node.span().range().end, format!(", {declaration}")),
            }
        }
        self.import_for(guard);
    }

    /// Adds the imports that a guard needs, after the package clause.
    fn import_for(&mut self, guard: &[Term]) {
        let Some(end) = self.file.tree.package.as_ref().map(|name| name.span.range().end) else { return };
        let rest = self.edits.text[end..].lines().next().unwrap_or_default();
        let end = if rest.trim_start().starts_with("//") { end + rest.len() } else { end };
        for import in imports(guard) {
            self.edits.once(end, format!("{0}{0}{import}", self.edits.newline()));
        }
    }

    /// Names again the definitions that close structs inside a selected member, since `...` opens those too.
    pub(super) fn guard_selection(&mut self, selection: &'b Expr, parent: Option<Node<'b>>) {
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
