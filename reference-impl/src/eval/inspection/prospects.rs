//! The members that a value does not have yet, and what it holds in store for them.
//!
//! A schema keeps much of its meaning there. `{a?: #A, [=~"^x-"]: #X}` has prospects for `a` and `x-`, and `[...#A]` has
//! one for its next element.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;

use crate::eval::Evaluator;
use crate::eval::closedness::{Closers, Mark};
use crate::eval::store::{Conjunct, LinkId, Matcher, PartKind, Source, digest};
use crate::ir::Label;
use crate::value::{NodeId, Scalar};

/// Labels of the kinds that patterns often ask for. The first is one that programs are unlikely to declare.
const COMMON_LABELS: [&str; 10] =
    ["undeclared-field", "undeclared", "q", "UNDECLARED", "Undeclared", "404", "1", "/q", "q.q", "q/q"];

impl Evaluator<'_> {
    /// Whether a struct admits a regular field that it does not define.
    pub(crate) fn would_admit(&mut self, value: NodeId, label: Label) -> bool {
        self.may_have(value, label)
    }

    /// Whether there is any closer to refuse a field.
    pub(crate) fn may_refuse(&self, value: NodeId) -> bool {
        let mut parts = self[value].form.body().into_iter().flat_map(|body| &body.parts);
        self[value].is_in_definition
            || parts.any(|part| part.kind == PartKind::Closing || self.heap.links[part.link].may_close())
    }

    /// A label that no field of a struct is likely to have.
    pub(crate) fn undeclared_label(&self) -> &'static str {
        COMMON_LABELS[0]
    }

    /// The patterns of a struct.
    pub(crate) fn patterns(&self, value: NodeId) -> Vec<Scalar> {
        let patterns = self[value].form.body().into_iter().flat_map(|body| body.patterns());
        patterns.flat_map(|it| if let Matcher::Labels(all) = &it.matcher { &all[..] } else { &[] }).cloned().collect()
    }

    /// A label that a pattern matches, if a common one does, or one that is made of a word in the pattern.
    pub(crate) fn witness(&mut self, pattern: &Scalar) -> Option<String> {
        let text = pattern.to_string();
        let words = text.split(|c: char| !c.is_alphanumeric() && !"-_/.:".contains(c)).filter(|word| !word.is_empty());
        let made = words.flat_map(|word| [word.to_owned(), format!("{word}q"), format!("{word}1")]);
        let matcher = Matcher::Labels([pattern.clone()].into());
        COMMON_LABELS.into_iter().map(String::from).chain(made).find(|name| {
            let label = self.heap.labels.regular(name);
            self.apart(|this| this.matches_key(&matcher, label))
        })
    }

    /// The conjuncts that a member would get from the value itself.
    fn in_store(&mut self, value: NodeId, label: Label) -> Vec<(Conjunct, bool)> {
        let Some(body) = self[value].form.body() else { return Vec::new() };
        if let Some(field) = body.fields.get(label) {
            return self[field.conjuncts].iter().map(|it| (*it, false)).collect();
        }
        let mut patterns = body.patterns().to_vec();
        self.apart(|this| patterns.retain(|it| label.is_data() && this.matches_key(&it.matcher, label)));
        patterns.into_iter().map(|it| (it.value, it.is_scoped)).collect()
    }

    /// The [`Self::signature`] of a prospect, or `None` if nothing is in store for it.
    pub(crate) fn signature_of_prospect(&mut self, value: NodeId, label: Label) -> Option<u64> {
        let conjuncts = self.in_store(value, label);
        (!conjuncts.is_empty()).then(|| self.signature_of(conjuncts.iter().map(|it| &it.0), value))
    }

    /// The node that a member would have, if it were declared as `_`.
    pub(crate) fn prospect(&mut self, value: NodeId, label: Label) -> Option<NodeId> {
        if let Some(position) = self.find(value, label) {
            return self.field_node(value, position).ok();
        }
        let mut conjuncts = Vec::new();
        for (mut conjunct, is_scoped) in self.in_store(value, label) {
            if let (Source::Expr(expr, env), true) = (conjunct.source, is_scoped) {
                conjunct.source = Source::Expr(expr, self.keyed_scope(env, expr, label));
            }
            conjuncts.push(conjunct);
        }
        let node = &self.heap.store.nodes[value.0 as usize];
        let mut closers = Closers::new(&mut self.heap.links, node.form.body().map_or(&[], |it| &it.parts), node.depth);
        closers.look_at(&conjuncts);
        let closing: Vec<LinkId> = closers.closing(&conjuncts).collect();
        conjuncts.extend(closing.into_iter().map(|link| Conjunct { link, ..Conjunct::new(Source::Closing) }));
        let conjuncts = self.store_conjuncts(conjuncts);
        Some(self.new_node(Some(value), label, conjuncts))
    }

    /// A digest of a node's expressions, and of how each is closed. A recursive schema has only so many of them.
    pub(crate) fn signature(&self, node: NodeId) -> u64 {
        self.signature_of(self[self[node].conjuncts].iter(), node)
    }

    fn signature_of<'c>(&self, conjuncts: impl Iterator<Item = &'c Conjunct>, within: NodeId) -> u64 {
        let mut each: Vec<u64> = conjuncts.map(|it| digest((it.expr(), self.closing_of(it.link)))).collect();
        each.sort_unstable();
        each.dedup();
        digest((each, self[within].is_in_definition))
    }

    /// A digest of the kinds of link in a chain, each where it first occurs from outside, and of what opens it there.
    fn closing_of(&self, link: LinkId) -> u64 {
        let (links, mut hasher, mut seen) = (&self.heap.links, FxHasher::default(), Vec::new());
        for link in links.chain(link).collect::<Vec<LinkId>>().into_iter().rev().map(|link| &links[link]) {
            let kind = std::mem::discriminant(&link.mark);
            if !seen.contains(&kind) {
                seen.push(kind);
                (kind, link.expr.filter(|_| matches!(link.mark, Mark::Embedded | Mark::Opened))).hash(&mut hasher);
            }
        }
        hasher.finish()
    }
}
