//! The one way to read an operand: take its default, check it, and record the read if it has not settled.
//!
//! With `a: {b: 1} | *{b: 2}`, the selector `a.b`, the loop `for v in a` and the call `len(a)` all see `{b: 2}`.

use crate::diagnostic::ErrorKind;
use crate::eval::Evaluator;
use crate::eval::cycles::Phase;
use crate::eval::store::{Form, Level, Shape, Stage, Taint, Verdict, digest};
use crate::ir::{Builtin, Label};
use crate::syntax::ast::Presence;
use crate::value::{Atom, Cause, Fault, Kinds, NodeId, Scalar};

/// An operand, with its default taken.
pub(crate) enum View {
    Atom(Atom),
    /// A struct or a list.
    Composite(NodeId),
    Function(Builtin),
    Abstract(Scalar),
}

/// The fault of a value that is not a concrete one of the wanted kinds. It is incomplete if it could become one.
pub(crate) fn unfit(found: &Scalar, wanted: Kinds, role: &str) -> Fault {
    if found.kinds.meets(wanted) {
        Fault::incomplete(format!("{role} must be concrete, and is {found:.200}"))
    } else {
        Fault::other(format!("{role} must be {wanted}, and is {found:.200}"))
    }
}

pub(crate) fn circular() -> Fault {
    Fault::incomplete("this depends on a choice that it decides about itself").with_cause(Cause::Circular)
}

