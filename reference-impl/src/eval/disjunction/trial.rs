//! Trials: a node is expanded anew for each disjunct, and may stop at the next disjunction in turn.
//!
//! Trials that have failed already, or that equal another, are dropped after each round.

use super::duplicate::{self, Fingerprint};
use super::{Choice, Fork, combined, too_many};
use crate::eval::Evaluator;
use crate::eval::frame::FrameId;
use crate::eval::node::{Form, Shape};
use crate::eval::verdict::Level;
use crate::limits;
use crate::syntax::ast::Presence;
use crate::value::{Cause, Fault, NodeId};

/// A trial that has stopped at a further disjunction.
pub(super) struct Partial {
    pub(super) choices: Vec<Choice>,
    fork: Fork,
    pub(super) fingerprint: Option<Fingerprint>,
}

/// The fork at which a trial has stopped, and what it is made of if it is to be compared with others.
type Pause = (Fork, Option<Fingerprint>);

/// A trial that has made all its choices, and is no error.
pub(super) struct Leaf {
    node: NodeId,
    pub(super) choices: Vec<Choice>,
}

/// With fewer trials in a round, looking for duplicates costs more than it saves.
const FEW_TRIALS: usize = 4;

impl Evaluator<'_> {
    /// Tries every way on from a fork, and makes the node the disjunction of those that hold.
    pub(in crate::eval) fn cross(&mut self, frame: FrameId, fork: Fork) {
        let node = self[frame].node;
        self.forget_provisional(frame);
        self.leave_room(frame);
        let mut partials = vec![Partial { choices: self[frame].attempt.choices.clone(), fork, fingerprint: None }];
        self[frame].attempt.queues.iter_mut().for_each(|queue| queue.clear());
        let (mut leaves, mut failures) = (Vec::new(), Vec::new());
        let mut is_recursive = false;
        while !partials.is_empty() {
            let count: usize = partials.iter().map(|partial| partial.fork.0.len()).sum();
            let mut next = Vec::new();
            for (partial, choice) in
                partials.iter().flat_map(|partial| partial.fork.0.iter().map(move |choice| (partial, choice)))
            {
                if next.len() > limits::ALTERNATIVES || partials.len() > 1 && leaves.len() > limits::ALTERNATIVES {
                    self.halt(too_many());
                }
                let ahead = next.last().map_or(0, |latest: &Partial| latest.fork.0.len());
                if self.step(partial.choices.len() + ahead).is_err() {
                    break;
                }
                let script = partial.choices.iter().chain([choice]).copied().collect();
                let (trial, choices, stop) = self.trial(frame, script, count > FEW_TRIALS);
                let verdict = if stop.is_some() { self.judge_partial(trial) } else { self.judge(trial) };
                is_recursive |= verdict.is_recursive;
                match stop {
                    _ if verdict.level == Level::Error => failures.push(trial),
                    Some((fork, fingerprint)) => next.push(Partial { choices, fork, fingerprint }),
                    None => leaves.push(Leaf { node: trial, choices }),
                }
                self.end_trial(frame);
            }
            partials = duplicate::distinct_partials(next);
        }
        let before = std::mem::replace(&mut self[node].form, Form { is_recursive, is_local: true, ..Form::default() });
        if leaves.is_empty() && !before.is_chosen {
            // The fields that stand outside the disjunction keep their own answers.
            self[node].form.shape = before.shape;
        }
        self.conclude(node, leaves, failures);
        self[frame].attempt.reads.stale = true;
    }

    fn trial(&mut self, frame: FrameId, script: Vec<Choice>, compare: bool) -> (NodeId, Vec<Choice>, Option<Pause>) {
        let origin = self[frame].node;
        let trial = self.new_node(self[origin].parent, self[origin].label);
        self[trial].conjuncts = self[origin].conjuncts.clone();
        (self[trial].origin, self[trial].in_trial) = (origin, true);
        self[frame].trial = Some(trial);
        self[frame].log_start = self.log_length();
        self.in_frame(trial, script, |this, frame, fork| {
            let stop = fork.map(|fork| {
                this.leave_room(frame);
                (fork, compare.then(|| this.fingerprint(frame)))
            });
            (trial, this[frame].attempt.choices.clone(), stop)
        })
    }

    /// What was found outside a trial, while it stood for its origin, holds for that trial alone.
    fn end_trial(&mut self, frame: FrameId) {
        if std::mem::take(&mut self[frame].attempt.reads.count) > 0 {
            self.forget_provisional(frame);
        }
        self[frame].trial = None;
    }

    fn conclude(&mut self, node: NodeId, mut leaves: Vec<Leaf>, failures: Vec<NodeId>) {
        // A disjunct that cannot be worked out yet gives way to those that can.
        let unsettled: Vec<bool> = leaves.iter().map(|leaf| self.is_unsettled(leaf.node)).collect();
        if unsettled.contains(&false) {
            let mut unsettled = unsettled.into_iter();
            leaves.retain(|_| unsettled.next() == Some(false));
        }
        let defaults = self.defaults(&leaves);
        let disjuncts = self.distinct_disjuncts(leaves.iter().map(|leaf| leaf.node).zip(defaults));
        match disjuncts[..] {
            [] => {
                let faults: Vec<Fault> = failures.iter().filter_map(|it| self[*it].form.error().cloned()).collect();
                let fault = self.spans(node).fold(combined(&faults), Fault::or_at);
                let fault = if fault.cause() == Cause::Custom { fault } else { fault.with_disjuncts(failures) };
                self[node].form.fail(fault);
            }
            [(only, _)] => self[node].form.shape = Shape::Shared(only),
            _ => self[node].form.shape = Shape::Disjuncts(disjuncts.into()),
        }
    }

    /// Whether a disjunct, or one of its own fields, is an incomplete expression.
    fn is_unsettled(&mut self, leaf: NodeId) -> bool {
        let fields: Vec<NodeId> =
            self[leaf].children().filter(|field| self[*field].presence != Presence::Optional).collect();
        self[leaf].form.fault.is_some()
            || self.heap.invalid.contains_key(&leaf)
            || fields.into_iter().any(|field| {
                let value = self.follow(field);
                self[field].refused_by.is_some()
                    || self[value].form.fault.is_some()
                    || self.heap.invalid.contains_key(&value)
            })
    }
}
