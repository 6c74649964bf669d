//! Default values, as the specification's pairs ⟨value, default⟩.
//!
//! Both halves of a pair are sets of the alternatives that have not failed, so `&` intersects them and `|` unites them.

use std::collections::BTreeSet;

use super::Interpreter;
use super::concrete::Depth;
use super::disjunction::{Alternative, Term};
use super::values::{Answer, Id, Instance, Place, Tree, digest};

/// Alternatives, by their numbers.
pub(super) type Set = BTreeSet<usize>;

#[derive(Default)]
struct Marked {
    value: Set,
    default: Option<Set>,
}

/// Some alternatives, each with the part of its tree that is being looked at.
type Parts<'t, 'a> = [(usize, &'t Tree<'a>)];

/// `spec.defaults.unify-one`, `unify-two`: defaults unify as values do. `(*1 | 2) & (1 | 2 | 3)` is 1.
fn unify(a: Marked, b: Marked) -> Marked {
    let default = match (&a.default, &b.default) {
        (None, None) => None,                  // U0
        (Some(d), None) => Some(d & &b.value), // U1
        (None, Some(d)) => Some(&a.value & d), // U1
        (Some(d), Some(e)) => Some(d & e),     // U2
    };
    Marked { value: &a.value & &b.value, default }
}

/// `spec.defaults.nested-unmarked`: a disjunction keeps the defaults of its terms. `(*1 | 2) | 3` is 1.
fn disjoin(a: Marked, b: Marked) -> Marked {
    let default = match (a.default, b.default) {
        (None, None) => None,                         // D0
        (Some(d), None) | (None, Some(d)) => Some(d), // D1
        (Some(d), Some(e)) => Some(&d | &e),          // D2
    };
    Marked { value: &a.value | &b.value, default }
}

/// `spec.defaults.mark`, `marked-keeps`, `unmarked-loses`: `*(*1 | 2) | (*3 | 4)` is 1.
fn mark(is_marked: bool, term: Marked) -> Marked {
    let default = match (is_marked, term.default) {
        (false, None) => None,                    // M0
        (true, None) => Some(term.value.clone()), // M1
        (true, Some(d)) => Some(d),               // M2
        (false, Some(_)) => None,                 // M3
    };
    Marked { default, ..term }
}

impl<'a> Interpreter<'a> {
    /// The alternatives that are defaults, if the value has a default.
    pub(super) fn defaults(&self, this: &'a Instance<'a>, all: &[Alternative<'a>]) -> Answer<Option<Set>> {
        let parts: Vec<_> = all.iter().map(|alternative| &alternative.tree).enumerate().collect();
        Ok(self.conjunction(this, all, &parts)?.default)
    }

    /// The pair of all the disjunctions that stand side by side in the parts.
    fn conjunction(&self, this: &'a Instance<'a>, all: &[Alternative<'a>], parts: &Parts<'_, 'a>) -> Answer<Marked> {
        let ids: BTreeSet<Id> = parts.iter().flat_map(|(_, tree)| tree.terms()).map(|it| it.0.disjunction).collect();
        let mut pair = Marked { value: parts.iter().map(|(number, _)| *number).collect(), default: None };
        // A disjunction that only some alternatives have, from a guard that they meet, chooses among what the others leave.
        let (mut wanted, mut unwanted) = (Set::new(), Set::new());
        for id in ids {
            let other = self.disjunction_pair(this, all, parts, id)?;
            match &other.default {
                _ if other.value == pair.value => pair = unify(pair, other),
                Some(default) => (wanted, unwanted) = (&wanted | default, &unwanted | &(&other.value - default)),
                None => {}
            }
        }
        let narrowed = pair.default.as_ref().unwrap_or(&pair.value) & &(&wanted - &unwanted);
        Ok(if narrowed.is_empty() { pair } else { Marked { default: Some(narrowed), ..pair } })
    }

    /// `spec.defaults.eliminated`: a disjunction whose defaults have all failed has none. `(*1 | 2 | 3) & (*2 | 3)` is 2.
    fn disjunction_pair(
        &self,
        this: &'a Instance<'a>,
        all: &[Alternative<'a>],
        parts: &Parts<'_, 'a>,
        id: Id,
    ) -> Answer<Marked> {
        let mut taken: Vec<(&Term<'a>, (usize, &Tree<'a>))> = Vec::new();
        for (number, tree) in parts {
            let term = tree.terms().into_iter().find(|(term, _)| term.disjunction == id);
            taken.extend(term.map(|(term, inner)| (term, (*number, inner))));
        }
        taken.sort_by_key(|(term, _)| term.index);
        let mut pair = Marked::default();
        for same in taken.chunk_by(|(a, _), (b, _)| a.index == b.index) {
            let (term, (number, inner)) = same[0];
            let mut own = self.conjunction(this, all, &same.iter().map(|(_, part)| *part).collect::<Vec<_>>())?;
            // M2 applies to a term as it is written, so `(*(*1 | 2) | 3) & (2 | 3)` has no default left.
            if term.is_marked && own.default.is_none() && !inner.terms().is_empty() {
                this.assume(&all[number].tree);
                let alone = Place::anonymous(digest((id, term.index)), this.place.parent, term.source.clone());
                own.default = self.within(this, || self.value(&alone, Depth::Data))?.has_default.then(Set::new);
            }
            pair = disjoin(pair, if term.in_marked_disjunction { mark(term.is_marked, own) } else { own });
        }
        Ok(Marked { default: pair.default.filter(|default| !default.is_empty()), ..pair })
    }
}
