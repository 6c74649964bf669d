//! The evaluator, as the standard library sees it. `list.Concat([[a], [b]])` moves `a` and `b` without evaluating them.

use std::rc::Rc;

use crate::eval::Evaluator;
use crate::eval::store::{Level, Source};
use crate::eval::values::{Likeness, equal_data};
use crate::ir::Label;
use crate::library::{Host, Members};
use crate::syntax::ast::Presence;
use crate::value::{Data, Fault, Kinds, NodeId, Value};

impl Evaluator<'_> {
    pub(super) fn node_for(&mut self, value: &Value) -> NodeId {
        match self.source_of(value, false) {
            Source::Reference(node) => node,
            source => self.loose_node([source]),
        }
    }

    /// The unification of values, each as closed as it is where it stands.
    pub(super) fn unified(&mut self, values: &[Value]) -> NodeId {
        let schema = |value: &Value| {
            if let Value::Node(node) = value { Source::Schema(*node) } else { self.source_of(value, false) }
        };
        let sources: Vec<Source> = values.iter().map(schema).collect();
        self.loose_node(sources)
    }

    /// The elements of an operand that has to be a list.
    pub(in crate::eval) fn element_nodes(&mut self, list: &Value) -> Result<Vec<NodeId>, Fault> {
        let items = self.elements(list)?.items;
        Ok(items.iter().map(|item| self.node_for(item)).collect())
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
        self.nested(|this| match value {
            Value::Atom(atom) => Ok(Data::Atom(atom.clone())),
            Value::Node(node) => this.export(*node),
            Value::List(elements) => {
                elements.iter().map(|element| this.data(element)).collect::<Result<_, _>>().map(Data::List)
            }
            Value::Struct(fields) => {
                let fields = fields.iter().map(|(name, value)| Ok((name.clone(), this.data(value)?)));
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
        Ok(Members::new(items, self.may_grow(node)))
    }

    fn fields(&mut self, record: &Value) -> Result<Members<(Rc<str>, Value)>, Fault> {
        let node = match self.fit(record, Kinds::STRUCT, "the value")? {
            Value::Struct(fields) => return Ok(Members::new(fields.to_vec(), true)),
            record => self.node_for(&record),
        };
        let fields = self.data_members(node)?;
        let items =
            fields.into_iter().map(|field| (self.heap.labels.name(self[field].label), Value::Node(field))).collect();
        let has_patterns = self[node].form.body().is_some_and(|body| !body.patterns().is_empty());
        let is_open = has_patterns || !self.is_settled(node) || self.may_have(node, Label::INLINE);
        let mut members = Members::new(items, is_open);
        for (position, field) in
            self[node].form.fields().to_vec().into_iter().enumerate().filter(|it| it.1.label.is_data())
        {
            members.lacks_required |= field.presence == Presence::Required;
            if !is_open && field.presence != Presence::Regular {
                let constraint = self.field_node(node, position)?;
                members.room += usize::from(self.judge(constraint)?.level < Level::Error);
            }
        }
        Ok(members)
    }

    fn unify(&mut self, values: &[Value]) -> Value {
        Value::Node(self.unified(values))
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
        if let (Ok(left), Ok(right)) = (self.data(left), self.data(right)) {
            return Ok(equal_data(&left, &right));
        }
        let (left, right) = (self.node_for(left), self.node_for(right));
        self.require_below(left, Level::Error)?;
        self.require_below(right, Level::Error)?;
        self.is_same(left, right, Likeness::Whole)
    }
}
