//! Pairs the alternatives of two disjunctions. Their order does not count, nor does one that stands twice.

use super::difference::{Effect, ONLY, is_wrong, rank};
use super::prospects::Prospect;
use super::{Comparison, Pair, Relation};
use crate::eval::{Choices, Evaluator, Verdict};
use crate::fix::digest;
use crate::syntax::ast::Presence;
use crate::value::NodeId;

/// Digests of an alternative: of its type and the labels that it has, then with its atoms, then with its optional labels.
type Likeness = [u64; 3];

impl Comparison<'_, '_, '_> {
    pub(super) fn alternatives(&mut self, nodes: Pair, verdicts: Pair<Verdict>, cyclic: usize) -> Option<()> {
        let [old, new]: Pair<Choices> = self.try_both(nodes, |it, node| it.choices(node))?;
        if let ([old_value], [new_value]) = (&old.preferred[..], &new.preferred[..]) {
            self.members([*old_value, *new_value], verdicts, cyclic)?;
            if old.all.len() + new.all.len() > 2 && !verdicts.into_iter().any(is_wrong) {
                let signatures = self.both(nodes, |it, node| Some(!it.signature(node)));
                self.put_off(signatures, None, Prospect::Alternatives(nodes));
            }
        } else if rank(verdicts[0]) == rank(verdicts[1]) && !is_wrong(verdicts[0]) {
            self.pair_off(nodes, [&old.preferred, &new.preferred], "a default or an alternative")?;
            if old.all.len() + new.all.len() > old.preferred.len() + new.preferred.len() {
                self.other_alternatives(nodes)?;
            }
        }
        Some(())
    }

    /// Compares the alternatives that are no default.
    pub(super) fn other_alternatives(&mut self, nodes: Pair) -> Option<()> {
        let choices = self.try_both(nodes, |it, node| it.choices(node))?;
        let mut others: Pair<Vec<NodeId>> =
            choices.each_ref().map(|it| it.all.iter().copied().filter(|node| !it.preferred.contains(node)).collect());
        if others[0].len() != others[1].len() {
            others = choices.map(|it| it.all.to_vec());
        }
        self.pair_off(nodes, [&others[0], &others[1]], "an alternative")
    }

    fn pair_off(&mut self, nodes: Pair, all: Pair<&[NodeId]>, what: &str) -> Option<()> {
        let likenesses = self.try_both(all, likenesses)?;
        let mut partners: Pair<Vec<Option<usize>>> = all.map(|all| vec![None; all.len()]);
        for grade in (0..3).rev() {
            for old in 0..all[0].len() {
                let suits = |new: &usize| {
                    partners[1][*new].is_none() && likenesses[0][old][grade] == likenesses[1][*new][grade]
                };
                // The order is mostly the same, so the search starts at the same position.
                let mut candidates = (old..all[1].len()).chain(0..old.min(all[1].len()));
                if let Some(new) = partners[0][old].is_none().then(|| candidates.find(suits)).flatten() {
                    (partners[0][old], partners[1][new]) = (Some(new), Some(old));
                }
            }
        }
        let was_prospect = std::mem::replace(&mut self.at.is_prospect, true);
        for side in 0..2 {
            for (own, partner) in partners[side].iter().enumerate().filter(|(_, it)| side == 0 || it.is_none()) {
                // Two alternatives that differed only in their closers may have become one.
                let twin = || likenesses[1 - side].iter().position(|it| *it == likenesses[side][own]);
                match partner.or_else(twin) {
                    Some(other) => {
                        let pair = if side == 0 { [all[0][own], all[1][other]] } else { [all[0][other], all[1][own]] };
                        self.values(pair, pair, 0)?;
                    }
                    None => self.unpaired(nodes, side, all[side][own], what),
                }
            }
        }
        self.at.is_prospect = was_prospect;
        Some(())
    }

    fn unpaired(&mut self, nodes: Pair, side: usize, alternative: NodeId, what: &str) {
        let (effect, when) = ONLY[side];
        let effect = if self.relation == Relation::Any { Effect::Value } else { effect };
        self.differ(nodes, nodes, effect, |this| {
            let text = if side == 0 { this.before.in_brief(alternative) } else { this.after.in_brief(alternative) };
            format!("{text} is {what} only {when}")
        });
    }
}

fn likenesses(evaluator: &mut Evaluator<'_>, alternatives: &[NodeId]) -> Option<Vec<Likeness>> {
    alternatives.iter().map(|alternative| likeness(evaluator, *alternative)).collect()
}

fn likeness(evaluator: &mut Evaluator<'_>, alternative: NodeId) -> Option<Likeness> {
    let facts = evaluator.facts(alternative);
    let is_composite = facts.is_struct || facts.list.is_some() || facts.fault.is_some();
    let scalar = (!is_composite).then(|| (facts.scalar.kinds, facts.scalar.atom.clone(), facts.scalar.bounds().len()));
    let mut digests = [digest((scalar, facts.list)), digest(facts.scalar.to_string()), 0];
    for (position, member) in facts.members.iter().enumerate() {
        let name = evaluator.labels().name(member.label);
        if member.presence == Presence::Optional {
            digests[2] = digests[2].wrapping_add(digest(name));
            continue;
        }
        let node = evaluator.member_at(alternative, position)?;
        let holder = evaluator.appraise(node)?.holder;
        let value = *evaluator.choices(holder)?.preferred.first()?;
        digests[1] = digests[1].wrapping_add(digest((&name, evaluator.facts(value).scalar.atom)));
        digests[0] = digests[0].wrapping_add(digest(name));
    }
    Some([digests[0], digest(&digests[..2]), digest(digests)])
}
