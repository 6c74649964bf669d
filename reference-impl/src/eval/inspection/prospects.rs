//! The members that a value does not have yet, and what it holds in store for them.
//!
//! A schema keeps much of its meaning there. `{a?: #A, [=~"^x-"]: #X}` has prospects for `a` and `x-`, and `[...#A]` has
//! one for its next element.

use crate::eval::Evaluator;
use crate::eval::closedness::Mark;
use crate::eval::store::{Conjunct, LinkId, Matcher, PartKind, Pattern, digest};
use crate::ir::Label;
use crate::value::{NodeId, Scalar};

impl Evaluator<'_> {
    /// Whether there is any closer to refuse a field.
    pub(crate) fn may_refuse(&self, value: NodeId) -> bool {
        let mut parts = self[value].form.body().into_iter().flat_map(|body| &body.parts);
        self[value].is_in_definition
            || parts.any(|part| part.kind == PartKind::Closing || self.heap.links[part.link].may_close())
    }

    /// The patterns of a struct.
    pub(crate) fn patterns(&self, value: NodeId) -> Vec<Scalar> {
        let patterns = self[value].form.body().into_iter().flat_map(|body| body.patterns());
        patterns.flat_map(|it| if let Matcher::Labels(all) = &it.matcher { &all[..] } else { &[] }).cloned().collect()
    }

    pub(crate) fn pattern_matches(&mut self, pattern: &Scalar, name: &str) -> bool {
        let (matcher, label) = (Matcher::Labels([pattern.clone()].into()), self.heap.labels.regular(name));
        self.apart(|this| this.matches_key(&matcher, label))
    }

    /// The patterns of a value that a label matches.
    fn matching(&mut self, value: NodeId, label: Label) -> Vec<Pattern> {
        let mut patterns = self[value].form.body().map_or(Vec::new(), |body| body.patterns().to_vec());
        self.apart(|this| patterns.retain(|it| label.is_data() && this.matches_key(&it.matcher, label)));
        patterns
    }

    /// The [`Self::signature`] of a prospect, or `None` if nothing is in store for it.
    pub(crate) fn signature_of_prospect(&mut self, value: NodeId, label: Label) -> Option<u64> {
        let conjuncts: Vec<Conjunct> = match self[value].form.body()?.fields.get(label) {
            Some(field) => self[field.conjuncts].to_vec(),
            None => self.matching(value, label).iter().map(|it| it.value).collect(),
        };
        (!conjuncts.is_empty()).then(|| self.signature_of(&conjuncts, value))
    }

    /// The node that a member would have, if it were declared as `_`.
    pub(crate) fn prospect(&mut self, value: NodeId, label: Label) -> Option<NodeId> {
        if let Some(position) = self.find(value, label) {
            return self.field_node(value, position).ok();
        }
        let patterns = self.matching(value, label);
        let mut conjuncts: Vec<Conjunct> = patterns.iter().map(|it| self.pattern_value(it, label)).collect();
        conjuncts.extend(self.closers(value, &conjuncts).closing(&conjuncts));
        let conjuncts = self.store_conjuncts(conjuncts);
        Some(self.new_node(Some(value), label, conjuncts))
    }

    /// A digest of a node's expressions, and of how each is closed. Unlike the digests of the shortcuts it leaves out
    /// scopes and repeated links, so equal ones need not be equal values, and a recursive schema has only so many.
    pub(crate) fn signature(&self, node: NodeId) -> u64 {
        self.signature_of(&self[self[node].conjuncts], node)
    }

    fn signature_of(&self, conjuncts: &[Conjunct], within: NodeId) -> u64 {
        let mut each: Vec<u64> = conjuncts.iter().map(|it| digest((it.expr(), self.closing_of(it.link)))).collect();
        each.sort_unstable();
        each.dedup();
        digest((each, self[within].is_in_definition))
    }

    /// A digest of the kinds of link in a chain, each where it first occurs from outside, and of what opens it there.
    fn closing_of(&self, link: LinkId) -> u64 {
        let (links, mut firsts) = (&self.heap.links, Vec::new());
        for link in links.chain(link).map(|link| &links[link]) {
            let kind = std::mem::discriminant(&link.mark);
            firsts.retain(|(inner, _)| *inner != kind);
            firsts.push((kind, link.expr.filter(|_| matches!(link.mark, Mark::Embedded | Mark::Opened))));
        }
        digest(firsts)
    }
}
