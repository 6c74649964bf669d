//! Finds the references that select a closed member out of an opened value, and so lose its closers.
//!
//! With `#A: b: #B`, the reference `x.b` is closed if `x` embeds `#A` by the classic rule, and open if it embeds `#A...`.
//! A migration has to close such a reference again.

use super::Evaluator;
use super::closer::{LinkId, LinkKind};
use crate::ir::Closing;
use crate::source::Span;
use crate::value::NodeId;

impl Evaluator<'_> {
    /// Such references among the conjuncts of a node, or else of the nearest struct around it that has some. Each comes
    /// with whether it was closed at every depth.
    pub(crate) fn reopened_references(&mut self, node: NodeId) -> Vec<(Span, bool)> {
        // A node that only shares another has no links until something is added to it.
        let mut next = Some(self.extended(node, ""));
        while let Some(node) = next {
            let value = self.choose(node).unwrap_or(node);
            let parts: Vec<LinkId> = self[value].body().iter().flat_map(|it| &it.parts).map(|it| it.link).collect();
            let links = self.ancestry(parts);
            let found: Vec<(Span, bool)> = links.into_iter().filter_map(|link| self.reopened_by(link)).collect();
            if !found.is_empty() {
                return found;
            }
            next = self[node].parent;
        }
        Vec::new()
    }

    fn reopened_by(&self, closer: LinkId) -> Option<(Span, bool)> {
        let is_deep = match self[closer].kind {
            LinkKind::Close(Closing::Shallow) => false,
            LinkKind::Definition(_) | LinkKind::Close(_) => true,
            _ => return None,
        };
        let (mut reference, mut is_opened) = (None, false);
        for link in std::iter::successors(Some(closer), |link| self[*link].parents.first().copied()) {
            // A `...` that a reference has brought along has no expression of its own.
            match (self[link].kind, self[link].expr) {
                (LinkKind::Open, None) => is_opened = true,
                (LinkKind::Open, Some(_)) => return None,
                (LinkKind::Join, Some(expr)) if is_opened => (reference, is_opened) = (Some(expr), false),
                _ => {}
            }
        }
        Some((self.core.span(reference?), is_deep))
    }
}
