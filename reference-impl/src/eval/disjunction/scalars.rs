//! Disjunctions of scalars, such as enums and defaults. They are crossed as plain values, with no trials.

use std::cell::OnceCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Term, combined, too_many};
use crate::eval::Evaluator;
use crate::eval::frame::FrameId;
use crate::eval::node::{Shape, Source};
use crate::eval::task::{Progress, Stage, Work};
use crate::ir::{Expr, Label};
use crate::limits::ALTERNATIVES;
use crate::value::{Atom, Fault, Scalar};

#[derive(Default)]
pub(in crate::eval) struct ScalarSet {
    /// Each scalar, and whether it is a default.
    items: Vec<(Scalar, bool)>,
    /// The terms that have no value.
    faults: Vec<Fault>,
    index: OnceCell<Index>,
}

struct Index {
    atoms: FxHashMap<Atom, usize>,
    others: Vec<usize>,
}

/// The marked disjunctions that prefer an alternative, one bit each.
type Supporters = u64;

/// A set this small is searched without an index.
const SCANNED: usize = 8;

impl ScalarSet {
    fn new(items: Vec<(Scalar, bool)>, faults: Vec<Fault>) -> Self {
        let items = distinct(items, |known, is_default| {
            *known |= is_default;
            true
        });
        Self { items, faults, index: OnceCell::new() }
    }

    /// The items that may unify with an atom, or all of them.
    pub(in crate::eval) fn candidates(&self, atom: Option<&Atom>) -> impl Iterator<Item = &(Scalar, bool)> {
        let (all, some) = match atom.filter(|_| self.items.len() > SCANNED) {
            None => (&self.items[..], None),
            Some(atom) => {
                let index = self.index.get_or_init(|| {
                    let atoms =
                        self.items.iter().enumerate().filter_map(|(at, (item, _))| Some((item.atom.clone()?, at)));
                    let others = (0..self.items.len()).filter(|at| self.items[*at].0.atom.is_none());
                    Index { atoms: atoms.collect(), others: others.collect() }
                });
                (&[][..], Some(index.atoms.get(atom).into_iter().chain(&index.others)))
            }
        };
        all.iter().chain(some.into_iter().flatten().map(|at| &self.items[*at]))
    }

    pub(in crate::eval) fn default(&self) -> Option<&Scalar> {
        let mut defaults = self.items.iter().filter(|(_, is_default)| *is_default);
        defaults.next().filter(|_| defaults.next().is_none()).map(|(scalar, _)| scalar)
    }

    /// Whether unifying the other set as well would add nothing.
    fn stands_for(&self, other: &Self) -> bool {
        other.faults.is_empty() && self.items == other.items
    }

    pub(super) fn has_default(&self) -> bool {
        self.items.iter().any(|(_, is_default)| *is_default)
    }

    /// Its items inside another disjunction. A mark keeps its own defaults, and only a mark on a sibling drops them.
    fn as_term(&self, is_marked: bool, has_marks: bool) -> impl Iterator<Item = (Scalar, bool)> {
        let has_default = self.has_default();
        self.items.iter().map(move |(scalar, is_default)| {
            (scalar.clone(), if has_default { *is_default && (is_marked || !has_marks) } else { is_marked })
        })
    }
}

/// Drops each item whose scalar equals an earlier one, if `absorb` can fold its tag into the earlier tag.
fn distinct<T: Copy>(items: Vec<(Scalar, T)>, absorb: impl Fn(&mut T, T) -> bool) -> Vec<(Scalar, T)> {
    if items.len() < 2 {
        return items;
    }
    let mut kept: Vec<(Scalar, T)> = Vec::with_capacity(items.len());
    let mut by_digest: FxHashMap<u64, SmallVec<[usize; 2]>> = FxHashMap::default();
    let is_small = items.len() <= SCANNED;
    for (scalar, tag) in items {
        let count = kept.len();
        let mut absorbs = |at: usize| kept[at].0 == scalar && absorb(&mut kept[at].1, tag);
        if is_small {
            if (0..count).any(absorbs) {
                continue;
            }
        } else {
            let rivals = by_digest.entry(scalar.digest()).or_default();
            if rivals.iter().any(|at| absorbs(*at)) {
                continue;
            }
            rivals.push(count);
        }
        kept.push((scalar, tag));
    }
    kept
}

/// Of two equal alternatives, one that has all the supporters of the other stands for both.
fn covers(known: &mut Supporters, new: Supporters) -> bool {
    let is_nested = [*known, new].contains(&(*known | new));
    *known |= if is_nested { new } else { 0 };
    is_nested
}

