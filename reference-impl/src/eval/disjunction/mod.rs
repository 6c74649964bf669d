//! Disjunctions. Unification distributes over them, and the disjuncts that fail drop out.
//!
//! Expansion stops at a disjunction. If one disjunct is left after a cheap look, it goes on with that. Otherwise the
//! node is expanded anew for each, as a *trial*, which may stop at the next disjunction in turn. Trials that have
//! failed already, or that equal another, are dropped after each round.

mod defaults;
mod duplicate;
mod scalars;
mod sketch;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use self::duplicate::Fingerprint;
pub(super) use self::scalars::ScalarSet;
use self::sketch::Sketch;
use super::Evaluator;
use super::frame::FrameId;
use super::node::{Conjunct, Form, Shape, Source};
use super::task::{Stage, Work};
use super::turn::Round;
use super::verdict::Level;
use crate::diagnostic::ErrorKind;
use crate::ir::{Builtin, Expr, ExprId};
use crate::limits;
use crate::syntax::ast::Presence;
use crate::value::{Cause, Fault, NodeId, Scalar};

/// Names one occurrence of a disjunction, in the same way in every trial of a node.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct ForkId(u32);

#[derive(Clone, Copy)]
pub(super) struct Choice {
    fork: ForkId,
    site: Site,
    term: u32,
    is_marked: bool,
    /// Whether any term of the disjunction is marked.
    has_marks: bool,
    /// Whether the disjunction is a finished value, whose default held before it was unified here.
    is_finished: bool,
}

/// The expression of a disjunction, and the choice that brought it in.
type Site = (Option<ExprId>, Option<(ForkId, u32)>);

/// The ways in which an expansion can go on.
pub(super) struct Fork(Vec<Choice>);

#[derive(Default)]
pub(super) struct Memo {
    forks: FxHashMap<(Site, usize), ForkId>,
    /// The disjunctions whose terms are all constants.
    constants: FxHashMap<ExprId, Rc<ScalarSet>>,
    literal_sketches: FxHashMap<ExprId, Rc<Sketch>>,
    node_sketches: FxHashMap<NodeId, Rc<Sketch>>,
}

#[derive(Clone)]
enum Term {
    Source(Source),
    Scalar(Scalar),
}

/// A trial that has stopped at a further disjunction.
struct Partial {
    choices: Vec<Choice>,
    fork: Fork,
    fingerprint: Option<Fingerprint>,
}

/// The fork at which a trial has stopped, and what it is made of if it is to be compared with others.
type Pause = (Fork, Option<Fingerprint>);

/// A trial that has made all its choices, and is no error.
struct Leaf {
    node: NodeId,
    choices: Vec<Choice>,
}

/// With fewer trials in a round, looking for duplicates costs more than it saves.
const FEW_TRIALS: usize = 4;

