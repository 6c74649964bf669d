//! Struct and list literals: fields, dynamic fields, pattern constraints, embeddings and comprehensions.
//!
//! A literal only hands out conjuncts: `{a: x} & {a: y, [string]: z}` gives the field `a` all of `x`, `y` and `z`.

use super::expansion::{Context, Expansion, Target};
use crate::eval::Evaluator;
use crate::eval::closedness::Mark;
use crate::eval::cycles::StepKind;
use crate::eval::expressions::Yields;
use crate::eval::store::{Composite, EnvId, Matcher, PartKind, Pattern, Shape, Source, Trail, Waiting};
use crate::eval::values::Hop;
use crate::ir::{Comprehension, Decl, Element, Embedding, ExprId, Label, List, Struct, Tail};
use crate::limits::LIST_LENGTH;
use crate::syntax::ast::Presence;
use crate::value::{Atom, Cause, Fault, Kinds, NodeId, Scalar};

impl Evaluator<'_> {
    pub(super) fn add_struct_kind(&mut self, into: &mut Expansion, literal: Option<ExprId>, at: Context) {
        into.narrow(&Scalar::of(Kinds::STRUCT), literal.map(|it| self.core.span(it)));
        into.body.composite = Composite::Struct;
        into.part(PartKind::Literal, at.link);
        into.recursion.meet_literal(literal, self.heap.trails.is_cyclic(at.trail));
    }

    /// `{5, #unit: "m"}` is 5: a literal that embeds a value is a struct only if it has a regular field.
    pub(super) fn add_struct(
        &mut self,
        into: &mut Expansion,
        literal: &Struct,
        expr: ExprId,
        env: EnvId,
        mut at: Context,
    ) {
        if self.is_repeated(&mut into.seen, (expr, env, at.link, at.within, self.heap.trails.is_cyclic(at.trail))) {
            return;
        }
        let env = self.literal_scope(env, expr, into.node, (at.trail, at.route.arrival));
        at.route = at.route.inside();
        if literal.embedding == Embedding::Widens {
            at = self.under(into, Mark::Host, expr, env, at);
        }
        if literal.is_struct {
            self.add_struct_kind(into, Some(expr), at);
        }
        if literal.ellipsis {
            into.part(PartKind::Ellipsis, at.link);
        }
        let mut constraint: Option<Context> = None;
        if into.body.fields.all.is_empty() {
            into.body.fields.all.reserve_exact(literal.decls.len());
        }
        for (position, decl) in literal.decls.iter().enumerate() {
            let at = match decl {
                Decl::Field { presence: Presence::Optional, .. }
                | Decl::Dynamic { presence: Presence::Optional, .. }
                | Decl::Pattern { .. } => *constraint.get_or_insert_with(|| self.then(into, StepKind::Constraint, at)),
                _ => at,
            };
            if let Decl::Field { label, presence, value } = *decl {
                into.declare(label, presence, Source::Expr(value, env), at);
            } else {
                let result = self.add_declaration(into, decl, literal.embedding, env, at);
                self.absorb(into, result, at.link, Some(Waiting { expr, env, declaration: Some(position) }));
            }
        }
        if constraint.is_some() && !literal.is_struct {
            into.part(PartKind::Literal, at.link);
        }
        drop(self.step(literal.decls.len()));
    }

    fn then(&mut self, into: &Expansion, step: StepKind, at: Context) -> Context {
        Context { trail: self.heap.trails.then(at.trail, step, into.node), ..at }
    }

    fn add_declaration(
        &mut self,
        into: &mut Expansion,
        decl: &Decl,
        rule: Embedding,
        env: EnvId,
        at: Context,
    ) -> Result<(), Fault> {
        match *decl {
            Decl::Field { label, presence, value } => into.declare(label, presence, Source::Expr(value, env), at),
            Decl::Dynamic { label, presence, value } => {
                let label = match self.atom(label, env, Kinds::TOP, "a label")? {
                    Atom::String(name) => self.heap.labels.regular(&name),
                    other => {
                        return Err(Fault::other(format!("a label must be a string, and {other:.200} is not"))
                            .at(self.core.span(label)));
                    }
                };
                let hop = if at.is_yielded { Hop::Yielded } else { Hop::Reference };
                into.declare(label, presence, Source::Expr(value, env), at.after(hop));
            }
            Decl::Pattern { pattern, value, scoped } => {
                let matcher = self.matcher(pattern, env).map_err(|fault| fault.or_at(self.core.span(pattern)))?;
                add_pattern(into, matcher, Source::Expr(value, env), scoped, at);
            }
            Decl::Embedding(value) => self.embed(into, (value, env), rule, at),
            Decl::Comprehension(ref comprehension) => {
                let Yields { bodies, fault, first_loop } = self.run_clauses(into, comprehension, env)?;
                // With nothing yielded, the literal is a struct unless another conjunct says otherwise.
                if bodies.is_empty() && fault.is_none() {
                    into.item(Target::Idle, Source::Expr(comprehension.body, env), false, at);
                    into.part(PartKind::Literal, at.link);
                }
                let steps = first_loop.into_iter().chain([StepKind::Yield]);
                let yielded = Context { is_yielded: true, ..steps.fold(at, |at, step| self.then(into, step, at)) };
                bodies.into_iter().for_each(|body| self.embed(into, body, rule, yielded));
                return fault.map_or(Ok(()), Err);
            }
        }
        Ok(())
    }

    /// Under `explicitopen`, `{#A, b: 1}` is `#A & {b: 1}`. By the classic rule, `b` widens the closer of `#A`.
    fn embed(&mut self, into: &mut Expansion, (value, env): (ExprId, EnvId), rule: Embedding, at: Context) {
        let at = if rule == Embedding::Unifies { at } else { self.under(into, Mark::Embedded, value, env, at) };
        self.add(into, Source::Expr(value, env), at);
    }

    fn run_clauses(
        &mut self,
        into: &mut Expansion,
        comprehension: &Comprehension,
        env: EnvId,
    ) -> Result<Yields, Fault> {
        let (doubts, yields) = (self.heap.stack.doubts, self.yields(comprehension, env));
        if yields.as_ref().ok().is_none_or(|it| it.fault.as_ref().is_some_and(|it| it.cause() == Cause::Circular)) {
            into.body.rare_mut().undecided.extend(&comprehension.labels);
        } else if self.heap.stack.doubts > doubts {
            into.body.rare_mut().doubtful.extend(&comprehension.labels);
        }
        yields.map_err(|fault| fault.or_at(comprehension.span))
    }

    /// `[1, ...int]` has one element or more. `[0, for n in [1, 2] {n}]` is `[0, 1, 2]`.
    pub(super) fn add_list(
        &mut self,
        into: &mut Expansion,
        literal: &List,
        expr: ExprId,
        env: EnvId,
        at: Context,
    ) -> Result<(), Fault> {
        let env = self.literal_scope(env, expr, into.node, (at.trail, at.route.arrival));
        let (mut elements, mut worst) = (Vec::with_capacity(literal.elements.len()), None);
        for element in &literal.elements {
            match element {
                Element::Value(value) => elements.push((Source::Expr(*value, env), at.trail)),
                Element::Comprehension(comprehension) => {
                    let Yields { bodies, fault, .. } = self.run_clauses(into, comprehension, env)?;
                    let trail = self.then(into, StepKind::Yield, at).trail;
                    elements.extend(bodies.into_iter().map(|(body, env)| (Source::Expr(body, env), trail)));
                    worst = fault.map(|fault| Fault::worse(worst.clone(), fault)).or(worst);
                }
            }
        }
        if let Some(fault) = worst {
            into.narrow(&Scalar::of(Kinds::LIST), Some(self.core.span(expr)));
            return Err(fault);
        }
        if let Tail::Rest(rest) = literal.tail
            && !self.core[rest].is_top()
        {
            let at = self.then(into, StepKind::Constraint, at);
            add_pattern(into, Matcher::From(elements.len()), Source::Expr(rest, env), false, at);
        }
        self.add_elements(into, &elements, literal.tail, Some(expr), at)
    }

    pub(super) fn add_elements(
        &mut self,
        into: &mut Expansion,
        elements: &[(Source, Trail)],
        tail: Tail,
        literal: Option<ExprId>,
        at: Context,
    ) -> Result<(), Fault> {
        if elements.len() > LIST_LENGTH {
            return Err(self.halt(Fault::limit("the length of a list", LIST_LENGTH)));
        }
        let (own, span) = (elements.len() as u32, literal.map(|it| self.core.span(it)));
        let earlier = into.narrowed_at;
        into.narrow(&Scalar::of(Kinds::LIST), span);
        let known = if let Composite::List { length, .. } = into.body.composite { length } else { 0 };
        into.closed_length = into.closed_length.into_iter().chain((tail == Tail::Nothing).then_some(own)).min();
        into.body.composite = Composite::List { length: known.max(own), is_open: into.closed_length.is_none() };
        into.part(PartKind::Literal, at.link);
        match tail {
            Tail::Nothing => {}
            Tail::Grows => into.part(PartKind::Growth, at.link),
            Tail::Rest(_) => into.part(PartKind::Rest, at.link),
        }
        into.recursion.meet_literal(literal, self.heap.trails.is_cyclic(at.trail));
        for (index, (source, trail)) in elements.iter().enumerate() {
            into.declare(Label::index(index), Presence::Regular, *source, Context { trail: *trail, ..at });
        }
        if let Some(least) = into.closed_length.filter(|least| *least < known.max(own)) {
            let fault = Fault::conflict(format!("incompatible list lengths ({least} and {})", known.max(own)));
            return Err(earlier.into_iter().chain(span).fold(fault, Fault::at));
        }
        self.step(1 + elements.len())
    }

    /// A value as a validator sees it: `{a: *1 | int, b?: int}` becomes `{a: 1}`.
    pub(super) fn add_finalized(&mut self, into: &mut Expansion, node: NodeId, at: Context) -> Result<(), Fault> {
        let value = self.default(node)?;
        let members = self.data_members(value)?;
        let form = &self[value].form;
        match (form.composite(), form.fault.clone()) {
            (_, Some(fault)) => return Err(fault),
            (Composite::List { .. }, _) => {
                let elements: Vec<_> = members.into_iter().map(|it| (Source::Finalized(it), at.trail)).collect();
                return self.add_elements(into, &elements, Tail::Nothing, None, at);
            }
            (Composite::Struct, _) => {
                self.add_struct_kind(into, None, at);
                members
                    .into_iter()
                    .for_each(|it| into.declare(self[it].label, Presence::Regular, Source::Finalized(it), at));
            }
            _ if matches!(form.shape, Shape::Function(_)) => self.add(into, Source::Reference(value), at),
            _ => into.narrow(&form.scalar.clone(), self.spans(node).next()),
        }
        Ok(())
    }
}

fn add_pattern(into: &mut Expansion, matcher: Matcher, source: Source, is_scoped: bool, at: Context) {
    let position = into.body.patterns().len() as u32;
    let value = into.item(Target::Pattern(position), source, false, at);
    into.body.rare_mut().patterns.push(Pattern { matcher, value, is_scoped });
}
