//! One level of a value, as a comparison of two programs sees it.
//!
//! The steps that these questions take are bounded for each, and do not add up.

use smallvec::SmallVec;

use crate::eval::Evaluator;
use crate::eval::store::{Composite, Field, Shape, Verdict};
use crate::source::Span;
use crate::value::{Fault, NodeId, Scalar, Value};

/// The alternatives of a value, and its defaults or else all of them again. What is no disjunction has one.
pub(crate) struct Choices {
    pub(crate) all: SmallVec<[NodeId; 2]>,
    pub(crate) preferred: SmallVec<[NodeId; 2]>,
}

/// A value that is no disjunction, without what is under it.
pub(crate) struct Facts {
    pub(crate) scalar: Scalar,
    pub(crate) fault: Option<Fault>,
    pub(crate) is_function: bool,
    pub(crate) is_struct: bool,
    /// The length of a list, and whether it may be longer.
    pub(crate) list: Option<(usize, bool)>,
    pub(crate) members: Vec<Field>,
}

impl Evaluator<'_> {
    pub(crate) fn entry(&mut self) -> NodeId {
        self.package(self.heap.entry)
    }

    /// It is `None` once a limit has been reached.
    pub(crate) fn appraise(&mut self, node: NodeId) -> Option<Verdict> {
        self.apart(|this| this.judge(node)).ok()
    }

    pub(crate) fn choices(&mut self, node: NodeId) -> Option<Choices> {
        let (all, value) = self.apart(|this| Fault::both(this.alternatives(node), this.value(node))).ok()?;
        let preferred = if let Shape::Disjunction(it) = &self[value].form.shape { it.preferred() } else { &all };
        Some(Choices { all: all[..].into(), preferred: preferred.into() })
    }

    pub(crate) fn facts(&mut self, value: NodeId) -> Facts {
        let (may_grow, form) = (self.may_grow(value), &self[value].form);
        Facts {
            scalar: form.scalar.clone(),
            fault: form.fault.clone(),
            is_function: matches!(form.shape, Shape::Function(_)),
            is_struct: form.composite() == Composite::Struct,
            list: match form.composite() {
                Composite::List { length, .. } => Some((length as usize, may_grow)),
                _ => None,
            },
            members: form.fields().to_vec(),
        }
    }

    pub(crate) fn member_at(&mut self, value: NodeId, position: usize) -> Option<NodeId> {
        self.field_node(value, position).ok()
    }

    /// The validators of a value as text, each with those of its arguments that are values of the program.
    pub(crate) fn validators(&mut self, scalar: &Scalar) -> Vec<(String, Vec<NodeId>)> {
        let node = |argument: &Value| if let Value::Node(node) = argument { Some(*node) } else { None };
        let all =
            scalar.validators().iter().map(|it| (self.describe(it), it.arguments.iter().filter_map(node).collect()));
        let mut all: Vec<(String, Vec<NodeId>)> = all.collect();
        all.sort_by(|a, b| a.0.cmp(&b.0));
        all
    }

    /// The top of a value, for a message.
    pub(crate) fn in_brief(&mut self, node: NodeId) -> String {
        self.apart(|this| this.summary(node))
    }

    /// Where a node is declared, or else the nearest struct around it that is declared somewhere.
    pub(crate) fn declared_at(&self, node: NodeId) -> Vec<Span> {
        let mut each = self.lineage(node).map(|node| self.spans(node).collect::<Vec<Span>>());
        each.find(|spans| !spans.is_empty()).unwrap_or_default()
    }
}
