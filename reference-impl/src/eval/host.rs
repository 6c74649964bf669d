//! The evaluator, as the standard library sees it.

use std::rc::Rc;

use super::Evaluator;
use super::equality::equal_data;
use super::node::Source;
use super::verdict::Level;
use crate::library::{Host, Members};
use crate::limits;
use crate::syntax::ast::Presence;
use crate::value::{Data, Fault, Kinds, NodeId, Value};

impl Evaluator<'_> {
    fn node_for(&mut self, value: &Value) -> NodeId {
        match self.source_of(value) {
            Source::Node(node) => node,
            source => self.loose_node([source]),
        }
    }
}

impl Host for Evaluator<'_> {
    fn concrete(&mut self, value: &Value) -> Result<Value, Fault> {
        self.fit(value, Kinds::TOP, "the value")
    }

    fn kind(&mut self, value: &Value) -> Result<Kinds, Fault> {
        Ok(match self.concrete(value)? {
            Value::Atom(atom) => atom.kind(),
            Value::Node(node) if self[node].form.scalar.kinds == Kinds::LIST => Kinds::LIST,
            Value::List(_) => Kinds::LIST,
            Value::Node(_) | Value::Struct(_) => Kinds::STRUCT,
        })
    }

    fn data(&mut self, value: &Value) -> Result<Data, Fault> {
        limits::with_stack(|| match value {
            Value::Atom(atom) => Ok(Data::Atom(atom.clone())),
            Value::Node(node) => self.export(*node),
            Value::List(elements) => {
                elements.iter().map(|element| self.data(element)).collect::<Result<_, _>>().map(Data::List)
            }
            Value::Struct(fields) => {
                let fields = fields.iter().map(|(name, value)| Ok((name.clone(), self.data(value)?)));
                fields.collect::<Result<_, _>>().map(Data::Struct)
            }
        })
    }

    fn elements(&mut self, list: &Value) -> Result<Members<Value>, Fault> {
        let node = match self.fit(list, Kinds::LIST, "the value")? {
            Value::List(elements) => return Ok(Members::new(elements.to_vec(), false)),
            list => self.node_for(&list),
        };
        let items: Vec<Value> = self.data_members(node)?.into_iter().map(Value::Node).collect();
        self.step(items.len() / 4)?;
        Ok(Members::new(items, self[node].body().is_some_and(|body| body.length.is_none())))
    }

    fn fields(&mut self, record: &Value) -> Result<Members<(Rc<str>, Value)>, Fault> {
        let node = match self.fit(record, Kinds::STRUCT, "the value")? {
            Value::Struct(fields) => return Ok(Members::new(fields.to_vec(), true)),
            record => self.node_for(&record),
        };
        let fields = self.data_members(node)?;
        let items =
            fields.into_iter().map(|field| (self.heap.labels.name(self[field].label), Value::Node(field))).collect();
        let has_patterns = self[node].body().is_some_and(|body| !body.patterns.is_empty());
        let is_open = has_patterns || self.is_unfinished(node) || !self.is_closed(node);
        let mut members = Members::new(items, is_open);
        for field in self[node].children().collect::<Vec<NodeId>>() {
            let (is_data, presence) = (self[field].label.is_data(), self[field].presence);
            members.lacks_required |= is_data && presence == Presence::Required;
            if !is_open && is_data && presence != Presence::Regular && self.judge(field).level < Level::Error {
                members.room += 1;
            }
        }
        Ok(members)
    }

    fn unify(&mut self, values: &[Value]) -> Value {
        let sources: Vec<Source> = values.iter().map(|value| self.source_of(value)).collect();
        Value::Node(self.loose_node(sources))
    }

    fn finalized(&mut self, value: &Value) -> Value {
        match value {
            Value::Node(node) => Value::Node(self.loose_node([Source::Finalized(*node)])),
            other => other.clone(),
        }
    }

    fn check(&mut self, value: &Value, concrete: bool) -> Result<(), Fault> {
        let node = self.node_for(value);
        self.require_below(node, if concrete { Level::Abstract } else { Level::Error })
    }

    fn equal(&mut self, left: &Value, right: &Value) -> Result<bool, Fault> {
        self.step(1)?;
        let is_concrete = |this: &mut Self, value: &Value| !matches!(value, Value::Node(node) if this.judge(*node).level > Level::Concrete);
        if is_concrete(self, left) && is_concrete(self, right) {
            return Ok(equal_data(&self.data(left)?, &self.data(right)?));
        }
        let (left, right) = (self.node_for(left), self.node_for(right));
        self.require_below(left, Level::Error)?;
        self.require_below(right, Level::Error)?;
        Ok(self.is_same(left, right))
    }
}
