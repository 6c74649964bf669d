//! Adding one conjunct to a node.

use super::Evaluator;
use super::closer::LinkKind;
use super::environment::EnvId;
use super::frame::FrameId;
use super::node::{Conjunct, Source};
use super::task::{Stage, Work};
use super::turn::Round;
use super::view::View;
use crate::diagnostic::ErrorKind;
use crate::ir::{Builtin, Closing, Expr, ExprId, Label};
use crate::limits;
use crate::syntax::ast::Presence;
use crate::value::{Fault, Kinds, NodeId, Scalar, Test, Value};

impl Evaluator<'_> {
    /// Adds what needs no other value, and leaves the rest as tasks. `embedded` tells that a literal of the node
    /// holds the conjunct, which may then refer to the node's fields.
    pub(super) fn add(&mut self, frame: FrameId, conjunct: Conjunct, embedded: bool) {
        if self.step(1).is_err() {
            return;
        }
        match conjunct.source {
            Source::Expr(expr, env) => self.add_expr(frame, expr, env, conjunct, embedded),
            Source::Node(_) => drop(self.defer(frame, Stage::Outer, Work::Reference, conjunct)),
            Source::Finalized(_) => drop(self.defer(frame, Stage::Outer, Work::Operation, conjunct)),
            Source::Value(index) => self.add_value(frame, &self.heap.values[index as usize].clone(), conjunct),
        }
    }

    fn add_expr(&mut self, frame: FrameId, expr: ExprId, env: EnvId, conjunct: Conjunct, embedded: bool) {
        let (core, node) = (self.core, self[frame].node);
        let add_inner = |this: &mut Self, conjunct: Conjunct, inner: ExprId, env: EnvId| {
            limits::with_stack(|| this.add(frame, conjunct.of(Source::Expr(inner, env)), embedded));
        };
        let (stage, work) = match &core[expr] {
            Expr::Bottom(fault) if fault.kind() == ErrorKind::Limit => return drop(self.halt(fault.clone())),
            Expr::Bottom(fault) => return self[node].form.fail(fault.clone()),
            Expr::Scalar(scalar) => return self.add_scalar(frame, scalar, conjunct),
            Expr::Struct(literal) => return self.add_struct(frame, expr, literal, env, conjunct),
            Expr::List(literal) => return self.add_list(frame, expr, literal, env, conjunct),
            Expr::Conjunction(operands) => {
                return operands.iter().for_each(|each| add_inner(self, conjunct, *each, env));
            }
            Expr::Named(value) => {
                let env = self.block_env(env, node, conjunct.trail);
                self[node].form.is_local = true;
                return add_inner(self, conjunct, *value, env);
            }
            Expr::Open(operand) => {
                let conjunct = self.linked(conjunct, LinkKind::Open, node);
                return add_inner(self, conjunct, *operand, env);
            }
            Expr::Close(closing, operand) => {
                let mut conjunct = conjunct;
                if *closing == Closing::Shallow {
                    conjunct.turn = conjunct.turn.delayed(Round::Computed);
                    self.add_scalar(frame, &Scalar::of(Kinds::STRUCT), conjunct);
                    self[node].with_body(|_| ());
                }
                let conjunct = self.linked(conjunct, LinkKind::Close(*closing), node);
                return add_inner(self, conjunct, *operand, env);
            }
            Expr::Disjunction(_) => (Stage::Fork, Work::Disjunction),
            Expr::Call(callee, arguments)
                if matches!(core[*callee], Expr::Function(Builtin::Or)) && arguments.len() == 1 =>
            {
                (Stage::Fork, Work::Disjunction)
            }
            Expr::Reference { .. } if embedded && self.starts_at(expr, env, node) => (Stage::Inner, Work::Reference),
            Expr::Reference { .. } => (Stage::Outer, Work::Reference),
            _ => (if embedded { Stage::Inner } else { Stage::Outer }, Work::Operation),
        };
        self.defer(frame, stage, work, conjunct);
    }

    pub(super) fn add_scalar(&mut self, frame: FrameId, scalar: &Scalar, conjunct: Conjunct) {
        if scalar.is_top() {
            return;
        }
        let node = self[frame].node;
        let attempt = &mut self[frame].attempt;
        attempt.witnesses.extend(conjunct.expr());
        if attempt.content.last() != Some(&conjunct.trail) {
            attempt.content.push(conjunct.trail);
        }
        for validator in scalar.validators() {
            match validator.test {
                Test::Builtin(Builtin::MatchN | Builtin::MatchIf) => self[frame].attempt.open_links.push(conjunct.link),
                Test::Builtin(Builtin::Must) => self[node].form.is_local = true,
                _ => {}
            }
        }
        self.heap.steps += self[node].form.scalar.constraints() as u64;
        let known = &self[node].form.scalar;
        match known.meet(scalar) {
            Some(both) => {
                let changed = both.kinds != known.kinds || both.atom.is_some() != known.atom.is_some();
                self[node].form.scalar = both;
                let reads = &mut self[frame].attempt.reads;
                reads.stale |= changed && reads.whole;
            }
            None if self[node].form.error().is_some() => {}
            None => {
                let fault = self.witnessed(frame, known.conflict(scalar));
                self[node].form.fail(fault);
            }
        }
    }

    /// Adds to a fault the places of all that has constrained the node.
    pub(super) fn witnessed(&self, frame: FrameId, fault: Fault) -> Fault {
        const SHOWN: usize = 12;
        let witnesses = &self[frame].attempt.witnesses;
        let shown = witnesses.iter().take(SHOWN - 1).chain(witnesses.last());
        shown.fold(fault, |fault, expr| fault.at(self.core.span(*expr)))
    }

    pub(super) fn add_operation(
        &mut self,
        frame: FrameId,
        expr: ExprId,
        env: EnvId,
        conjunct: Conjunct,
    ) -> Result<(), Fault> {
        let (span, conjunct) =
            (self.core.span(expr), Conjunct { turn: self.next_turn(frame, conjunct.turn), ..conjunct });
        if let Some(operands) = self.list_argument(Builtin::And, expr, env) {
            for operand in operands.map_err(|fault| fault.or_at(span))? {
                self.add(frame, conjunct.of(operand), false);
            }
        } else if self.is_constraint(expr, env) {
            let scalar = self.constraint(expr, env).map_err(|fault| fault.or_at(span))?;
            self.add_scalar(frame, &scalar, conjunct);
        } else {
            let value = self.operand(expr, env)?;
            self.add_value(frame, &value, conjunct);
        }
        Ok(())
    }

    fn add_value(&mut self, frame: FrameId, value: &Value, conjunct: Conjunct) {
        match value {
            Value::Atom(atom) => self.add_scalar(frame, &atom.clone().into(), conjunct),
            Value::Node(node) => self.add(frame, conjunct.of(Source::Node(*node)), false),
            Value::List(elements) => {
                let elements: Vec<Source> = elements.iter().map(|element| self.source_of(element)).collect();
                self.add_closed_list(frame, &elements, conjunct);
            }
            Value::Struct(fields) => {
                self.add_part(frame, conjunct, true, false);
                for (name, value) in fields.iter() {
                    let (label, source) = (self.heap.labels.regular(name), self.source_of(value));
                    self.declare(frame, label, Presence::Regular, conjunct.of(source));
                }
            }
        }
    }

    pub(super) fn add_finalized(&mut self, frame: FrameId, node: NodeId, conjunct: Conjunct) -> Result<(), Fault> {
        match self.view(node) {
            Ok(View::Atom(atom)) => self.add_scalar(frame, &atom.into(), conjunct),
            Ok(View::Abstract(scalar)) => self.add_scalar(frame, &scalar, conjunct),
            Ok(View::Composite(node)) => return self.add_finalized_members(frame, node, conjunct),
            Err(_) => self.add(frame, conjunct.of(Source::Node(node)), false),
        }
        Ok(())
    }

    fn add_finalized_members(&mut self, frame: FrameId, node: NodeId, conjunct: Conjunct) -> Result<(), Fault> {
        self.read_whole(node);
        let children: Vec<(Label, Presence, Source)> = self[node]
            .children()
            .map(|child| (self[child].label, self[child].presence, Source::Finalized(child)))
            .collect();
        if self[node].form.scalar.kinds == Kinds::LIST {
            let elements = children.iter().filter(|(label, ..)| label.as_index().is_some()).map(|(.., source)| *source);
            self.add_closed_list(frame, &elements.collect::<Vec<Source>>(), conjunct);
        } else {
            self.add_part(frame, conjunct, true, false);
            for (label, presence, source) in
                children.into_iter().filter(|(_, presence, _)| *presence != Presence::Optional)
            {
                self.declare(frame, label, presence, conjunct.of(source));
            }
        }
        self[node].form.fault.clone().map_or(Ok(()), Err)
    }
}
