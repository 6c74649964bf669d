//! What evaluation is made of: nodes, their conjuncts, and the scopes that the conjuncts' identifiers are bound in.
//!
//! In `a: {b: 1}, a: c`, the node of `a` has two conjuncts, and each is an expression in the file's scope.

mod body;
mod budget;
mod conjunct;
mod environment;
mod identity;
mod node;
mod partial;

use std::ops::{Index, IndexMut};

use rustc_hash::FxHashMap;

pub(super) use self::body::{Body, Composite, Field, Matcher, Part, PartKind, Pattern, Waiting};
pub(super) use self::budget::{Budget, reading};
pub(super) use self::conjunct::{Conjunct, Conjuncts, LinkId, Rank, Source, Trail};
pub(super) use self::environment::{Arrival, Env, EnvId};
pub(super) use self::identity::{Digest, Identities, digest};
pub(super) use self::node::{Choices, Disjuncts, Form, FrameId, Judgement, Node, Shape, Stage, Taint};
pub(crate) use self::node::{Level, Verdict};
pub(super) use self::partial::{Partial, Pending, Pick, Terms};
use super::Evaluator;
use crate::ir::ExprId;
use crate::value::{NodeId, Value};

/// The arenas. Nothing is ever taken out of them.
#[derive(Default)]
pub(super) struct Store {
    pub(super) nodes: Vec<Node>,
    pub(super) conjuncts: Vec<Conjunct>,
    pub(crate) envs: Vec<Env>,
    /// The results of builtins that have become conjuncts.
    pub(super) values: Vec<Value>,
    /// The node of each `let` and operand, so that it is evaluated once in each scope.
    operands: FxHashMap<(ExprId, EnvId), NodeId>,
}

impl Index<NodeId> for Evaluator<'_> {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.heap.store.nodes[id.0 as usize]
    }
}

impl IndexMut<NodeId> for Evaluator<'_> {
    fn index_mut(&mut self, id: NodeId) -> &mut Node {
        &mut self.heap.store.nodes[id.0 as usize]
    }
}

impl Index<EnvId> for Evaluator<'_> {
    type Output = Env;

    fn index(&self, id: EnvId) -> &Env {
        &self.heap.store.envs[id.0 as usize]
    }
}

impl Index<Conjuncts> for Evaluator<'_> {
    type Output = [Conjunct];

    fn index(&self, run: Conjuncts) -> &[Conjunct] {
        &self.heap.store.conjuncts[run.range()]
    }
}
