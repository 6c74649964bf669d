//! Disjunction: a value is multiplied out into its alternatives, and those that fail drop out.
//!
//! `({a: 1} | {b: 2}) & {a: 3}` has two alternatives. Each is a node of its own, a *trial*, which unifies all the
//! conjuncts with one term for each disjunction. Here the first fails, so the value is `{a: 3, b: 2}`.

mod defaults;
mod survivors;

use super::Evaluator;
use super::cycles::Phase;
use super::store::{Choices, Form, FrameId, Judgement, Partial, Pending, Pick, Shape, Stage, digest};
use super::unification::Outcome;
use crate::limits::ALTERNATIVES;
use crate::value::{Fault, NodeId};

/// How many of the failed alternatives of one value are kept, to be explained.
const FAILURES_KEPT: usize = 8;

/// An alternative that has not failed.
struct Alternative {
    node: NodeId,
    picks: Vec<Pick>,
    choices: Choices,
    standing: Standing,
}

#[derive(Clone, Copy, PartialEq)]
enum Standing {
    Unjudged,
    /// It, or one of its own members, is an expression that cannot be worked out yet.
    Waits,
    Holds,
}

/// What has been found so far of one node's alternatives.
struct Crossing {
    node: NodeId,
    frame: FrameId,
    alternatives: Vec<Alternative>,
    failures: Vec<Choices>,
    /// The first call of `error` that an alternative has failed by.
    custom: Option<Fault>,
    are_all_cycles: bool,
    is_constant: bool,
    is_portable: bool,
}