impl Evaluator<'_> {
    /// A task's disjunction as a set of scalars, if that is what it is.
    pub(super) fn scalar_set(&mut self, frame: FrameId, task: usize) -> Result<Option<Rc<ScalarSet>>, Fault> {
        let own = self.task(frame, task);
        if let Work::Scalars(set) = &own.work {
            return Ok(Some(set.clone()));
        }
        let expr = own.conjunct.expr();
        if let Some(set) = expr.and_then(|expr| self.heap.disjunctions.constants.get(&expr)) {
            return Ok(Some(set.clone()));
        }
        if expr.is_some_and(|expr| self.has_literal_term(expr)) {
            return Ok(None);
        }
        let terms = self.terms(frame, task)?;
        if terms.iter().any(|(term, _)| self.has_structure(term)) {
            return Ok(None);
        }
        let has_marks = terms.iter().any(|(_, is_marked)| *is_marked);
        let (mut items, mut faults, mut is_constant) = (Vec::new(), Vec::new(), true);
        for (term, is_marked) in terms {
            let Term::Source(source) = term else { continue };
            if let Source::Expr(expr, _) = source
                && let Expr::Scalar(scalar) = &self.core[expr]
            {
                items.push((scalar.clone(), is_marked));
                continue;
            }
            is_constant = false;
            let value = match self.target(source) {
                Ok(node) => self.follow_unless_entangled(node),
                Err(fault) => {
                    faults.push(fault);
                    continue;
                }
            };
            let Some(value) = value.filter(|value| self.is_portable(*value)) else { return Ok(None) };
            let form = &self[value].form;
            match (&form.fault, &form.shape) {
                (Some(fault), _) => faults.push(fault.clone()),
                (_, Shape::Scalars(set)) => items.extend(set.as_term(is_marked, has_marks)),
                _ => {
                    let keeps_default = form.is_default && !has_marks && self[value].label == Label::INLINE;
                    items.push((form.scalar.clone(), is_marked || keeps_default));
                }
            }
        }
        self.step(items.len())?;
        let set = Rc::new(ScalarSet::new(items, faults));
        if let Some(expr) = expr.filter(|_| is_constant) {
            self.heap.disjunctions.constants.insert(expr, set.clone());
        }
        Ok(Some(set))
    }

    /// Crosses the waiting sets with the node's scalar. Gives a task instead if they have to be tried one by one.
    pub(in crate::eval) fn cross_scalars(&mut self, frame: FrameId) -> Option<usize> {
        let node = self[frame].node;
        let waiting = &self[frame].attempt.queues[Stage::Scalars as usize];
        if waiting.is_empty() {
            return None;
        }
        let tasks: SmallVec<[usize; 4]> = waiting.iter().copied().collect();
        let form = &self[node].form;
        let has_failure = self[frame].attempt.tasks.iter().any(|task| matches!(task.progress, Progress::Failed(_)));
        let has_cycle = !self[frame].attempt.queues[Stage::Cyclic as usize].is_empty();
        if form.is_chosen
            || form.is_local
            || self[node].body().is_some()
            || has_cycle
            || has_failure && self[frame].attempt.reads.count > 0
        {
            return self.next_task(frame, Stage::Scalars);
        }
        let mut sets: SmallVec<[Rc<ScalarSet>; 4]> = SmallVec::new();
        for task in &tasks {
            match self.scalar_set(frame, *task) {
                Ok(Some(set)) if sets.iter().any(|known| Rc::ptr_eq(known, &set) || known.stands_for(&set)) => {}
                Ok(Some(set)) if sets.len() < Supporters::BITS as usize => sets.push(set),
                _ => return self.next_task(frame, Stage::Scalars),
            }
        }
        for task in tasks {
            let task = self.task(frame, task);
            task.progress = Progress::Done;
            let expr = task.conjunct.expr();
            self[frame].attempt.witnesses.extend(expr);
        }
        self[frame].attempt.queues[Stage::Scalars as usize].clear();
        match self.product(self[node].form.scalar.clone(), &sets) {
            Ok((set, is_local)) => {
                let form = &mut self[node].form;
                form.is_local |= is_local;
                match &set.items[..] {
                    [(only, is_default)] => (form.scalar, form.is_default) = (only.clone(), *is_default),
                    _ => form.shape = Shape::Scalars(set),
                }
            }
            Err(fault) => {
                let fault = if fault.is_incomplete() { fault } else { self.witnessed(frame, fault) };
                self[node].form.fail(fault);
            }
        }
        None
    }

    /// The unification of a scalar and some sets, and whether that has lost track of defaults that may yet matter.
    fn product(&mut self, start: Scalar, sets: &[Rc<ScalarSet>]) -> Result<(Rc<ScalarSet>, bool), Fault> {
        if let [set] = sets
            && start.is_top()
            && set.faults.is_empty()
        {
            return Ok((set.clone(), false));
        }
        let mut faults: Vec<Fault> = sets.iter().flat_map(|set| set.faults.iter().cloned()).collect();
        let mut alternatives: Vec<(Scalar, Supporters)> = vec![(start, 0)];
        for (bit, set) in sets.iter().enumerate() {
            let mut next = Vec::new();
            for (left, supporters) in &alternatives {
                // One long set is no product, however long it is.
                if next.len() > ALTERNATIVES + alternatives.len() + set.items.len() {
                    return Err(self.halt(too_many()));
                }
                for (right, is_default) in set.candidates(left.atom.as_ref()) {
                    self.step(1)?;
                    match left.meet(right).map(|both| self.settle(both)) {
                        Some(Ok(both)) => next.push((both, supporters | Supporters::from(*is_default) << bit)),
                        Some(Err(fault)) => faults.push(fault),
                        None => {}
                    }
                }
            }
            // One that has gained supporters may now cover another that was kept beside it.
            alternatives = distinct(distinct(next, covers), covers);
        }
        if alternatives.is_empty() {
            return Err(combined(&faults));
        }
        let all = alternatives.iter().fold(0, |all, (_, supporters)| all | supporters);
        let is_local = alternatives.iter().any(|(_, supporters)| ![0, all].contains(supporters));
        let items = alternatives.into_iter().map(|(scalar, supporters)| (scalar, all != 0 && supporters == all));
        Ok((Rc::new(ScalarSet::new(items.collect(), Vec::new())), is_local))
    }
}
