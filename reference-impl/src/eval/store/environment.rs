//! Scopes. A literal gets one each time that it is unified into a node, and its identifiers are bound to that node.
//!
//! That is how a reference is a copy: with `a: {n: int, m: n}`, the `n` of `a & {n: 1}` is the field of the result.

use super::{Digest, Trail, digest};
use crate::eval::Evaluator;
use crate::ir::{ExprId, Label};
use crate::value::NodeId;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct EnvId(pub(super) u32);

#[derive(Clone, Copy)]
pub(crate) struct Env {
    up: EnvId,
    /// The node of the innermost literal.
    pub(crate) node: NodeId,
    /// The label that a pattern or a `for` clause is at.
    pub(crate) key: Label,
    /// The expression that made the scope.
    pub(crate) maker: Option<ExprId>,
    pub(crate) arrival: Arrival,
    /// The trail of the innermost literal.
    pub(crate) trail: Trail,
    /// It is the same in every alternative of the nodes around it.
    pub(crate) path: Digest,
}

/// How a literal has come into its node. Only the order of fields depends on that: see `values::route`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Arrival {
    /// The outermost reference that has brought it, or a literal around it.
    pub(crate) reference: Option<ExprId>,
    /// Whether any of those references names a definition.
    pub(crate) is_closed: bool,
    /// Whether it is an operand of `&`, or such a reference in its own node is.
    pub(crate) is_operand: bool,
}

impl Env {
    fn identity(&self) -> Digest {
        digest((b'e', self.up, self.node, self.key, self.maker, self.arrival.reference))
    }
}

impl Evaluator<'_> {
    /// The scope around the files of a package.
    pub(in crate::eval) fn outermost_scope(&mut self, node: NodeId) -> EnvId {
        let (up, path) = (EnvId(self.heap.store.envs.len() as u32), self[node].path);
        self.heap.store.envs.push(Env {
            up,
            node,
            key: Label::INLINE,
            maker: None,
            arrival: Arrival::default(),
            trail: Trail::default(),
            path,
        });
        up
    }

    pub(in crate::eval) fn literal_scope(
        &mut self,
        up: EnvId,
        literal: ExprId,
        node: NodeId,
        (trail, arrival): (Trail, Arrival),
    ) -> EnvId {
        let path = digest((self[up].path, self[node].path));
        self.add_scope(Env { up, node, key: Label::INLINE, maker: Some(literal), arrival, trail, path })
    }

    pub(in crate::eval) fn keyed_scope(&mut self, up: EnvId, maker: ExprId, key: Label) -> EnvId {
        self.add_scope(Env { up, key, maker: Some(maker), path: digest((self[up].path, key)), ..self[up] })
    }

    fn add_scope(&mut self, env: Env) -> EnvId {
        let envs = &mut self.heap.store.envs;
        EnvId(self.heap.identities.earlier(|| env.identity(), envs.len()).unwrap_or_else(|| {
            envs.push(env);
            envs.len() as u32 - 1
        }))
    }

    pub(in crate::eval) fn scope_up(&self, env: EnvId, levels: u32) -> EnvId {
        (0..levels).fold(env, |env, _| self[env].up)
    }

    /// How many scopes and values there are so far.
    pub(in crate::eval) fn store_size(&self) -> (u32, u32) {
        (self.heap.store.envs.len() as u32, self.heap.store.values.len() as u32)
    }

    /// Keeps the ids of the scopes that a node has made since then, and of the values.
    pub(in crate::eval) fn keep_identities(&mut self, node: NodeId, (envs, values): (u32, u32)) {
        let (store, identities) = (&self.heap.store, &mut self.heap.identities);
        let own = store.envs.iter().enumerate().skip(envs as usize).filter(|(_, env)| env.node == node);
        own.for_each(|(id, env)| identities.keep(env.identity(), id));
        store.values.iter().enumerate().skip(values as usize).for_each(|(id, it)| identities.keep(digest(it), id));
    }
}
