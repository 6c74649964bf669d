//! A scalar is the same wherever it stands, so it needs no copy and no trial.

use crate::eval::Evaluator;
use crate::eval::store::{Choices, Digest, Form, Partial, Pending, Pick, Shape, Source, Stage, Taint, digest};
use crate::ir::{Expr, ExprId};
use crate::value::{Fault, NodeId, Scalar};

impl Evaluator<'_> {
    pub(in crate::eval) fn constant(&self, source: Source) -> Option<&Scalar> {
        let Source::Expr(expr, _) = source else { return None };
        if let Expr::Scalar(scalar) = &self.core[expr] { Some(scalar) } else { None }
    }

    fn is_constant_choice(&self, expr: &Expr) -> bool {
        let is_constant = |it: ExprId| matches!(self.core[it], Expr::Scalar(_));
        matches!(expr, Expr::Disjunction { terms, .. } if terms.len() < 64 && terms.iter().all(|it| is_constant(it.value)))
    }

    /// The value of a node whose conjuncts are all constants that agree, as in `a: int, a: 1`.
    pub(in crate::eval) fn constant_value(&self, node: NodeId) -> Option<Scalar> {
        let mut conjuncts = self[self[node].conjuncts].iter().filter(|it| it.source != Source::Closing);
        let first = self.constant(conjuncts.next().filter(|_| !self.heap.is_plain)?.source)?.clone();
        conjuncts.try_fold(first, |all, it| all.meet_briefly(self.constant(it.source)?))
    }

    /// Stands for the conjuncts of a node if they are all types or short disjunctions of constants, as in `a: *1 | int`.
    /// All such nodes have one value.
    pub(in crate::eval) fn constant_choice(&self, node: NodeId) -> Option<Digest> {
        let is_constant = |it: ExprId| match &self.core[it] {
            Expr::Scalar(scalar) => scalar.atom.is_none() && scalar.validators().is_empty(),
            other => self.is_constant_choice(other),
        };
        let mut conjuncts = self[self[node].conjuncts].iter().filter(|it| it.source != Source::Closing);
        conjuncts
            .try_fold(0, |all, it| Some(digest((all, it.expr().filter(|it| !self.heap.is_plain && is_constant(*it))?))))
    }

    /// The value of a node that is referred to, if that is a scalar with no alternatives. Inside a term, the default of
    /// `(*1 | 2) & 1` still counts.
    pub(in crate::eval) fn known_scalar(&mut self, node: NodeId, is_in_term: bool) -> Result<Option<Scalar>, Fault> {
        let may_be_scalar = |source: Source| match source {
            Source::Expr(expr, _) => !matches!(
                self.core[expr],
                Expr::Struct(_) | Expr::List(_) | Expr::Disjunction { .. } | Expr::Conjunction(_)
            ),
            _ => true,
        };
        let is_ready = match (self[node].stage, &self[self[node].conjuncts]) {
            (Stage::Fresh, [only]) => may_be_scalar(only.source) && !self.heap.trails.is_cyclic(only.trail),
            (stage, _) => matches!(stage, Stage::Settled(_)),
        };
        if self.heap.is_plain || !is_ready {
            return Ok(None);
        }
        let value = self.value(node)?;
        let form = match &self[value].form.shape {
            Shape::Disjunction(it)
                if !is_in_term && it.is_constant && it.all.len() == 1 && self[it.all[0]].form.scalar.atom.is_some() =>
            {
                &self[it.all[0]].form
            }
            _ => &self[value].form,
        };
        let is_plain =
            form.fault.is_none() && matches!(form.shape, Shape::Scalar) && form.scalar.validators().is_empty();
        Ok(is_plain.then(|| form.scalar.clone()))
    }

    /// What a scalar becomes with a constant for its next term.
    pub(in crate::eval) fn with_scalar_term(
        &self,
        partial: &Partial,
        pick: &Pick,
        choices: &Choices,
    ) -> Option<Partial> {
        let Form { scalar, shape: Shape::Scalar, fault: None } = &partial.form else { return None };
        if self.heap.is_plain || !scalar.validators().is_empty() {
            return None;
        }
        let form = Form::of(scalar.meet_briefly(self.constant(pick.source(self.core))?)?);
        let (chosen, pending): (Vec<Pending>, _) =
            partial.pending.iter().cloned().partition(|it| it.key == pick.of.key);
        let picks = partial.picks.iter().cloned().chain(chosen.into_iter().map(|of| Pick { of, index: pick.index }));
        partial.is_firm.then(|| Partial {
            choices: choices.clone(),
            form,
            is_firm: true,
            picks: picks.collect(),
            pending,
        })
    }

    pub(in crate::eval) fn settled_stand_in(&mut self, node: NodeId, form: Form) -> NodeId {
        let stand_in = self.stand_in(node, self[node].conjuncts);
        (self[stand_in].form, self[stand_in].stage) = (form, Stage::Settled(Taint::None));
        stand_in
    }
}
