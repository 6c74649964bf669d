//! Values as they are seen from outside: their members, what they admit, and what is wrong with them.
//!
//! A field has its own answer even when its sibling is wrong: in `a: {b: 1, c: 1 & 2}`, the path `a.b` gives 1.

mod causes;
mod facts;
mod meetings;
mod prospects;
mod report;

pub(crate) use self::causes::{Influence, Influences};
pub(crate) use self::facts::{Choices, Facts};
use super::Evaluator;
use super::closedness::{Draft, Links, Mark};
use super::store::{Conjunct, Form, Level, LinkId, Source};
use crate::ir::{ExprId, Label};
use crate::syntax::ast::Presence;
use crate::value::{NodeId, Value};

impl Evaluator<'_> {
    /// The node of an expression that was resolved in the scope of the entry package.
    pub(crate) fn expression(&mut self, expr: ExprId) -> NodeId {
        let root = self.entry();
        let value = self.default(root).unwrap_or(root);
        let env = self.outermost_scope(value);
        self.operand_node(expr, env)
    }

    /// The level of a node at its own path, where its parent may require it.
    pub(crate) fn level(&mut self, node: NodeId) -> Level {
        let level = self.judge(node).map_or(Level::Error, |verdict| verdict.level);
        if self[node].presence == Presence::Required { level.max(Level::Incomplete) } else { level }
    }

    /// The member with a label. Where the value itself is wrong, or cannot tell yet, it answers for the member.
    pub(crate) fn member(&mut self, node: NodeId, label: Label) -> Option<NodeId> {
        let Ok(value) = self.default(node) else { return Some(node) };
        match self.find(value, label) {
            Some(position) => {
                self.field_node(value, position).ok().filter(|it| self[*it].presence != Presence::Optional)
            }
            None => self[value].form.fault.is_some().then_some(node),
        }
    }

    /// All members but the optional fields, in order.
    pub(crate) fn members(&mut self, node: NodeId) -> Vec<(Label, NodeId)> {
        let Ok(value) = self.default(node) else { return Vec::new() };
        let fields = self[value]
            .form
            .fields()
            .to_vec()
            .into_iter()
            .enumerate()
            .filter(|(_, it)| it.presence != Presence::Optional);
        fields.filter_map(|(position, field)| Some((field.label, self.field_node(value, position).ok()?))).collect()
    }

    /// Whether a regular field could be added to the value, where it stands.
    pub(crate) fn admits(&mut self, node: NodeId, name: &str) -> bool {
        let (label, extended) = (self.heap.labels.regular(name), self.extended(node, name));
        let admits = |form: &Form| {
            form.error().is_none()
                && form.body().and_then(|body| body.fields.get(label)).is_none_or(|it| !it.is_refused)
        };
        self.apart(|this| this.alternatives(extended)).is_ok_and(|all| all.iter().any(|it| admits(&self[*it].form)))
    }

    /// A node in the place of this one, with one more regular field. The path to it may name a definition.
    fn extended(&mut self, node: NodeId, name: &str) -> NodeId {
        let top = Value::Node(self.loose_node([]));
        let field = Conjunct::new(self.source_of(&Value::Struct([(name.into(), top)].into()), false));
        let mut own = self[self[node].conjuncts].to_vec();
        if self[node].is_in_definition {
            let (depth, heap) = (self[node].depth, &mut *self.heap);
            let closer = Draft { mark: Mark::Definition(Some(node)), level: depth.into(), expr: None, source: 0 };
            let link = heap.links.add(LinkId::ROOT, closer, &mut heap.identities);
            let mut graft = Links::graft_whole(link, depth, depth);
            own.iter_mut()
                .for_each(|it| it.link = heap.links.grafted(it, &mut graft, &mut heap.identities).unwrap_or(link));
        }
        own.retain(|it| !matches!(it.source, Source::Refused(_)));
        let conjuncts = self.store_conjuncts(own.into_iter().chain([field]));
        self.stand_in(node, conjuncts)
    }
}
