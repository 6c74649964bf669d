//! Nodes: a field, an operand, a package or one alternative of these, and how far its evaluation has come.

use std::rc::Rc;

use super::{Body, Composite, Conjunct, Conjuncts, Digest, EnvId, Source, digest};
use crate::eval::Evaluator;
use crate::ir::{Builtin, ExprId, Label};
use crate::limits;
use crate::source::Span;
use crate::syntax::ast::Presence;
use crate::value::{Fault, NodeId, Scalar};

pub(crate) struct Node {
    pub(crate) parent: Option<NodeId>,
    pub(crate) label: Label,
    pub(crate) presence: Presence,
    pub(crate) is_in_definition: bool,
    /// Whether something in it unifies `self`, and so sees what closes it.
    pub(crate) is_copied_inside: bool,
    pub(crate) depth: u32,
    /// Where it stands. The alternatives of a node have its path.
    pub(crate) path: Digest,
    pub(crate) conjuncts: Conjuncts,
    pub(crate) tried: Tried,
    pub(crate) stage: Stage,
    /// What it has settled to, or while it is expanded what the last round gave.
    pub(crate) form: Form,
    pub(crate) judgement: Judgement,
}

/// What the shortcuts do only once for a node.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tried {
    /// Going through its conjuncts for repeats.
    pub(crate) repeats: bool,
    /// Expanding it, to see whether it is a scalar.
    pub(crate) scalar: bool,
    /// Judging a copy of it in its place.
    pub(crate) copy: bool,
    /// Leaving out the alternatives that a sure default outranks.
    pub(crate) default: bool,
}

/// A position on the stack of the nodes that are being expanded.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct FrameId(pub(crate) u32);

/// The outermost unsettled node that a result rests on.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Taint {
    By(FrameId),
    #[default]
    None,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stage {
    Fresh,
    /// It is on the stack, in its rounds or trying its alternatives.
    Expanding(FrameId),
    /// An alternative of the node in this frame that has disjunctions left, so that it can never be read.
    Partial(FrameId),
    Settled(Taint),
}

/// What expanding a node finds.
pub(crate) struct Form {
    pub(crate) scalar: Scalar,
    pub(crate) shape: Shape,
    pub(crate) fault: Option<Fault>,
}

pub(crate) enum Shape {
    /// The scalar says it all.
    Scalar,
    Function(Box<Builtin>),
    Body(Box<Body>),
    Disjunction(Rc<Disjuncts>),
    /// A disjunction whose alternatives all fail, with the first few of them.
    Failed(Rc<Vec<Choices>>),
}

/// The term that an alternative takes from each disjunction.
pub(crate) type Choices = smallvec::SmallVec<[(Digest, u32); 2]>;

/// The different alternatives that are left of a disjunction, and the different defaults among them.
pub(crate) struct Disjuncts {
    pub(crate) all: Vec<NodeId>,
    pub(crate) defaults: Vec<NodeId>,
    /// It may have a default that is bottom, as `(*1 | 2) & (1 | *2)` does.
    pub(crate) has_default: bool,
    /// Whether all the terms were constants, so that none that has dropped out can come back in a copy.
    pub(crate) is_constant: bool,
    /// Whether a shortcut has left out some alternatives that are no defaults.
    pub(crate) is_abridged: bool,
    /// As in [`Verdict`].
    pub(crate) is_portable: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Judgement {
    Unknown,
    UnderWay,
    Known(Verdict, Taint),
}

/// How a value stands at every depth.
#[derive(Clone, Copy)]
pub(crate) struct Verdict {
    pub(crate) level: Level,
    /// Whether the value itself is an expression that cannot be worked out yet.
    pub(crate) waits: bool,
    /// Whether its error is a structural cycle.
    pub(crate) is_cycle: bool,
    /// Whether a copy of it would be the same, wherever that stood and whatever closed it.
    pub(crate) is_portable: bool,
    /// The node that has its data: itself, or one that it only refers to.
    pub(crate) holder: NodeId,
    /// The same, but for one that has the fields in another order.
    pub(crate) twin: NodeId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    Concrete,
    /// A type, a bound or a disjunction is left.
    Abstract,
    /// An expression cannot be worked out yet, or a required field is missing.
    Incomplete,
    /// A required field is not admitted. That stops an export wherever it is, as an error does.
    Unmeetable,
    Error,
}

impl Disjuncts {
    /// The defaults, or all the alternatives if there are none.
    pub(crate) fn preferred(&self) -> &[NodeId] {
        if self.defaults.is_empty() { &self.all } else { &self.defaults }
    }
}

impl Default for Form {
    fn default() -> Self {
        Self::TOP
    }
}

impl Form {
    pub(crate) const TOP: Self = Self::of(Scalar::TOP);

