//! Structural cycles.
//!
//! A conjunct carries the trail of references by which it came. A reference is cyclic when it names an ancestor, or a
//! node that is on its trail already. It is still followed if the node has other content that is not cyclic itself,
//! which is how a recursive schema reaches as deep as its data. Without such content it is an error.

use super::Evaluator;
use super::frame::FrameId;
use super::node::Conjunct;
use super::task::Stage;
use crate::diagnostic::ErrorKind;
use crate::value::{Fault, NodeId};

/// One more than the index of the last step, or zero.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Trail(u32);

impl Trail {
    pub(super) const EMPTY: Trail = Trail(0);
}

#[derive(Clone, Copy)]
pub(super) struct Step {
    target: NodeId,
    /// The node into which the target was copied.
    at: NodeId,
    previous: Trail,
    /// The trail without its last steps at the same node.
    above: Trail,
    /// The trail that the conjunct had in the target.
    own: Trail,
    /// The depth at which the trail last took a cyclic reference, or zero.
    repeated_at: u32,
}

/// The earlier occurrence that makes a reference cyclic.
struct Repeat {
    depth: u32,
    /// The node that the target was copied into, unless the target is an ancestor.
    at: Option<NodeId>,
}

impl Evaluator<'_> {
    fn last_step(&self, trail: Trail) -> Option<Step> {
        self.heap.trails.get(trail.0.checked_sub(1)? as usize).copied()
    }

    fn steps(&self, trail: Trail) -> impl Iterator<Item = Step> {
        std::iter::successors(self.last_step(trail), |step| self.last_step(step.previous))
    }

    fn above(&self, trail: Trail, node: NodeId) -> Trail {
        self.last_step(trail).filter(|step| step.at == node).map_or(trail, |step| step.above)
    }

    fn has_step(&self, trail: Trail, target: NodeId, at: NodeId) -> bool {
        self.steps(trail).any(|step| step.target == target && step.at == at)
    }

    fn repeat(&self, node: NodeId, target: NodeId, trail: Trail) -> Option<Repeat> {
        let trail = self.above(trail, node);
        if let Some((count, earlier)) = self.steps(trail).enumerate().find(|(_, step)| step.target == target) {
            // What was given to a copy from outside, as an argument is to a function, is no part of the original.
            let is_argument = |step: Step| {
                self.ancestors(step.target).any(|above| above == earlier.at)
                    && !self.has_step(step.own, target, earlier.at)
            };
            if !self.steps(trail).take(count).any(is_argument) {
                return Some(Repeat { depth: self[earlier.at].depth, at: Some(earlier.at) });
            }
        }
        let (depth, origin) = (self[target].depth, self[target].origin);
        let level = self.ancestors(node).skip(1).find(|above| self[*above].depth <= depth)?;
        (self[level].origin == origin).then_some(Repeat { depth, at: None })
    }

    pub(super) fn extend_trail(&mut self, at: NodeId, target: NodeId, previous: Trail, own: Trail) -> Trail {
        let is_same =
            |step: &Step| (step.target, step.at) == (target, at) && step.previous == previous && step.own == own;
        if !self.heap.trails.last().is_some_and(is_same) {
            let repeated_at = match self.repeat(at, target, previous) {
                Some(_) => self[at].depth,
                None => self.last_step(previous).map_or(0, |step| step.repeated_at),
            };
            let above = self.above(previous, at);
            self.heap.trails.push(Step { target, at, previous, above, own, repeated_at });
        }
        Trail(self.heap.trails.len() as u32)
    }

    /// Whether a reference is cyclic, with no content beside it that has stayed clear of cycles since the last round.
    pub(super) fn is_unjustified(&mut self, frame: FrameId, target: NodeId, conjunct: Conjunct) -> bool {
        let node = self[frame].node;
        let Some(repeat) = self.repeat(node, target, conjunct.trail) else { return false };
        self[node].form.is_recursive = true;
        let justifies = |trail: &Trail| {
            self.last_step(*trail).is_none_or(|step| step.repeated_at < repeat.depth)
                && repeat.at.is_none_or(|at| !self.has_step(*trail, target, at))
        };
        !self[frame].attempt.referenced.contains_key(&target) && !self[frame].attempt.content.iter().any(justifies)
    }

    /// A cyclic reference that has been joined by other content.
    pub(super) fn next_justified(&mut self, frame: FrameId) -> Option<usize> {
        let position = (0..self[frame].attempt.queues[Stage::Cyclic as usize].len()).find(|position| {
            let task = self[frame].attempt.queues[Stage::Cyclic as usize][*position];
            let conjunct = self.task(frame, task).conjunct;
            self.target(conjunct.source).is_ok_and(|target| !self.is_unjustified(frame, target, conjunct))
        })?;
        self[frame].attempt.queues[Stage::Cyclic as usize].remove(position)
    }

    pub(super) fn refuse_cycle(&mut self, frame: FrameId, task: usize) {
        self.as_task(frame, task, |this, conjunct| {
            Err(conjunct.expr().into_iter().fold(structural_cycle(), |fault, expr| fault.at(this.core.span(expr))))
        });
    }
}

pub(super) fn structural_cycle() -> Fault {
    Fault::new(ErrorKind::Cycle, "structural cycle")
}
