//! Structural cycles: `a: b: a` is an error.
//!
//! Each conjunct has a trail, the references by which it came. One that is on its own trail already makes its conjuncts
//! *cyclic*, and a node that takes such a reference is valid only if one of its literals is not. So with
//! `#L: next: null | #L`, the value `#L & {next: {}}` has one more level, and there the alternative `#L` drops out.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use crate::diagnostic::ErrorKind;
use crate::eval::store::{Digest, Trail, digest};
use crate::ir::ExprId;
use crate::value::{Cause, Fault, NodeId};

pub(crate) struct Trails(Vec<Step>);

#[derive(Clone, Copy)]
struct Step {
    kind: StepKind,
    /// The node that it was taken in.
    within: NodeId,
    previous: Trail,
    length: u32,
    is_cyclic: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum StepKind {
    /// A reference to this path, which may repeat an earlier step.
    Copy { source: Digest, is_repeat: bool },
    /// An operand repeats a reference, as `self & {}` does. What led to the operand is no part of the copy.
    Restart,
    /// A comprehension has yielded the conjunct.
    Yield,
    /// The conjunct is the value of an optional field, a pattern or the rest of a list.
    Constraint,
    /// A loop over the node with this path has yielded the conjunct, before that node had settled.
    Loop(Digest),
}

/// What lies between two references to the same node, from the least to the most that could end a recursion.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Repetition {
    Unconditional,
    /// As in `#T: a?: b: #T`.
    ThroughConstraint,
    /// As in `#T: {more: bool, if more {next: #T}}`.
    ThroughComprehension,
}

/// What one expansion has seen of recursion.
#[derive(Default)]
pub(crate) struct Recursion {
    /// Each struct or list literal, and whether it came by a reference that repeats in this node.
    literals: SmallVec<[(Option<ExprId>, bool); 4]>,
    has_acyclic: bool,
    repetition: Option<Repetition>,
    /// The nodes that took those references the last time.
    pub(crate) earlier: SmallVec<[NodeId; 2]>,
}

pub(crate) fn structural_cycle() -> Fault {
    Fault::new(ErrorKind::Cycle, "structural cycle")
}

pub(crate) fn growth() -> Fault {
    Fault::new(ErrorKind::Cycle, "a comprehension adds to the value that it goes through").with_cause(Cause::Growth)
}

impl Default for Trails {
    fn default() -> Self {
        Self(vec![Step {
            kind: StepKind::Yield,
            within: NodeId(0),
            previous: Trail::default(),
            length: 0,
            is_cyclic: false,
        }])
    }
}

impl Trails {
    fn last(&self, trail: Trail) -> &Step {
        &self.0[trail.0 as usize]
    }

    pub(crate) fn length(&self, trail: Trail) -> usize {
        self.last(trail).length as usize
    }

    pub(crate) fn is_cyclic(&self, trail: Trail) -> bool {
        self.last(trail).is_cyclic
    }

    pub(crate) fn then(&mut self, previous: Trail, kind: StepKind, within: NodeId) -> Trail {
        let Step { length, is_cyclic, .. } = *self.last(previous);
        let is_cyclic = is_cyclic || matches!(kind, StepKind::Copy { is_repeat: true, .. });
        self.0.push(Step { kind, within, previous, length: length + 1, is_cyclic });
        Trail(self.0.len() as u32 - 1)
    }

    /// The steps of a trail, the last first.
    fn steps(&self, trail: Trail) -> impl Iterator<Item = &Step> {
        std::iter::successors(Some(self.last(trail)), |step| Some(self.last(step.previous))).take(self.length(trail))
    }

    pub(crate) fn has(&self, trail: Trail, kind: StepKind) -> bool {
        self.steps(trail).any(|step| step.kind == kind)
    }

    /// How a reference to a path would repeat a step of the trail, if it does, and the node that took that step.
    pub(crate) fn repetition(&self, trail: Trail, path: Digest) -> Option<(Repetition, NodeId)> {
        let mut between = Repetition::Unconditional;
        for step in self.steps(trail) {
            match step.kind {
                StepKind::Copy { source, .. } if source == path => return Some((between, step.within)),
                StepKind::Copy { .. } | StepKind::Loop(_) => {}
                StepKind::Restart => break,
                StepKind::Yield => between = Repetition::ThroughComprehension,
                StepKind::Constraint => between = between.max(Repetition::ThroughConstraint),
            }
        }
        None
    }

    /// The trail of a field's conjunct in a copy: its own, and then the steps of the reference that were taken below the
    /// field's struct. `is_above` tells the others by their nodes. So a template can be given a copy of itself.
    pub(crate) fn joined(&mut self, own: Trail, via: Trail, is_above: impl Fn(NodeId) -> bool) -> Trail {
        let (mut shared, mut rest, mut steps) = (own, via, SmallVec::<[Step; 8]>::new());
        while shared != rest {
            if self.length(shared) > self.length(rest) {
                shared = self.last(shared).previous;
            } else {
                steps.push(*self.last(rest));
                rest = self.last(rest).previous;
            }
        }
        let all = steps.len();
        steps.retain(|step| matches!(step.kind, StepKind::Loop(_)) || !is_above(step.within));
        if shared == own && steps.len() == all {
            return via;
        }
        // A value that is copied into itself would double its trails in each round.
        if self.length(own) + steps.len() > 32 {
            let mut known: FxHashSet<_> = self.steps(own).map(|it| (it.kind, it.within)).collect();
            steps.retain(|it| known.insert((it.kind, it.within)));
        }
        steps.iter().rev().fold(own, |trail, step| self.then(trail, step.kind, step.within))
    }
}

impl Recursion {
    pub(crate) fn literals(&self) -> usize {
        self.literals.len()
    }

    /// A literal that a builtin has made has no expression.
    pub(crate) fn meet_literal(&mut self, literal: Option<ExprId>, is_cyclic: bool) {
        self.literals.push((literal, false));
        self.has_acyclic |= !is_cyclic;
    }

    /// Notes that the literals from this one on came by a repeated reference.
    pub(crate) fn repeat(&mut self, first: usize, (repetition, earlier): (Repetition, NodeId)) {
        self.earlier.push(earlier);
        for (_, is_repeated) in &mut self.literals[first..] {
            *is_repeated = true;
            self.repetition = Some(self.repetition.map_or(repetition, |it| it.min(repetition)));
        }
    }

    /// If nothing but repetition has made the node: the least conditional one, and a digest of the literals.
    pub(crate) fn cycle(&self) -> Option<(Repetition, Digest)> {
        let repetition = self.repetition.filter(|_| !self.has_acyclic)?;
        let mut literals: Vec<Option<ExprId>> = self.literals.iter().map(|(literal, _)| *literal).collect();
        literals.sort_unstable();
        literals.dedup();
        Some((repetition, digest(literals)))
    }

    /// The literals that stand beside the repeated references, as `{n: 1}` does in `#T & {n: 1}`.
    pub(crate) fn arguments(&self) -> impl Iterator<Item = Option<ExprId>> {
        self.literals.iter().filter(|(_, is_repeated)| !is_repeated).map(|(literal, _)| *literal)
    }
}
