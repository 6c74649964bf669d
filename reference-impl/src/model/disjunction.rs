//! Disjunction: a value is multiplied out into its alternatives, and those that fail drop out.

use std::rc::Rc;

use super::Interpreter;
use super::concrete::{Depth, Value};
use super::cycles::Trail;
use super::unification::Expansion;
use super::values::{Answer, Conjunct, Fault, Id, Instance, Mark, Place, Stop, Tree, incomplete};
use crate::diagnostic::ErrorKind;

/// The term that an alternative has taken from a disjunction.
#[derive(Hash)]
pub(super) struct Term<'a> {
    pub(super) disjunction: Id,
    pub(super) index: usize,
    pub(super) is_marked: bool,
    pub(super) in_marked_disjunction: bool,
    pub(super) source: Tree<'a>,
}

/// An alternative that has not failed.
pub(super) struct Alternative<'a> {
    pub(super) tree: Tree<'a>,
    pub(super) value: Value,
}

impl<'a> Interpreter<'a> {
    /// The chosen term of a disjunction. Where one disjunction comes into a value twice, it has the same term both times.
    /// `spec.unification.idempotent`: with `x: {a: 1} | {b: 1}`, the value `x & x` is `x`.
    pub(super) fn disjunction(
        &self,
        it: &Conjunct<'a>,
        mut terms: Vec<(bool, Tree<'a>)>,
        into: &mut Expansion<'a, '_>,
    ) -> Answer<Tree<'a>> {
        let disjunction = super::values::digest((it.path(), terms.len()));
        let chosen = into.choices.iter().find(|(known, _)| *known == disjunction);
        let &(_, index) = chosen.ok_or(Stop::Undecided(disjunction, terms.len()))?;
        let in_marked_disjunction = terms.iter().any(|(is_marked, _)| *is_marked);
        let (is_marked, source) = terms.swap_remove(index);
        let via = if matches!(source, Tree::Reference(_)) { it.trail.clone() } else { Trail::default() };
        let tree = self.expand_tree(&source, &via, into)?;
        Ok(tree.under(Mark::Term(Rc::new(Term { disjunction, index, is_marked, in_marked_disjunction, source }))))
    }

    /// `spec.disjunction.distributes`: `(a | b) & c` is `a & c | b & c`.
    fn multiplied(&self, this: &'a Instance<'a>, choices: &[(Id, usize)]) -> Answer<Vec<Tree<'a>>> {
        let (disjunction, terms) = match self.settle(this, choices) {
            Err(Stop::Undecided(disjunction, terms)) => (disjunction, terms),
            settled => return Ok(vec![settled?]),
        };
        let mut trees = Vec::new();
        for term in 0..terms {
            trees.extend(self.step(|| self.multiplied(this, &[choices, &[(disjunction, term)]].concat()))?);
        }
        Ok(trees)
    }

    /// A place's value at every depth.
    pub(super) fn value(&self, place: &Place<'a>, depth: Depth) -> Answer<Value> {
        if let Some(this) = self.in_progress(place)? {
            return self.evaluated(this, depth);
        }
        let this = self.instantiate(place);
        self.disjoined(this, self.multiplied(this, &[])?, depth)
    }

    /// `spec.defaults.resolve`: the one alternative that a place has, or else its one default.
    pub(super) fn default_of(&self, place: &Place<'a>) -> Answer<&'a Instance<'a>> {
        let this = self.instantiate(place);
        match &self.multiplied(this, &[])?[..] {
            [only] if only.terms().is_empty() => this.assume(only),
            trees => match self.disjoined(this, trees.to_vec(), Depth::Data)?.resolved() {
                Some(value) if value.is_error() => Fault::worst(&value.faults)?,
                Some(_) => {}
                None => return incomplete("an unresolved disjunction"),
            },
        }
        Ok(this)
    }

    /// The value that some alternatives have together. The instance is left standing for the default.
    fn disjoined(&self, this: &'a Instance<'a>, trees: Vec<Tree<'a>>, depth: Depth) -> Answer<Value> {
        let mut alternatives = self.each_evaluated(this, trees, depth)?;
        if let [only] = &alternatives[..]
            && only.tree.terms().is_empty()
        {
            return Ok(alternatives.remove(0).value);
        }
        // `spec.disjunction.bottom`: `_|_ | 1` is 1, and `_|_ | _|_` is bottom.
        if alternatives.iter().all(|it| it.value.is_error()) {
            return Ok(Value::bottom(failure(&alternatives)));
        }
        alternatives.retain(|it| !it.value.is_error());
        // With `n: int`, the value `*(n + 1) | 4` is 4: an alternative that waits gives way to one that does not.
        if !alternatives.iter().all(|it| it.value.waits()) {
            alternatives.retain(|it| !it.value.waits());
        }
        // Alternatives with the same data can still differ in their constraints.
        let has_twin = |index: usize| alternatives[..index].iter().any(|it| it.value == alternatives[index].value);
        if depth == Depth::Data && (0..alternatives.len()).any(has_twin) {
            let trees = alternatives.into_iter().map(|it| it.tree).collect();
            alternatives = self.each_evaluated(this, trees, Depth::Constraints)?;
        }
        let defaults = self.defaults(this, &alternatives)?;
        let first = defaults.as_ref().and_then(|defaults| defaults.first().copied());
        this.assume(&alternatives[first.unwrap_or(0)].tree);
        Value::disjunction(&alternatives.into_iter().map(|it| it.value).collect::<Vec<_>>(), defaults)
    }

    fn each_evaluated(
        &self,
        this: &'a Instance<'a>,
        trees: Vec<Tree<'a>>,
        depth: Depth,
    ) -> Answer<Vec<Alternative<'a>>> {
        let evaluated = trees.into_iter().map(|tree| {
            this.assume(&tree);
            Ok(Alternative { value: self.evaluated(this, depth)?, tree })
        });
        evaluated.collect()
    }
}

/// `spec.cycles.in-disjunction`: `a: {b: a} | {c: a}` is a cycle, as each of its alternatives is.
fn failure(alternatives: &[Alternative<'_>]) -> Fault {
    let is_cycle = |it: &Alternative<'_>| it.value.errors().iter().any(|(_, fault)| fault.kind == ErrorKind::Cycle);
    let is_refused = |it: &Alternative<'_>| it.value.faults.iter().any(|fault| fault.kind == ErrorKind::NotAllowed);
    if alternatives.iter().all(is_refused) {
        return super::closed::not_allowed();
    }
    let kind = if alternatives.iter().all(is_cycle) { ErrorKind::Cycle } else { ErrorKind::Conflict };
    Fault::new(kind, "every alternative fails")
}

impl<'a> Tree<'a> {
    /// The outermost terms in it, each with what it has been evaluated to.
    pub(super) fn terms(&self) -> Vec<(&Term<'a>, &Self)> {
        let (mut terms, mut rest) = (Vec::new(), vec![self]);
        while let Some(tree) = rest.pop() {
            match tree {
                Self::Node(Mark::Term(term), parts) => terms.extend(parts.iter().map(|part| (&**term, part))),
                Self::Node(_, parts) => rest.extend(parts.iter().rev()),
                _ => {}
            }
        }
        terms
    }
}
