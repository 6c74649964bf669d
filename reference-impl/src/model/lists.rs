//! Lists: structs whose labels are the indices, and whose length is fixed or has a lower bound.

use super::Interpreter;
use super::concrete::Form;
use super::cycles::Step;
use super::scopes::Block;
use super::unification::Expansion;
use super::values::{Answer, Conjunct, Fault, Label, Leaf, Place, Stop, Tree, error, incomplete};
use crate::syntax::ast::{self, Element, Expr, Presence};
use crate::syntax::experiment::Experiment;
use crate::value::{Atom, Kinds, Scalar};

impl<'a> Interpreter<'a> {
    /// `spec.lists.open`: `[1, ...int]` has one element or more. `shipped.self.list`: `[5, self[0]]` is `[5, 5]`.
    /// `open-lists.merge`: under `openlists`, `[1] & [_, 2]` is `[1, 2]`, and only `#[1]` has a fixed length.
    pub(super) fn list(
        &self,
        list: &'a ast::List,
        grows: bool,
        it: &Conjunct<'a>,
        into: &mut Expansion<'a, '_>,
    ) -> Answer<Tree<'a>> {
        if it.env.has(Experiment::DraftListAlias) {
            return Err(Stop::Unsupported("a draft"));
        }
        let it = it.inside(Block::Literal(&[], into.this, it.trail.clone()));
        let (mut elements, mut faults) = (Vec::new(), Vec::new());
        for element in &list.elements {
            match element {
                Element::Value(value) => elements.push(Tree::Conjunct(it.part(value))),
                // `spec.comprehensions.list-inserts`: `[0, for n in [1, 2] {n}]` is `[0, 1, 2]`.
                Element::Comprehension(comprehension) => {
                    for result in self.yields(&it.part(comprehension), into.this, true)? {
                        match result {
                            Ok(body) => elements.push(Tree::Body(body)),
                            Err(fault) => faults.push(fault),
                        }
                    }
                }
            }
        }
        if let Err(Stop::Bottom(fault)) = Fault::worst(&faults) {
            return Ok(Tree::all([Leaf::Bottom(fault), Leaf::Scalar(Scalar::of(Kinds::LIST))].map(Tree::from)));
        }
        into.recursion.meet_literal(it.expr.span, &it.trail);
        let rest = list.ellipsis.as_ref().and_then(|ellipsis| ellipsis.value.as_ref());
        let rest = rest.map(|rest| Tree::Conjunct(it.part(rest).then(Step::Constraint, into.this)));
        let rest = rest.map(|rest| Leaf::Rest(elements.len(), rest).into());
        Ok(Tree::all([list_of(elements, grows, list.ellipsis.is_some())].into_iter().chain(rest)))
    }

    /// `[1, 2, 3][1:]` is `[2, 3]`.
    pub(super) fn slice(&self, list: &'a Expr, bounds: [Option<&'a Expr>; 2], it: &Conjunct<'a>) -> Answer<Tree<'a>> {
        let elements = self.elements(&it.part(list))?;
        let bound = |bound: Option<&'a Expr>, absent: usize| match bound {
            None => Answer::Ok(Some(absent)),
            Some(bound) => Ok(position(&self.operand(&it.part(bound))?.atom(Kinds::INT)?)),
        };
        let range = bound(bounds[0], 0)?.zip(bound(bounds[1], elements.len())?);
        let Some(elements) = range.and_then(|(low, high)| elements.get(low..high)) else {
            return error("a slice out of range");
        };
        let elements = elements.iter().map(|place| Tree::Reference(place.clone().into()));
        Ok(list_of(elements.collect(), it.env.has(Experiment::OpenLists), false))
    }

    /// The elements of an operand that must be a list.
    pub(super) fn elements(&self, list: &Conjunct<'a>) -> Answer<Vec<Place<'a>>> {
        let (this, _) = self.composite(list)?;
        let tree = this.read()?;
        match tree.form() {
            Form::List { length, .. } => (0..length).map(|index| self.member(this, &Label::Index(index))).collect(),
            _ if tree.scalar().is_ok_and(|scalar| scalar.kinds.meets(Kinds::LIST)) => incomplete("a list"),
            _ if tree.scalar().is_ok_and(|it| it.kinds == Kinds::BYTES) => Err(Stop::Unsupported("bytes as a list")),
            _ => error("an operand that is no list"),
        }
    }
}

/// An integer that can be an index.
pub(super) fn position(atom: &Atom) -> Option<usize> {
    let Atom::Number(number) = atom else { return None };
    usize::try_from(number.to_i64()?).ok()
}

fn list_of(elements: Vec<Tree<'_>>, grows: bool, has_ellipsis: bool) -> Tree<'_> {
    let list = Leaf::List { length: elements.len(), is_open: grows || has_ellipsis, has_ellipsis };
    let field =
        |(at, value)| Leaf::Field { label: Label::Index(at), presence: Presence::Regular, value, is_dynamic: false };
    let elements = elements.into_iter().enumerate().map(field);
    Tree::all([list].into_iter().chain(elements).map(Tree::from))
}
