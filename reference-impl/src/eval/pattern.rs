//! Pattern constraints. A pattern's value is unified with every field whose label unifies with the pattern.

use super::Evaluator;
use super::environment::{Env, EnvId};
use super::frame::FrameId;
use super::node::{Conjunct, Shape, Source};
use super::turn::Turn;
use crate::ir::{Decl, Expr, ExprId, Label};
use crate::value::{Atom, Fault, Kinds, NodeId, Scalar};

#[derive(Clone, Copy)]
pub(super) struct Pattern {
    pub(super) matcher: Matcher,
    pub(super) conjunct: Conjunct,
    /// Whether the value has a scope for the label and the field.
    pub(super) scoped: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Matcher {
    /// An expression that is a constant.
    Constant(ExprId),
    Node(NodeId),
    /// The elements of an open list, from this index on.
    From(usize),
}

impl Evaluator<'_> {
    pub(super) fn add_pattern(
        &mut self,
        frame: FrameId,
        decl: &Decl,
        env: EnvId,
        conjunct: Conjunct,
    ) -> Result<(), Fault> {
        let Decl::Pattern { pattern, value, scoped } = *decl else { return Ok(()) };
        let matcher = self.matcher(pattern, env)?;
        self.push_pattern(frame, Pattern { matcher, conjunct: conjunct.of(Source::Expr(value, env)), scoped });
        Ok(())
    }

    pub(super) fn matcher(&mut self, pattern: ExprId, env: EnvId) -> Result<Matcher, Fault> {
        if matches!(self.core[pattern], Expr::Scalar(_)) {
            return Ok(Matcher::Constant(pattern));
        }
        let node = self.node_of(pattern, env)?;
        let node = self.follow(node);
        if self.is_unfinished(node) {
            self.view(node)?;
        }
        self[node].form.fault.clone().map_or(Ok(Matcher::Node(node)), Err)
    }

    /// Adds a pattern to a node, and applies it to the fields that are there already.
    pub(super) fn push_pattern(&mut self, frame: FrameId, mut pattern: Pattern) {
        if self.step(2).is_err() {
            return;
        }
        let node = self[frame].node;
        pattern.conjunct.segment = self[frame].attempt.order.reserve();
        let fields: Vec<NodeId> = self[node].children().collect();
        self[node].with_body(|body| body.patterns.push(pattern));
        for field in fields {
            self.apply(frame, pattern, field);
        }
    }

    /// Applies the patterns so far to a new field.
    pub(super) fn apply_patterns(&mut self, frame: FrameId, field: NodeId) {
        let node = self[frame].node;
        for position in 0..self[node].body().map_or(0, |body| body.patterns.len()) {
            if let Some(pattern) = self[node].body().and_then(|body| body.patterns.get(position).copied()) {
                self.apply(frame, pattern, field);
            }
        }
    }

    fn apply(&mut self, frame: FrameId, pattern: Pattern, field: NodeId) {
        let key = self[field].label;
        if !self.matches(pattern.matcher, key) {
            return self.refuse_invalid_regexp(frame, pattern.matcher, key);
        }
        let turn = pattern.conjunct.turn.after(self[field].conjuncts.first().map_or(Turn::FIRST, |first| first.turn));
        let mut conjunct = Conjunct { gives: false, turn, ..pattern.conjunct };
        if let (true, Source::Expr(value, up)) = (pattern.scoped, conjunct.source) {
            let env = self.new_env(Env { up, node: field, key, ..self[up] });
            conjunct.source = Source::Expr(value, env);
        }
        self.constrain(frame, field, conjunct);
    }

    /// A label fails to match a regular expression that is invalid, and that is an error of the struct.
    fn refuse_invalid_regexp(&mut self, frame: FrameId, matcher: Matcher, label: Label) {
        let scalar = match matcher {
            Matcher::Constant(expr) => {
                if let Expr::Scalar(scalar) = &self.core[expr] {
                    scalar
                } else {
                    return;
                }
            }
            Matcher::Node(node) => &self[node].form.scalar,
            Matcher::From(_) => return,
        };
        if let Some(fault) = scalar.invalid_regexp().filter(|_| label.is_regular()) {
            let (node, fault) = (self[frame].node, self.witnessed(frame, fault));
            self[node].form.fail(fault);
        }
    }

    pub(super) fn matches(&mut self, matcher: Matcher, label: Label) -> bool {
        self.heap.steps += 1;
        match matcher {
            _ if !label.is_data() => false,
            Matcher::From(start) => label.as_index().is_some_and(|index| index >= start),
            Matcher::Constant(expr) => match &self.core[expr] {
                Expr::Scalar(scalar) if scalar.atom.is_none() && scalar.bounds().is_empty() => {
                    scalar.kinds.meets(if label.is_regular() { Kinds::STRING } else { Kinds::INT })
                }
                Expr::Scalar(scalar) => scalar.admits(&self.heap.labels.key(label)),
                _ => false,
            },
            Matcher::Node(node) => self.has_instance(node, &self.heap.labels.key(label)),
        }
    }

    /// Whether an atom unifies with the value of a node.
    pub(super) fn has_instance(&mut self, node: NodeId, atom: &Atom) -> bool {
        let node = self.follow(node);
        let candidates: Vec<Scalar> = match &self[node].form.shape {
            Shape::Disjuncts(disjuncts) => {
                return disjuncts.clone().iter().any(|(disjunct, _)| self.has_instance(*disjunct, atom));
            }
            Shape::Scalars(set) => set.candidates(Some(atom)).map(|(scalar, _)| scalar.clone()).collect(),
            _ => vec![self[node].form.scalar.clone()],
        };
        let atom = Scalar::from(atom.clone());
        candidates.iter().filter_map(|scalar| scalar.meet(&atom)).any(|both| self.settle(both).is_ok())
    }
}
