//! Unification: one alternative of a node, one level deep.
//!
//! A declaration may read the very value that it adds to, as the label does in
//! `{name: *"test" | string, "\(name)-db": 1, if true {name: "prod"}}`. So a value is a fixed point. The first round takes
//! what needs no such read. Each later round unifies every conjunct afresh, and reads the round before. The node has
//! settled when all that a round has read is the same in its result. No order of declarations can matter.

mod body;
mod builtins;
mod conjuncts;
mod copies;
mod expansion;
mod recursion;
mod structs;

pub(super) use self::expansion::Expansion;
use super::Evaluator;
use super::cycles::{Phase, Reads, growth};
use super::store::{Choices, Conjunct, Digest, Form, FrameId, Partial, Pick, Source, digest};
use super::values::circular;
use crate::ir::Label;
use crate::syntax::ast::Presence;
use crate::value::{Cause, Fault, NodeId};

/// How many rounds a node may take, beyond one for each declaration that reads it.
const ROUNDS: usize = 24;

/// How much a node may grow from round to round before it is taken to feed on itself.
const GROWTH: usize = 1_000;

pub(super) enum Outcome {
    /// The node has its form. These are the terms that it has taken.
    Settled(Vec<Pick>),
    /// It has disjunctions for which no term is chosen yet.
    Partial(Box<Partial>),
}

