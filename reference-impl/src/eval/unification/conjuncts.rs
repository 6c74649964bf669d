//! Adding a conjunct to a node. `a & b` adds both, and a reference adds the conjuncts of what it refers to.

use super::copies::{Copy, Inherited};
use super::expansion::{Context, Expansion};
use crate::diagnostic::ErrorKind;
use crate::eval::Evaluator;
use crate::eval::closedness::{Draft, Mark};
use crate::eval::store::{Digest, EnvId, LinkId, PartKind, Pending, Pick, Source, Terms, Trail, Waiting, digest};
use crate::eval::values::Hop;
use crate::ir::{Closing, Expr, ExprId, Label, Reference, Tail};
use crate::syntax::ast::{Presence, UnaryOp};
use crate::value::{Cause, Fault, NodeId, Value};

impl Evaluator<'_> {
    pub(super) fn add(&mut self, into: &mut Expansion, source: Source, at: Context) {
        let result = match source {
            Source::Expr(expr, env) => {
                let result = match &self.core[expr] {
                    Expr::Scalar(scalar) => self
                        .step(1 + into.form.scalar.constraints())
                        .map(|()| into.narrow(scalar, Some(self.core.span(expr)))),
                    _ => self.nested(|this| this.add_expression(into, expr, env, at)),
                };
                let waiting = Waiting { expr, env, declaration: None };
                return self.absorb(into, result, at.link, Some(waiting));
            }
            Source::Reference(target) => {
                self.copy(into, Copy { target, closes: false, inherited: Inherited::Lapse(0), expr: None }, at)
            }
            Source::Schema(target) => self.copy(
                into,
                Copy { target, closes: self[target].is_in_definition, inherited: Inherited::Stay, expr: None },
                at,
            ),
            Source::Finalized(node) => self.add_finalized(into, node, at),
            Source::Value(index, grows) => {
                self.add_value(into, &self.heap.store.values[index as usize].clone(), grows, None, at)
            }
            Source::Closing => return into.part(PartKind::Closing, at.link),
            Source::Refused(closer) => Err(self.not_allowed(into.node, closer)),
        };
        self.absorb(into, result, at.link, None);
    }

    /// Takes in the fault of a conjunct. One that has read the node too early waits for the next round.
    pub(super) fn absorb(
        &mut self,
        into: &mut Expansion,
        result: Result<(), Fault>,
        link: LinkId,
        what: Option<Waiting>,
    ) {
        let early = self.resume(into.frame).map(|fault| fault.with_cause(Cause::Early(into.node)));
        into.readers += usize::from(early.is_some());
        let Some(fault) = early.or(result.err()) else { return };
        let is_on_cycle = match fault.cause() {
            Cause::Early(node) => !self.is_settled(node),
            cause => matches!(cause, Cause::Circular | Cause::Deciding),
        };
        if is_on_cycle && what.is_some_and(|it| it.declaration.is_none()) {
            into.body.rare_mut().undecided.push(Label::INLINE);
        }
        if fault.is_incomplete() {
            into.body.rare_mut().waiting.extend(what);
        }
        into.fail(what.into_iter().fold(fault, |fault, it| fault.or_at(self.core.span(it.expr))), link);
    }

    fn add_expression(&mut self, into: &mut Expansion, expr: ExprId, env: EnvId, at: Context) -> Result<(), Fault> {
        let (core, span) = (self.core, self.core.span(expr));
        match &core[expr] {
            Expr::Bottom(fault) => return self.watch(Err(fault.clone())),
            Expr::Conjunction(operands) => {
                let route = if operands.len() > 1 { at.route.to_operand() } else { at.route };
                operands.iter().for_each(|it| self.add(into, Source::Expr(*it, env), Context { route, ..at }));
            }
            Expr::Disjunction { .. } => {
                // One that has only scalars is the same in every scope.
                let scope = (!core.is_constant(expr)).then_some(self[env].path);
                self.add_disjunction(into, digest((expr, scope)), Terms::Written(expr, env), at);
            }
            Expr::Struct(literal) => self.add_struct(into, literal, expr, env, at),
            Expr::List(literal) => return self.add_list(into, literal, expr, env, at),
            Expr::Named(value) => {
                let env = self.literal_scope(env, expr, into.node, (self[env].trail, at.route.arrival));
                self.add(into, Source::Expr(*value, env), at);
            }
            Expr::Open(operand) => {
                let at = self.under(into, Mark::Opened, expr, env, at);
                self.add(into, Source::Expr(*operand, env), at);
            }
            Expr::Reference { path, .. } => {
                let (target, Closing { is_definition, holders }) = (self.referent(path, env)?, core.closing(expr));
                self[target].is_copied_inside |= matches!(path, Reference::Scope { .. });
                let copy =
                    Copy { target, closes: is_definition, inherited: Inherited::Lapse(holders), expr: Some(expr) };
                return self.copy(into, copy, at);
            }
            Expr::Unary(UnaryOp::Bound(op), operand) => into.narrow(&self.bound(*op, *operand, env, span)?, Some(span)),
            Expr::Function(builtin) => return self.add_function(into, *builtin, env, span),
            Expr::Call(callee, arguments) => return self.add_call(into, *callee, arguments, (expr, env), at),
            _ => {
                let value = self.operand(expr, env)?;
                return self.add_value(
                    into,
                    &value,
                    core.rules(expr).grows_lists,
                    Some(expr),
                    at.after(Hop::Reference),
                );
            }
        }
        Ok(())
    }

    /// The context under a new link.
    pub(super) fn under(&mut self, into: &Expansion, mark: Mark, expr: ExprId, env: EnvId, at: Context) -> Context {
        let draft = Draft {
            mark,
            level: self[into.node].depth.into(),
            expr: Some(expr),
            source: digest((expr, self[env].path)),
        };
        Context { link: self.heap.links.add(at.link, draft, &mut self.heap.identities), ..at }
    }

    /// Adds the term that has been chosen. Until one is, the disjunction may declare any field.
    pub(super) fn add_disjunction(&mut self, into: &mut Expansion, source: Digest, terms: Terms, at: Context) {
        let key = digest((source, terms.len(self.core)));
        let pending = Pending { key, terms, link: at.link, within: at.within };
        let Some(number) = into.choices.iter().position(|(known, _)| *known == key) else {
            into.part(PartKind::Waiting, at.link);
            return into.pending.push(pending);
        };
        let pick = Pick { of: pending, index: into.choices[number].1 as usize };
        let (source, within) = (pick.source(self.core), Some(into.picks.len()));
        into.picks.push(pick);
        self.add(into, source, Context { within, route: at.route.joined(), ..at.after(Hop::Disjunct(number)) });
    }

    /// Adds what an operator or a builtin has made.
    pub(super) fn add_value(
        &mut self,
        into: &mut Expansion,
        value: &Value,
        grows: bool,
        expr: Option<ExprId>,
        at: Context,
    ) -> Result<(), Fault> {
        match value {
            Value::Atom(atom) => into.narrow(&atom.clone().into(), expr.map(|it| self.core.span(it))),
            Value::Node(node) => self.add(into, Source::Reference(*node), at),
            Value::List(elements) => {
                let sources: Vec<(Source, Trail)> =
                    elements.iter().map(|it| (self.source_of(it, grows), at.trail)).collect();
                return self.add_elements(into, &sources, if grows { Tail::Grows } else { Tail::Nothing }, expr, at);
            }
            Value::Struct(fields) => {
                self.add_struct_kind(into, expr, at);
                for (name, value) in fields.iter() {
                    let (label, source) = (self.heap.labels.regular(name), self.source_of(value, grows));
                    into.declare(label, Presence::Regular, source, at);
                }
            }
        }
        self.step(1)
    }

    /// Names the field, the closer and, if that is a definition, where it is declared.
    fn not_allowed(&self, field: NodeId, closer: LinkId) -> Fault {
        const SHOWN: usize = 8;
        let message = if self[field].label.as_index().is_some() { "index not allowed" } else { "field not allowed" };
        let fault = self.spans(field).take(SHOWN).fold(Fault::new(ErrorKind::NotAllowed, message), Fault::at);
        let closer = &self.heap.links[closer];
        let applied = closer.expr.map(|expr| (self.core.span(expr), "this closes the struct"));
        let definition = if let Mark::Definition(node) = closer.mark { node } else { None };
        let declared = definition.into_iter().flat_map(|node| self.spans(node)).take(SHOWN);
        let places = applied.into_iter().chain(declared.map(|span| (span, "as it is defined here")));
        places.fold(fault, |fault, (span, note)| fault.noting(span, note))
    }
}
