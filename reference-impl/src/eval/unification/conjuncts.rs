//! Adding a conjunct to a node. `a & b` adds both, and a reference adds the conjuncts of what it refers to.
//!
//! A reference that leads back into the same node adds nothing: in `a: b & {x: 1}, b: a`, both are `{x: 1}`.

use smallvec::SmallVec;

use super::expansion::{Context, Expansion};
use crate::diagnostic::ErrorKind;
use crate::eval::Evaluator;
use crate::eval::closedness::{Draft, Graft, Links, Mark};
use crate::eval::cycles::StepKind;
use crate::eval::store::{Digest, EnvId, LinkId, PartKind, Pending, Pick, Source, Terms, Trail, Waiting, digest};
use crate::eval::values::Hop;
use crate::ir::{Closing, Expr, ExprId, Label, Tail};
use crate::syntax::ast::{Presence, UnaryOp};
use crate::value::{Cause, Fault, NodeId, Value};

/// What becomes of the closers that a field has inherited from the structs around it, when it is copied.
#[derive(Clone, Copy, PartialEq, Hash)]
pub(super) enum Inherited {
    /// They lapse, but for those of this many structs.
    Lapse(u32),
    Stay,
}

/// A reference, once it has been followed.
#[derive(Clone, Copy)]
pub(super) struct Copy {
    pub(super) target: NodeId,
    /// Whether it names a definition, and so closes what it brings.
    pub(super) closes: bool,
    pub(super) inherited: Inherited,
    pub(super) expr: Option<ExprId>,
}

