//! What a cause is called: the traits that fit its failures best, in words that one can go and fix.

use std::collections::BTreeSet;

use super::evidence::Evidence;
use super::facets::Family;
use super::suspect::Condition;
use super::traits::Trait;

/// How many functions are named, of those that have the very same cases.
const RIVALS_SHOWN: usize = 5;

pub(super) struct Name<'e, 'w> {
    pub(super) condition: &'e Condition<'w>,
    /// It is empty where the failures share no trait.
    pub(super) text: String,
}

pub(super) fn of<'e, 'w>(family: &Family<'e, 'w>, evidence: &'e Evidence<'w>) -> Option<Name<'e, 'w>> {
    let Family { charges, taken, marks } = family;
    let fit = |it: &Condition| if it.traits.is_empty() { 0.0 } else { it.fit(taken) };
    let by_fit = |left: &&Condition, right: &&Condition| fit(left).total_cmp(&fit(right));
    // Of those that fit equally well, the theory's come last, and win.
    let others = marks.iter().copied().filter(|_| charges.len() > 1);
    let best = others.chain(charges.iter().map(|charge| &*charge.suspect.condition)).max_by(by_fit)?;
    let seen: BTreeSet<&Trait> = taken.iter().flat_map(|index| &evidence.failures[*index].traits).collect();
    let constructs = seen.into_iter().filter(|it| matches!(it, Trait::Construct(_)));
    let constructs = constructs.filter_map(|it| evidence.condition(it));
    let (condition, text) = match best.traits[..] {
        // Tokens say little. They give way to a construct that fits nearly as well, or are told with the usual one.
        [Trait::Tokens(row)] => match constructs.max_by(by_fit) {
            Some(it) if fit(it) >= fit(best) * 0.8 || it.traits[0].is_spelled(&row.concat()) => (it, spelled(it)),
            Some(it) if fit(it) >= fit(best) * 0.4 && it.count(taken) * 2 > taken.len() => {
                (best, format!("{}, mostly in {}", spelled(best), spelled(it)))
            }
            _ => (best, spelled(best)),
        },
        // One case may be the only one of several functions, and only a message can tell which is at fault.
        [only] if only.is_code() && !family.is_named() => {
            let is_rival = |it: &&Condition| it.traits[0].is_code() && it.has_the_cases_of(best);
            let rivals: Vec<String> = constructs.filter(is_rival).map(spelled).collect();
            let more = (rivals.len() > RIVALS_SHOWN).then(|| format!("one of {} more", rivals.len() - RIVALS_SHOWN));
            (best, one_of(&Vec::from_iter(rivals.into_iter().take(RIVALS_SHOWN).chain(more))))
        }
        _ => (best, spelled(best)),
    };
    Some(Name { condition, text })
}

fn spelled(condition: &Condition) -> String {
    condition.traits.iter().map(ToString::to_string).collect::<Vec<_>>().join(" and ")
}

fn one_of(names: &[String]) -> String {
    match names {
        [first @ .., last] if !first.is_empty() => format!("{} or {last}", first.join(", ")),
        _ => names.concat(),
    }
}
