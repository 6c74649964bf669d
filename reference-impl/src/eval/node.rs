//! Nodes: the conjuncts of each, and what expanding them finds.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Evaluator;
use super::closer::LinkId;
use super::cycle::Trail;
use super::disjunction::ScalarSet;
use super::environment::EnvId;
use super::frame::FrameId;
use super::order::Segment;
use super::pattern::Pattern;
use super::provisional::Taint;
use super::turn::Turn;
use super::verdict::Verdict;
use crate::ir::{ExprId, Label};
use crate::limits;
use crate::source::Span;
use crate::syntax::ast::Presence;
use crate::value::{Fault, NodeId, Scalar, Value};

pub(crate) struct Node {
    pub(super) parent: Option<NodeId>,
    pub(super) label: Label,
    pub(super) presence: Presence,
    pub(super) depth: u32,
    /// The node itself, or for a trial of some disjuncts the node that has the disjunction.
    pub(super) origin: NodeId,
    pub(super) in_definition: bool,
    pub(super) in_trial: bool,
    /// Whether it was looked up while its parent was still being expanded.
    pub(super) is_read: bool,
    /// Whether its disjunctions were crossed on a cycle of references.
    pub(super) is_entangled: bool,
    /// Whether a closer of its parent does not admit it, and which.
    pub(super) refused_by: Option<LinkId>,
    pub(super) conjuncts: SmallVec<[Conjunct; 1]>,
    pub(super) state: State,
    pub(super) form: Form,
    pub(super) taint: Taint,
    pub(super) verdict: Option<Verdict>,
    /// The walk that is under way inside it, to find structural cycles through shared nodes.
    pub(super) walk: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
    Fresh,
    Expanding(FrameId),
    Expanded,
}

/// What expanding a node finds.
pub(super) struct Form {
    pub(super) scalar: Scalar,
    pub(super) shape: Shape,
    pub(super) fault: Option<Fault>,
    /// Whether its value depends on the node itself, so that a copy has to evaluate the conjuncts again.
    pub(super) is_local: bool,
    /// Whether it is the only disjunct left of a disjunction.
    pub(super) is_chosen: bool,
    /// Whether it is a scalar that unification has narrowed to its own default.
    pub(super) is_default: bool,
    /// Whether a structural cycle cut its expansion short.
    pub(super) is_recursive: bool,
}

pub(super) enum Shape {
    /// The scalar says it all.
    Plain,
    /// It has the value of another node.
    Shared(NodeId),
    Composite(Box<Body>),
    /// A disjunction of scalars.
    Scalars(Rc<ScalarSet>),
    /// Any other disjunction: each disjunct, and whether it is a default.
    Disjuncts(Rc<[(NodeId, bool)]>),
}