impl Evaluator<'_> {
    /// Unifies the conjuncts of the node in the topmost frame, with these terms for its disjunctions.
    pub(super) fn settle(&mut self, node: NodeId, frame: FrameId, choices: &Choices) -> Result<Outcome, Fault> {
        if self.needs_own_copy(node) {
            self.make_cycle(node, frame);
            return Ok(Outcome::Settled(Vec::new()));
        }
        let mut expansion = self.heap.spare.pop().unwrap_or_default();
        let partial = self.rounds(&mut expansion, node, frame, choices);
        let picks = std::mem::take(&mut expansion.picks);
        self.heap.spare.push(expansion);
        Ok(partial?.map_or(Outcome::Settled(picks), Outcome::Partial))
    }

    fn rounds(
        &mut self,
        expansion: &mut Expansion,
        node: NodeId,
        frame: FrameId,
        choices: &Choices,
    ) -> Result<Option<Box<Partial>>, Fault> {
        let sizes = (self.store_size(), self.heap.links.len());
        expansion.reset(node, frame, choices.clone());
        let form = self.round(expansion)?;
        if let Some(partial) = expansion.outcome(form, &mut self[node].form, true) {
            return Ok(Some(partial));
        }
        self.heap.stack[frame].phase = Phase::Hopeful { has_hoped: false };
        if expansion.readers == 0 {
            return self.cut_cycle(expansion).map(|_| None);
        }
        self.keep_identities(node, sizes.0);
        self.heap.links.keep_identities(sizes.1, &mut self.heap.identities);
        self.heap.identities.keepers += 1;
        let partial = self.later_rounds(expansion);
        self.heap.identities.release();
        partial
    }

    fn round(&mut self, expansion: &mut Expansion) -> Result<Form, Fault> {
        self.add_own_conjuncts(expansion);
        self.finish(expansion)
    }

    fn later_rounds(&mut self, expansion: &mut Expansion) -> Result<Option<Box<Partial>>, Fault> {
        let (node, frame, rounds) = (expansion.node, expansion.frame, ROUNDS + expansion.readers);
        let (mut history, first_test, mut most) = (Vec::<Digest>::new(), self.heap.stack.type_tests.len(), usize::MAX);
        if self.cut_cycle(expansion)? {
            return Ok(None);
        }
        let fault = loop {
            expansion.reset(node, frame, expansion.choices.clone());
            let mut form = self.round(expansion)?;
            if let (Some(literals), Some(body)) = (self[node].form.cyclic_literals(), form.body_mut()) {
                body.rare_mut().cyclic_literals = Some(literals);
            }
            let reads = std::mem::take(&mut self.heap.stack[frame].reads);
            let state = self.form_digest(&form);
            // A value that is made from itself, as in `a: [1], a: a[:]`, only gets further copies of what it has.
            let is_steady = history.ends_with(&[state; 2]);
            let is_valid =
                expansion.pending.is_empty() && (self.carry_reads_over(node, &reads, &mut form) || is_steady);
            let repeats =
                if history.last() == Some(&state) { 0 } else { history.iter().filter(|it| **it == state).count() };
            history.push(state);
            // A guard that makes its own operand an error has failed the struct: `{a: 1, if a == 1 {a: 2}}`.
            if !is_valid && repeats > 0 && self.has_read_an_error(node, &reads) {
                return Ok(None);
            }
            if let Some(partial) = expansion.outcome(form, &mut self[node].form, false) {
                return Ok(Some(partial));
            }
            let phase = &mut self.heap.stack[frame].phase;
            match (&*phase, is_valid) {
                (Phase::Hopeful { has_hoped: true }, true) => (*phase, history) = (Phase::Strict, Vec::new()),
                (_, true) => return self.cut_cycle(expansion).map(|_| None),
                (Phase::Hopeful { .. }, false) => *phase = Phase::Hopeful { has_hoped: false },
                _ => {}
            }
            self.forget(frame, None);
            most = most.min(GROWTH * (10 + expansion.items.len()));
            let has_grown = self[node].form.fault.as_ref().is_some_and(|it| it.cause() == Cause::Growth);
            if has_grown || history.len() > rounds || expansion.items.len() > most {
                break growth();
            } else if repeats > 1 && !is_valid {
                // A guard may give a value to a type that it has found: `{n: int, if n == _|_ {n: 16}}`.
                let stack = &mut self.heap.stack;
                let known = stack.pinned_tests.len();
                stack.pinned_tests.extend(stack.type_tests.drain(first_test.min(stack.type_tests.len())..));
                if stack.pinned_tests.len() == known {
                    break circular();
                }
                history.clear();
            }
        };
        let fault = self.spans(node).fold(fault, Fault::or_at);
        self[node].form.fail(fault);
        Ok(None)
    }

    /// Whether all that has been read of a node's last round holds for a new form too. If so, the new form takes over
    /// the fields that have been evaluated.
    fn carry_reads_over(&self, node: NodeId, reads: &Reads, new: &mut Form) -> bool {
        let old = &self[node].form;
        let field = |form: &Form, label: Label| {
            let body = form.body()?;
            let is_undecided = body.is_undecided(label);
            let field = body.fields.get(label).map(|it| (it.presence, digest(&self[it.conjuncts])));
            Some((field, is_undecided && field.is_none_or(|it| it.0 != Presence::Regular)))
                .filter(|it| *it != (None, false))
        };
        let heads = |form: &Form| form.fields().iter().map(|it| (it.label, it.presence)).collect::<Vec<_>>();
        let own = |form: &Form| {
            (
                form.fault.as_ref().map(|it| (it.kind(), it.cause())),
                form.composite(),
                std::mem::discriminant(&form.shape),
            )
        };
        let is_same_whole = || {
            (own(old), &old.scalar, heads(old)) == (own(new), &new.scalar, heads(new))
                && old.body().map(|it| &it.parts) == new.body().map(|it| &it.parts)
        };
        if reads.is_whole && !is_same_whole() || reads.labels.iter().any(|it| field(old, *it) != field(new, *it)) {
            return false;
        }
        if let (Some(old), Some(new)) = (old.body(), new.body_mut()) {
            for (position, known) in reads
                .labels
                .iter()
                .filter_map(|it| new.fields.position(*it).zip(old.fields.get(*it)))
                .collect::<Vec<_>>()
            {
                new.fields.all[position].node = known.node;
            }
        }
        true
    }

    /// A digest that goes by where nodes and scopes stand, and not by the round that made them.
    fn form_digest(&self, form: &Form) -> Digest {
        let source = |conjunct: &Conjunct| match conjunct.source {
            Source::Expr(expr, env) => digest((expr, self[env].path)),
            Source::Reference(node) | Source::Schema(node) => self[node].path,
            other => digest(other),
        };
        let fields = form
            .fields()
            .iter()
            .map(|it| digest((it.label, it.presence, self[it.conjuncts].iter().map(source).collect::<Vec<_>>())));
        fields.fold(digest((&form.scalar, form.fault.as_ref().map(Fault::kind))), |all, field| digest((all, field)))
    }

    fn has_read_an_error(&self, node: NodeId, reads: &Reads) -> bool {
        let form = &self[node].form;
        let mut read =
            form.fields().iter().filter(|field| reads.labels.contains(&field.label)).filter_map(|it| it.node);
        reads.is_whole && form.error().is_some() || read.any(|field| self[field].form.error().is_some())
    }
}
