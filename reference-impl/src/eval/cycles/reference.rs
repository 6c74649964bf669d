//! Reference cycles: the stack of the nodes that are being expanded, and what has been read of them.
//!
//! A node may be read before it has settled: by its own guard in `{a: *1 | int, if a > 1 {b: 2}, if true {a: 2}}`, or from
//! afar in `a: 1 & (b - 1), b: a + 1`. The reader gets the node's last round. Each such read is recorded, and whatever
//! rests on it is *tainted*. When a round ends and a read no longer holds, all that is tainted is forgotten.

use rustc_hash::FxHashSet;

use crate::eval::Evaluator;
use crate::eval::store::{Digest, Form, FrameId, Judgement, Stage, Taint};
use crate::ir::Label;
use crate::value::{Atom, NodeId};

#[derive(Default)]
pub(crate) struct Stack {
    frames: Vec<Frame>,
    /// What the work at hand rests on so far.
    taint: Taint,
    /// The tainted results, oldest first.
    findings: Vec<Finding>,
    /// Each `try` that a reference with `?` has found undefined.
    cancelled: FxHashSet<Digest>,
    /// The comparisons with bottom that have found a type in some round, and those that stay true for that reason.
    pub(crate) type_tests: Vec<Digest>,
    pub(crate) pinned_tests: FxHashSet<Digest>,
    /// How many comparisons have found a field missing that was still undecided.
    pub(crate) doubts: usize,
    /// The `let` names that are being followed, each with the height of the stack.
    pub(crate) lets: Vec<(Digest, usize)>,
}

#[derive(Default)]
pub(crate) struct Frame {
    pub(crate) node: NodeId,
    pub(crate) phase: Phase,
    pub(crate) reads: Reads,
    /// Whether anything has ever been tainted by it.
    pub(crate) was_read: bool,
    /// Whether its arguments are being compared with those of an earlier copy.
    pub(crate) is_compared: bool,
    outer_taint: Taint,
    first_finding: usize,
    /// The findings before this one lie in alternatives that have been tried, and hold there.
    first_unkept: usize,
}

#[derive(Clone, Default)]
pub(crate) enum Phase {
    /// The node has no value yet, so whatever reads it has to wait.
    #[default]
    First,
    /// A later round. Values that wait may be read in it, in the hope that they will be complete in the end.
    Hopeful { has_hoped: bool },
    /// The rounds that check such hopes.
    Strict,
    /// The node stands for the alternative that is being tried. `certain` is the atom that all of them have.
    Crossing { trial: Option<NodeId>, is_marked: bool, certain: Option<Atom> },
}

/// What has been read of a node in one round.
#[derive(Default)]
pub(crate) struct Reads {
    pub(crate) labels: FxHashSet<Label>,
    /// Whether its own value or its set of labels has been.
    pub(crate) is_whole: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Finding {
    Form(NodeId),
    Verdict(NodeId),
    Cancellation(Digest),
}

impl std::ops::Index<FrameId> for Stack {
    type Output = Frame;

    fn index(&self, id: FrameId) -> &Frame {
        &self.frames[id.0 as usize]
    }
}

impl std::ops::IndexMut<FrameId> for Stack {
    fn index_mut(&mut self, id: FrameId) -> &mut Frame {
        &mut self.frames[id.0 as usize]
    }
}

impl Stack {
    pub(crate) fn height(&self) -> usize {
        self.frames.len()
    }

    /// The frames that have been opened since this one.
    pub(crate) fn above(&self, frame: FrameId) -> &[Frame] {
        &self.frames[frame.0 as usize + 1..]
    }

    /// Whether a node is the alternative that the topmost frame tries.
    pub(crate) fn is_on_trial(&self, node: NodeId) -> bool {
        self.frames.last().is_some_and(|it| matches!(it.phase, Phase::Crossing { trial, .. } if trial == Some(node)))
    }

    pub(crate) fn is_tainted(&self) -> bool {
        self.taint != Taint::None
    }

    pub(crate) fn rest_on(&mut self, taint: Taint) {
        self.taint = self.taint.min(taint);
    }

    pub(crate) fn read(&mut self, frame: FrameId) {
        self.rest_on(Taint::By(frame));
        self[frame].was_read = true;
    }

