//! Where closers come from: the links between a conjunct and the constructs that it came through.
//!
//! Each conjunct hangs from a link, and each link from the one around it. A field's conjuncts hang from the link of
//! the literal that declares them, so a definition, or a postfix `...`, reaches every depth without being copied.
//! [`super::closedness`] reads the links.

use smallvec::SmallVec;

use super::Evaluator;
use super::node::Conjunct;
use crate::ir::{Closing, ExprId};
use crate::value::NodeId;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct LinkId(pub(super) u32);

impl LinkId {
    pub(super) const ROOT: LinkId = LinkId(0);
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum LinkKind {
    /// A reference. When the same node is referred to again, the link gets one more parent.
    Join,
    /// A reference to this node by a path that names a definition.
    Definition(NodeId),
    Close(Closing),
    /// Postfix `...`.
    Open,
    /// A literal that embeds by the classic rule.
    Host,
    /// One embedding of the host above it.
    Embedding,
}

pub(crate) struct Link {
    pub(super) kind: LinkKind,
    pub(super) parents: SmallVec<[LinkId; 2]>,
    /// The node whose expansion made it.
    pub(super) at: Option<NodeId>,
    pub(super) expr: Option<ExprId>,
    /// The last ancestry that it was part of, and its position there.
    visit: (u32, u32),
}

pub(super) struct Links {
    pub(super) all: Vec<Link>,
    /// Whether any of them is a definition or a call that closes.
    pub(super) has_closers: bool,
    visits: u32,
}

impl Default for Links {
    fn default() -> Self {
        let root = Link { kind: LinkKind::Join, parents: SmallVec::new(), at: None, expr: None, visit: (0, 0) };
        Self { all: vec![root], has_closers: false, visits: 0 }
    }
}

impl Evaluator<'_> {
    fn new_link(&mut self, kind: LinkKind, parents: SmallVec<[LinkId; 2]>, at: NodeId, expr: Option<ExprId>) -> LinkId {
        // A link stays, and a copy can make many for each of its conjuncts.
        self.heap.steps += 6;
        self.heap.links.has_closers |= matches!(kind, LinkKind::Definition(_) | LinkKind::Close(_));
        self.heap.links.all.push(Link { kind, parents, at: Some(at), expr, visit: (0, 0) });
        LinkId(self.heap.links.all.len() as u32 - 1)
    }

    /// The conjunct, hanging from a new link.
    pub(super) fn linked(&mut self, conjunct: Conjunct, kind: LinkKind, at: NodeId) -> Conjunct {
        Conjunct { link: self.new_link(kind, [conjunct.link].into_iter().collect(), at, conjunct.expr()), ..conjunct }
    }

    pub(super) fn join(&mut self, join: LinkId, parent: LinkId) {
        if self[join].parents.last() != Some(&parent) {
            self[join].parents.push(parent);
        }
    }

    /// These links and all above them, each after its parents. [`Self::position`] holds until the next call.
    pub(super) fn ancestry(&mut self, links: impl IntoIterator<Item = LinkId>) -> SmallVec<[LinkId; 32]> {
        self.heap.links.visits += 1;
        let visit = self.heap.links.visits;
        let mut order = SmallVec::new();
        let mut stack: SmallVec<[(LinkId, usize); 32]> = SmallVec::new();
        for start in links {
            let mut next = Some(start);
            loop {
                if let Some(link) = next.filter(|link| self[*link].visit.0 != visit) {
                    self[link].visit = (visit, u32::MAX);
                    stack.push((link, 0));
                }
                let Some((link, parents_seen)) = stack.last_mut() else { break };
                next = self[*link].parents.get(*parents_seen).copied();
                *parents_seen += 1;
                if next.is_none() {
                    self[*link].visit.1 = order.len() as u32;
                    order.push(*link);
                    stack.pop();
                }
            }
        }
        self.heap.steps += order.len() as u64 / 16;
        order
    }

    pub(super) fn position(&self, link: LinkId) -> usize {
        self[link].visit.1 as usize
    }

    /// The positions of a link's parents. A reference cycle makes a parent that comes later, and is left out.
    pub(super) fn parent_positions(&self, link: LinkId) -> impl Iterator<Item = usize> {
        let own = self.position(link);
        self[link].parents.iter().map(|parent| self.position(*parent)).filter(move |parent| *parent < own)
    }

    pub(super) fn is_opened(&mut self, link: LinkId) -> bool {
        self.ancestry([link]).into_iter().any(|link| self[link].kind == LinkKind::Open)
    }

    /// The links for a copy of each conjunct of `target`, under `base`.
    ///
    /// A reference takes the closers that arise in the field's own value, and not those that the field inherits. It
    /// does keep what opens or widens those own closers from above.
    pub(super) fn own_links(&mut self, target: NodeId, base: LinkId, at: NodeId) -> SmallVec<[LinkId; 8]> {
        let links: SmallVec<[LinkId; 8]> = self[target].conjuncts.iter().map(|conjunct| conjunct.link).collect();
        let is_uniform = links.iter().all(|link| *link == links[0]);
        if is_uniform && !self.core.opens {
            return links.iter().map(|_| base).collect();
        }
        let order = self.ancestry(links.iter().copied());
        // A host matters only where the conjuncts come from several of its declarations.
        let mut branches: SmallVec<[u32; 32]> = order.iter().map(|_| 0).collect();
        links.iter().for_each(|link| branches[self.position(*link)] = 1);
        order.iter().flat_map(|link| self.parent_positions(*link)).for_each(|parent| branches[parent] += 1);

        let mut copies: SmallVec<[LinkId; 32]> = SmallVec::new();
        for link in &order {
            let mut parents: SmallVec<[LinkId; 2]> =
                self.parent_positions(*link).map(|parent| copies[parent]).collect();
            parents.sort_unstable();
            parents.dedup();
            let kind = match self[*link].kind {
                LinkKind::Open => LinkKind::Open,
                LinkKind::Host if branches[self.position(*link)] > 1 => LinkKind::Host,
                LinkKind::Embedding if self.parent_positions(*link).any(|host| branches[host] > 1) => {
                    LinkKind::Embedding
                }
                _ if parents.len() > 1 => LinkKind::Join,
                _ => {
                    copies.push(parents.first().copied().unwrap_or(base));
                    continue;
                }
            };
            copies.push(self.new_link(kind, parents, at, None));
        }
        links.iter().map(|link| copies[self.position(*link)]).collect()
    }
}
