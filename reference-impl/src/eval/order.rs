//! The order of fields: that of the source, with whatever is embedded or referred to standing in its place.
//!
//! Conjuncts are not unified in that order, because some have to wait. So each that waits keeps a segment in a list,
//! and the fields are sorted by segment at the end.

use super::Evaluator;
use super::frame::FrameId;
use crate::value::NodeId;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Segment(u32);

impl Segment {
    pub(super) const FIRST: Segment = Segment(0);
}

#[derive(Default)]
pub(super) struct Order {
    /// The segment after each one. The first is nobody's successor, so it marks the end.
    next: Vec<Segment>,
    /// The position of each segment, when it is up to date.
    ranks: Vec<u32>,
    pub(super) current: Segment,
    declarations: Vec<(Segment, NodeId)>,
}

impl Order {
    pub(super) fn clear(&mut self) {
        self.next.clear();
        self.ranks.clear();
        self.declarations.clear();
        self.current = Segment::FIRST;
    }

    /// Keeps a place at this point, for fields that will come later.
    pub(super) fn reserve(&mut self) -> Segment {
        if self.next.is_empty() {
            self.next.push(Segment::FIRST);
        }
        let reserved = Segment(self.next.len() as u32);
        let resumed = Segment(reserved.0 + 1);
        let after = std::mem::replace(&mut self.next[self.current.0 as usize], reserved);
        self.next.extend([resumed, after]);
        self.current = resumed;
        reserved
    }

    pub(super) fn declare(&mut self, field: NodeId) {
        self.declarations.push((self.current, field));
    }

    fn rank(&mut self) {
        if self.ranks.len() == self.next.len() {
            return;
        }
        self.ranks.resize(self.next.len(), 0);
        let mut segment = Segment::FIRST;
        for rank in 0..self.next.len() as u32 {
            self.ranks[segment.0 as usize] = rank;
            segment = self.next[segment.0 as usize];
        }
    }
}

fn rank_of(ranks: &[u32], segment: Segment) -> u32 {
    ranks.get(segment.0 as usize).copied().unwrap_or(0)
}

impl Evaluator<'_> {
    /// Sorts the conjuncts of one field, which gives the order of the fields under it.
    pub(super) fn sort_conjuncts(&mut self, frame: FrameId, field: NodeId) {
        let order = &mut self.heap.frames[frame.0 as usize].attempt.order;
        let field = &mut self.heap.nodes[field.0 as usize];
        if field.conjuncts.len() > 1 && !field.is_read && !order.next.is_empty() {
            order.rank();
            field.conjuncts.sort_by_key(|conjunct| rank_of(&order.ranks, conjunct.segment));
        }
    }

    pub(super) fn sort_fields(&mut self, frame: FrameId) {
        let node = self[frame].node;
        if self[frame].attempt.order.next.is_empty() || self[node].body().is_none() {
            return;
        }
        for position in 0.. {
            let Some(child) = self[node].child(position) else { break };
            self.sort_conjuncts(frame, child);
        }
        let order = &mut self.heap.frames[frame.0 as usize].attempt.order;
        order.rank();
        let Order { ranks, declarations, .. } = order;
        if declarations.is_sorted_by_key(|(segment, _)| rank_of(ranks, *segment)) {
            return;
        }
        declarations.sort_by_key(|(segment, _)| rank_of(ranks, *segment));
        let mut firsts: Vec<(NodeId, usize)> = declarations.iter().map(|(_, field)| *field).zip(0..).collect();
        firsts.sort_unstable();
        firsts.dedup_by_key(|(field, _)| *field);
        firsts.sort_unstable_by_key(|(_, position)| *position);
        let fields = firsts.into_iter().map(|(field, _)| (self[field].label, field)).collect();
        self[node].with_body(|body| body.fields = fields);
    }
}