    /// Starts a piece of work. [`Self::end`] takes what this gives, and tells what the piece rests on.
    pub(crate) fn begin(&mut self) -> Taint {
        std::mem::replace(&mut self.taint, Taint::None)
    }

    pub(crate) fn end(&mut self, outer: Taint) -> Taint {
        let own = std::mem::replace(&mut self.taint, outer);
        self.rest_on(own);
        own
    }

    pub(crate) fn log(&mut self, finding: Finding, taint: Taint) {
        self.findings.extend((taint != Taint::None).then_some(finding));
    }

    /// Whether a value with this taint may be read though it waits. If so, the hope is checked later.
    pub(crate) fn hope(&mut self, taint: Taint) -> bool {
        let Taint::By(outermost) = taint else { return false };
        let frames = self.frames.iter_mut().skip(outermost.0 as usize);
        let hopeful = frames.map(|frame| &mut frame.phase).find(|phase| matches!(phase, Phase::Hopeful { .. }));
        hopeful.map(|phase| *phase = Phase::Hopeful { has_hoped: true }).is_some()
    }

    pub(crate) fn cancel(&mut self, attempt: Digest) {
        if self.cancelled.insert(attempt) {
            self.log(Finding::Cancellation(attempt), self.taint);
        }
    }

    pub(crate) fn is_cancelled(&self, attempt: Digest) -> bool {
        self.cancelled.contains(&attempt)
    }
}

impl Evaluator<'_> {
    pub(in crate::eval) fn open_frame(&mut self, node: NodeId) -> FrameId {
        let stack = &mut self.heap.stack;
        let (frame, outer_taint, first_finding) =
            (FrameId(stack.frames.len() as u32), stack.begin(), stack.findings.len());
        stack.frames.push(Frame { node, outer_taint, first_finding, first_unkept: first_finding, ..Frame::default() });
        self[node].stage = Stage::Expanding(frame);
        frame
    }

    /// Ends the topmost frame. If its node has settled, what rested on it now rests on what the node does.
    pub(in crate::eval) fn close_frame(&mut self, frame: FrameId, has_settled: bool) {
        if !has_settled && self.heap.stack[frame].was_read {
            self.heap.stack[frame].first_unkept = self.heap.stack[frame].first_finding;
            self.forget(frame, None);
        }
        let stack = &mut self.heap.stack;
        let Some(Frame { node, was_read, outer_taint, first_finding, .. }) = stack.frames.pop() else { return };
        let lift = |taint: Taint, by: Taint| if taint < Taint::By(frame) { taint } else { by };
        stack.taint = lift(stack.taint, Taint::None);
        let own = stack.end(outer_taint);
        for finding in if was_read { &stack.findings[first_finding..] } else { &[] } {
            let (Finding::Form(node) | Finding::Verdict(node)) = *finding else { continue };
            let node = &mut self.heap.store.nodes[node.0 as usize];
            if let Stage::Settled(taint @ Taint::By(_)) = &mut node.stage {
                *taint = lift(*taint, own);
            }
            if let Judgement::Known(_, taint @ Taint::By(_)) = &mut node.judgement {
                *taint = lift(*taint, own);
            }
        }
        if own == Taint::None {
            stack.findings.truncate(first_finding);
        }
        stack.log(Finding::Form(node), if has_settled { own } else { Taint::None });
        self[node].stage = if has_settled { Stage::Settled(own) } else { Stage::Fresh };
    }

    /// Forgets the tainted results since a frame was opened, but for those inside the node `kept`.
    pub(in crate::eval) fn forget(&mut self, frame: FrameId, kept: Option<NodeId>) {
        let first = self.heap.stack[frame].first_unkept;
        for finding in self.heap.stack.findings.split_off(first) {
            match finding {
                Finding::Form(node) | Finding::Verdict(node)
                    if kept.is_some_and(|it| self.lineage(node).any(|above| above == it)) =>
                {
                    self.heap.stack.findings.push(finding);
                }
                Finding::Form(node) => {
                    (self[node].stage, self[node].form, self[node].judgement) =
                        (Stage::Fresh, Form::TOP, Judgement::Unknown);
                }
                Finding::Verdict(node) => self[node].judgement = Judgement::Unknown,
                Finding::Cancellation(attempt) => drop(self.heap.stack.cancelled.remove(&attempt)),
            }
        }
        self.heap.stack[frame].first_unkept = self.heap.stack.findings.len();
    }
}
