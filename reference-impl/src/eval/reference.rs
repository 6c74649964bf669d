//! References. The value of a reference is a copy of the conjuncts of the node that it names.
//!
//! Copying is saved where it cannot make a difference: a finished scalar is taken as it is, and a reference that is a
//! node's only conjunct shares the other node.

use smallvec::SmallVec;

use super::Evaluator;
use super::closer::{LinkId, LinkKind};
use super::frame::FrameId;
use super::node::{Conjunct, Shape, Source, State};
use super::provisional::Taint;
use super::task::{Stage, Task, Work};
use super::verdict::Level;
use crate::diagnostic::ErrorKind;
use crate::ir::{Decl, Expr, ExprId, Label, Reference, Struct};
use crate::limits;
use crate::value::{Fault, NodeId};

impl Evaluator<'_> {
    pub(super) fn target(&mut self, source: Source) -> Result<NodeId, Fault> {
        match source {
            Source::Expr(expr, env) => self.node_of(expr, env),
            Source::Node(node) => Ok(node),
            _ => Ok(self.loose_node([source])),
        }
    }

    pub(super) fn add_reference(&mut self, frame: FrameId, task: usize, conjunct: Conjunct) -> Result<(), Fault> {
        let node = self[frame].node;
        let target = self.target(conjunct.source)?;
        let origin = self[node].origin;
        // A value that is unified with itself stays as it is.
        if self[target].origin == origin || matches!(self[node].form.shape, Shape::Shared(_)) {
            return Ok(());
        }

        if self.task(frame, task).join.is_some() {
            self.copy(frame, task, target, conjunct, self.repeat(node, target, conjunct.trail));
            return Ok(());
        }
        let is_sole = self.is_sole(frame, conjunct);
        if (is_sole || !self.has_literal(target))
            && let Some(value) = self.follow_unless_entangled(target)
        {
            if self[value].origin == origin {
                return Ok(());
            }
            if let Some(result) = self.take_scalar(frame, value, conjunct, is_sole) {
                return result;
            }
            if is_sole && self.can_share(node, value, conjunct) {
                self[node].form.shape = Shape::Shared(value);
                return Ok(());
            }
        }
        if self.hides_refusal(target, node) {
            return self.require_below(target, Level::Error);
        }
        let (was_recursive, first) = (self[node].form.is_recursive, self.repeat(node, target, conjunct.trail));
        if first.is_none_or(|first| self.is_justified(frame, target, conjunct, first)) {
            self.copy(frame, task, target, conjunct, first);
        } else if self.has_only(frame, target) && self.is_finite(node, target) {
            // The value could as well be shared, and opening it or naming it twice makes no cycle.
            self[node].form.is_recursive = was_recursive;
            self.copy(frame, task, target, conjunct, first);
        } else {
            self.postpone(frame, task, Stage::Cyclic);
        }
        Ok(())
    }

    /// Evaluates a target in the hope of saving a copy. Disjunctions on a cycle are crossed anew for each trial of
    /// the reader, and then copied all the same, so for them it is tried only once.
    pub(super) fn follow_unless_entangled(&mut self, target: NodeId) -> Option<NodeId> {
        if self[target].is_entangled && self[target].state == State::Fresh {
            return None;
        }
        let (value, taint) = self.tracked(|this| this.follow(target));
        let has_trials = self[value].origin != value || matches!(self[value].form.shape, Shape::Disjuncts(_));
        self[target].is_entangled |= has_trials && taint != Taint::NONE;
        Some(value)
    }

    /// Whether a node has nothing but references to one target, and to the nodes that led there.
    fn has_only(&mut self, frame: FrameId, target: NodeId) -> bool {
        let attempt = &self[frame].attempt;
        let source = |task: &Task| matches!(task.work, Work::Reference).then_some(task.conjunct.source);
        let sources: Option<Vec<Source>> = attempt.tasks.iter().map(source).collect();
        let leads_there = |this: &mut Self, source: Source| {
            this.target(source).is_ok_and(|it| it == target || this[frame].attempt.referenced.contains_key(&it))
        };
        attempt.content.is_empty() && sources.is_some_and(|all| all.into_iter().all(|source| leads_there(self, source)))
    }

    /// Whether a target that lies apart from the node comes to an end by itself.
    fn is_finite(&mut self, node: NodeId, target: NodeId) -> bool {
        let value = self.follow(target);
        let origin = self[value].origin;
        self.enclosing(node).all(|above| self[above].origin != origin)
            && self[value].walk == 0
            && !self.judge(value).is_recursive
    }

    /// Whether the reference is all that the node has.
    fn is_sole(&self, frame: FrameId, conjunct: Conjunct) -> bool {
        let node = &self[self[frame].node];
        let is_bare = |other: &Conjunct| {
            other.source == conjunct.source || other.expr().is_some_and(|expr| self.only_wraps(expr, conjunct.expr()))
        };
        match &self[frame].attempt.tasks[..] {
            [_] if node.conjuncts.iter().all(is_bare) => true,
            tasks => {
                node.label == Label::INLINE
                    && node.body().is_none()
                    && node.form.scalar.is_top()
                    && tasks.iter().all(|task| self.is_same_self(task.conjunct, conjunct))
            }
        }
    }

    /// Whether an expression adds nothing to the reference in it but braces and top.
    fn only_wraps(&self, expr: ExprId, reference: Option<ExprId>) -> bool {
        limits::with_stack(|| match &self.core[expr] {
            Expr::Scalar(scalar) => scalar.is_top(),
            Expr::Conjunction(operands) => operands.iter().all(|operand| self.only_wraps(*operand, reference)),
            Expr::Struct(Struct { decls, ellipsis: false, .. }) => {
                matches!(decls[..], [Decl::Embedding(only)] if self.only_wraps(only, reference))
            }
            _ => Some(expr) == reference,
        })
    }

    /// Whether both are `self`, of one struct. A copy of that would hold the expression that is being evaluated.
    fn is_same_self(&self, one: Conjunct, other: Conjunct) -> bool {
        let scope = |conjunct: Conjunct| match (conjunct.source, conjunct.expr().map(|expr| &self.core[expr])) {
            (Source::Expr(_, env), Some(Expr::Reference { path: Reference::Scope { up }, .. })) => {
                Some(self.env_up(env, *up))
            }
            _ => None,
        };
        scope(one).is_some() && scope(one) == scope(other) && one.link == LinkId::ROOT
    }

    /// Whether a node is plainly a struct or a list, without evaluating it.
    pub(super) fn has_literal(&self, node: NodeId) -> bool {
        self[node].conjuncts.iter().filter_map(|conjunct| conjunct.expr()).any(|expr| self.core[expr].is_composite())
    }

    /// Whether a node's value is a scalar, or a disjunction of them, that means the same wherever it is copied.
    pub(super) fn is_portable(&mut self, value: NodeId) -> bool {
        if self.read(value).is_some() {
            return self[value].form.scalar.atom.is_some() && self[value].body().is_none();
        }
        let (node, form) = (&self[value], &self[value].form);
        let is_cycle = form.fault.as_ref().is_some_and(|fault| fault.kind() == ErrorKind::Cycle);
        let has_no_structure = matches!(form.shape, Shape::Plain | Shape::Scalars(_));
        has_no_structure && !is_cycle && !form.is_chosen && node.origin == value && !form.is_local
    }

    fn take_scalar(
        &mut self,
        frame: FrameId,
        value: NodeId,
        conjunct: Conjunct,
        is_sole: bool,
    ) -> Option<Result<(), Fault>> {
        if !self.is_portable(value) {
            return None;
        }
        match &self[value].form.shape {
            Shape::Scalars(_) if is_sole => return None,
            Shape::Scalars(set) => {
                let work = Work::Scalars(set.clone());
                self.defer(frame, Stage::Scalars, work, conjunct);
            }
            _ => {
                let declared = self[value].conjuncts.iter().find_map(|conjunct| conjunct.expr());
                self[frame].attempt.witnesses.extend(declared);
                self.add_scalar(frame, &self[value].form.scalar.clone(), conjunct);
            }
        }
        Some(self[value].form.fault.clone().map_or(Ok(()), Err))
    }

    fn can_share(&mut self, node: NodeId, value: NodeId, conjunct: Conjunct) -> bool {
        if self[node].label == Label::INLINE && self[node].origin == node {
            return true;
        }
        if self.core.opens && self.is_opened(conjunct.link) {
            return false;
        }
        let origin = self[value].origin;
        if self[value].depth < self[node].depth && self.enclosing(node).any(|above| self[above].origin == origin) {
            return false;
        }
        // Where a recursive value is cut off depends on the way into it, and decides which disjuncts remain.
        !self[node].in_trial || (self[value].walk == 0 && !self.judge(value).is_recursive)
    }

    /// The link of a copy of the target that serves this reference too. A default counts for each disjunction that has
    /// the target as a term, so each of those takes a copy of its own, unless that would go round a cycle.
    fn earlier_copy(&mut self, frame: FrameId, target: NodeId, reference: Conjunct) -> Option<LinkId> {
        let (node, attempt) = (self[frame].node, &self[frame].attempt);
        let copies = attempt.referenced.get(&target)?;
        if let Some((join, _)) = copies.iter().find(|(_, under)| *under == attempt.under) {
            return Some(*join);
        }
        let (join, _) = *copies.last()?;
        (self.has_step(reference.trail, target, node) || !self.has_default(target)).then_some(join)
    }

    /// Copies the conjuncts of the target that the task has not copied yet. `first` is from [`Self::repeat`].
    fn copy(&mut self, frame: FrameId, task: usize, target: NodeId, mut conjunct: Conjunct, first: Option<u32>) {
        let node = self[frame].node;
        let join = match self.task(frame, task).join {
            Some(join) => join,
            None => {
                if conjunct
                    .expr()
                    .is_some_and(|expr| matches!(self.core[expr], Expr::Reference { definition: true, .. }))
                {
                    conjunct = self.linked(conjunct, LinkKind::Definition(target), node);
                }
                if let Some(join) = self.earlier_copy(frame, target, conjunct) {
                    return self.join(join, conjunct.link);
                }
                let join = self.linked(conjunct, LinkKind::Join, node).link;
                let attempt = &mut self[frame].attempt;
                attempt.referenced.entry(target).or_default().push((join, attempt.under));
                self.task(frame, task).join = Some(join);
                join
            }
        };
        let start = self.task(frame, task).gave;
        let links = self.own_links(target, join, node);
        self.task(frame, task).gave = links.len().max(start);
        let (mut copies, step) = (SmallVec::new(), self.step_to(node, target, conjunct, first));
        for (position, link) in links.into_iter().enumerate().skip(start) {
            let copied = self[target].conjuncts[position];
            let trail = self.extend_trail(step, copied.trail);
            copies.push(Conjunct { link, trail, ..copied });
        }
        let waiting = self[frame].attempt.queues[Stage::Outer as usize].len();
        self.add_in_turn(frame, copies, conjunct.turn);
        // A field that only names another stands for it, and does not make it wait a further turn.
        let is_name =
            |only: &Conjunct| only.expr().is_some_and(|expr| matches!(self.core[expr], Expr::Reference { .. }));
        if matches!(&self[target].conjuncts[..], [only] if is_name(only)) {
            let queue = &mut self[frame].attempt.queues[Stage::Outer as usize];
            queue.rotate_right(queue.len().saturating_sub(waiting));
        }
    }
}
