//! Values as they are seen from outside: their members, what they admit, and their data.

use rustc_hash::FxHashMap;

use super::Evaluator;
use super::node::{Conjunct, Source};
use super::verdict::Level;
use super::view::{View, unfit};
use crate::ir::Label;
use crate::limits;
use crate::syntax::ast::Presence;
use crate::value::{Data, Fault, Kinds, NodeId, Value};

impl Evaluator<'_> {
    /// The value as data. It has to be concrete at every depth.
    pub(crate) fn export(&mut self, node: NodeId) -> Result<Data, Fault> {
        self.require_below(node, Level::Abstract)?;
        self.charge_export(node)?;
        self.data_of(node, &mut FxHashMap::default())
    }

    /// `shared` has the data of the values that several nodes share, which is made once.
    fn data_of(&mut self, node: NodeId, shared: &mut FxHashMap<NodeId, Data>) -> Result<Data, Fault> {
        let holder = match self.view(node)? {
            View::Atom(atom) => return Ok(Data::Atom(atom)),
            View::Abstract(scalar) => return Err(unfit(&scalar, Kinds::TOP, "data")),
            View::Composite(holder) => holder,
        };
        if let Some(known) = shared.get(&holder) {
            return Ok(known.clone());
        }
        let members = self.data_members(holder)?.into_iter();
        let data = limits::with_stack(|| {
            if self[holder].form.scalar.kinds == Kinds::LIST {
                return members.map(|element| self.data_of(element, shared)).collect::<Result<_, _>>().map(Data::List);
            }
            let field = |field: NodeId| Ok((self.heap.labels.name(self[field].label), self.data_of(field, shared)?));
            members.map(field).collect::<Result<_, _>>().map(Data::Struct)
        })?;
        if holder != node {
            shared.insert(holder, data.clone());
        }
        Ok(data)
    }

    /// The node that holds a value's members. A disjunction whose last disjunct is wrong has none.
    fn holder(&mut self, node: NodeId) -> Option<NodeId> {
        let holder = self.choose(node).ok()?;
        self.check_closedness(holder);
        (!self[holder].form.is_chosen || self.judge(holder).level < Level::Error).then_some(holder)
    }

    /// The member with a label. Where the value itself is wrong, or cannot tell yet, it answers for the member.
    pub(crate) fn member(&mut self, node: NodeId, label: Label) -> Option<NodeId> {
        let Some(holder) = self.holder(node) else { return Some(node) };
        match self[holder].body().and_then(|body| body.get(label)) {
            Some(member) => (self[member].presence != Presence::Optional).then_some(member),
            None => self[holder].form.fault.is_some().then_some(node),
        }
    }

    /// All members but the optional fields, in order.
    pub(crate) fn members(&mut self, node: NodeId) -> Vec<(Label, NodeId)> {
        let Some(holder) = self.holder(node) else { return Vec::new() };
        let members = self[holder].children().filter(|member| self[*member].presence != Presence::Optional);
        members.map(|member| (self[member].label, member)).collect()
    }

    /// Whether a regular field could be added to the value, where it stands.
    pub(crate) fn admits(&mut self, node: NodeId, name: &str) -> bool {
        let (label, extended) = (self.heap.labels.regular(name), self.extended(node, name));
        let value = self.follow(extended);
        self.check_closedness(value);
        let member = self[value].body().and_then(|body| body.get(label));
        self[value].form.error().is_none() && member.is_none_or(|member| self[member].refused_by.is_none())
    }

    /// A node in the place of this one, with one more regular field.
    pub(super) fn extended(&mut self, node: NodeId, name: &str) -> NodeId {
        let top = Value::Node(self.loose_node([]));
        let field: Source = self.source_of(&Value::Struct([(name.into(), top)].into()));
        let extended = self.new_node(self[node].parent, self[node].label);
        self[extended].conjuncts = self[node].conjuncts.iter().copied().chain([Conjunct::new(field)]).collect();
        if self[node].in_definition {
            // The path to the value names a definition.
            let definition =
                self.linked(Conjunct::new(Source::Node(node)), super::closer::LinkKind::Definition(node), extended);
            self[extended].conjuncts = [definition, Conjunct::new(field)].into_iter().collect();
        }
        extended
    }
}
