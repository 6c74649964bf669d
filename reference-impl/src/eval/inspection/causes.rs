//! The places in the text that make a struct more open or more closed in one version of the language than in another.
//!
//! With `#A: b: #B`, the reference `x.b` is closed if `x` embeds `#A` by the classic rule, and open if it embeds `#A...`.
//! With `#A: b: {}` and `x: #A`, it is open up to language v0.17.1, and closed from then on.

use std::collections::BTreeSet;

use crate::eval::Evaluator;
use crate::eval::closedness::Mark;
use crate::eval::store::{LinkId, Source};
use crate::ir::{ExprId, Label};
use crate::source::Span;
use crate::value::NodeId;

/// What an expression does to a closer that stands under it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Influence {
    /// It is embedded by the classic rule, which widens the closer.
    Widens,
    /// It selects a member out of an opened value, and so loses the closer, which may be one for every depth.
    Loses { is_deep: bool },
    /// It selects a member, and keeps the closer of the struct around that.
    Keeps,
}

pub(crate) type Influences = BTreeSet<(Span, Influence)>;

impl Evaluator<'_> {
    /// The influences on a node, or else on the nearest struct around it that has some.
    pub(crate) fn influences(&mut self, node: NodeId) -> Influences {
        let mut found = Influences::new();
        for node in self.lineage(node).collect::<Vec<NodeId>>() {
            let mut links: Vec<LinkId> = self[self[node].conjuncts].iter().map(|it| it.link).collect();
            for value in self.alternatives(node).unwrap_or_default() {
                links.extend(self[value].form.body().into_iter().flat_map(|body| &body.parts).map(|part| part.link));
            }
            let closers: BTreeSet<u32> =
                links.iter().flat_map(|it| self.heap.links.chain(*it)).map(|it| it.0).collect();
            closers.into_iter().for_each(|closer| self.influences_on(LinkId(closer), &mut found));
            if !found.is_empty() {
                break;
            }
        }
        found
    }

    /// The influences on anything that has been evaluated so far, operands and failed alternatives included.
    pub(crate) fn all_influences(&self) -> Influences {
        let mut found = Influences::new();
        (0..self.heap.links.len()).for_each(|closer| self.influences_on(LinkId(closer as u32), &mut found));
        found
    }

    /// What `json.Marshal` and its like have written so far: the labels of each value in their order, and the references
    /// that have brought them.
    pub(crate) fn written(&self) -> impl Iterator<Item = (NodeId, Vec<Label>, BTreeSet<Span>)> {
        self.heap.written.iter().collect::<BTreeSet<_>>().into_iter().map(|&value| {
            let fields = self.field_order(value).into_iter().map(|position| &self[value].form.fields()[position]);
            let references = fields.clone().flat_map(|it| &self[it.conjuncts]).filter_map(|it| match it.source {
                Source::Expr(_, env) => Some(self.core.span(self[env].arrival.reference?)),
                _ => None,
            });
            (value, fields.filter(|it| it.is_data()).map(|it| it.label).collect(), references.collect())
        })
    }

    fn influences_on(&self, closer: LinkId, found: &mut Influences) {
        let links = &self.heap.links;
        let is_deep = match links[closer].mark {
            Mark::Close => false,
            Mark::Definition(_) | Mark::Reclose => true,
            _ => return,
        };
        let mut add = |expr: ExprId, influence: Influence| found.extend([(self.core.span(expr), influence)]);
        let (mut lost_by, mut is_opened) = (None, false);
        for link in links.chain(closer).map(|link| &links[link]) {
            match (link.mark, link.expr) {
                (Mark::Embedded, Some(expr)) => add(expr, Influence::Widens),
                (Mark::Opened, None) => is_opened = true,
                (Mark::Opened, Some(_)) => return,
                (Mark::Copied(_), Some(expr)) if is_opened => (lost_by, is_opened) = (Some(expr), false),
                (Mark::Copied(1..), Some(expr)) if links[closer].level < link.level => add(expr, Influence::Keeps),
                _ => {}
            }
        }
        lost_by.into_iter().for_each(|expr| add(expr, Influence::Loses { is_deep }));
    }
}
