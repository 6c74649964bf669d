//! A scalar is the same wherever it stands, so it needs no copy and no trial.

use crate::eval::Evaluator;
use crate::eval::store::{Choices, Digest, Form, FrameId, Partial, Pending, Pick, Shape, Source, Stage, Taint, digest};
use crate::ir::{Decl, Expr, ExprId};
use crate::value::{Fault, Kinds, NodeId, Scalar};

/// The scalar of a form that has nothing else to it, and could not become a struct or a list with a validator.
fn plain_scalar(form: &Form) -> Option<&Scalar> {
    let Form { scalar, shape: Shape::Scalar, fault: None } = form else { return None };
    (scalar.validators().is_empty() || !scalar.kinds.meets(Kinds::STRUCT.or(Kinds::LIST))).then_some(scalar)
}

impl Evaluator<'_> {
    fn constant(&self, source: Source) -> Option<&Scalar> {
        let Source::Expr(expr, _) = source else { return None };
        if let Expr::Scalar(scalar) = &self.core[expr] { Some(scalar) } else { None }
    }

    /// The value of a node whose conjuncts are all constants that agree, as in `a: int, a: 1`.
    fn constant_value(&self, node: NodeId) -> Option<Scalar> {
        let mut conjuncts = self[self[node].conjuncts].iter().filter(|it| it.source != Source::Closing);
        let first = self.constant(conjuncts.next().filter(|_| !self.heap.is_plain)?.source)?.clone();
        conjuncts.try_fold(first, |all, it| all.meet_briefly(self.constant(it.source)?))
    }

    /// The form of a node whose conjuncts are all constants, if that is known without unifying them.
    pub(in crate::eval) fn constant_form(&self, node: NodeId) -> Option<Form> {
        self.constant_value(node).map(Form::of).or_else(|| {
            let disjuncts = self.heap.choices.get(&self.constant_choice(node)?)?;
            Some(Form { shape: Shape::Disjunction(disjuncts.clone()), ..Form::TOP })
        })
    }

    pub(in crate::eval) fn keep_constant_form(&mut self, node: NodeId) {
        if let Shape::Disjunction(disjuncts) = &self[node].form.shape
            && let Some(choice) = self.constant_choice(node)
        {
            let disjuncts = disjuncts.clone();
            self.heap.choices.insert(choice, disjuncts);
        }
    }

    /// Stands for the conjuncts of a node if they are all types or short disjunctions of constants, as in `a: *1 | int`.
    /// All such nodes have one value.
    fn constant_choice(&self, node: NodeId) -> Option<Digest> {
        let is_constant = |it: ExprId| match &self.core[it] {
            Expr::Scalar(scalar) => scalar.atom.is_none() && scalar.validators().is_empty(),
            _ => self.core.terms(it).len() < 64 && self.core.is_constant(it),
        };
        let mut conjuncts = self[self[node].conjuncts].iter().filter(|it| it.source != Source::Closing);
        conjuncts
            .try_fold(0, |all, it| Some(digest((all, it.expr().filter(|it| !self.heap.is_plain && is_constant(*it))?))))
    }

    /// Whether the text of an expression shows that it is no struct and no list.
    pub(super) fn shows_scalar(&self, expr: ExprId) -> bool {
        let shows = |it: &ExprId| match &self.core[*it] {
            Expr::Scalar(scalar) => !scalar.kinds.meets(Kinds::STRUCT.or(Kinds::LIST)),
            other => matches!(other, Expr::Key { .. } | Expr::Interpolation { .. } | Expr::Binary(..)),
        };
        if let Expr::Conjunction(all) = &self.core[expr] { all.iter().any(shows) } else { shows(&expr) }
    }

    /// Whether a fresh node looks like a scalar, and this is the first time that a copy asks.
    fn is_worth_expanding(&mut self, node: NodeId) -> bool {
        let may_be_scalar = |it: ExprId| match &self.core[it] {
            Expr::Struct(literal) => matches!(literal.decls[..], [Decl::Embedding(_)]),
            other => !matches!(other, Expr::List(_) | Expr::Disjunction { .. } | Expr::Conjunction(_)),
        };
        let conjuncts = &self[self[node].conjuncts];
        self[node].stage == Stage::Fresh
            && (conjuncts.iter().filter_map(|it| it.expr()).any(|it| self.shows_scalar(it))
                || matches!(conjuncts, [only] if only.expr().is_none_or(may_be_scalar)))
            && !conjuncts.iter().any(|it| self.heap.trails.is_cyclic(it.trail))
            && !std::mem::replace(&mut self[node].tried.scalar, true)
    }

    /// The value of a node that is referred to, if that is a scalar with no alternatives. Inside a term, the default of
    /// `(*1 | 2) & 1` still counts.
    pub(in crate::eval) fn known_scalar(&mut self, node: NodeId, is_in_term: bool) -> Result<Option<Scalar>, Fault> {
        if self.heap.is_plain || !(self.is_settled(node) || self.is_worth_expanding(node)) {
            return Ok(None);
        }
        // A copy can begin with what does not have to wait.
        let value = self.value(node);
        let Ok(value) = value else { return self.retract().map(|()| None) };
        let form = match &self[value].form.shape {
            Shape::Disjunction(it)
                if !is_in_term && it.is_constant && it.all.len() == 1 && self[it.all[0]].form.scalar.atom.is_some() =>
            {
                &self[it.all[0]].form
            }
            _ => &self[value].form,
        };
        Ok(plain_scalar(form).cloned())
    }

    /// The value of a term that is a constant, or refers to a scalar which does not rest on the node in a frame.
    pub(in crate::eval) fn scalar_term(&mut self, term: Source, frame: FrameId) -> Result<Option<Scalar>, Fault> {
        let target = match term {
            _ if self.heap.is_plain => None,
            Source::Reference(target) => Some(target),
            Source::Expr(expr, env) if self.core[expr].is_reference() => self.known_referent(expr, env, frame)?,
            _ => return Ok(self.constant(term).cloned()),
        };
        target.map_or(Ok(None), |it| self.known_scalar(it, true))
    }

    /// What a scalar becomes with another for its next term.
    pub(in crate::eval) fn with_scalar_term(
        partial: &Partial,
        pick: &Pick,
        term: &Scalar,
        choices: &Choices,
    ) -> Option<Partial> {
        let Form { scalar, shape: Shape::Scalar, fault: None } = &partial.form else { return None };
        let form = Form::of(scalar.meet_briefly(term).filter(|it| it.validators().is_empty())?);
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
