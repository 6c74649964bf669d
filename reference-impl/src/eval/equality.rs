//! When two values are the same.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Evaluator;
use super::node::Shape;
use crate::limits;
use crate::syntax::ast::{Comparison, Presence};
use crate::value::{Data, NodeId, operator};

/// `==` on concrete values. The order of fields does not count, and numbers are compared by value.
pub(super) fn equal_data(left: &Data, right: &Data) -> bool {
    limits::with_stack(|| match (left, right) {
        (Data::Atom(left), Data::Atom(right)) => operator::compare(Comparison::Equal, left, right).unwrap_or(false),
        (Data::List(left), Data::List(right)) => {
            left.len() == right.len() && left.iter().zip(right.iter()).all(|(left, right)| equal_data(left, right))
        }
        (Data::Struct(left), Data::Struct(right)) if left.len() == right.len() => {
            let right: FxHashMap<&str, &Data> = right.iter().map(|(name, value)| (&**name, value)).collect();
            left.iter().all(|(name, left)| right.get(&**name).is_some_and(|right| equal_data(left, right)))
        }
        _ => false,
    })
}

/// The pairs that are taken to be the same while they are being compared, which ends the descent into recursive values.
type Assumed = FxHashSet<(NodeId, NodeId)>;

impl Evaluator<'_> {
    /// Whether two values, concrete or not, have the same fields, constraints and defaults.
    pub(super) fn is_same(&mut self, left: NodeId, right: NodeId) -> bool {
        self.same(left, right, &mut Assumed::default())
    }

    fn same(&mut self, left: NodeId, right: NodeId, assumed: &mut Assumed) -> bool {
        let (left, right) = (self.follow(left), self.follow(right));
        if left == right || assumed.contains(&(left, right)) {
            return true;
        }
        let (one, other) = (&self[left].form, &self[right].form);
        if one.error().is_some() && other.error().is_some() {
            return true;
        }
        let is_unfinished = self.is_unfinished(left) || self.is_unfinished(right);
        if is_unfinished
            || one.fault.is_some() != other.fault.is_some()
            || one.scalar != other.scalar
            || self.step(1).is_err()
        {
            return false;
        }
        assumed.insert((left, right));
        let result = limits::with_stack(|| match (&self[left].form.shape, &self[right].form.shape) {
            (Shape::Scalars(one), Shape::Scalars(other)) => {
                one.candidates(None).count() == other.candidates(None).count()
                    && one
                        .candidates(None)
                        .all(|item| other.candidates(item.0.atom.as_ref()).any(|rival| rival == item))
            }
            (Shape::Disjuncts(one), Shape::Disjuncts(other)) => {
                let (one, other) = (one.clone(), other.clone());
                one.len() == other.len()
                    && one
                        .iter()
                        .all(|(a, marked)| other.iter().any(|(b, also)| marked == also && self.same(*a, *b, assumed)))
            }
            (Shape::Plain | Shape::Composite(_), Shape::Plain | Shape::Composite(_)) => {
                self.same_members(left, right, assumed)
            }
            _ => false,
        });
        if !result {
            assumed.remove(&(left, right));
        }
        result
    }

    fn same_members(&mut self, left: NodeId, right: NodeId, assumed: &mut Assumed) -> bool {
        let length = |node: NodeId| self[node].body().and_then(|body| body.length);
        let children: Vec<NodeId> = self[left].children().collect();
        length(left) == length(right)
            && children.len() == self[right].children().count()
            && children.into_iter().all(|one| {
                let other = self[right].body().and_then(|body| body.get(self[one].label));
                other.filter(|other| self[*other].presence == self[one].presence).is_some_and(|other| {
                    self[one].presence == Presence::Optional && self.same_text(one, other)
                        || self.same(one, other, assumed)
                })
            })
    }

    /// Whether two fields are made of the same expressions. This spares evaluating the optional fields of a schema.
    fn same_text(&self, left: NodeId, right: NodeId) -> bool {
        let covers = |left: NodeId, right: NodeId| {
            self[left]
                .conjuncts
                .iter()
                .all(|one| one.expr().is_some() && self[right].conjuncts.iter().any(|other| other.expr() == one.expr()))
        };
        covers(left, right) && covers(right, left)
    }
}
