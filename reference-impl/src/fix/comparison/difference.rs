//! What a comparison finds, and how it is put into words.

use std::rc::Rc;

use super::{Comparison, Pair, Relation};
use crate::diagnostic::Error;
use crate::eval::{Influences, Level, Verdict};
use crate::fix::digest;
use crate::ir::Label;
use crate::source::Span;

#[derive(Default)]
pub(crate) struct Outcome {
    pub(crate) differences: Vec<Difference>,
    /// The limit that kept some prospects from being compared.
    pub(crate) unfinished: Option<Error>,
    /// How many values were compared.
    pub(crate) values: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Effect {
    /// The program has another value, or refuses something else.
    Value,
    /// `json.Marshal` or its like finds the fields of a struct in another order.
    Reordered,
    /// A use that the program does not make would be refused only afterwards, or give another value.
    Tighter,
    /// Such a use would be refused only before.
    Looser,
    /// More is refused inside a top-level field that was wrong already.
    Harmless,
}

/// What it comes to if only one version admits something, and the word for that version.
pub(super) const ONLY: Pair<(Effect, &str)> = [(Effect::Tighter, "before"), (Effect::Looser, "afterwards")];

pub(crate) struct Difference {
    /// A struct that is written out may be an operand, and have none.
    pub(crate) path: Option<String>,
    pub(crate) what: String,
    pub(crate) effect: Effect,
    /// Whether more is refused afterwards, or less, if it is plain which.
    pub(crate) is_tighter: Option<bool>,
    /// Where the value is declared, in each version.
    pub(crate) declarations: Pair<Vec<Span>>,
    /// What may be the cause, in each version.
    pub(crate) influences: Pair<Influences>,
    /// How many more places it stands for.
    pub(crate) others: usize,
}

#[derive(Clone)]
pub(super) enum Step {
    /// A label of the program before.
    Old(Label),
    /// A label of the program after.
    New(Label),
    /// A pattern, the tail of a list or a validator.
    Text(Rc<str>),
}

pub(super) fn is_wrong(verdict: Verdict) -> bool {
    verdict.level >= Level::Unmeetable
}

/// Concrete, incomplete or wrong.
pub(super) fn rank(verdict: Verdict) -> u8 {
    u8::from(verdict.level > Level::Concrete) + u8::from(is_wrong(verdict))
}

impl Comparison<'_, '_, '_> {
    /// Records a difference here. `blamed` are the nodes whose closers would explain it.
    pub(super) fn differ(
        &mut self,
        nodes: Pair,
        blamed: Pair,
        effect: Effect,
        what: impl FnOnce(&mut Self) -> String,
    ) -> Option<&mut Difference> {
        let is_tighter = (effect != Effect::Value).then_some(effect == Effect::Tighter);
        let is_harmless = effect == Effect::Tighter && self.at.in_wrong_field && !self.at.path.is_empty();
        let effect = if is_harmless { Effect::Harmless } else { effect };
        self.explanations += usize::from(effect == Effect::Value);
        // What a prospect would come to is no value that the program has.
        let effect = if effect == Effect::Value && self.at.is_prospect { Effect::Tighter } else { effect };
        let declarations = self.both(nodes, |it, node| it.declared_at(node));
        let mut influences = Pair::<Influences>::default();
        if self.relation == Relation::Migration {
            influences = self.both(blamed, |it, node| it.influences(node));
            let place = influences.iter().all(Influences::is_empty).then_some(&declarations);
            let kind = digest((effect, &influences, place));
            let position = *self.listed.entry(kind).or_insert(self.outcome.differences.len());
            if let Some(listed) = self.outcome.differences.get_mut(position) {
                listed.others += 1;
                return None;
            }
        }
        let (path, what) = (Some(self.path()), what(self));
        let difference = Difference { path, what, effect, is_tighter, declarations, influences, others: 0 };
        self.outcome.differences.push(difference);
        self.outcome.differences.last_mut()
    }

    pub(super) fn differ_in_status(&mut self, nodes: Pair, blamed: Pair, [old, new]: Pair<Verdict>) {
        // A value that becomes incomplete has alternatives that were refused before.
        let is_tighter = is_wrong(new) || !is_wrong(old) && rank(new) < rank(old);
        let effect = match (self.at.is_prospect, is_tighter) {
            (false, true) if self.at.in_wrong_field && is_wrong(new) => Effect::Tighter,
            (false, _) => Effect::Value,
            (true, true) => Effect::Tighter,
            (true, false) => Effect::Looser,
        };
        self.explanations += usize::from(self.at.is_prospect);
        let difference = self.differ(nodes, blamed, effect, |this| {
            let [old, new] = this.both([(nodes[0], old), (nodes[1], new)], |evaluator, (node, verdict)| {
                let why = evaluator.faults(node, 1).first().map(|(_, fault)| format!(" ({})", fault.message()));
                let word = ["concrete", "incomplete", "an error"][usize::from(rank(verdict))];
                format!("{word}{}", why.unwrap_or_default())
            });
            format!("it is {old} before, and {new} afterwards")
        });
        difference.into_iter().for_each(|difference| difference.is_tighter = Some(is_tighter));
    }

    fn path(&mut self) -> String {
        let steps = self.at.path.iter().map(|step| match step {
            Step::Old(label) => self.before.labels().spell(*label),
            Step::New(label) => self.after.labels().spell(*label),
            Step::Text(text) => text.to_string(),
        });
        steps.collect::<Vec<_>>().join(".")
    }
}
