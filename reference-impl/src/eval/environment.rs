//! Environments: the scopes in which a conjunct is evaluated.
//!
//! A struct literal makes a new environment for each node that it is unified *into*, and that environment points at the
//! node. This is why the references in a copy bind to the copy, and all that `self` needs.

use super::Evaluator;
use super::cycle::Trail;
use super::node::{Conjunct, Source};
use crate::ir::{Expr, ExprId, Label, Reference};
use crate::value::NodeId;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct EnvId(pub(super) u32);

#[derive(Clone, Copy)]
pub(crate) struct Env {
    pub(super) up: EnvId,
    /// The struct or list of a block, or the value that a pattern or `for` clause is at.
    pub(super) node: NodeId,
    pub(super) key: Label,
    /// The node whose expansion made it.
    pub(super) host: NodeId,
    pub(super) trail: Trail,
}

impl Evaluator<'_> {
    pub(super) fn new_env(&mut self, env: Env) -> EnvId {
        self.heap.envs.push(env);
        EnvId(self.heap.envs.len() as u32 - 1)
    }

    /// The environment of a block that is unified into `node`.
    pub(super) fn block_env(&mut self, up: EnvId, node: NodeId, trail: Trail) -> EnvId {
        self.new_env(Env { up, node, key: Label::INLINE, host: node, trail })
    }

    pub(super) fn root_env(&mut self, node: NodeId) -> EnvId {
        self.block_env(EnvId(self.heap.envs.len() as u32), node, Trail::EMPTY)
    }

    pub(super) fn env_up(&self, env: EnvId, up: u32) -> EnvId {
        (0..up).fold(env, |env, _| self[env].up)
    }

    /// The node of an expression that is no field.
    pub(super) fn inline(&mut self, expr: ExprId, env: EnvId) -> NodeId {
        if let Some(node) = self.heap.inlines.get(&(expr, env)) {
            return *node;
        }
        let Env { host, trail, .. } = self[env];
        // `self & e` holds a copy of that very expression, and unifying it once more adds nothing.
        if self[host].label == Label::INLINE
            && self[host].conjuncts.first().and_then(|only| only.expr()) == Some(expr)
            && self.extends_host(expr, env)
        {
            return host;
        }
        let node = self.new_node(Some(host), Label::INLINE);
        self[node].conjuncts.push(Conjunct { trail, ..Conjunct::new(Source::Expr(expr, env)) });
        self.heap.inlines.insert((expr, env), node);
        node
    }

    fn extends_host(&self, expr: ExprId, env: EnvId) -> bool {
        match &self.core[expr] {
            Expr::Conjunction(operands) => operands.iter().any(|operand| self.extends_host(*operand, env)),
            Expr::Open(operand) | Expr::Close(_, operand) => self.extends_host(*operand, env),
            Expr::Reference { path: Reference::Scope { up }, .. } => self[self.env_up(env, *up)].node == self[env].host,
            _ => false,
        }
    }
}
