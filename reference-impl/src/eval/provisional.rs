//! Results that rest on a node which was still being expanded.
//!
//! Evaluation may come back to a node before it is finished, and then sees only what is known so far. Whatever is
//! worked out from that is tainted, and logged. If the node later changes in a way that a reader would have noticed,
//! the logged results are forgotten, and found again on demand. So the answer does not depend on where evaluation
//! happened to enter a cycle.

use super::Evaluator;
use super::frame::FrameId;
use super::node::{Form, State};
use crate::value::NodeId;

/// The serial number of the oldest unfinished expansion that a result rests on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Taint(u32);

impl Taint {
    pub(super) const NONE: Taint = Taint(u32::MAX);
}

impl Default for Taint {
    fn default() -> Self {
        Self::NONE
    }
}

#[derive(Default)]
pub(super) struct Provisional {
    /// The taint of the work under way.
    taint: Taint,
    serials: u32,
    log: Vec<(NodeId, Finding)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Finding {
    Form,
    Verdict,
}

impl Evaluator<'_> {
    pub(super) fn taint(&mut self, taint: Taint) {
        self.heap.provisional.taint = self.heap.provisional.taint.min(taint);
    }

    /// Runs some work and tells how it was tainted. The work around it is tainted too.
    pub(super) fn tracked<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> (T, Taint) {
        let outer = std::mem::take(&mut self.heap.provisional.taint);
        let result = work(self);
        let taint = self.heap.provisional.taint;
        self.taint(outer);
        (result, taint)
    }

    /// Runs the expansion of a frame's node. Results that rested on nothing older are final when it ends.
    pub(super) fn provisionally<T>(&mut self, frame: FrameId, work: impl FnOnce(&mut Self) -> T) -> T {
        let provisional = &mut self.heap.provisional;
        provisional.serials += 1;
        let (serial, log_start) = (Taint(provisional.serials), provisional.log.len());
        let outer = std::mem::take(&mut provisional.taint);
        (self[frame].serial, self[frame].log_start) = (serial, log_start);
        let result = work(self);
        let taint = std::mem::replace(&mut self.heap.provisional.taint, outer);
        if taint < serial {
            self.taint(taint);
            self.log(self[frame].node, Finding::Form, taint);
        } else {
            for (node, _) in self.heap.provisional.log.drain(log_start..) {
                self.heap.nodes[node.0 as usize].taint = Taint::NONE;
            }
        }
        result
    }

    pub(super) fn log_length(&self) -> usize {
        self.heap.provisional.log.len()
    }

    pub(super) fn log(&mut self, node: NodeId, finding: Finding, taint: Taint) {
        if taint != Taint::NONE {
            self[node].taint = self[node].taint.min(taint);
            self.heap.provisional.log.push((node, finding));
        }
    }

    /// Forgets what was found under a frame, except inside the trials of its own node.
    pub(super) fn forget_provisional(&mut self, frame: FrameId) {
        let owner = self[frame].node;
        let start = self[frame].log_start;
        let mut kept = Vec::new();
        for (node, finding) in self.heap.provisional.log.split_off(start) {
            if self[frame].trial.is_some()
                && self.ancestors(node).any(|above| above != owner && self[above].origin == owner)
            {
                kept.push((node, finding));
            } else if finding == Finding::Form {
                self.reset(node);
            } else {
                self[node].verdict = None;
            }
        }
        self.heap.provisional.log.append(&mut kept);
    }

    /// Makes a finished node as new. A trial cannot be expanded again, and is replaced when its origin is.
    pub(super) fn reset(&mut self, id: NodeId) {
        let node = &mut self[id];
        if node.state == State::Expanded && node.origin == id {
            (node.state, node.form, node.verdict, node.taint) = (State::Fresh, Form::default(), None, Taint::NONE);
        }
    }
}
