//! Cycles.
//!
//! Each conjunct has a trail: the references by which it came. A reference that is on its own trail already is a
//! reference cycle if it came into the same value, and otherwise a step of a recursion.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::Interpreter;
use super::unification::{Expansion, Round};
use super::values::{Answer, Fault, Id, Instance, Leaf, Place, Stop, Tree, digest};
use crate::diagnostic::ErrorKind;
use crate::source::Span;

/// Steps, each with the path of the value that it was taken in.
#[derive(Clone, Default)]
pub(super) struct Trail(Rc<[(Step, Id)]>);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Step {
    /// A reference to this path. One that repeats an earlier step makes the conjunct cyclic.
    Copy { source: Id, is_repeat: bool },
    /// An operand repeats a reference, as `self & {}` does. What led to the operand is no part of the copy.
    Restart,
    /// A comprehension has yielded the conjunct.
    Yield,
    /// The conjunct is the value of an optional field, a pattern or the rest of a list.
    Constraint,
    /// A loop over this path has yielded the conjunct.
    Loop(Id),
}

/// What one round has seen of recursion.
#[derive(Default)]
pub(super) struct Recursion {
    /// Each struct or list literal, and whether it came by a reference that repeats in this value.
    literals: Vec<(Span, bool)>,
    has_acyclic: bool,
    /// For each such reference, the steps since the last time.
    loops: Vec<Vec<Step>>,
}

impl Trail {
    pub(super) fn and(&self, more: &Self) -> Self {
        Self(self.0.iter().chain(more.0.iter().filter(|step| !self.0.contains(step))).copied().collect())
    }

    pub(super) fn then(&self, step: Step, within: &Instance<'_>) -> Self {
        Self(self.0.iter().copied().chain([(step, within.place.path)]).collect())
    }

    pub(super) fn has(&self, step: Step) -> bool {
        self.0.iter().any(|(own, _)| *own == step)
    }

    /// The steps below the struct that a place lies in. How that struct came about is on the place's own trails.
    fn below(&self, place: &Place<'_>) -> Self {
        let is_above = |path: Id| place.parent.is_some_and(|it| it.lineage().any(|it| it.place.path == path));
        let steps = self.0.iter().filter(|(step, within)| matches!(step, Step::Loop(_)) || !is_above(*within));
        Self(steps.copied().collect())
    }
}

impl Recursion {
    pub(super) fn meet_literal(&mut self, span: Span, trail: &Trail) {
        self.literals.push((span, false));
        self.has_acyclic |= !trail.0.iter().any(|(step, _)| matches!(step, Step::Copy { is_repeat: true, .. }));
    }

    /// `spec.cycles.structural`: `a: b: a` is an error.
    /// `spec.cycles.non-cyclic-conjunct`: with `#L: next: null | #L`, the value `#L & {next: {}}` has one more level.
    ///
    /// A recursion through a constraint or a comprehension, as in `#T: a?: b: #T`, may end by itself. It is a cycle once
    /// it comes to the same literals again, unless the comprehension passes on an argument, which may differ.
    pub(super) fn checked<'a>(&self, tree: Tree<'a>, this: &'a Instance<'a>) -> Answer<Tree<'a>> {
        let is_cyclic = !self.loops.is_empty() && !self.has_acyclic;
        let literals = is_cyclic.then(|| digest(self.literals.iter().map(|it| it.0).collect::<BTreeSet<_>>()));
        this.cyclic_literals.set(literals);
        let all_have = |wanted: &[Step]| self.loops.iter().all(|steps| steps.iter().any(|it| wanted.contains(it)));
        let is_again = this.lineage().skip(1).any(|it| it.cyclic_literals.get() == literals);
        let has_argument = all_have(&[Step::Yield]) && self.literals.iter().any(|(_, is_repeated)| !is_repeated);
        match (this.place.is_operand(), is_again) {
            _ if !is_cyclic || has_argument => Ok(tree),
            (true, true) => Err(Stop::Unsupported("an operand that holds a copy of itself")),
            (true, false) => Ok(tree),
            (false, false) if all_have(&[Step::Yield, Step::Constraint]) => Ok(tree),
            _ => Ok(Leaf::Bottom(Fault::new(ErrorKind::Cycle, "a structural cycle")).into()),
        }
    }
}

impl<'a> Interpreter<'a> {
    /// The conjuncts of a place, evaluated as part of the value at hand.
    /// `spec.cycles.reference`, `field-values`: in `a: b & {x: 1}, b: a`, the reference that leads back is top.
    pub(super) fn conjuncts_of(
        &self,
        place: &Place<'a>,
        via: &Trail,
        into: &mut Expansion<'a, '_>,
    ) -> Answer<Tree<'a>> {
        if into.copying.contains(&place.path) {
            return match place.is_definition && !into.choices.is_empty() {
                true => Err(Stop::Unsupported("a definition in its own terms")),
                false => Ok(Tree::all([])),
            };
        }
        if via.0.len() > super::DEPTH as usize {
            return Err(Stop::Unsupported("a recursion so deep"));
        }
        let earlier = via.0.iter().rposition(|it| matches!(it.0, Step::Copy { source, .. } if source == place.path));
        let earlier = earlier.filter(|at| via.0[*at..].iter().all(|(step, _)| *step != Step::Restart));
        let mut trail = via.below(place);
        if earlier.is_some() && into.this.place.is_operand() {
            trail = trail.then(Step::Restart, into.this);
        }
        let trail = trail.then(Step::Copy { source: place.path, is_repeat: earlier.is_some() }, into.this);
        let before = into.recursion.literals.len();
        into.copying.push(place.path);
        let tree = self.step(|| self.expand_tree(&place.tree, &trail, into));
        into.copying.pop();
        if let (Some(earlier), brought @ [_, ..]) = (earlier, &mut into.recursion.literals[before..]) {
            brought.iter_mut().for_each(|(_, is_repeated)| *is_repeated = true);
            into.recursion.loops.push(via.0[earlier..].iter().map(|(step, _)| *step).collect());
        }
        tree
    }

    /// The instance of a place that is being evaluated, or that holds one that is.
    ///
    /// Where the comprehensions of two structs read each other, the answer may depend on which is asked first.
    pub(super) fn in_progress(&self, place: &Place<'a>) -> Answer<Option<&'a Instance<'a>>> {
        let mut is_crossed = false;
        for frame in self.stack.borrow().iter().rev() {
            match frame.lineage().find(|it| it.place.id == place.id) {
                Some(this) if is_crossed && !this.is_settled() => return Err(Stop::Unsupported("crossed guards")),
                Some(this) => return Ok(Some(this)),
                None => is_crossed |= frame.is_in_clause.get(),
            }
        }
        Ok(None)
    }

    /// `spec.cycles.atom`: in `a: 1 & (b - 1), b: a + 1`, `a` is taken as 1 and checked afterwards.
    ///
    /// So a value with an incomplete conjunct can be read while a cycle is on its way to a fixed point. The hope that it
    /// will be complete by then is checked in further rounds, which allow no such read.
    pub(super) fn readable(&self, faults: &[Fault]) -> Answer<()> {
        let is_hopeful = |it: &&&Instance<'a>| {
            matches!(it.round.get(), Round::Unread | Round::Read | Round::Hoped) && it.tree.borrow().is_some()
        };
        match (Fault::worst(faults), self.stack.borrow().iter().find(is_hopeful)) {
            (Err(Stop::Bottom(Fault { kind: ErrorKind::Incomplete, .. })), Some(outermost)) => {
                outermost.round.set(Round::Hoped);
                Ok(())
            }
            (worst, _) => worst,
        }
    }
}
