//! Structural cycles.
//!
//! A conjunct carries the trail of references by which it came. A reference is cyclic when it names an ancestor, or a
//! node that is on its trail already. It is still followed if the node has other content that is not cyclic itself,
//! which is how a recursive schema reaches as deep as its data, or if it is applied to a further part of some data,
//! which is how a template walks a tree. Otherwise it is an error.

use super::Evaluator;
use super::frame::FrameId;
use super::node::{Conjunct, Source};
use super::task::Stage;
use crate::diagnostic::ErrorKind;
use crate::ir::{Expr, ExprId, Label, Reference};
use crate::limits;
use crate::source::Span;
use crate::value::{Fault, NodeId, Value};

/// One more than the index of the last step, or zero.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Trail(u32);

impl Trail {
    pub(super) const EMPTY: Trail = Trail(0);
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Step {
    target: NodeId,
    /// The node that made the scope in which the reference begins.
    scope: NodeId,
    /// The node into which the target was copied.
    at: NodeId,
    previous: Trail,
    /// The trail without its last steps at the same node.
    above: Trail,
    /// The trail that the conjunct had in the target.
    own: Trail,
    /// The depth at which the trail last took a cyclic reference, or zero.
    repeated_at: u32,
    /// The depth of the first round of this reference, which is its own unless it is cyclic.
    first_at: u32,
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

    pub(super) fn has_step(&self, trail: Trail, target: NodeId, at: NodeId) -> bool {
        self.steps(trail).any(|step| step.target == target && step.at == at)
    }

    /// The depth of the first occurrence that makes a reference cyclic.
    pub(super) fn repeat(&self, node: NodeId, target: NodeId, trail: Trail) -> Option<u32> {
        let (depth, origin) = (self[target].depth, self[target].origin);
        let level = self.enclosing(node).skip(1).find(|above| self[*above].depth <= depth);
        let ancestor = level.filter(|level| self[*level].origin == origin).map(|_| depth);
        let mut earlier: Vec<Step> = self.steps(self.above(trail, node)).filter(|it| it.target == target).collect();
        earlier.sort_by_key(|step| self[step.at].depth);
        let first = earlier.iter().find(|earlier| !self.is_argument(trail, earlier));
        let first = first.map(|step| self[step.at].depth);
        first.into_iter().chain(self.repeat_through_operand(node, target, trail)).chain(ancestor).min()
    }

    /// The rounds that an operand or a `let` hides, because it is no part of the structs around it.
    fn repeat_through_operand(&self, node: NodeId, target: NodeId, trail: Trail) -> Option<u32> {
        let is_above = |upper: NodeId, lower: NodeId| lower != upper && self.is_within(lower, upper);
        // An operand that copies a member takes over the rounds that led to that member.
        let copied = self.last_step(trail).filter(|step| step.at == node && self[node].label == Label::INLINE);
        let is_round = |step: &Step| step.target == target && is_above(step.at, node);
        // A copy of a struct around it is being copied in turn.
        let is_nested = |step: &Step| step.at == target && is_above(step.target, target) && is_above(target, node);
        let round = copied.and_then(|copied| self.steps(copied.own).find(is_round));
        round.or_else(|| self.steps(trail).find(is_nested)).map(|step| step.first_at)
    }

    /// Whether a trail has left an earlier copy, by way of something that was given to that copy from outside, as an
    /// argument is to a function. That is no part of the original.
    fn is_argument(&self, trail: Trail, earlier: &Step) -> bool {
        self.steps(trail)
            .take_while(|step| (step.target, step.at) != (earlier.target, earlier.at))
            .any(|step| self.is_within(step.scope, earlier.at) && !self.has_step(step.own, earlier.target, earlier.at))
    }

    /// The step that a reference takes when it copies `target` into a node.
    pub(super) fn step_to(&self, at: NodeId, target: NodeId, reference: Conjunct, first: Option<u32>) -> Step {
        let previous = reference.trail;
        let (repeated_at, first_at) = match first {
            Some(first) => (self[at].depth, first),
            None => (self.last_step(previous).map_or(0, |step| step.repeated_at), self[at].depth),
        };
        let scope = match reference.source {
            Source::Expr(expr, env) => self.first_scope(expr, env).map_or(target, |env| self[env].host),
            _ => target,
        };
        Step { target, scope, at, previous, above: self.above(previous, at), own: Trail::EMPTY, repeated_at, first_at }
    }

    /// The trail of a conjunct that a step has copied, and whose trail in the target was `own`. What a round of a
    /// recursion has brought stays cyclic when it is copied within that round.
    pub(super) fn extend_trail(&mut self, step: Step, own: Trail) -> Trail {
        let is_around = |round: &Step| round.repeated_at > 0 && self.is_within(step.at, round.at);
        let inherited = self.last_step(own).filter(is_around).map_or(0, |round| round.repeated_at);
        let step = Step { own, repeated_at: step.repeated_at.max(inherited), ..step };
        if self.heap.trails.last() != Some(&step) {
            self.heap.trails.push(step);
        }
        Trail(self.heap.trails.len() as u32)
    }

    /// Whether a cyclic reference may be followed. `depth` is that of its first round.
    pub(super) fn is_justified(&mut self, frame: FrameId, target: NodeId, conjunct: Conjunct, depth: u32) -> bool {
        let node = self[frame].node;
        self[node].form.is_recursive = true;
        let justifies = |content: &Trail| self.justifies(*content, conjunct.trail, depth);
        let attempt = &self[frame].attempt;
        attempt.referenced.contains_key(&target)
            || attempt.content.iter().any(justifies)
            || self.descends(node, target, conjunct.trail)
    }

    /// Whether some content has stayed clear of cycles since a depth. Where an operand has copied it together with
    /// the reference, it counts as it did before that.
    fn justifies(&self, mut content: Trail, mut reference: Trail, depth: u32) -> bool {
        while let Some(step) = self.last_step(content).filter(|step| step.repeated_at >= depth) {
            let is_plain_copy = self[step.at].label == Label::INLINE && step.first_at == self[step.at].depth;
            let same = self.steps(reference).find(|other| (other.target, other.at) == (step.target, step.at));
            let Some(same) = same.filter(|_| is_plain_copy) else { return false };
            (content, reference) = (step.own, same.own);
        }
        true
    }

    /// Whether a field of the node is given a part of some data, which no earlier round on this trail was given. Such
    /// a recursion ends, because a program has only so many expressions.
    fn descends(&mut self, node: NodeId, target: NodeId, trail: Trail) -> bool {
        let given: Vec<Source> =
            self[node].children().flat_map(|field| &self[field].conjuncts).map(|c| c.source).collect();
        let parts: Vec<NodeId> = given.into_iter().filter_map(|source| self.part_of_data(source)).collect();
        let data: Vec<ExprId> = parts.iter().flat_map(|part| &self[*part].conjuncts).filter_map(|c| c.expr()).collect();
        let rounds = self.steps(self.above(trail, node)).filter_map(|step| self.heap.descents.get(&step.at));
        let seen: Vec<ExprId> = rounds.flatten().copied().collect();
        let is_own = |expr: ExprId| self.spans(target).any(|text| text.covers(self.core.span(expr)));
        let is_new = data.iter().any(|expr| !seen.contains(expr) && !is_own(*expr));
        self.heap.descents.entry(node).or_default().extend(data);
        is_new
    }

    /// The node that a selector, an index or the variable of a `for` clause names.
    fn part_of_data(&mut self, source: Source) -> Option<NodeId> {
        let Source::Expr(expr, env) = source else { return None };
        match self.core[expr] {
            Expr::Reference {
                path: Reference::Select(..) | Reference::Index { .. } | Reference::Scope { .. }, ..
            } => self.node_of(expr, env).ok(),
            _ => None,
        }
    }

    /// A cyclic reference that has been joined by other content.
    pub(super) fn next_justified(&mut self, frame: FrameId) -> Option<usize> {
        let position = (0..self[frame].attempt.queues[Stage::Cyclic as usize].len()).find(|position| {
            let task = self[frame].attempt.queues[Stage::Cyclic as usize][*position];
            let conjunct = self.task(frame, task).conjunct;
            self.target(conjunct.source).is_ok_and(|target| {
                let first = self.repeat(self[frame].node, target, conjunct.trail);
                first.is_none_or(|first| self.is_justified(frame, target, conjunct, first))
            })
        })?;
        self[frame].attempt.queues[Stage::Cyclic as usize].remove(position)
    }

    /// A schema can hold the very call that checks against it. That is a cycle once it comes back with the same data.
    pub(super) fn enter_call(&mut self, site: Span, arguments: &[Value]) -> Result<(), Fault> {
        if self.heap.calls.len() > limits::NESTING_DEPTH {
            return Err(self.halt(Fault::limit("the nesting depth of validators", limits::NESTING_DEPTH)));
        }
        let rounds = self.heap.calls.iter().filter(|(earlier, _)| *earlier == site);
        for earlier in rounds.map(|(_, earlier)| earlier.clone()).collect::<Vec<Vec<Value>>>() {
            let is_same = |(position, pair): (usize, (&Value, &Value))| match pair {
                (Value::Atom(earlier), Value::Atom(now)) => earlier == now,
                (Value::Node(earlier), Value::Node(now)) if position == 0 => {
                    let [earlier, now] = [earlier, now].map(|data| self.loose_node([Source::Finalized(*data)]));
                    self.is_same(earlier, now)
                }
                (Value::Node(earlier), Value::Node(now)) => self.is_same(*earlier, *now),
                _ => false,
            };
            if earlier.iter().zip(arguments).enumerate().all(is_same) {
                return Err(structural_cycle().at(site));
            }
        }
        self.heap.calls.push((site, arguments.to_vec()));
        Ok(())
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