impl Evaluator<'_> {
    /// The form of the node in the topmost frame, whose conjuncts have disjunctions.
    pub(super) fn cross(&mut self, node: NodeId, frame: FrameId, base: Partial) -> Result<Form, Fault> {
        if base.is_firm && base.form.error().is_some() {
            return Ok(Form { shape: Shape::Scalar, ..base.form });
        }
        self.forget(frame, None);
        let certain = base.form.scalar.atom.clone().filter(|_| base.is_firm);
        self.heap.stack[frame].phase = Phase::Crossing { trial: None, is_marked: false, certain };
        let (alternatives, failures) = Default::default();
        let mut crossing = Crossing {
            node,
            frame,
            alternatives,
            failures,
            custom: None,
            are_all_cycles: true,
            is_constant: true,
            is_portable: true,
        };
        let mut open = vec![base];
        while !open.is_empty() {
            let mut next = Vec::new();
            for partial in &open {
                self.branch(&mut crossing, partial, &mut next)?;
                if !partial.choices.is_empty() && next.len() + crossing.alternatives.len() > ALTERNATIVES {
                    return Err(self.halt(Fault::limit("the number of alternatives of one value", ALTERNATIVES)));
                }
            }
            open = self.without_redundant(next, frame)?;
        }
        self.conclude(crossing)
    }

    /// Unification distributes over the outermost of the pending disjunctions.
    fn branch(&mut self, crossing: &mut Crossing, partial: &Partial, next: &mut Vec<Partial>) -> Result<(), Fault> {
        let nesting = |it: &&Pending| std::iter::successors(it.within, |pick| partial.picks[*pick].of.within).count();
        let Some(pending) = partial.pending.iter().min_by_key(nesting) else {
            return Err(self.broken("nothing is pending"));
        };
        for index in 0..pending.terms.len(self.core) {
            self.step(1)?;
            let choices = || partial.choices.iter().copied().chain([(pending.key, index as u32)]).collect::<Choices>();
            let term = pending.terms.source(self.core, index);
            let scalar = self.scalar_term(term, crossing.frame)?;
            crossing.is_constant &= scalar.is_some();
            if self.is_ruled_out(partial, term, scalar.as_ref(), crossing.frame)? {
                crossing.fail(choices, false);
                continue;
            }
            let choices = choices();
            self.step(choices.len())?;
            let pick = Pick { of: pending.clone(), index };
            let is_marked = partial.picks.iter().chain([&pick]).any(|it| it.mark(self.core).is_some());
            let (trial, outcome) = match scalar.and_then(|it| Self::with_scalar_term(partial, &pick, &it, &choices)) {
                Some(narrowed) if !narrowed.pending.is_empty() => {
                    next.push(narrowed);
                    continue;
                }
                Some(narrowed) => (self.settled_stand_in(crossing.node, narrowed.form), Ok(narrowed.picks)),
                None => {
                    let trial = self.trial_node(crossing.node, &choices);
                    self.put_on_trial(crossing.frame, Some(trial), is_marked);
                    (trial, self.run_trial(trial, &choices, crossing.frame)?)
                }
            };
            match outcome {
                Ok(picks) => {
                    let alternative = Alternative { node: trial, picks, choices, standing: Standing::Unjudged };
                    if self.may_be_put_off(crossing.node, trial, &alternative.picks) {
                        crossing.alternatives.push(alternative);
                    } else {
                        self.judge_alternative(crossing, alternative)?;
                    }
                }
                Err(partial) if self.is_doomed(&partial) => crossing.fail(|| choices, false),
                Err(partial) => next.push(*partial),
            }
            self.put_on_trial(crossing.frame, None, false);
        }
        Ok(())
    }

    fn trial_node(&mut self, node: NodeId, choices: &Choices) -> NodeId {
        let earlier = self.heap.identities.earlier(|| digest((b't', node, choices)), self.heap.store.nodes.len());
        let trial = earlier.map_or_else(|| self.stand_in(node, self[node].conjuncts), NodeId);
        self[trial].judgement = Judgement::Unknown;
        trial
    }

    /// While an alternative is on trial, a reference to the node finds that: `p: {n: 1, m: p.n} | {n: 2, m: p.n}`.
    /// What has been worked out from it elsewhere is forgotten afterwards.
    fn put_on_trial(&mut self, frame: FrameId, next: Option<NodeId>, has_marks: bool) {
        let Phase::Crossing { trial, is_marked, .. } = &mut self.heap.stack[frame].phase else { return };
        *is_marked = has_marks;
        if let Some(last) = std::mem::replace(trial, next).filter(|_| self.heap.stack[frame].was_read) {
            self.forget(frame, Some(last));
        }
    }

    /// Unifies a trial. Gives the terms that it has taken, or what it is so far if it has further disjunctions.
    fn run_trial(
        &mut self,
        trial: NodeId,
        choices: &Choices,
        outer: FrameId,
    ) -> Result<Result<Vec<Pick>, Box<Partial>>, Fault> {
        let frame = self.open_frame(trial);
        let outcome = self.nested(|this| this.settle(trial, frame, choices));
        self.close_frame(frame, matches!(outcome, Ok(Outcome::Settled(..))));
        match outcome? {
            Outcome::Settled(picks) => Ok(Ok(picks)),
            Outcome::Partial(partial) => {
                self[trial].stage = Stage::Partial(outer);
                Ok(Err(partial))
            }
        }
    }

    /// An alternative of a node whose alternatives have all failed, evaluated again so that its fault can be told.
    pub(super) fn failed_alternative(&mut self, node: NodeId, choices: &Choices) -> Result<NodeId, Fault> {
        let trial = self.stand_in(node, self[node].conjuncts);
        let frame = self.open_frame(trial);
        let outcome = self.settle(trial, frame, choices);
        self.close_frame(frame, outcome.is_ok());
        if let Outcome::Partial(partial) = outcome? {
            self[trial].form = partial.form;
        }
        Ok(trial)
    }
}

impl Crossing {
    fn fail(&mut self, choices: impl FnOnce() -> Choices, is_cycle: bool) {
        self.failures.extend((self.failures.len() < FAILURES_KEPT).then(choices));
        self.are_all_cycles &= is_cycle;
        self.is_portable &= !is_cycle;
    }
}
