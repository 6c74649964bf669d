//! Defaults: which of the disjuncts that are left are preferred.
//!
//! A disjunct is a default if some disjunction prefers it and none prefers another. A disjunction whose marked terms
//! have all dropped out prefers nothing. This is decided once all disjunctions are crossed, so their order is of no
//! account.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::{Choice, ForkId, Leaf};

/// Unifying two values gives the greater of their standings.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    #[default]
    Neutral,
    /// It had a default, which has dropped out. A mark around it does not give it another.
    Lapsed,
    Preferred,
    PassedOver,
}

pub(super) fn defaults(leaves: &[Leaf]) -> Vec<bool> {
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
        let is_preferred = |(leaf, choice): &(usize, Choice)| {
            let nested = inside.get(&(*leaf, Some(fork))).copied().unwrap_or_default();
            if choice.has_marks {
                choice.is_marked && matches!(nested, Standing::Neutral | Standing::Preferred)
            } else {
                nested == Standing::Preferred
            }
        };
        let preferred: Vec<bool> = choices.iter().map(is_preferred).collect();
        let prefers_any = preferred.contains(&true);
        for ((leaf, choice), preferred) in choices.into_iter().zip(preferred) {
            let standing = inside.entry((leaf, choice.site.1.map(|(outer, _)| outer))).or_default();
            *standing = (*standing).max(match (preferred, prefers_any) {
                (true, _) => Standing::Preferred,
                (_, true) => Standing::PassedOver,
                _ if choice.has_marks && choice.is_finished => Standing::Lapsed,
                _ => Standing::Neutral,
            });
        }
    }
    (0..leaves.len()).map(|leaf| inside.get(&(leaf, None)) == Some(&Standing::Preferred)).collect()
}
