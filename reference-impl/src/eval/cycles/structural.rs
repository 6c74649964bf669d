//! Structural cycles: `a: b: a` is an error.
//!
//! Each conjunct has a trail, the references by which it came. One that is on its own trail already makes its conjuncts
//! *cyclic*, and a node that takes such a reference is valid only if one of its literals is not. So with
//! `#L: next: null | #L`, the value `#L & {next: {}}` has one more level, and there the alternative `#L` drops out.

use smallvec::SmallVec;

use super::Repetition;
use crate::diagnostic::ErrorKind;
use crate::eval::store::{Digest, digest};
use crate::ir::ExprId;
use crate::value::{Cause, Fault, NodeId};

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