impl Evaluator<'_> {
    pub(super) fn add_own_conjuncts(&mut self, into: &mut Expansion) {
        let (node, path) = (into.node, self[into.node].path);
        let own = self[node].parent.map(|_| StepKind::Copy { source: path, is_repeat: false });
        self.add_conjuncts(into, node, None, own, Context::default());
    }

    /// Adds the conjuncts of a node. In a loop they count in the order of their ranks, whatever the source's order is.
    fn add_conjuncts(
        &mut self,
        into: &mut Expansion,
        source: NodeId,
        mut graft: Option<Graft>,
        step: Option<StepKind>,
        at: Context,
    ) {
        let (mut blocks, first) = (SmallVec::<[_; 4]>::new(), into.items.len());
        let mut last: Option<(Trail, Trail)> = None;
        let route = self.route_into(source, at.route);
        for position in self[source].conjuncts.range() {
            let (conjunct, links) = (self.heap.store.conjuncts[position], self.heap.links.len());
            let link = match &mut graft {
                Some(graft) => self.heap.links.grafted(&conjunct, graft, &mut self.heap.identities),
                None => Some(conjunct.link),
            };
            let Some(link) = link.filter(|_| self.step(self.heap.links.len() - links).is_ok()) else { continue };
            let trail = match (last, step) {
                _ if conjunct.expr().is_some_and(|it| matches!(self.core[it], Expr::Scalar(_))) => conjunct.trail,
                (Some((own, trail)), _) if own == conjunct.trail => trail,
                (_, None) => conjunct.trail,
                (_, Some(step)) => {
                    let (trails, nodes) = (&mut self.heap.trails, &self.heap.store.nodes);
                    last.insert((
                        conjunct.trail,
                        trails.joined(conjunct.trail, (at.trail, source), step, into.node, nodes),
                    ))
                    .1
                }
            };
            drop(self.step(self.heap.trails.length(trail).saturating_sub(32) / 2));
            let (start, route) = (into.items.len(), self.route_to(conjunct.source, route));
            self.add(into, conjunct.source, Context { link, trail, route, ..at });
            blocks.extend((into.items.len() > start).then_some((conjunct.rank, start..into.items.len())));
        }
        if !blocks.is_sorted_by_key(|(rank, _)| *rank) {
            blocks.sort_by_key(|(rank, _)| *rank);
            let mut count = first;
            for (_, block) in blocks {
                for item in &mut into.items[block.clone()] {
                    let rank = item.conjunct.rank;
                    item.conjunct.rank = rank.counted((rank.count() + count).saturating_sub(block.start));
                }
                count += block.len();
            }
        }
    }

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
        let early = self.resume(into.frame);
        into.readers += usize::from(early.is_some());
        let is_on_cycle =
            early.is_some() || result.as_ref().is_err_and(|it| matches!(it.cause(), Cause::Circular | Cause::Deciding));
        if is_on_cycle && what.is_some_and(|it| it.declaration.is_none()) {
            into.body.rare_mut().undecided.push(Label::INLINE);
        }
        let Some(fault) = early.or(result.err()) else { return };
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

    /// Referring to a definition, or to a path that names one, closes it at every depth.
    pub(super) fn copy(&mut self, into: &mut Expansion, copy: Copy, mut at: Context) -> Result<(), Fault> {
        let (target, path, depth) = (copy.target, self[copy.target].path, self[into.node].depth);
        if path == self[into.node].path || into.copying.contains(&path) {
            // `#A: #A | {}` is `#A: {}`. The alternative that only leads back is closed as the definition is.
            if copy.closes && at.within.is_some() {
                into.body.rare_mut().is_own_term = true;
            }
            return Ok(());
        }
        if let Some(scalar) = self.known_scalar(target, at.within.is_some())? {
            into.narrow(&scalar, self.spans(target).last());
            return self.step(into.form.scalar.constraints());
        }
        if let Some(terms) = self.known_choice(target)? {
            self.add_disjunction(into, digest(target), terms, at);
            return Ok(());
        }
        let is_cyclic = self.heap.trails.is_cyclic(at.trail);
        if self.is_repeated(&mut into.seen, (target, copy.closes, copy.inherited, at.link, at.within, is_cyclic)) {
            return Ok(());
        }
        self.step(2 + (self.heap.trails.length(at.trail) + self[target].depth as usize) / 4)?;
        self.drop_repeats(target)?;
        at.route = self.route_through(copy.expr, target, at.route);
        let heap = &mut *self.heap;
        let draft = Draft { mark: Mark::Definition(Some(target)), level: depth.into(), expr: copy.expr, source: path };
        let link = if copy.closes { heap.links.add(at.link, draft, &mut heap.identities) } else { at.link };
        let source = &heap.store.nodes[target.0 as usize];
        let conjuncts = &heap.store.conjuncts[source.conjuncts.range()];
        let graft = match copy.inherited {
            Inherited::Stay => Links::graft_whole(link, source.depth, depth),
            Inherited::Lapse(holders) => heap.links.graft(
                conjuncts,
                (link, source.depth, holders),
                Draft { mark: Mark::Copied(holders), ..draft },
                &mut heap.identities,
            ),
        };
        // A field that only names another adds no distance.
        let is_name = matches!(conjuncts, [only] if only.expr().is_some_and(|it| self.core.is_name(it)));
        let is_sibling = source.parent == Some(into.node) && source.label != Label::INLINE;
        at = [(!is_name).then_some(Hop::Reference), is_sibling.then_some(Hop::Sibling)]
            .into_iter()
            .flatten()
            .fold(at, Context::after);
        let (repetition, first) =
            (heap.trails.repetition(at.trail, path, &heap.store.nodes), into.recursion.literals());
        let step = StepKind::Copy { source: path, is_repeat: repetition.is_some() };
        if repetition.is_some() && self[into.node].label == Label::INLINE {
            at.trail = self.heap.trails.then(at.trail, StepKind::Restart, into.node);
        }
        into.copying.insert(path);
        let result = self.nested(|this| {
            this.add_conjuncts(into, target, Some(graft), Some(step), at);
            Ok(())
        });
        into.copying.remove(&path);
        repetition.into_iter().for_each(|repetition| into.recursion.repeat(first, repetition));
        result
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
        let message = if self[field].label.is_regular() { "field not allowed" } else { "index not allowed" };
        let fault = self.spans(field).take(SHOWN).fold(Fault::new(ErrorKind::NotAllowed, message), Fault::at);
        let closer = &self.heap.links[closer];
        let applied = closer.expr.map(|expr| (self.core.span(expr), "this closes the struct"));
        let definition = if let Mark::Definition(node) = closer.mark { node } else { None };
        let declared = definition.into_iter().flat_map(|node| self.spans(node)).take(SHOWN);
        let places = applied.into_iter().chain(declared.map(|span| (span, "as it is defined here")));
        places.fold(fault, |fault, (span, note)| fault.noting(span, note))
    }
}
