//! Defaults: which of the disjuncts that are left are preferred.
//!
//! A disjunct is a default if some disjunction prefers it and none prefers another. A disjunction whose marked terms
//! have all dropped out prefers nothing. This is decided once all disjunctions are crossed, so their order is of no
//! account.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::trial::Leaf;
use super::{Choice, ForkId};
use crate::eval::Evaluator;
use crate::eval::node::Shape;
use crate::value::NodeId;

/// Unifying two values gives the greater of their standings.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    #[default]
    Neutral,
    /// It comes from a disjunction whose marked terms have dropped out.
    Lapsed,
    Preferred,
    PassedOver,
}

impl Evaluator<'_> {
    /// Whether each leaf is a default.
    pub(super) fn defaults(&mut self, leaves: &[Leaf]) -> Vec<bool> {
        let mut forks: BTreeMap<ForkId, Vec<(usize, Choice)>> = BTreeMap::new();
        for (leaf, choice) in
            leaves.iter().enumerate().flat_map(|(index, leaf)| leaf.choices.iter().map(move |c| (index, *c)))
        {
            forks.entry(choice.fork).or_default().push((leaf, choice));
        }
        // The standing of each leaf by the disjunctions inside a term, or under `None` by the outermost ones.
        let mut inside: FxHashMap<(usize, Option<ForkId>), Standing> = FxHashMap::default();
        // A nested disjunction has a greater id than the one that it is in.
        for (fork, choices) in forks.into_iter().rev() {
            let nested = |leaf: usize| inside.get(&(leaf, Some(fork))).copied().unwrap_or_default();
            let preferred: Vec<bool> = choices.iter().map(|(leaf, it)| self.is_preferred(*it, nested(*leaf))).collect();
            let others = if preferred.contains(&true) {
                Standing::PassedOver
            } else if choices.iter().any(|(leaf, choice)| choice.has_marks || nested(*leaf) == Standing::Lapsed) {
                Standing::Lapsed
            } else {
                Standing::Neutral
            };
            for ((leaf, choice), preferred) in choices.into_iter().zip(preferred) {
                let standing = inside.entry((leaf, choice.site.1.map(|(outer, _)| outer))).or_default();
                *standing = (*standing).max(if preferred { Standing::Preferred } else { others });
            }
        }
        (0..leaves.len()).map(|leaf| inside.get(&(leaf, None)) == Some(&Standing::Preferred)).collect()
    }

    fn is_preferred(&mut self, choice: Choice, nested: Standing) -> bool {
        match nested {
            Standing::Neutral => choice.is_marked,
            // A mark keeps the default that its term has by itself, and gives no other when that one drops out.
            Standing::Lapsed => {
                choice.is_marked
                    && !choice.source.is_some_and(|term| self.target(term).is_ok_and(|it| self.has_default(it)))
            }
            Standing::Preferred => choice.is_marked || !choice.has_marks,
            Standing::PassedOver => false,
        }
    }

    pub(in crate::eval) fn has_default(&mut self, node: NodeId) -> bool {
        let Some(value) = self.follow_unless_entangled(node) else { return false };
        match &self[value].form.shape {
            Shape::Scalars(set) => set.has_default(),
            Shape::Disjuncts(disjuncts) => disjuncts.iter().any(|(_, is_default)| *is_default),
            _ => false,
        }
    }
}
