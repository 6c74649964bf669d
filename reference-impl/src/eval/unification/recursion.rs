//! Where a recursion is cut.
//!
//! A node that only repetition has made is a structural cycle, as `b` is in `a: b: a`. One that came through a constraint
//! or a comprehension may end by itself, and so may an operand, of which only a part is read. These are cycles once they
//! come to the same literals again, unless an argument has changed, as `n` does in `if N > 0 {b: #T & {n: N - 1}}`.

use super::expansion::Expansion;
use crate::eval::Evaluator;
use crate::eval::cycles::{Phase, Recursion, Repetition, structural_cycle};
use crate::eval::store::{Form, FrameId, Level, Stage};
use crate::eval::values::Likeness;
use crate::ir::{Decl, Expr, Label};
use crate::value::{Fault, NodeId};

impl Evaluator<'_> {
    /// Whether an operand is needed to begin an earlier copy of itself, as in `a: {(a & {b: {}}).b}`.
    pub(super) fn needs_own_copy(&self, node: NodeId) -> bool {
        let operand = |node: NodeId| match self[self[node].conjuncts] {
            [only] if self[node].label == Label::INLINE && self.heap.trails.is_cyclic(only.trail) => only.expr(),
            _ => None,
        };
        let has_begun = |it: NodeId| matches!(self[it].stage, Stage::Expanding(frame) if matches!(self.heap.stack[frame].phase, Phase::First));
        operand(node).is_some() && self.lineage(node).skip(1).any(|it| operand(it) == operand(node) && has_begun(it))
    }

    pub(super) fn make_cycle(&mut self, node: NodeId, frame: FrameId) {
        self.forget(frame, None);
        self[node].form = Form { fault: Some(self.spans(node).fold(structural_cycle(), Fault::or_at)), ..Form::TOP };
    }

    /// Makes a node an error if its last round shows it to be a structural cycle, and tells whether it does.
    pub(super) fn cut_cycle(&mut self, expansion: &Expansion) -> Result<bool, Fault> {
        let (node, recursion) = (expansion.node, &expansion.recursion);
        let Some((repetition, literals)) = recursion.cycle() else { return Ok(false) };
        let is_operand = self[node].label == Label::INLINE;
        let has_these = |it: &NodeId| self[*it].form.cyclic_literals() == Some(literals);
        let earlier =
            self.lineage(node).skip(1).chain(recursion.earlier.iter().copied().filter(|_| is_operand)).find(has_these);
        self.step(self[node].depth as usize / 8)?;
        if let Some(body) = self[node].form.body_mut() {
            body.rare_mut().cyclic_literals = Some(literals);
        }
        let is_guarded = repetition == Repetition::ThroughComprehension;
        self.heap.stack[expansion.frame].is_compared = true;
        let goes_on = match earlier {
            // Alternatives that cannot be told apart would each be tried in every order.
            None if is_operand && !expansion.choices.is_empty() => !self.has_waiting_argument(node, recursion)?,
            None => is_operand || repetition > Repetition::Unconditional,
            // An argument that needs the next round, as in `f: n: (f & {n: {}}).n`, has no value to compare.
            Some(it) if matches!(self[it].stage, Stage::Expanding(it) if self.heap.stack[it].is_compared) => false,
            Some(it) => (is_guarded || is_operand) && self.has_progressed(node, it, recursion, !is_guarded)?,
        };
        self.heap.stack[expansion.frame].is_compared = false;
        if !goes_on {
            self.make_cycle(node, expansion.frame);
        }
        Ok(!goes_on)
    }

    /// The labels of the arguments, if they are all plain fields.
    fn argument_labels(&self, recursion: &Recursion) -> Option<Vec<Label>> {
        let label = |decl: &Decl| if let Decl::Field { label, .. } = decl { Some(*label) } else { None };
        let fields = |it| if let Expr::Struct(it) = &self.core[it] { Some(&it.decls) } else { None };
        let literals: Option<Vec<_>> = recursion.arguments().map(|it| it.and_then(fields)).collect();
        literals?.into_iter().flat_map(|it| it.iter().map(label)).collect()
    }

    fn has_waiting_argument(&mut self, node: NodeId, recursion: &Recursion) -> Result<bool, Fault> {
        for label in self.argument_labels(recursion).unwrap_or_default() {
            let Some(position) = self.find(node, label) else { continue };
            if self.field_node(node, position).and_then(|it| self.judge(it))?.waits {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether an argument has another value than in an earlier round. With nothing to end a count, only a concrete struct or
    /// list is progress, as it can be a smaller part of some data.
    fn has_progressed(
        &mut self,
        node: NodeId,
        earlier: NodeId,
        recursion: &Recursion,
        needs_data: bool,
    ) -> Result<bool, Fault> {
        let Some(labels) = self.argument_labels(recursion) else { return Ok(!needs_data) };
        for label in labels {
            let [Some(own), Some(other)] = [node, earlier].map(|it| self.find(it, label)) else { continue };
            let (own, other) = (self.field_node(node, own)?, self.field_node(earlier, other)?);
            let counts = !needs_data
                || self.default(own).is_ok_and(|it| self[it].form.is_composite())
                    && self.judge(own)?.level == Level::Concrete;
            if counts && !self.is_same(own, other, Likeness::Members)? {
                return Ok(true);
            }
        }
        self.step(0).map(|()| false)
    }
}
