//! Comprehensions. The clauses nest from left to right, and each time that the last is passed the body is yielded.
//!
//! `[for n in [1, 2, 3] if n > 1 {n * 2}]` is `[4, 6]`.

use crate::eval::Evaluator;
use crate::eval::cycles::{StepKind, growth};
use crate::eval::store::{EnvId, Field, Level, Matcher, digest};
use crate::eval::values::unfit;
use crate::ir::{Clause, Comprehension, Expr, ExprId, Label};
use crate::syntax::ast::Presence;
use crate::value::{Atom, Fault, Kinds, NodeId};

/// The bodies that a comprehension yields, each with its scope, and the worst fault of the iterations that fail.
#[derive(Default)]
pub(crate) struct Yields {
    pub(crate) bodies: Vec<(ExprId, EnvId)>,
    pub(crate) fault: Option<Fault>,
    /// The step of its first loop, if the source may still change.
    pub(crate) first_loop: Option<StepKind>,
}

impl Evaluator<'_> {
    /// The `else` or `otherwise` block stands in when the clauses yield nothing.
    pub(in crate::eval) fn yields(&mut self, comprehension: &Comprehension, env: EnvId) -> Result<Yields, Fault> {
        let mut yields = Yields::default();
        self.clauses(&comprehension.clauses, (comprehension.body, env), &mut yields)?;
        if yields.bodies.is_empty() && yields.fault.is_none() {
            yields.bodies.extend(comprehension.fallback.map(|fallback| (fallback, env)));
        }
        Ok(yields)
    }

    /// It only fails when work has been broken off.
    fn clauses(&mut self, clauses: &[Clause], (body, env): (ExprId, EnvId), yields: &mut Yields) -> Result<(), Fault> {
        let Some((clause, rest)) = clauses.split_first() else {
            yields.bodies.push((body, env));
            return self.step(1);
        };
        let result = self.nested(|this| match *clause {
            Clause::If(condition) => match this.atom(condition, env, Kinds::BOOL, "a condition")? {
                Atom::Bool(true) => this.clauses(rest, (body, env), yields),
                _ => Ok(()),
            },
            Clause::Try { value, attempt } => {
                let node = this.operand_node(value, env);
                this.judge_all(node)?;
                if this.heap.stack.is_cancelled(digest((attempt, env))) {
                    Ok(())
                } else {
                    this.clauses(rest, (body, env), yields)
                }
            }
            Clause::For { source, pattern } => {
                let matcher = pattern.map(|pattern| this.matcher(pattern, env)).transpose()?;
                for key in this.iterated(source, env, yields).map_err(|fault| fault.or_at(this.core.span(source)))? {
                    // An iteration leaves a scope behind, and perhaps its identity and a yield.
                    this.step(if this.heap.identities.keepers > 0 { 8 } else { 2 })?;
                    if matcher.as_ref().is_none_or(|matcher| this.matches_key(matcher, key)) {
                        let env = this.keyed_scope(env, source, key);
                        this.clauses(rest, (body, env), yields)?;
                    }
                }
                Ok(())
            }
        });
        self.step(0)?;
        if let Err(fault) = result {
            yields.fault = Some(Fault::worse(yields.fault.take(), fault));
        }
        Ok(())
    }

    /// A loop over `{a: 1, b?: 2, _c: 3}` visits `a`. It cannot tell yet whether to visit a required field.
    /// It may refine the fields that it visits, but not be all that defines one.
    fn iterated(&mut self, source: ExprId, env: EnvId, yields: &mut Yields) -> Result<Vec<Label>, Fault> {
        let value = self.container_of(source, env)?;
        self.read_whole(value);
        let form = &self[value].form;
        if let Some(field) = form.fields().iter().find(|it| it.label.is_data() && it.presence == Presence::Required) {
            return Err(Fault::incomplete(format!(
                "no value for the required field {}",
                self.heap.labels.spell(field.label)
            )));
        }
        if !form.is_composite() {
            return Err(unfit(&form.scalar, Kinds::LIST.or(Kinds::STRUCT), "the source of a loop"));
        }
        if self.heap.stack.is_tainted() {
            let (path, (store, trails)) = (self[value].path, (&self.heap.store, &mut self.heap.trails));
            yields.first_loop.get_or_insert(StepKind::Loop(path));
            let mut is_own = |field: &Field| {
                let mut conjuncts = store.conjuncts[field.conjuncts.range()].iter();
                conjuncts.all(|it| !it.defines || trails.has_loop(it.trail, path, &store.nodes))
            };
            if store.nodes[value.0 as usize].form.fields().iter().any(|field| field.is_data() && is_own(field)) {
                return Err(growth());
            }
        }
        Ok(self.loop_order(value))
    }

    /// Evaluates all of a value, and goes on past its errors, so that each reference with `?` can tell its `try`.
    fn judge_all(&mut self, node: NodeId) -> Result<(), Fault> {
        if self.judge(node)?.level < Level::Error {
            return Ok(());
        }
        let value = self.value(node)?;
        for position in 0..self[value].form.fields().len() {
            if self[value].form.fields()[position].presence != Presence::Optional {
                let field = self.field_node(value, position)?;
                self.nested(|this| this.judge_all(field))?;
            }
        }
        Ok(())
    }

    /// The alternatives of a pattern, whatever its default is: `[*"a" | "b"]` matches `b`.
    pub(in crate::eval) fn matcher(&mut self, pattern: ExprId, env: EnvId) -> Result<Matcher, Fault> {
        if let Expr::Scalar(scalar) = &self.core[pattern] {
            return Ok(Matcher::Labels([scalar.clone()].into()));
        }
        let node = self.operand_node(pattern, env);
        let alternatives = self.alternatives(node)?.into_iter().map(|it| &self[it].form);
        let scalars = alternatives.map(|form| form.fault.clone().map_or_else(|| Ok(form.scalar.clone()), Err));
        scalars.collect::<Result<_, _>>().map(Matcher::Labels)
    }

    /// Whether a label, or an index as a number, is an instance of a pattern.
    pub(in crate::eval) fn matches_key(&mut self, matcher: &Matcher, label: Label) -> bool {
        match matcher {
            Matcher::From(first) => label.as_index().is_some_and(|index| index >= *first),
            Matcher::Labels(scalars) => {
                let key = self.heap.labels.key(label);
                self.step(scalars.len() / 4).is_ok() && scalars.iter().any(|scalar| self.has_instance(scalar, &key))
            }
        }
    }
}
