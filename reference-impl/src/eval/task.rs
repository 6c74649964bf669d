//! Conjuncts that have to wait, because they need other values.
//!
//! A task that read its own node too early is tried again whenever the node has changed.

use std::rc::Rc;

use super::Evaluator;
use super::closer::LinkId;
use super::disjunction::{ScalarSet, Under};
use super::frame::FrameId;
use super::node::{Conjunct, Source};
use super::provisional::Taint;
use crate::ir::{Decl, Expr, ExprId};
use crate::value::{Cause, Fault};

/// When a task runs: each stage waits until the ones before it are empty.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stage {
    /// References and operations that stand outside the node's own literals.
    Outer,
    /// Disjunctions, which are decided before anything looks at the node's fields.
    Fork,
    /// Embeddings and patterns that may look at the node's fields.
    Inner,
    /// Comprehensions and dynamic fields.
    Late,
    /// Disjunctions of scalars, which add nothing that another task could need.
    Scalars,
    /// References that repeat an earlier one, and need other content beside them.
    Cyclic,
}

impl Stage {
    pub(super) const COUNT: usize = 6;
}

#[derive(Clone)]
pub(super) enum Work {
    Reference,
    Operation,
    Disjunction,
    /// A reference to a finished disjunction of scalars.
    Scalars(Rc<ScalarSet>),
    /// The elements of a list from its first comprehension on.
    List,
    /// The declaration at this position in the conjunct's struct literal. The environment is the literal's own.
    Declaration(usize),
    /// Gives another task its turn, in line with the references.
    Turn(usize),
}

pub(super) struct Task {
    pub(super) conjunct: Conjunct,
    pub(super) work: Work,
    pub(super) progress: Progress,
    pub(super) under: Under,
    /// The generation of the node that it last saw, if it read anything unfinished.
    pub(super) saw: Option<u32>,
    /// What it gave: the yields of a comprehension, or the conjuncts that a reference copied.
    pub(super) gave: usize,
    /// The size of the source of a comprehension's leading loop.
    pub(super) saw_members: usize,
    /// Whether a comprehension went by a field being missing.
    pub(super) saw_absence: bool,
    /// The link from which the conjuncts of a reference hang.
    pub(super) join: Option<LinkId>,
}

#[derive(Clone)]
pub(super) enum Progress {
    Waiting,
    Running,
    Done,
    Failed(Fault),
}

impl<'a> Evaluator<'a> {
    pub(super) fn defer(&mut self, frame: FrameId, stage: Stage, work: Work, conjunct: Conjunct) -> usize {
        self.heap.steps += 2;
        let attempt = &mut self[frame].attempt;
        let conjunct = Conjunct { segment: attempt.order.reserve(), ..conjunct };
        let (task, under) = (attempt.tasks.len(), attempt.under);
        let progress = Progress::Waiting;
        attempt.tasks.push(Task {
            conjunct,
            work,
            progress,
            under,
            saw: None,
            gave: 0,
            saw_members: 0,
            saw_absence: false,
            join: None,
        });
        attempt.queues[stage as usize].push_back(task);
        task
    }

    pub(super) fn task(&mut self, frame: FrameId, task: usize) -> &mut Task {
        &mut self[frame].attempt.tasks[task]
    }

    pub(super) fn postpone(&mut self, frame: FrameId, task: usize, stage: Stage) {
        self.task(frame, task).progress = Progress::Waiting;
        self[frame].attempt.queues[stage as usize].push_back(task);
    }

    pub(super) fn next_task(&mut self, frame: FrameId, stage: Stage) -> Option<usize> {
        let attempt = &mut self[frame].attempt;
        let queue = &mut attempt.queues[stage as usize];
        std::iter::from_fn(|| queue.pop_front()).find(|task| matches!(attempt.tasks[*task].progress, Progress::Waiting))
    }

    pub(super) fn declaration(&self, literal: ExprId, position: usize) -> Option<&'a Decl> {
        let core = self.core;
        if let Expr::Struct(literal) = &core[literal] { literal.decls.get(position) } else { None }
    }

    pub(super) fn run(&mut self, frame: FrameId, task: usize) {
        self.as_task(frame, task, |this, conjunct| match (this.task(frame, task).work.clone(), conjunct.source) {
            (Work::Turn(waiting), _) => {
                this.task(frame, waiting).conjunct.turn = this.next_turn(frame, conjunct.turn);
                Ok(())
            }
            (Work::Reference, _) => this.add_reference(frame, task, conjunct),
            (Work::Operation, Source::Finalized(node)) => this.add_finalized(frame, node, conjunct),
            (Work::Operation, Source::Expr(expr, env)) => this.add_operation(frame, expr, env, conjunct),
            (Work::List, Source::Expr(expr, env)) => this.finish_list(frame, expr, env, conjunct),
            (Work::Declaration(position), Source::Expr(literal, env)) => match this.declaration(literal, position) {
                Some(decl) => this.add_declaration(frame, task, decl, env, conjunct),
                None => Ok(()),
            },
            _ => Ok(()),
        });
    }

    /// Does some work on behalf of a task: in its place in the field order, and noting how it went.
    pub(super) fn as_task(
        &mut self,
        frame: FrameId,
        task: usize,
        work: impl FnOnce(&mut Self, Conjunct) -> Result<(), Fault>,
    ) {
        let attempt = &mut self[frame].attempt;
        attempt.tasks[task].progress = Progress::Running;
        let Task { conjunct, under, .. } = attempt.tasks[task];
        let outer = (attempt.under, attempt.order.current);
        (attempt.under, attempt.order.current) = (under, conjunct.segment);
        attempt.running.push(task);
        let (result, taint) = self.tracked(|this| this.step(1).and_then(|()| work(this, conjunct)));
        let result = self.watch(result);

        let result = result
            .map_err(|fault| if fault.cause() == Cause::Deciding { fault.with_cause(Cause::Circular) } else { fault });
        let node = self[frame].node;
        if let Err(fault) = &result
            && !fault.is_incomplete()
            && taint == Taint::NONE
            && self[node].in_trial
        {
            self[node].form.fail(fault.clone());
        }
        // A task that was pulled forward by another node may have seen that one unfinished, and deserves a second look.
        let was_pulled = frame.0 as usize + 1 < self.heap.depth;
        let attempt = &mut self[frame].attempt;
        attempt.reads.stale |= was_pulled && taint != Taint::NONE;
        (attempt.under, attempt.order.current) = outer;
        attempt.running.pop();
        if result.as_ref().is_err_and(|fault| fault.cause() == Cause::Circular) {
            attempt.circular.push(task);
        }
        // What failed for want of this comprehension's outcome can have it now.
        let declares = matches!(attempt.tasks[task].work, Work::Declaration(_));
        attempt.reads.stale |= result.is_ok() && declares && attempt.reads.blocked;
        let task = &mut attempt.tasks[task];
        task.saw = (taint != Taint::NONE).then_some(attempt.reads.generation);
        if matches!(task.progress, Progress::Running) {
            task.progress = result.map_or_else(Progress::Failed, |()| Progress::Done);
        }
    }
}
