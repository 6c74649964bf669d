//! When two alternatives are one value.
//!
//! They must agree in all that unification could bring out. Neither `{a?: 1} | {a?: 2}`, nor `[...int] | [...string]`,
//! nor `close({}) | {}` is concrete.

use super::Interpreter;
use super::concrete::{Depth, Form, Value};
use super::values::{Answer, Instance, Label, Leaf, Place, Stop, Tree, digest};
use crate::value::Scalar;

/// What a value says about the members that it does not have yet.
#[derive(Clone, Default)]
pub(super) struct Constraints {
    is_closed: bool,
    /// Each pattern with its value. The rest of an open list has a pattern with no alternatives.
    pub(super) patterns: Vec<(Vec<Scalar>, Value)>,
}

impl<'a> Interpreter<'a> {
    pub(super) fn constraints(&self, this: &'a Instance<'a>, form: Form, depth: Depth) -> Answer<Constraints> {
        if depth == Depth::Data {
            return Ok(Constraints::default());
        }
        let tree = this.read()?;
        let mut patterns: Vec<(Vec<Scalar>, Value)> = Vec::new();
        let mut add = |pattern: &[Scalar], own: Option<Tree<'a>>| {
            let place = Place::anonymous(digest((this.place.path, pattern)), Some(this), Tree::all(own));
            patterns.push((pattern.to_vec(), self.value(&place, depth)?));
            Answer::Ok(())
        };
        for leaf in tree.leaves().into_iter().filter(|_| form == Form::Struct) {
            let Leaf::Pattern(pattern, _, aliases) = leaf else { continue };
            if aliases.is_some() {
                return Err(Stop::Unsupported("twins with aliased patterns"));
            }
            let values = tree.project(&|leaf| match leaf {
                Leaf::Pattern(own, value, _) if same_set(own, pattern) => Some(Tree::Conjunct(value.clone())),
                _ => None,
            });
            add(pattern, values)?;
        }
        if matches!(form, Form::List { is_open: true, .. }) {
            add(&[], tree.project(&|leaf| if let Leaf::Rest(_, value) = leaf { Some(value.clone()) } else { None }))?;
        }
        let is_closed = match form {
            Form::List { length, is_open } => is_open && !tree.admits(&Label::Index(length)),
            _ => form == Form::Struct && tree.is_closed(),
        };
        Ok(Constraints { is_closed, patterns })
    }
}

fn same_set_by<T>(a: &[T], b: &[T], same: impl Fn(&T, &T) -> bool) -> bool {
    a.iter().all(|a| b.iter().any(|b| same(a, b))) && b.iter().all(|b| a.iter().any(|a| same(a, b)))
}

fn same_set<T: PartialEq>(a: &[T], b: &[T]) -> bool {
    same_set_by(a, b, T::eq)
}

/// `spec.disjunction.idempotent`: `{a: 1, b: 2} | {b: 2, a: 1}` has one alternative. All errors are one value, bottom.
impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        if self.is_error() || other.is_error() {
            return self.is_error() && other.is_error();
        }
        let (a, b) = (&self.constraints, &other.constraints);
        (self.form, a.is_closed) == (other.form, b.is_closed)
            && (self.form != Form::Scalar || self.scalar == other.scalar)
            && self.faults.is_empty() == other.faults.is_empty()
            && same_set(&self.members, &other.members)
            && same_set_by(&a.patterns, &b.patterns, |a, b| same_set(&a.0, &b.0) && a.1 == b.1)
            && self.disjuncts.iter().zip(&other.disjuncts).all(|(a, b)| same_set(a, b))
    }
}