impl Evaluator<'_> {
    /// The node that has a value's form: itself, or while its disjunctions are crossed the alternative on trial.
    pub(in crate::eval) fn value(&mut self, node: NodeId) -> Result<NodeId, Fault> {
        if self[node].stage == Stage::Fresh {
            self.expand(node)?;
        }
        match self[node].stage {
            Stage::Settled(taint) => self.heap.stack.rest_on(taint),
            Stage::Expanding(frame) => match self.heap.stack[frame].phase {
                Phase::First | Phase::Crossing { trial: None, .. } => return Err(self.too_early(frame)),
                Phase::Crossing { trial: Some(trial), .. } => {
                    self.heap.stack.read(frame);
                    return self.value(trial);
                }
                Phase::Hopeful { .. } | Phase::Strict => self.heap.stack.read(frame),
            },
            Stage::Partial(frame) => return Err(self.too_early(frame)),
            Stage::Fresh => return Err(self.broken("a node is still fresh after its expansion")),
        }
        Ok(node)
    }

    /// The one alternative that a value has, or else its one default.
    pub(in crate::eval) fn default(&mut self, node: NodeId) -> Result<NodeId, Fault> {
        let value = self.value(node)?;
        match &self[value].form.shape {
            Shape::Disjunction(disjuncts) => match *disjuncts.preferred() {
                [only] => self.value(only),
                _ => {
                    let waits = disjuncts.all.iter().find_map(|it| self[*it].form.fault.clone());
                    Err(waits.unwrap_or_else(|| Fault::incomplete("unresolved disjunction")))
                }
            },
            _ => Ok(value),
        }
    }

    /// The alternatives of a value, whatever its default is.
    pub(in crate::eval) fn alternatives(&mut self, node: NodeId) -> Result<Vec<NodeId>, Fault> {
        let mut value = self.value(node)?;
        if matches!(&self[value].form.shape, Shape::Disjunction(it) if it.is_abridged) {
            (self[value].stage, self[value].form, self[value].tried.default) = (Stage::Fresh, Form::TOP, true);
            value = self.value(value)?;
        }
        self.read_whole(value);
        Ok(if let Shape::Disjunction(disjuncts) = &self[value].form.shape {
            disjuncts.all.clone()
        } else {
            vec![value]
        })
    }

    pub(in crate::eval) fn is_settled(&self, node: NodeId) -> bool {
        matches!(self[node].stage, Stage::Settled(_))
    }

    /// Records that a value's own scalar, fault or set of labels has been looked at.
    pub(in crate::eval) fn read_whole(&mut self, value: NodeId) {
        if let Stage::Expanding(frame) = self[value].stage {
            self.heap.stack[frame].reads.is_whole = true;
        }
    }

    /// The position of a label among a value's fields.
    pub(in crate::eval) fn find(&mut self, value: NodeId, label: Label) -> Option<usize> {
        if let Stage::Expanding(frame) = self[value].stage {
            self.heap.stack[frame].reads.labels.insert(label);
        }
        self[value].form.body()?.fields.position(label)
    }

    /// The node of the field at a position.
    pub(in crate::eval) fn field_node(&mut self, value: NodeId, position: usize) -> Result<NodeId, Fault> {
        let Some(&field) = self[value].form.fields().get(position) else { return Err(self.broken("a field is gone")) };
        if !self.is_settled(value) {
            self.find(value, field.label);
        }
        if let Some(node) = field.node {
            return Ok(node);
        }
        let store = &self.heap.store;
        let identity = || digest((b'f', value, field.label, field.presence, &store.conjuncts[field.conjuncts.range()]));
        let earlier = self.heap.identities.earlier(identity, store.nodes.len()).map(NodeId);
        let node = earlier.unwrap_or_else(|| self.new_node(Some(value), field.label, field.conjuncts));
        self[node].presence = field.presence;
        if let Some(body) = self[value].form.body_mut() {
            body.fields.all[position].node = Some(node);
        }
        Ok(node)
    }

    /// The regular fields or the elements of a value, in order.
    pub(in crate::eval) fn data_members(&mut self, value: NodeId) -> Result<Vec<NodeId>, Fault> {
        self.read_whole(value);
        let mut members = Vec::with_capacity(self[value].form.fields().len());
        for position in 0..self[value].form.fields().len() {
            if self[value].form.fields()[position].is_data() {
                members.push(self.field_node(value, position)?);
            }
        }
        Ok(members)
    }

    /// Fails if a value is wrong itself, or waits. On a cycle, one that waits may be read all the same.
    fn check_own(&mut self, value: NodeId) -> Result<(), Fault> {
        let Some(fault) = self[value].form.fault.clone() else { return Ok(()) };
        let taint = match self[value].stage {
            Stage::Settled(taint) => taint,
            Stage::Expanding(frame) | Stage::Partial(frame) => Taint::By(frame),
            Stage::Fresh => Taint::None,
        };
        let is_certain =
            fault.cause() == Cause::Circular && taint != Taint::None && self[value].form.scalar.atom.is_some();
        if fault.is_incomplete() && (self.heap.stack.hope(taint) || is_certain) { Ok(()) } else { Err(fault) }
    }

    /// The default of a value whose members are about to be read. Its other members are not looked at.
    pub(in crate::eval) fn container(&mut self, node: NodeId) -> Result<NodeId, Fault> {
        let value = self.default(node)?;
        if self.is_settled(value) {
            // Whatever `2 & (n + 1)` is waiting for, it will have no members.
            let form = &self[value].form;
            if form.error().is_some()
                || form.scalar.kinds.meets(Kinds::STRUCT.or(Kinds::LIST))
                || !form.fields().is_empty()
            {
                self.check_own(value)?;
            }
            // A selector leaves the closers of the structs around the value behind, and not what they have refused.
            if self[value].form.body().and_then(|it| it.rare.as_ref()).is_some_and(|it| it.has_inherited_refusal) {
                return Err(Fault::new(ErrorKind::NotAllowed, "this has a field that is not allowed"));
            }
        }
        Ok(value)
    }

    /// A default is not tried as the solution of an equation: `a: *2 | int, a: b + 1, b: a - 1` is incomplete.
    /// So a scalar that is read while its own default is being chosen gives only the atom that it has in any case.
    pub(in crate::eval) fn certain_atom(&mut self, node: NodeId) -> Result<Option<Atom>, Fault> {
        let value = self.value(node)?;
        let Stage::Expanding(frame) = self[node].stage else { return Ok(None) };
        match &self.heap.stack[frame].phase {
            Phase::Crossing { is_marked: true, certain, .. } if !self[value].form.is_composite() => {
                certain.clone().map(Some).ok_or_else(circular)
            }
            _ => Ok(None),
        }
    }

    pub(in crate::eval) fn view(&mut self, node: NodeId) -> Result<View, Fault> {
        if let Some(atom) = self.certain_atom(node)? {
            return Ok(View::Atom(atom));
        }
        let value = self.default(node)?;
        self.read_whole(value);
        if self[value].form.is_composite() {
            return self.container(value).map(View::Composite);
        }
        let form = &self[value].form;
        match (&form.shape, form.scalar.atom.clone(), &form.fault) {
            (_, Some(atom), _) => self.check_own(value).map(|()| View::Atom(atom)),
            (_, _, Some(fault)) => Err(fault.clone()),
            (Shape::Function(builtin), ..) => Ok(View::Function(**builtin)),
            _ => Ok(View::Abstract(form.scalar.clone())),
        }
    }

    /// Succeeds if a value is better than `level` at every depth, and otherwise gives the first fault.
    pub(in crate::eval) fn require_below(&mut self, mut node: NodeId, level: Level) -> Result<(), Fault> {
        let found = self.judge(node)?.level;
        if found < level {
            return Ok(());
        }
        'down: loop {
            self.step(1)?;
            node = if found == Level::Error { self.judge(node)?.holder } else { node };
            let value = self.default(node)?;
            let form = &self[value].form;
            let invalid = form.body().and_then(|body| body.rare.as_ref()?.invalid.as_ref());
            let mut own = form.fault.iter().chain(invalid);
            if let Some(fault) = own.find(|fault| found < Level::Error || !fault.is_incomplete()) {
                return Err(fault.clone());
            }
            for position in 0..form.fields().len() {
                if self.contribution(value, position)?.is_some_and(|it| it.level >= found) {
                    node = self.field_node(value, position)?;
                    if self[node].presence == Presence::Required && found < Level::Error {
                        return Err(Fault::incomplete("field is required but not present"));
                    }
                    continue 'down;
                }
            }
            let kind = if found == Level::Error { ErrorKind::Other } else { ErrorKind::Incomplete };
            let fault = Fault::new(kind, format!("incomplete value {:.200}", self[value].form.scalar));
            return Err(self.spans(node).fold(fault, Fault::or_at));
        }
    }

    /// What the field at a position means for its parent, unless it is optional.
    ///
    /// An error counts wherever it is. Only regular fields have to be concrete, and a required one has to be given.
    pub(in crate::eval) fn contribution(&mut self, value: NodeId, position: usize) -> Result<Option<Verdict>, Fault> {
        let Some(&field) = self[value].form.fields().get(position).filter(|it| it.presence != Presence::Optional)
        else {
            return Ok(None);
        };
        let node = self.field_node(value, position)?;
        let mut verdict = self.judge(node)?;
        verdict.level = match field.presence {
            Presence::Required => {
                verdict.level.max(if field.is_refused { Level::Unmeetable } else { Level::Incomplete })
            }
            _ if field.label.is_data() || verdict.level >= Level::Unmeetable => verdict.level,
            _ => Level::Concrete,
        };
        Ok(Some(verdict))
    }
}
