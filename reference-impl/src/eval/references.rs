//! References, selectors and index expressions: each denotes a node.
//!
//! `{}.a` and `[...][0]` are incomplete, as the field may still come. `close({}).a`, `[][0]` and `"s".a` are errors.

use super::Evaluator;
use super::closedness::{Draft, Mark};
use super::cycles::structural_cycle;
use super::store::{Composite, Conjunct, EnvId, LinkId, Matcher, PartKind, Source, Stage, Taint, digest};
use super::values::{View, unfit};
use crate::diagnostic::ErrorKind;
use crate::ir::{Embedding, Expr, ExprId, Label, LabelKind, Reference};
use crate::syntax::ast::Presence;
use crate::value::{Atom, Cause, Fault, Kinds, NodeId, Scalar};

impl Evaluator<'_> {
    /// The node of a package: the unification of its files, which are one literal.
    pub(crate) fn package(&mut self, package: usize) -> NodeId {
        if let Some(node) = self.heap.packages.get(&package) {
            return *node;
        }
        let (node, core) = (self.loose_node([]), self.core);
        let (env, files) = (self.outermost_scope(node), &core.packages[package]);
        let widens =
            |file: &ExprId| matches!(&core[*file], Expr::Struct(it) if it.embedding == Embedding::WidensPackage);
        let host = Draft { mark: Mark::Host, level: 1, expr: None, source: self[node].path };
        let heap = &mut *self.heap;
        let link = if files.iter().any(widens) {
            heap.links.add(LinkId::ROOT, host, &mut heap.identities)
        } else {
            LinkId::ROOT
        };
        self[node].conjuncts =
            self.store_conjuncts(files.iter().map(|file| Conjunct { link, ..Conjunct::new(Source::Expr(*file, env)) }));
        self.heap.packages.insert(package, node);
        node
    }

    /// The node that a reference denotes.
    pub(super) fn referent(&mut self, path: &Reference, env: EnvId) -> Result<NodeId, Fault> {
        match *path {
            Reference::Field { up, label } => {
                let scope = self.value(self[self.scope_up(env, up)].node)?;
                self.field(scope, label)
            }
            Reference::Dynamic(index) => {
                let (label, scope) = (self.index(index, env, None)?, self.value(self[env].node)?);
                self.field(scope, label)
            }
            Reference::Scope { up } => Ok(self[self.scope_up(env, up)].node),
            Reference::Member { up, source } => {
                let scope = self.scope_up(env, up);
                let holder = match source {
                    Some(source) => self.container_of(source, self.scope_up(scope, 1))?,
                    None => self.value(self[scope].node)?,
                };
                self.field(holder, self[scope].key)
            }
            Reference::Let { up, value } => Ok(self.operand_node(value, self.scope_up(env, up))),
            Reference::Package(package) => Ok(self.package(package)),
            Reference::Select(operand, label) => {
                let container = self.container_of(operand, env)?;
                self.select(container, label)
            }
            Reference::Index { container, index, wraps } => {
                let container = self.container_of(container, env);
                let length = container.as_ref().ok().filter(|_| wraps).map(|it| self[*it].form.composite());
                let label = self.index(index, env, length).map_err(|fault| fault.or_at(self.core.span(index)));
                let (container, label) = Fault::both(container, label)?;
                self.select(container, label)
            }
            Reference::Tried { operand, up, attempt } => {
                let Expr::Reference { path, .. } = &self.core[operand] else { return self.place(operand, env) };
                let found = self.nested(|this| this.referent(path, env));
                if found.as_ref().is_err_and(|fault| fault.cause() == Cause::Absent) {
                    self.heap.stack.cancel(digest((attempt, self.scope_up(env, up))));
                }
                found
            }
        }
    }

    /// The node that an operand is read from. With `let X = self`, reading `X` is reading the struct, and no copy of it.
    pub(super) fn place(&mut self, expr: ExprId, env: EnvId) -> Result<NodeId, Fault> {
        let core = self.core;
        let found = match core[expr] {
            Expr::Reference { path: Reference::Let { up, value }, .. }
                if matches!(core[value], Expr::Reference { .. } | Expr::Conjunction(_)) =>
            {
                let env = self.scope_up(env, up);
                let name = (digest((value, env)), self.heap.stack.height());
                self.step(self.heap.stack.lets.len() / 16)?;
                if self.heap.stack.lets.contains(&name) {
                    return Err(Fault::incomplete("this let depends on itself").at(core.span(expr)));
                }
                self.heap.stack.lets.push(name);
                let found = self.nested(|this| this.place(value, env));
                self.heap.stack.lets.pop();
                found
            }
            Expr::Reference { path: ref path @ Reference::Field { .. }, .. } => self.referent(path, env),
            Expr::Reference { ref path, .. } => self.nested(|this| this.referent(path, env)),
            Expr::Conjunction(_) if self.is_own_struct(expr, env) => {
                let own = self[env].node;
                self[own].is_copied_inside = true;
                Ok(own)
            }
            _ => Ok(self.operand_node(expr, env)),
        };
        found.map_err(|fault| fault.passed_on().or_at(core.span(expr)))
    }

    /// Whether an operand unifies its own struct with nothing that this lacks, and so is that struct. That holds for
    /// `self & self`, and for `self & {a: 1}` inside the copy that it has made: there is no copy of the copy.
    fn is_own_struct(&self, expr: ExprId, env: EnvId) -> bool {
        // For `self` unified with constants: whether there are any.
        let has_constants = |expr: ExprId| {
            let Expr::Conjunction(all) = &self.core[expr] else { return None };
            let is_self =
                |it: &&ExprId| matches!(self.core[**it], Expr::Reference { path: Reference::Scope { .. }, .. });
            let is_constant = |it: &ExprId| self.core.is_flat(*it) || matches!(self.core[*it], Expr::Scalar(_));
            let selves = all.iter().filter(is_self).count();
            (selves > 0 && all.iter().all(|it| is_self(&it) || is_constant(it))).then_some(selves < all.len())
        };
        let mut copies = self.lineage(self[env].node).map_while(|it| match self[self[it].conjuncts] {
            [only] if self[it].label == Label::INLINE => only.expr().filter(|it| has_constants(*it).is_some()),
            _ => None,
        });
        let is_here = |it: &ExprId| match self.core[*it] {
            Expr::Reference { path: Reference::Scope { up }, .. } => {
                self[self.scope_up(env, up)].node == self[env].node
            }
            _ => true,
        };
        matches!(&self.core[expr], Expr::Conjunction(all) if all.iter().all(is_here))
            && has_constants(expr).is_some_and(|has_any| !has_any || copies.any(|it| it == expr))
    }

    /// The default of an operand whose members are about to be read. `a: (a & {}).b` needs copies of `a` without end.
    pub(super) fn container_of(&mut self, operand: ExprId, env: EnvId) -> Result<NodeId, Fault> {
        let place = self.place(operand, env)?;
        if matches!(self[place].stage, Stage::Expanding(_))
            && place != self[env].node
            && !self.core[self.core.base(operand)].is_reference()
        {
            return Err(structural_cycle());
        }
        self.container(place).map_err(Fault::passed_on)
    }

    /// The label that an index stands for. With the form of the operand, a negative index counts from the end.
    fn index(&mut self, index: ExprId, env: EnvId, wrapped: Option<Composite>) -> Result<Label, Fault> {
        let kinds = Kinds::INT.or(Kinds::STRING);
        let view = match &self.core[index] {
            Expr::Scalar(Scalar { atom: Some(atom), .. }) => View::Atom(atom.clone()),
            Expr::Key { up } => return Ok(self[self.scope_up(env, *up)].key),
            _ => self.place(index, env).and_then(|node| self.view(node)).map_err(Fault::passed_on)?,
        };
        match view {
            View::Atom(Atom::String(name)) => Ok(self.heap.labels.regular(&name)),
            View::Atom(Atom::Number(number)) if number.is_int() => {
                let offset = match wrapped {
                    Some(Composite::List { length, .. }) if number.is_negative() => i64::from(length),
                    _ => 0,
                };
                let position = number.to_i64().and_then(|it| usize::try_from(it + offset).ok());
                position.map(Label::index).ok_or_else(|| Fault::other(format!("the index {number} is out of range")))
            }
            View::Atom(atom) => Err(unfit(&atom.into(), kinds, "an index")),
            View::Abstract(scalar) if !scalar.is_top() => Err(unfit(&scalar, kinds, "an index")),
            _ => Err(Fault::other("an index must be an integer or a string")),
        }
    }

    fn select(&mut self, value: NodeId, label: Label) -> Result<NodeId, Fault> {
        let found = self.field(value, label);
        let may_grow = found.is_err() && label.kind() == LabelKind::Index && self.may_grow(value);
        let form = &self[value].form;
        let (kinds, is_ever_possible) = (
            form.scalar.kinds,
            match (label.kind(), form.composite()) {
                _ if found.is_ok() && form.scalar.kinds != Kinds::NONE => return found,
                (LabelKind::Regular, _) => form.scalar.kinds.meets(Kinds::STRUCT),
                (LabelKind::Index, Composite::List { .. }) => may_grow,
                (LabelKind::Index, composite) => composite != Composite::Struct && form.scalar.kinds.meets(Kinds::LIST),
                _ => form.scalar.kinds.meets(Kinds::STRUCT.or(Kinds::LIST)),
            },
        );
        let own_fault = form.fault.clone().filter(|_| kinds == Kinds::NONE);
        self.read_whole(value);
        if !is_ever_possible {
            let name = self.heap.labels.spell(label);
            return Err(own_fault.unwrap_or_else(|| match kinds {
                Kinds::LIST if label.as_index().is_some() => Fault::other(format!("the index {name} is out of range")),
                _ => Fault::other(format!("{name} cannot be selected from {kinds}")),
            }));
        }
        let is_refused =
            label.is_regular() && self[value].form.composite() == Composite::Struct && !self.may_have(value, label);
        found.map_err(|fault| {
            if is_refused && fault.cause() == Cause::Absent { fault.with_kind(ErrorKind::Other) } else { fault }
        })
    }

    /// Whether a list admits a further element.
    pub(super) fn may_grow(&mut self, value: NodeId) -> bool {
        let Some(body) = self[value].form.body() else { return false };
        matches!(body.composite, Composite::List { is_open: true, .. })
            && (!body.has(PartKind::Growth) || self.may_have(value, Label::INLINE))
    }

    /// Whether a struct admits a field that it does not define. One that lies in a definition is closed there too.
    pub(crate) fn may_have(&mut self, value: NodeId, label: Label) -> bool {
        let Some(body) = self[value].form.body() else { return true };
        let key = self.heap.labels.key(label);
        let patterns = body
            .patterns()
            .iter()
            .filter(|it| matches!(&it.matcher, Matcher::Labels(it) if it.iter().any(|it| it.admits(&key))));
        let declared: Vec<Conjunct> = match body.fields.get(label) {
            Some(field) => self[field.conjuncts].to_vec(),
            None => patterns.map(|pattern| pattern.value).collect(),
        };
        let is_open = [PartKind::Ellipsis, PartKind::Rest, PartKind::Waiting].into_iter().any(|it| body.has(it));
        (!self[value].is_in_definition || is_open || !declared.is_empty()) && self.admits_as(value, &declared)
    }

    /// A field that is defined. In `{a?: 1, b: a}`, `b` is incomplete.
    fn field(&mut self, value: NodeId, label: Label) -> Result<NodeId, Fault> {
        let found = self.find(value, label).map(|position| (position, self[value].form.fields()[position].presence));
        let what = match found {
            Some((position, Presence::Regular)) => return self.field_node(value, position),
            Some((_, Presence::Optional)) => "no value for the optional field",
            Some((_, Presence::Required)) => "no value for the required field",
            None => "undefined field",
        };
        let cause = self.cause_of_absence(value, label);
        Err(Fault::incomplete(format!("{what} {}", self.heap.labels.spell(label))).with_cause(cause))
    }

    /// A field is still being decided if what may declare it waits for another value, which now asks for the field.
    /// In `a: {if b.x == _|_ {x: 1}}, b: {if a.x == _|_ {x: 1}}`, neither may go first. Nor may a guard further round the cycle.
    fn cause_of_absence(&self, value: NodeId, label: Label) -> Cause {
        let (form, stage) = (&self[value].form, self[value].stage);
        let Some(body) = form.body() else { return Cause::Absent };
        let is_doubtful = body.rare.as_ref().is_some_and(|rare| rare.doubtful.contains(&label));
        let is_outside = |it: NodeId| self.lineage(it).all(|above| above != value);
        match stage {
            Stage::Settled(Taint::By(_)) if is_doubtful => Cause::Deciding,
            _ if !body.is_undecided(label) => Cause::Absent,
            Stage::Expanding(frame) if !self.heap.stack.above(frame).iter().any(|it| is_outside(it.node)) => {
                Cause::Absent
            }
            _ if form.fault.as_ref().is_some_and(|it| it.cause() == Cause::Circular) => Cause::Circular,
            _ => Cause::Deciding,
        }
    }
}