    pub(crate) const fn of(scalar: Scalar) -> Self {
        Self { scalar, shape: Shape::Scalar, fault: None }
    }

    pub(crate) fn error(&self) -> Option<&Fault> {
        self.fault.as_ref().filter(|fault| !fault.is_incomplete())
    }

    pub(crate) fn fail(&mut self, fault: Fault) {
        self.fault = Some(Fault::worse(self.fault.take(), fault));
    }

    pub(crate) fn body(&self) -> Option<&Body> {
        if let Shape::Body(body) = &self.shape { Some(body) } else { None }
    }

    pub(crate) fn body_mut(&mut self) -> Option<&mut Body> {
        if let Shape::Body(body) = &mut self.shape { Some(body) } else { None }
    }

    /// A digest of its literals, if nothing but repetition has made it.
    pub(crate) fn cyclic_literals(&self) -> Option<Digest> {
        self.body()?.rare.as_ref()?.cyclic_literals
    }

    pub(crate) fn composite(&self) -> Composite {
        self.body().map_or(Composite::Neither, |body| body.composite)
    }

    pub(crate) fn is_composite(&self) -> bool {
        self.composite() != Composite::Neither
    }

    pub(crate) fn fields(&self) -> &[super::Field] {
        self.body().map_or(&[], |body| &body.fields.all)
    }
}

impl Evaluator<'_> {
    pub(in crate::eval) fn new_node(&mut self, parent: Option<NodeId>, label: Label, conjuncts: Conjuncts) -> NodeId {
        let id = NodeId(self.heap.store.nodes.len() as u32);
        let above = parent.map(|parent| &self[parent]);
        let depth = above.map_or(1, |above| above.depth + 1);
        let node = Node {
            parent,
            label,
            presence: Presence::Regular,
            is_in_definition: label.is_definition()
                || label != Label::INLINE && above.is_some_and(|it| it.is_in_definition),
            is_copied_inside: false,
            depth,
            path: above.map_or_else(|| digest(id), |above| digest((above.path, label))),
            conjuncts,
            tried: Tried::default(),
            stage: Stage::Fresh,
            form: Form::TOP,
            judgement: Judgement::Unknown,
        };
        self.heap.store.nodes.push(node);
        if depth as usize > limits::NESTING_DEPTH + 2 {
            self.halt(Fault::limit("the nesting depth of a value", limits::NESTING_DEPTH));
        } else if id.0 as usize >= limits::NODES {
            self.halt(Fault::limit("the number of values", limits::NODES));
        }
        id
    }

    /// A node in the place of another.
    pub(in crate::eval) fn stand_in(&mut self, node: NodeId, conjuncts: Conjuncts) -> NodeId {
        let stand_in = self.new_node(self[node].parent, self[node].label, conjuncts);
        (self[stand_in].path, self[stand_in].presence) = (self[node].path, self[node].presence);
        stand_in
    }

    /// A node that belongs to no struct.
    pub(in crate::eval) fn loose_node(&mut self, sources: impl IntoIterator<Item = Source>) -> NodeId {
        let conjuncts = self.store_conjuncts(sources.into_iter().map(Conjunct::new));
        self.new_node(None, Label::INLINE, conjuncts)
    }

    /// The node of a `let`, or of an operand that is no reference.
    pub(in crate::eval) fn operand_node(&mut self, expr: ExprId, env: EnvId) -> NodeId {
        if let Some(node) = self.heap.store.operands.get(&(expr, env)) {
            return *node;
        }
        let conjuncts =
            self.store_conjuncts([Conjunct { trail: self[env].trail, ..Conjunct::new(Source::Expr(expr, env)) }]);
        let node = self.new_node(Some(self[env].node), Label::INLINE, conjuncts);
        self[node].path = digest((expr, self[env].path));
        self.heap.store.operands.insert((expr, env), node);
        node
    }

    /// A node, and those that it lies in.
    pub(in crate::eval) fn lineage(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(node), |node| self[*node].parent)
    }

    /// The places where a node is declared.
    pub(in crate::eval) fn spans(&self, node: NodeId) -> impl Iterator<Item = Span> {
        self[self[node].conjuncts].iter().filter_map(|conjunct| conjunct.expr()).map(|expr| self.core.span(expr))
    }
}