impl Evaluator<'_> {
    /// The terms of a task's disjunction, each with whether it is marked as a default.
    fn terms(&mut self, frame: FrameId, task: usize) -> Result<Vec<(Term, bool)>, Fault> {
        let task = self.task(frame, task);
        let (expr, env) = match (&task.work, task.conjunct.source) {
            (Work::Scalars(set), _) => {
                return Ok(set.candidates(None).map(|(s, marked)| (Term::Scalar(s.clone()), *marked)).collect());
            }
            (_, Source::Expr(expr, env)) => (expr, env),
            _ => return Ok(Vec::new()),
        };
        if let Expr::Disjunction(terms) = &self.core[expr] {
            return Ok(terms.iter().map(|term| (Term::Source(Source::Expr(term.value, env)), term.marked)).collect());
        }
        let span = self.core.span(expr);
        let terms =
            self.list_argument(Builtin::Or, expr, env).unwrap_or(Ok(Vec::new())).map_err(|fault| fault.or_at(span))?;
        if terms.is_empty() {
            return Err(Fault::incomplete("or has an empty list, and so no disjunct").at(span));
        }
        Ok(terms.into_iter().map(|term| (Term::Source(term), false)).collect())
    }

    /// Takes the disjunct that the script names, or the only one that can fit. Gives the choices if there are several.
    pub(super) fn decide(&mut self, frame: FrameId, task: usize, may_wait: bool) -> Option<Fork> {
        let mut fork = None;
        self.as_task(frame, task, |this, conjunct| {
            if may_wait && this.scalar_set(frame, task)?.is_some() {
                this.postpone(frame, task, Stage::Scalars);
                return Ok(());
            }
            let terms = this.terms(frame, task)?;
            this.step(terms.len() / 2)?;
            let site = (conjunct.expr(), this[frame].attempt.under);
            let id = this.fork_id(frame, site);
            let has_marks = terms.iter().any(|(_, is_marked)| *is_marked);
            let is_finished = matches!(this.task(frame, task).work, Work::Scalars(_));
            let scripted = this[frame].script.iter().find(|choice| choice.fork == id).map(|choice| choice.term);
            let mut choices = Vec::new();
            for (term, (value, is_marked)) in (0..).zip(&terms) {
                if scripted.map_or_else(|| this.may_fit(frame, value), |scripted| scripted == term) {
                    choices.push(Choice { fork: id, site, term, is_marked: *is_marked, has_marks, is_finished });
                }
            }
            match choices[..] {
                [] => {
                    let fault =
                        conjunct.expr().into_iter().fold(no_disjunct(), |fault, expr| fault.at(this.core.span(expr)));
                    let (node, fault) = (this[frame].node, this.witnessed(frame, fault));
                    this[node].form.fail(fault);
                }
                [choice] => this.take(frame, choice, &terms[choice.term as usize].0, conjunct),
                _ => {
                    this.postpone(frame, task, Stage::Fork);
                    fork = Some(Fork(choices));
                }
            }
            Ok(())
        });
        fork
    }

    fn fork_id(&mut self, frame: FrameId, site: Site) -> ForkId {
        let occurrence = self[frame].attempt.choices.iter().filter(|choice| choice.site == site).count();
        let forks = &mut self.heap.disjunctions.forks;
        let next = ForkId(forks.len() as u32);
        *forks.entry((site, occurrence)).or_insert(next)
    }

    fn take(&mut self, frame: FrameId, choice: Choice, term: &Term, conjunct: Conjunct) {
        let node = self[frame].node;
        self[node].form.is_chosen = true;
        let attempt = &mut self[frame].attempt;
        attempt.choices.push(choice);
        attempt.under = Some((choice.fork, choice.term));
        match term {
            Term::Scalar(scalar) => self.add_scalar(frame, scalar, conjunct),
            Term::Source(source) => {
                let embedded = matches!(source, Source::Expr(_, env) if self[*env].host == node);
                let turn = self.next_turn(frame, conjunct.turn).delayed(Round::Chosen);
                self.add(frame, Conjunct { turn, ..conjunct.of(*source) }, embedded);
            }
        }
    }

    /// Tries every way on from a fork, and makes the node the disjunction of those that hold.
    pub(super) fn cross(&mut self, frame: FrameId, fork: Fork) {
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
        let defaults = defaults::defaults(&leaves);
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

fn too_many() -> Fault {
    Fault::limit("the number of alternatives of one value", limits::ALTERNATIVES)
}

fn no_disjunct() -> Fault {
    Fault::conflict("no disjunct fits")
}

/// The fault of a disjunction whose disjuncts have all failed.
fn combined(faults: &[Fault]) -> Fault {
    let incomplete = faults.iter().find(|fault| fault.is_incomplete());
    let custom: Vec<&Fault> = faults.iter().filter(|fault| fault.cause() == Cause::Custom).collect();
    match (custom.first(), incomplete) {
        (Some(first), _) => {
            let message = custom.iter().map(|fault| fault.message()).collect::<Vec<&str>>().join("; ");
            let fault = Fault::new(incomplete.map_or(first.kind(), Fault::kind), message).with_cause(Cause::Custom);
            custom.iter().flat_map(|fault| fault.places()).fold(fault, |fault, (span, _)| fault.at(*span))
        }
        (None, Some(incomplete)) => incomplete.clone(),
        (None, None) => match faults.first() {
            Some(first) if faults.iter().all(|fault| fault.kind() == ErrorKind::Cycle) => first.clone(),
            _ => no_disjunct(),
        },
    }
}
