//! The way in, for every part: expanding a node one level deep, and judging it at every depth.
//!
//! `{a: 1, _b: int}` is concrete, `{a: int}` is abstract, `{a!: 1}` is incomplete, and `{_a: 1 & 2}` is an error.

use smallvec::SmallVec;

use super::Evaluator;
use super::cycles::Finding;
use super::store::{Choices, Judgement, Level, Shape, Stage, Taint, Verdict};
use super::unification::Outcome;
use crate::diagnostic::ErrorKind;
use crate::ir::{Expr, ExprId};
use crate::syntax::ast::Presence;
use crate::value::{Cause, Fault, NodeId, Value};

impl Evaluator<'_> {
    /// Gives a fresh node its form. It only fails when work has been broken off, and then the node stays fresh.
    pub(super) fn expand(&mut self, node: NodeId) -> Result<(), Fault> {
        self.drop_repeats(node)?;
        if let Some(form) = self.constant_form(node) {
            (self[node].form, self[node].stage) = (form, Stage::Settled(Taint::None));
            return self.step(1);
        }
        let frame = self.open_frame(node);
        let result = self.nested(|this| {
            if let Outcome::Partial(base) = this.settle(node, frame, &Choices::default())? {
                this[node].form = this.cross(node, frame, *base)?;
            }
            this.step(0)
        });
        self.close_frame(frame, result.is_ok());
        result.map(|()| self.keep_constant_form(node))
    }

    pub(super) fn judge(&mut self, node: NodeId) -> Result<Verdict, Fault> {
        let earlier = self[node].judgement;
        if let Judgement::Known(verdict, taint) = earlier {
            self.heap.stack.rest_on(taint);
            return Ok(verdict);
        }
        self[node].judgement = Judgement::UnderWay;
        let outer = self.heap.stack.begin();
        let verdict = self.nested(|this| {
            let shared = if matches!(earlier, Judgement::Unknown) { this.shared_verdict(node)? } else { None };
            let verdict = shared.map_or_else(|| this.remembered(node, |this| this.own_verdict(node)), Ok)?;
            this.step(0).map(|()| verdict)
        });
        let taint = self.heap.stack.end(outer);
        // The verdict on a node that is still being expanded holds only for this moment.
        let is_lasting = !matches!(self[node].stage, Stage::Expanding(_));
        self[node].judgement =
            verdict.as_ref().ok().filter(|_| is_lasting).map_or(earlier, |it| Judgement::Known(*it, taint));
        self.heap.stack.log(Finding::Verdict(node), taint);
        verdict
    }

    /// Whether two nodes are known to be the same value, without a look at either.
    pub(super) fn is_known_twin(&mut self, a: NodeId, b: NodeId) -> Result<bool, Fault> {
        self.have_same_conjuncts(a, b)
    }

    fn own_verdict(&mut self, node: NodeId) -> Result<Verdict, Fault> {
        let value = self.value(node)?;
        self.read_whole(value);
        let form = &self[value].form;
        let level = match &form.fault {
            Some(fault) => {
                if fault.is_incomplete() {
                    Level::Incomplete
                } else {
                    Level::Error
                }
            }
            None if form.scalar.atom.is_some() || form.is_composite() => Level::Concrete,
            None => Level::Abstract,
        };
        let is_cycle = form.error().is_some_and(|fault| fault.kind() == ErrorKind::Cycle);
        // A missing field is an error where the struct is closed, and a copy may be closed in another way.
        let is_portable = form.fault.as_ref().is_none_or(|fault| fault.cause() == Cause::General) && value == node;
        let mut verdict =
            Verdict { level, waits: level == Level::Incomplete, is_cycle, is_portable, holder: node, twin: node };
        if let Shape::Disjunction(disjuncts) = &form.shape {
            let disjuncts = disjuncts.clone();
            let first = self.judge(disjuncts.preferred()[0])?;
            let level = if disjuncts.preferred().len() == 1 { first.level } else { Level::Abstract };
            return Ok(Verdict {
                level,
                waits: first.waits && self.all_wait(&disjuncts.all)?,
                is_portable: disjuncts.is_portable,
                ..verdict
            });
        }
        // One error settles it, and a field that is refused is the cheapest to find.
        if level == Level::Error || form.fields().iter().any(|it| it.is_refused && it.presence == Presence::Regular) {
            return Ok(Verdict { level: Level::Error, ..verdict });
        }
        // The next cheapest is a field with an atom, and that mostly tells alternatives apart.
        let is_atom = |it: ExprId| matches!(&self.core[it], Expr::Scalar(scalar) if scalar.atom.is_some());
        let fields = if self.heap.stack.is_on_trial(value) { form.fields() } else { &[] };
        let has_atom = |at: &usize| self[fields[*at].conjuncts].iter().any(|it| it.expr().is_some_and(is_atom));
        let tags: SmallVec<[usize; 16]> = (0..fields.len()).filter(has_atom).collect();
        for position in tags.into_iter().chain(0..form.fields().len()) {
            let Some(inner) = self.contribution(value, position)? else { continue };
            verdict.level = verdict.level.max(inner.level);
            verdict.is_portable &= inner.is_portable;
            if inner.level == Level::Error {
                return Ok(Verdict { is_cycle: inner.is_cycle, ..verdict });
            }
        }
        verdict.is_portable &= !self[value].is_copied_inside;
        Ok(self.validated(value, verdict))
    }

    fn all_wait(&mut self, alternatives: &[NodeId]) -> Result<bool, Fault> {
        alternatives.iter().try_fold(true, |all, it| Ok(all && self.judge(*it)?.waits))
    }

    /// The validators of a struct or a list look at the value that has just been judged.
    fn validated(&mut self, value: NodeId, verdict: Verdict) -> Verdict {
        if !self[value].form.is_composite()
            || self[value].form.scalar.validators().is_empty()
            || !self.is_settled(value)
        {
            return verdict;
        }
        let earlier = std::mem::replace(
            &mut self[value].judgement,
            Judgement::Known(Verdict { is_portable: false, ..verdict }, Taint::None),
        );
        let set = |this: &mut Self, fault: Option<Fault>| {
            this[value].form.body_mut().map(|body| body.rare_mut().invalid = fault)
        };
        set(self, None);
        let fault = self.validate(&self[value].form.scalar.clone(), &Value::Node(value)).err();
        self[value].judgement = earlier;
        set(self, fault.clone());
        match fault {
            Some(fault) if fault.is_incomplete() => {
                Verdict { level: verdict.level.max(Level::Incomplete), waits: true, is_portable: false, ..verdict }
            }
            Some(_) => Verdict { level: Level::Error, ..verdict },
            None => verdict,
        }
    }
}
