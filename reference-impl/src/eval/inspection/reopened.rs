//! Finds the references that select a closed member out of an opened value, and so lose its closers.
//!
//! With `#A: b: #B`, the reference `x.b` is closed if `x` embeds `#A` by the classic rule, and open if it embeds `#A...`.
//! A migration has to close such a reference again.

use crate::eval::Evaluator;
use crate::eval::closedness::Mark;
use crate::eval::store::LinkId;
use crate::source::Span;
use crate::value::NodeId;

impl Evaluator<'_> {
    /// Such references among the conjuncts of a node, or else of the nearest struct around it that has some. Each comes
    /// with whether it was closed at every depth.
    pub(crate) fn reopened_references(&mut self, node: NodeId) -> Vec<(Span, bool)> {
        for node in self.lineage(node).collect::<Vec<NodeId>>() {
            let value = self.default(node).unwrap_or(node);
            let parts = self[value].form.body().into_iter().flat_map(|body| &body.parts);
            let links = parts.flat_map(|part| self.heap.links.chain(part.link));
            let mut found: Vec<(Span, bool)> = links.filter_map(|link| self.reopened_by(link)).collect();
            found.sort_unstable();
            found.dedup();
            if !found.is_empty() {
                return found;
            }
        }
        Vec::new()
    }

    fn reopened_by(&self, closer: LinkId) -> Option<(Span, bool)> {
        let links = &self.heap.links;
        let is_deep = match links[closer].mark {
            Mark::Close => false,
            Mark::Definition(_) | Mark::Reclose => true,
            _ => return None,
        };
        let (mut reference, mut is_opened) = (None, false);
        for link in links.chain(closer).map(|link| &links[link]) {
            match (link.mark, link.expr) {
                (Mark::Opened, None) => is_opened = true,
                (Mark::Opened, Some(_)) => return None,
                (Mark::Copied(_), Some(expr)) if is_opened => (reference, is_opened) = (Some(expr), false),
                _ => {}
            }
        }
        Some((self.core.span(reference?), is_deep))
    }
}