/// The fields and elements of a node.
#[derive(Default)]
pub(super) struct Body {
    pub(super) fields: Vec<(Label, NodeId)>,
    /// Finds a field by its label, once there are many.
    index: Option<Box<FxHashMap<Label, NodeId>>>,
    pub(super) elements: Vec<NodeId>,
    /// The length, if it is a closed list.
    pub(super) length: Option<usize>,
    pub(super) patterns: Vec<Pattern>,
    /// The bodies of the comprehensions that yielded nothing.
    pub(super) idle: Vec<(ExprId, Turn)>,
    /// The struct literals that were unified into it, as closedness sees them.
    pub(super) parts: SmallVec<[Part; 2]>,
    /// Set once closedness has been checked: the literals that close all that is under them, by what they embed.
    pub(super) closed_hosts: Option<Box<[LinkId]>>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Part {
    pub(super) link: LinkId,
    /// Whether it admits any field.
    pub(super) is_open: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Conjunct {
    pub(super) source: Source,
    pub(super) link: LinkId,
    pub(super) trail: Trail,
    pub(super) segment: Segment,
    pub(super) turn: Turn,
    /// Whether it declares its field as a regular one, and is no constraint on it.
    pub(super) gives: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Source {
    Expr(ExprId, EnvId),
    /// A reference to a node.
    Node(NodeId),
    /// A node as data: with its defaults taken, and without its closers and field constraints.
    Finalized(NodeId),
    /// An index into the heap's values.
    Value(u32),
}

impl Default for Form {
    fn default() -> Self {
        let (is_local, is_chosen, is_default, is_recursive) = Default::default();
        Self { scalar: Scalar::TOP, shape: Shape::Plain, fault: None, is_local, is_chosen, is_default, is_recursive }
    }
}

impl Form {
    pub(super) fn error(&self) -> Option<&Fault> {
        self.fault.as_ref().filter(|fault| !fault.is_incomplete())
    }

    /// Records a fault. The first error stands, and any error outranks being incomplete.
    pub(super) fn fail(&mut self, fault: Fault) {
        if self.fault.as_ref().is_none_or(|known| known.is_incomplete() && !fault.is_incomplete()) {
            self.fault = Some(fault);
        }
    }
}

impl Conjunct {
    pub(super) fn new(source: Source) -> Self {
        Self {
            source,
            link: LinkId::ROOT,
            trail: Trail::EMPTY,
            segment: Segment::FIRST,
            turn: Turn::FIRST,
            gives: false,
        }
    }

    /// Another value, in the same place.
    pub(super) fn of(self, source: Source) -> Self {
        Self { source, ..self }
    }

    pub(super) fn expr(self) -> Option<ExprId> {
        if let Source::Expr(expr, _) = self.source { Some(expr) } else { None }
    }
}

impl Body {
    const SCANNED_FIELDS: usize = 24;

    pub(super) fn get(&self, label: Label) -> Option<NodeId> {
        match (label.as_index(), &self.index) {
            (Some(position), _) => self.elements.get(position).copied(),
            (None, Some(index)) => index.get(&label).copied(),
            (None, None) => self.fields.iter().find(|(known, _)| *known == label).map(|(_, node)| *node),
        }
    }

    /// Adds a field that is new, or the next element.
    pub(super) fn insert(&mut self, label: Label, node: NodeId) {
        if label.as_index().is_some() {
            return self.elements.push(node);
        }
        self.fields.push((label, node));
        if let Some(index) = &mut self.index {
            index.insert(label, node);
        } else if self.fields.len() > Self::SCANNED_FIELDS {
            self.index = Some(Box::new(self.fields.iter().copied().collect()));
        }
    }

    /// The fields and then the elements, by position, so that the caller can evaluate while it goes through them.
    fn child(&self, position: usize) -> Option<NodeId> {
        let field = self.fields.get(position).map(|(_, node)| *node);
        field.or_else(|| self.elements.get(position - self.fields.len()).copied())
    }
}

impl Node {
    pub(super) fn body(&self) -> Option<&Body> {
        if let Shape::Composite(body) = &self.form.shape { Some(body) } else { None }
    }

    /// Changes the body, which is made if there is none yet.
    pub(super) fn with_body<T>(&mut self, change: impl FnOnce(&mut Body) -> T) -> T {
        if let Shape::Composite(body) = &mut self.form.shape {
            return change(body);
        }
        let mut body = Box::default();
        let result = change(&mut body);
        self.form.shape = Shape::Composite(body);
        result
    }

    pub(super) fn child(&self, position: usize) -> Option<NodeId> {
        self.body()?.child(position)
    }

    pub(super) fn children(&self) -> impl Iterator<Item = NodeId> {
        (0..).map_while(|position| self.child(position))
    }

    /// Whether it is exported with its parent.
    pub(super) fn is_data(&self) -> bool {
        self.label.is_data() && self.presence == Presence::Regular
    }
}

impl Evaluator<'_> {
    pub(super) fn new_node(&mut self, parent: Option<NodeId>, label: Label) -> NodeId {
        let id = NodeId(self.heap.nodes.len() as u32);
        let above = parent.map(|parent| &self[parent]);
        let depth = above.map_or(1, |above| above.depth + 1);
        let above = above.filter(|_| label != Label::INLINE);
        let node = Node {
            parent,
            label,
            presence: Presence::Regular,
            depth,
            origin: id,
            in_definition: label.is_definition() || above.is_some_and(|above| above.in_definition),
            in_trial: above.is_some_and(|above| above.in_trial),
            is_read: false,
            is_entangled: false,
            refused_by: None,
            conjuncts: SmallVec::new(),
            state: State::Fresh,
            form: Form::default(),
            taint: Taint::NONE,
            verdict: None,
            walk: 0,
        };
        self.heap.nodes.push(node);
        if depth as usize > limits::NESTING_DEPTH + 2 {
            self.halt(Fault::limit("the nesting depth of a value", limits::NESTING_DEPTH));
        } else if self.heap.nodes.len() > limits::NODES {
            self.halt(Fault::limit("the number of values", limits::NODES));
        }
        id
    }

    /// A node that belongs to no struct.
    pub(super) fn loose_node(&mut self, sources: impl IntoIterator<Item = Source>) -> NodeId {
        // It hangs under the node at work, so that evaluation which never ends shows as depth.
        let node = self.new_node(self.at_work(), Label::INLINE);
        self[node].conjuncts = sources.into_iter().map(Conjunct::new).collect();
        node
    }

    pub(super) fn source_of(&mut self, value: &Value) -> Source {
        if let Value::Node(node) = value {
            return Source::Node(*node);
        }
        self.heap.values.push(value.clone());
        Source::Value(self.heap.values.len() as u32 - 1)
    }

    /// The places where a node is declared.
    pub(super) fn spans(&self, node: NodeId) -> impl Iterator<Item = Span> {
        self[node].conjuncts.iter().filter_map(|conjunct| conjunct.expr()).map(|expr| self.core.span(expr))
    }
}
