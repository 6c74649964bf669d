//! The evaluator: from the core to values, lazily.
//!
//! A node holds conjuncts. *Expanding* it unifies them one level deep: it finds the node's kind and its set of fields,
//! and hands each field its conjuncts, unevaluated. *Judging* it expands all that lies under it, to find errors.

mod call;
mod closedness;
mod closer;
mod comprehension;
mod conjunct;
mod cost;
mod cycle;
mod disjunction;
mod environment;
mod equality;
mod expand;
mod export;
mod failure;
mod frame;
mod host;
mod lineage;
mod list;
mod lookup;
mod node;
mod operator;
mod order;
mod pattern;
mod print;
mod provisional;
mod reference;
mod reopened;
mod report;
mod structure;
mod task;
mod turn;
mod validator;
mod verdict;
mod view;

use std::ops::{Index, IndexMut};

use rustc_hash::{FxHashMap, FxHashSet};

use self::closer::{Link, LinkId, LinkKind, Links};
use self::cycle::Step;
use self::environment::{Env, EnvId};
use self::frame::{Frame, FrameId};
use self::node::{Conjunct, Node, Source};
pub use self::print::Shown;
use self::provisional::Provisional;
pub(crate) use self::verdict::Level;
use crate::ir::{Core, Expr, ExprId, Label, Labels};
use crate::limits;
use crate::source::Span;
use crate::value::{Fault, NodeId, Value};

/// All that evaluation has worked out so far.
#[derive(Default)]
pub(crate) struct Heap {
    pub(crate) labels: Labels,
    nodes: Vec<Node>,
    envs: Vec<Env>,
    links: Links,
    trails: Vec<Step>,
    /// The data that each round of a recursion was applied to.
    descents: FxHashMap<NodeId, Vec<ExprId>>,
    /// The fields that a comprehension declares which could not be run for a circular condition.
    undecided: FxHashSet<(NodeId, Label)>,
    /// The results of builtins that have become conjuncts.
    values: Vec<Value>,
    packages: FxHashMap<usize, NodeId>,
    /// The node of each `let` and operand, so that it is evaluated once in each environment.
    inlines: FxHashMap<(ExprId, EnvId), NodeId>,
    /// The validator that each struct or list failed when it was last judged.
    invalid: FxHashMap<NodeId, Fault>,
    /// The calls under way that take a schema, the innermost last: where each stands, and its arguments.
    calls: Vec<(Span, Vec<Value>)>,
    disjunctions: disjunction::Memo,
    /// The frames of the nodes being expanded, and beyond `depth` spare ones.
    frames: Vec<Frame>,
    depth: usize,
    provisional: Provisional,
    /// How many comparisons with bottom have found a field missing.
    absences: u32,

    walks: u32,
    steps: u64,
    /// The limit that was reached. From then on no answer is given.
    halted: Option<Fault>,
}

pub(crate) struct Evaluator<'a> {
    core: &'a Core,
    heap: &'a mut Heap,
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(core: &'a Core, heap: &'a mut Heap) -> Self {
        Self { core, heap }
    }

    /// The node of a package: the unification of its files.
    pub(crate) fn package(&mut self, package: usize) -> NodeId {
        if let Some(node) = self.heap.packages.get(&package) {
            return *node;
        }
        let node = self.new_node(None, Label::INLINE);
        let env = self.root_env(node);
        let (core, whole) = (self.core, Conjunct::new(Source::Node(node)));
        let files = &core.packages[package];
        let widens = files.iter().any(|file| matches!(&core[*file], Expr::Struct(literal) if literal.widens));
        let whole = if widens { self.linked(whole, LinkKind::Host, node) } else { whole };
        self[node].conjuncts = files.iter().map(|file| whole.of(Source::Expr(*file, env))).collect();
        self.heap.packages.insert(package, node);
        node
    }

    /// The node of an expression that was resolved in the scope of the entry package.
    pub(crate) fn expression(&mut self, expr: ExprId) -> NodeId {
        let root = self.package(0);
        let env = self.root_env(root);
        self.inline(expr, env)
    }

    pub(crate) fn labels(&mut self) -> &mut Labels {
        &mut self.heap.labels
    }

    /// The refusal that ended evaluation, if a limit was reached.
    pub(crate) fn halted(&self) -> Option<&Fault> {
        self.heap.halted.as_ref()
    }

    /// Counts work against the budget.
    fn step(&mut self, cost: usize) -> Result<(), Fault> {
        self.heap.steps += cost as u64;
        if self.heap.steps > limits::EVALUATION_STEPS && self.heap.halted.is_none() {
            self.halt(Fault::limit("the number of evaluation steps", limits::EVALUATION_STEPS));
        }
        self.heap.halted.clone().map_or(Ok(()), Err)
    }

    fn halt(&mut self, limit: Fault) -> Fault {
        self.heap.halted.get_or_insert(limit).clone()
    }

    /// Passes a result on, and ends evaluation if it is a refusal: no disjunction or test may swallow that.
    fn watch<T>(&mut self, result: Result<T, Fault>) -> Result<T, Fault> {
        use crate::diagnostic::ErrorKind::{Limit, Unsupported};
        result.map_err(|fault| if matches!(fault.kind(), Limit | Unsupported) { self.halt(fault) } else { fault })
    }
}

/// Lets the evaluator be indexed by the ids of one of its arenas.
macro_rules! arena {
    ($id:ty => $item:ty, $($field:ident).+) => {
        impl Index<$id> for Evaluator<'_> {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.heap.$($field).+[id.0 as usize]
            }
        }

        impl IndexMut<$id> for Evaluator<'_> {
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.heap.$($field).+[id.0 as usize]
            }
        }
    };
}

arena!(NodeId => Node, nodes);
arena!(EnvId => Env, envs);
arena!(LinkId => Link, links.all);
arena!(FrameId => Frame, frames);
