//! Compares two values that are no disjunctions: what they are themselves, and the members that they have.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use super::difference::{Effect, Step, is_wrong, rank};
use super::prospects::Prospect;
use super::{Comparison, Pair, Relation};
use crate::eval::{Evaluator, Facts, Shown, Verdict};
use crate::ir::{Label, LabelKind};
use crate::syntax::ast::Presence;
use crate::value::{Atom, NodeId};

impl Comparison<'_, '_, '_> {
    pub(super) fn members(&mut self, values: Pair, verdicts: Pair<Verdict>, cyclic: usize) -> Option<()> {
        let facts = self.both(values, |it, value| it.facts(value));
        // A wrong value that has lost its members can be compared by its status alone.
        if (0..2).any(|side| is_wrong(verdicts[side]) && facts[side].members.is_empty()) {
            return Some(());
        }
        let is_level = rank(verdicts[0]) == rank(verdicts[1]);
        if is_level && !is_wrong(verdicts[0]) && !self.have_one_scalar(values, &facts) {
            return Some(());
        }
        let mut optional = Vec::new();
        for positions in self.paired_members(&facts) {
            let members = [0, 1].map(|side| positions[side].map(|position| facts[side].members[position]));
            let step = match members {
                [Some(old), _] => Step::Old(old.label),
                [_, new] => Step::New(new?.label),
            };
            let presences = members.map(|it| it.map_or(Presence::Optional, |it| it.presence));
            if presences == [Presence::Optional; 2] {
                optional.push(step);
            } else if let ([Some(old), Some(new)], true) = (positions, presences[0] == presences[1]) {
                let nodes = self.try_both([(values[0], old), (values[1], new)], |it, (of, at)| it.member_at(of, at))?;
                let refusals = members.map(|it| it.is_some_and(|it| it.is_refused));
                let blamed = if refusals.contains(&true) { values } else { nodes };
                if presences[0] == Presence::Required && refusals[0] != refusals[1] {
                    let what = format!("it is admitted only {}", if refusals[0] { "afterwards" } else { "before" });
                    self.under(step, |this| _ = this.differ(nodes, blamed, Effect::Value, |_| what));
                } else {
                    self.under(step, |this| this.values(nodes, blamed, cyclic))?;
                }
            } else {
                self.under(step, |this| _ = this.differ(values, values, Effect::Value, |_| change_of(presences)));
            }
        }
        if facts.iter().all(|it| it.fault.as_ref().is_none_or(|fault| fault.is_incomplete())) {
            self.prospects_of(values, &facts, optional);
        }
        Some(())
    }

    /// The positions of each label among the members of both.
    fn paired_members(&mut self, facts: &Pair<Facts>) -> Vec<Pair<Option<usize>>> {
        let [old, new] = self.both(facts.each_ref(), |evaluator, facts| {
            facts.members.iter().map(|member| key(evaluator, member.label)).collect::<Vec<_>>()
        });
        if old == new {
            return (0..old.len()).map(|position| [Some(position); 2]).collect();
        }
        // Two packages may each have a hidden field with one name.
        let mut unpaired: HashMap<_, Vec<usize>> = HashMap::new();
        new.iter().enumerate().rev().for_each(|(position, key)| unpaired.entry(key).or_default().push(position));
        let partner = |(position, key)| [Some(position), unpaired.get_mut(key).and_then(Vec::pop)];
        let mut pairs: Vec<_> = old.iter().enumerate().map(partner).collect();
        let mut added: Vec<usize> = unpaired.into_values().flatten().collect();
        added.sort_unstable();
        pairs.extend(added.into_iter().map(|position| [None, Some(position)]));
        pairs
    }

    /// Compares the types, atoms, bounds and validators, and gives whether they are the same.
    fn have_one_scalar(&mut self, values: Pair, facts: &Pair<Facts>) -> bool {
        let [old, new] = facts;
        let validators = self.both(facts.each_ref(), |it, facts| it.validators(&facts.scalar));
        let is_same = match (&old.scalar.atom, &new.scalar.atom) {
            _ if old.fault.is_some() && new.fault.is_some() => return self.wait_for_the_same(values, facts),
            (Some(old @ Atom::Number(_)), Some(new)) => old.to_string() == new.to_string(),
            (None, None) if old.is_function || new.is_function => {
                self.before.in_brief(values[0]) == self.after.in_brief(values[1])
            }
            (None, None) => {
                let (old_bounds, new_bounds) = (old.scalar.bounds(), new.scalar.bounds());
                (old.scalar.kinds, old_bounds.len(), old.fault.is_some())
                    == (new.scalar.kinds, new_bounds.len(), new.fault.is_some())
                    && old_bounds.iter().all(|bound| new_bounds.contains(bound))
                    && names(&validators[0]) == names(&validators[1])
            }
            (old, new) => old == new,
        };
        if is_same {
            for ((text, old), (_, new)) in
                validators[0].iter().zip(&validators[1]).filter(|_| validators[0].len() == validators[1].len())
            {
                for arguments in old.iter().zip(new).map(|(old, new)| [*old, *new]) {
                    let signatures = self.both(arguments, |it, node| Some(it.signature(node)));
                    self.put_off(signatures, Some(Step::Text(text.as_str().into())), Prospect::Values(arguments));
                }
            }
            return true;
        }
        self.differ(values, values, Effect::Value, |this| {
            let [old, new] = this.both([(values[0], old), (values[1], new)], |evaluator, (value, facts)| {
                let validators = evaluator.validators(&facts.scalar).into_iter().map(|it| it.0);
                let own = match facts.list {
                    Some(_) => "a list".to_owned(),
                    None if facts.is_struct => "a struct".to_owned(),
                    None => return evaluator.in_brief(value).split_whitespace().collect::<Vec<_>>().join(" "),
                };
                std::iter::once(own).chain(validators).collect::<Vec<_>>().join(" & ")
            });
            format!("it is {old} before, and {new} afterwards")
        });
        facts.iter().all(|it| it.is_struct) || facts.iter().all(|it| it.list.is_some())
    }

    /// Two expressions that cannot be worked out yet are compared as text, unless a migration could have changed that.
    fn wait_for_the_same(&mut self, values: Pair, facts: &Pair<Facts>) -> bool {
        if self.relation == Relation::Migration || facts.iter().any(|it| it.is_struct || !it.members.is_empty()) {
            return true;
        }
        let texts = self.both([(values[0], self.sources[0]), (values[1], self.sources[1])], |it, (value, sources)| {
            it.print(value, Shown::default(), Some(sources)).split_whitespace().collect::<Vec<_>>().join(" ")
        });
        let [old, new] = texts.each_ref().map(|text| text.replace("...", "").replace([' ', '(', ')', ','], ""));
        if old != new && !old.contains('{') && !new.contains('{') {
            self.differ(values, values, Effect::Value, |_| {
                format!("it is {} before, and {} afterwards", texts[0], texts[1])
            });
        }
        true
    }
}

/// A label, as it is the same in both programs.
fn key(evaluator: &mut Evaluator<'_>, label: Label) -> (LabelKind, Result<usize, Rc<str>>) {
    (label.kind(), label.as_index().ok_or_else(|| evaluator.labels().name(label)))
}

/// A validator may stand twice.
fn names(validators: &[(String, Vec<NodeId>)]) -> BTreeSet<&str> {
    validators.iter().map(|(name, _)| &**name).collect()
}

fn change_of(presences: Pair<Presence>) -> String {
    match presences {
        [Presence::Regular, Presence::Optional] => "it is there only before",
        [Presence::Optional, Presence::Regular] => "it is there only afterwards",
        [Presence::Required, _] => "it is required only before",
        _ => "it is required only afterwards",
    }
    .to_owned()
}
