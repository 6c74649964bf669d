//! Keeps the order of fields, where a program has made a text of it.
//!
//! cue merges the fields of `{base, a: 1}` by name, and exports those of `{base..., a: 1}` as they are written. That only
//! changes a value where `json.Marshal` or its like has read the order. There, `{a: 1, base...}` may keep it. If not, the
//! embedding becomes a reference again: `{{_open: base...}._open, a: 1}`.

use super::mend::Mend;
use super::open::Rewriter;
use super::record::Deed;
use crate::fix::survey::{Embedded, Shape};
use crate::syntax::ast::Decl;
use crate::syntax::walk::Node;

impl<'b> Rewriter<'_, 'b, '_> {
    pub(super) fn keep_order(&mut self, decls: &'b [Decl], opened: &[(&Embedded<'b>, Shape)]) {
        let Some(last) = decls.iter().rfind(|decl| matches!(decl, Decl::Field(_) | Decl::Comprehension(_))) else {
            return;
        };
        let last = Node::of_declaration(last).span();
        for (part, _) in opened.iter().filter(|(part, _)| !part.conditional && part.node.span().end <= last.start) {
            self.record(part, &Deed::Overtakes);
            if self.mends.has(part.node, Mend::MoveBack) {
                let range = part.node.span().range();
                let text = self.edits.render(range.clone());
                let rest = self.edits.text[range.end..].trim_start_matches([' ', '\t', ',', '\r', '\n']);
                self.edits.replace(range.start..self.edits.text.len() - rest.len(), "");
                self.edits.beside(last, &text);
            }
        }
    }
}
