//! Expanding a node: unifying its conjuncts, one level deep.
//!
//! Literals are added at once, and the rest as tasks, stage by stage, until nothing changes. If a comprehension turns
//! out to have run before something that it depends on, the node is expanded again with that comprehension last.

use smallvec::SmallVec;

use super::Evaluator;
use super::disjunction::{Choice, Fork};
use super::frame::{Frame, FrameId};
use super::node::{Form, Part, Source, State};
use super::task::{Progress, Stage, Work};
use super::turn::Turn;
use crate::diagnostic::ErrorKind;
use crate::ir::{Expr, ExprId};
use crate::limits;
use crate::value::{Cause, Fault, Kinds, NodeId, Scalar};

/// Why an attempt stopped.
enum Stop {
    Finished,
    /// Several disjuncts have to be tried.
    Fork(Fork),
    /// This comprehension has to run later.
    TooEarly(ExprId),
}

impl Evaluator<'_> {
    pub(super) fn expand(&mut self, node: NodeId) {
        if self[node].state == State::Fresh && !self.expand_constants(node) {
            self.in_frame(node, Vec::new(), |this, frame, fork| {
                if let Some(fork) = fork {
                    this.cross(frame, fork);
                }
            });
        }
        self.taint(self[node].taint);
    }

    /// Expands a node as far as its first open choice, and then lets `conclude` deal with that.
    pub(super) fn in_frame<T>(
        &mut self,
        node: NodeId,
        script: Vec<Choice>,
        conclude: impl FnOnce(&mut Self, FrameId, Option<Fork>) -> T,
    ) -> T {
        let frame = FrameId(self.heap.depth as u32);
        if self.heap.depth == self.heap.frames.len() {
            self.heap.frames.push(Frame::new(node));
        }
        self.heap.depth += 1;
        if self.heap.depth > limits::REFERENCE_DEPTH {
            self.halt(Fault::limit("the number of values that wait for one another", limits::REFERENCE_DEPTH));
        }
        (self[frame].node, self[frame].script, self[frame].trial) = (node, script, None);
        self[frame].demoted.clear();
        self[node].state = State::Expanding(frame);
        let result = limits::with_stack(|| {
            self.provisionally(frame, |this| {
                let fork = this.attempts(frame);
                let result = conclude(this, frame, fork);
                if this[frame].attempt.reads.count > 0 {
                    this[node].form.is_local = true;
                    if this[frame].attempt.reads.stale
                        || this[frame].attempt.reads.whole && this[node].form.fault.is_none()
                    {
                        this.forget_provisional(frame);
                    }
                }
                result
            })
        });
        self[node].state = State::Expanded;
        self.heap.depth -= 1;
        result
    }

    /// Most nodes are made of constants that agree, and need no frame.
    fn expand_constants(&mut self, node: NodeId) -> bool {
        let scalar = self[node].conjuncts.iter().try_fold(Scalar::TOP, |all, conjunct| match conjunct.source {
            Source::Expr(expr, _) => match &self.core[expr] {
                Expr::Scalar(scalar) => all.meet_briefly(scalar),
                _ => None,
            },
            _ => None,
        });
        let Some(scalar) = scalar else { return false };
        (self[node].form.scalar, self[node].state) = (scalar, State::Expanded);
        true
    }

    fn attempts(&mut self, frame: FrameId) -> Option<Fork> {
        let node = self[frame].node;
        for restarts in 0.. {
            self[frame].attempt.clear();
            match self.attempt(frame, restarts) {
                Stop::Fork(fork) => return Some(fork),
                Stop::TooEarly(comprehension) => {
                    self[frame].demoted.retain(|known| *known != comprehension);
                    self[frame].demoted.push(comprehension);
                    self.forget_provisional(frame);
                    self[node].form = Form::default();
                }
                Stop::Finished => break,
            }
        }
        self.finish(frame);
        None
    }

    fn attempt(&mut self, frame: FrameId, restarts: usize) -> Stop {
        let node = self[frame].node;
        let mut added = 0;
        loop {
            while added < self[node].conjuncts.len() {
                let new = SmallVec::from_slice(&self[node].conjuncts[added..]);
                added += new.len();
                self.add_in_turn(frame, new, Turn::FIRST);
            }
            if let Err(limit) = self.step(1) {
                self[node].form.fail(limit);
            }
            if self[node].form.error().is_some() || self[frame].attempt.tasks.is_empty() {
                return Stop::Finished;
            }
            if self[frame].attempt.reads.stale {
                self.forget_provisional(frame);
                let reads = &mut self[frame].attempt.reads;
                (reads.stale, reads.whole, reads.generation) = (false, false, reads.generation + 1);
            }
            if let Some(task) = self.next_task(frame, Stage::Outer).or_else(|| self.next_justified(frame)) {
                self.run(frame, task);
            } else if let Some(task) = self.next_task(frame, Stage::Fork) {
                if let Some(fork) = self.decide(frame, task, true) {
                    return Stop::Fork(fork);
                }
            } else if let Some(task) = self.next_task(frame, Stage::Inner).or_else(|| self.next_late(frame)) {
                self.run(frame, task);
            } else if self.retry(frame) {
            } else if let Some(task) = self.cross_scalars(frame) {
                if let Some(fork) = self.decide(frame, task, false) {
                    return Stop::Fork(fork);
                }
            } else if let Some(task) = self.next_task(frame, Stage::Cyclic) {
                self.refuse_cycle(frame, task);
            } else {
                // Comprehensions that keep outdating one another have no order that is right.
                let may_restart = restarts <= 2 * self[frame].attempt.tasks.len();
                return self.outdated(frame, may_restart).map_or(Stop::Finished, Stop::TooEarly);
            }
        }
    }

    /// Queues again what failed on, or copied from, an earlier state of the node. Tells whether there was any.
    fn retry(&mut self, frame: FrameId) -> bool {
        let attempt = &mut self[frame].attempt;
        let generation = attempt.reads.generation;
        let mut found = false;
        for (index, task) in attempt.tasks.iter_mut().enumerate().take(if generation > 0 { usize::MAX } else { 0 }) {
            let stage = match (&task.progress, &task.work) {
                _ if task.saw.is_none_or(|saw| saw == generation) => continue,
                (Progress::Failed(_), Work::Disjunction) => Stage::Fork,
                (Progress::Failed(_), _) | (Progress::Done, Work::Reference) => Stage::Inner,
                _ => continue,
            };
            task.progress = Progress::Waiting;
            attempt.queues[stage as usize].push_back(index);
            found = true;
        }
        found
    }

    fn finish(&mut self, frame: FrameId) {
        let node = self[frame].node;
        for task in 0..self[frame].attempt.tasks.len() {
            if let Progress::Failed(fault) = self.task(frame, task).progress.clone() {
                if let Some((comprehension, _)) =
                    self.comprehension_of(frame, task).filter(|_| fault.cause() == Cause::Circular)
                {
                    self.heap.undecided.extend(comprehension.labels.iter().map(|label| (node, *label)));
                }
                // A function is of no kind that data has, so it conflicts with all but top.
                let conflicts = fault.cause() == Cause::Function && !self[node].form.scalar.is_top();
                self[node].form.fail(if conflicts { fault.with_kind(ErrorKind::Conflict) } else { fault });
            }
        }
        self.leave_room(frame);
        self.sort_fields(frame);
        let leans_to_struct = self[frame].attempt.leans_to_struct;
        let form = &mut self[node].form;
        if leans_to_struct && form.fault.is_none() && form.scalar.kinds.meets(Kinds::STRUCT) {
            form.scalar.kinds = Kinds::STRUCT;
        }
        if form.scalar.atom.is_some() && !form.scalar.validators().is_empty() {
            let scalar = form.scalar.clone();
            match self.settle(scalar) {
                Ok(scalar) => self[node].form.scalar = scalar,
                Err(fault) => {
                    let fault = self.witnessed(frame, fault);
                    self[node].form.fail(fault);
                }
            }
        }
    }

    /// A task that is not done could still declare any field, so the closers around it cannot refuse one yet.
    pub(super) fn leave_room(&mut self, frame: FrameId) {
        let Frame { node, attempt, .. } = &self.heap.frames[frame.0 as usize];
        let node = &mut self.heap.nodes[node.0 as usize];
        if node.body().is_some() {
            let undone = attempt.tasks.iter().filter(|task| !matches!(task.progress, Progress::Done));
            let links = undone.map(|task| task.conjunct.link).chain(attempt.open_links.iter().copied());
            node.with_body(|body| body.parts.extend(links.map(|link| Part { link, is_open: true })));
        }
    }
}
