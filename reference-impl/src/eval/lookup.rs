//! Reading nodes: identifiers, selectors, indices and iteration.
//!
//! A field that is missing is incomplete while it could still be added, and an error once the struct is closed to it.

use super::Evaluator;
use super::cycle::structural_cycle;
use super::environment::EnvId;
use super::node::State;
use super::verdict::Level;
use super::view::{CONTAINER, View};
use crate::diagnostic::ErrorKind;
use crate::ir::{Expr, ExprId, Label, Reference};
use crate::limits;
use crate::syntax::ast::Presence;
use crate::value::{Atom, Cause, Fault, Kinds, NodeId, Value};

impl Evaluator<'_> {
    /// The node that a reference denotes, or else the expression's own.
    pub(super) fn node_of(&mut self, expr: ExprId, env: EnvId) -> Result<NodeId, Fault> {
        let core = self.core;
        let Expr::Reference { path, .. } = &core[expr] else { return Ok(self.inline(expr, env)) };
        let found = match *path {
            Reference::Field { up, label } => {
                let node = self[self.env_up(env, up)].node;
                let has_body = self[node].state == State::Expanded && self[node].body().is_some();
                let node = if has_body { Ok(self.follow(node)) } else { self.container(node) };
                node.and_then(|node| self.select(node, label))
            }
            Reference::Scope { up } => Ok(self[self.env_up(env, up)].node),
            Reference::Let { up, value } => Ok(self.inline(value, self.env_up(env, up))),
            Reference::Package(package) => Ok(self.package(package)),
            Reference::Select(container, label) => {
                self.container_of(container, env).and_then(|node| self.select_from(node, label, expr, env))
            }
            Reference::Index { container, index, wraps } => self.container_of(container, env).and_then(|node| {
                let label = self.index_label(node, index, env, wraps)?;
                self.select_from(node, label, expr, env)
            }),
            Reference::Tried(path) => self.node_of(path, env).map_err(|fault| match fault.cause() {
                Cause::Undefined => fault.with_kind(ErrorKind::Incomplete).with_cause(Cause::Tried),
                _ => fault,
            }),
        };
        let is_from_outside = matches!(path, Reference::Select(..) | Reference::Index { .. } | Reference::Scope { .. });
        match found {
            Ok(field) if is_from_outside && self.is_refused_elsewhere(field, self[env].host) => {
                Err(Fault::new(ErrorKind::NotAllowed, "this names a field that is not allowed").at(core.span(expr)))
            }
            Ok(field) if is_from_outside && self.hides_refusal(field, self[env].host) => {
                self.require_below(field, Level::Error).map(|()| field)
            }
            found => found.map_err(|fault| fault.or_at(core.span(expr))),
        }
    }

    fn container_of(&mut self, expr: ExprId, env: EnvId) -> Result<NodeId, Fault> {
        let node = limits::with_stack(|| self.node_of(expr, env)).and_then(|node| self.container(node));
        let node = node.and_then(|node| self.upheld(node, env)).and_then(|node| self.settled(node, env));
        node.map_err(|fault| if fault.cause() == Cause::Undefined { fault.with_cause(Cause::General) } else { fault })
    }

    /// An operand that waits for the very selector which is applied to it never gets a missing field. If the selector is
    /// one of its own conjuncts, as in `x: (x & {c: {}}).c`, it does not end either way.
    fn select_from(&mut self, node: NodeId, label: Label, selector: ExprId, env: EnvId) -> Result<NodeId, Fault> {
        let operand = || self.heap.inlines.get(&(self.base_of(selector), env)).copied();
        let waits_for_it = self.is_unfinished(node)
            && self.operand_around(node).is_some_and(|whole| Some(self[whole].origin) == operand());
        if waits_for_it && self.at_work().map(|reader| self[reader].origin) == operand() {
            return Err(structural_cycle());
        }
        self.select(node, label)
            .map_err(|fault| if waits_for_it && fault.cause() == Cause::Undefined { structural_cycle() } else { fault })
    }

    /// The expression that a run of selectors and indices is applied to.
    fn base_of(&self, mut expr: ExprId) -> ExprId {
        use Reference::{Index, Select};
        while let Expr::Reference { path: Select(container, _) | Index { container, .. }, .. } = self.core[expr] {
            expr = container;
        }
        expr
    }

    /// A struct that still waits for one of its declarations could change any field, so none is selected from outside.
    fn settled(&self, node: NodeId, env: EnvId) -> Result<NodeId, Fault> {
        match &self[node].form.fault {
            Some(fault) if fault.cause() != Cause::Circular && !self.is_within(self[env].host, node) => {
                Err(fault.clone())
            }
            _ => Ok(node),
        }
    }

    /// A last disjunct is taken without a trial. In an operand nothing else would judge it before it gives a field.
    fn upheld(&mut self, node: NodeId, env: EnvId) -> Result<NodeId, Fault> {
        let is_untried = self[node].form.is_chosen && self[node].origin == node;
        let is_outside = || !self.is_within(self[env].host, node);
        if is_untried && self.operand_around(node).is_some() && !self.is_unfinished(node) && is_outside() {
            self.require_below(node, Level::Error)?;
        }
        Ok(node)
    }

    /// The scope of the identifier with which a reference begins.
    pub(super) fn first_scope(&self, mut expr: ExprId, env: EnvId) -> Option<EnvId> {
        loop {
            let Expr::Reference { path, .. } = &self.core[expr] else { return None };
            match *path {
                Reference::Field { up, .. } | Reference::Scope { up } | Reference::Let { up, .. } => {
                    return Some(self.env_up(env, up));
                }
                Reference::Package(_) => return None,
                Reference::Select(inner, _) | Reference::Tried(inner) | Reference::Index { container: inner, .. } => {
                    expr = inner
                }
            }
        }
    }

    /// Whether a reference may begin inside `node`.
    pub(super) fn starts_at(&self, mut expr: ExprId, env: EnvId, node: NodeId) -> bool {
        loop {
            let Expr::Reference { path, .. } = &self.core[expr] else { return true };
            match *path {
                Reference::Field { up, .. } | Reference::Scope { up } | Reference::Let { up, .. } => {
                    return self[self.env_up(env, up)].node == node;
                }
                Reference::Package(_) => return false,
                Reference::Index { .. } => return true,
                Reference::Select(inner, _) | Reference::Tried(inner) => expr = inner,
            }
        }
    }

    fn index_label(&mut self, container: NodeId, index: ExprId, env: EnvId, wraps: bool) -> Result<Label, Fault> {
        let value = self.operand(index, env)?;
        if let Value::Node(node) = value
            && matches!(self.view(node)?, View::Abstract(scalar) if scalar.is_top())
        {
            return Err(Fault::other("an index must be an int or a string, and this one has no type"));
        }
        match self.atom_of(&value, index, Kinds::INT.or(Kinds::STRING), "an index")? {
            Atom::String(name) => Ok(self.heap.labels.regular(&name)),
            index => {
                let length = self[container].body().map_or(0, |body| body.elements.len() as i64);
                let position = if let Atom::Number(number) = &index { number.to_i64() } else { None };
                let position =
                    position.map(|position| if wraps && position < 0 { position + length } else { position });
                let position = position.and_then(|position| usize::try_from(position).ok());
                position.map(Label::index).ok_or_else(|| Fault::other(format!("the index {index} is out of range")))
            }
        }
    }

    pub(super) fn select(&mut self, node: NodeId, label: Label) -> Result<NodeId, Fault> {
        let frame = self.read(node);
        if let Some(frame) = frame {
            self.run_declarers(frame, label);
        }
        let field = self[node].body().and_then(|body| body.get(label));
        let presence = field.map(|field| self[field].presence);
        if let (Some(field), Some(Presence::Regular)) = (field, presence) {
            if let Some(frame) = frame {
                self.sort_conjuncts(frame, field);
                self[field].is_read = true;
            }
            return Ok(field);
        }
        if let Some(frame) = frame {
            self[frame].attempt.reads.missed.insert(label);
            if self.is_being_decided(frame, label) {
                self[frame].attempt.reads.blocked = true;
                let is_own = frame.0 as usize + 1 == self.heap.depth;
                return Err(super::failure::circular().with_cause(if is_own {
                    Cause::Deciding
                } else {
                    Cause::Circular
                }));
            }
        } else if let Some(fault) = &self[node].form.fault
            && (fault.cause() != Cause::Circular || self.heap.undecided.contains(&(node, label)))
        {
            return Err(fault.clone());
        }
        let name = self.heap.labels.spell(label);
        let fault = match presence {
            Some(Presence::Required) => {
                return Err(Fault::incomplete(format!("the required field {name} has no value")));
            }
            Some(_) => Fault::incomplete(format!("the optional field {name} has no value")),
            None if label.as_index().is_some() => {
                let is_open = self[node].form.scalar.kinds.meets(Kinds::LIST)
                    && self[node].body().is_none_or(|body| body.length.is_none());
                let message = format!("the index {name} is out of range");
                if !is_open {
                    return Err(Fault::other(message));
                }
                Fault::incomplete(message)
            }
            None if frame.is_none() && self.can_never_have(node, label) => {
                Fault::other(format!("undefined field {name}"))
            }
            None => Fault::incomplete(format!("undefined field {name}")),
        };
        Err(fault.with_cause(Cause::Undefined))
    }

    /// The elements of a list, or the regular fields of a struct.
    pub(super) fn data_members(&mut self, node: NodeId) -> Result<Vec<NodeId>, Fault> {
        self.read_whole(node);
        match &self[node].form.fault {
            Some(fault) => Err(fault.clone()),
            None => Ok(self[node].children().filter(|child| self[*child].is_data()).collect()),
        }
    }

    /// What a `for` clause goes through.
    pub(super) fn iterate(&mut self, node: NodeId) -> Result<Vec<NodeId>, Fault> {
        let node = self.composite(node, CONTAINER)?;
        let mut members = self.data_members(node)?;
        if self[node].form.scalar.kinds != Kinds::LIST {
            self.sort_by_turn(node, &mut members);
        }
        match self[node]
            .children()
            .find(|child| self[*child].presence == Presence::Required && self[*child].label.is_data())
        {
            Some(missing) => {
                let name = self.heap.labels.spell(self[missing].label);
                Err(Fault::incomplete(format!("the required field {name} has no value")))
            }
            None => Ok(members),
        }
    }
}
