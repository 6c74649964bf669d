//! Structs: fields, embeddings and dynamic fields.
//!
//! Unifying two structs gives each field the conjuncts of both. Under `explicitopen` an embedding is added like any
//! other conjunct. Under the classic rule it hangs from a link of its own, so that its closers can be widened.

use super::Evaluator;
use super::closer::LinkKind;
use super::environment::EnvId;
use super::frame::FrameId;
use super::node::{Conjunct, Part, Source, State};
use super::task::{Stage, Work};
use crate::ir::{Decl, Expr, ExprId, Label, Struct};
use crate::limits;
use crate::syntax::ast::Presence;
use crate::value::{Atom, Fault, Kinds, NodeId, Scalar};

impl Evaluator<'_> {
    pub(super) fn add_struct(
        &mut self,
        frame: FrameId,
        expr: ExprId,
        literal: &Struct,
        up: EnvId,
        mut conjunct: Conjunct,
    ) {
        let node = self[frame].node;
        // A literal that comes again by another way makes the same conjuncts, and equal ones can be told by their ids.
        let known = self[frame].attempt.blocks.get(&(expr, up)).copied();
        let env = known.unwrap_or_else(|| self.block_env(up, node, conjunct.trail));
        self[frame].attempt.blocks.insert((expr, up), env);
        // The files of a package are the parts of one literal, and have one host.
        let has_host = self[up].up == up && self[conjunct.link].kind == LinkKind::Host;
        if literal.widens && !has_host {
            conjunct = self.linked(conjunct, LinkKind::Host, node);
        }
        if literal.is_struct || literal.leans_to_struct || literal.ellipsis {
            self.add_part(frame, conjunct, literal.is_struct, literal.ellipsis);
            let embeds = || literal.decls.iter().any(|decl| matches!(decl, Decl::Embedding(_)));
            self[frame].attempt.leans_to_struct |= literal.is_struct || literal.leans_to_struct || !embeds();
        }
        let inside = conjunct.of(Source::Expr(expr, env));
        for (position, decl) in literal.decls.iter().enumerate() {
            match decl {
                Decl::Field { label, presence, value } => {
                    self.declare(frame, *label, *presence, conjunct.of(Source::Expr(*value, env)));
                }
                Decl::Embedding(value) => self.embed(frame, conjunct.of(Source::Expr(*value, env)), literal.widens),
                Decl::Pattern { pattern, .. } if matches!(self.core[*pattern], Expr::Scalar(_)) => {
                    if let Err(fault) = self.add_pattern(frame, decl, env, conjunct) {
                        self[node].form.fail(fault);
                    }
                }
                Decl::Pattern { .. } => drop(self.defer(frame, Stage::Inner, Work::Declaration(position), inside)),
                Decl::Dynamic { .. } => {
                    let task = self.defer(frame, Stage::Late, Work::Declaration(position), inside);
                    self.queue_for_turn(frame, task, inside);
                }
                Decl::Comprehension(comprehension) => {
                    let task = self.defer(frame, Stage::Late, Work::Declaration(position), inside);
                    for label in &comprehension.labels {
                        self[frame].attempt.declarers.entry(*label).or_default().push(task);
                    }
                }
            }
        }
    }

    pub(super) fn add_part(&mut self, frame: FrameId, conjunct: Conjunct, is_struct: bool, is_open: bool) {
        if is_struct {
            self.add_scalar(frame, &Scalar::of(Kinds::STRUCT), conjunct);
        }
        let (node, part) = (self[frame].node, Part { link: conjunct.link, is_open });
        self[node].with_body(|body| {
            if body.parts.last() != Some(&part) {
                body.parts.push(part);
            }
        });
    }

    pub(super) fn embed(&mut self, frame: FrameId, mut conjunct: Conjunct, widens: bool) {
        if widens {
            conjunct = self.linked(conjunct, LinkKind::Embedding, self[frame].node);
        }
        limits::with_stack(|| self.add(frame, conjunct, true));
    }

    /// Runs a declaration that had to wait.
    pub(super) fn add_declaration(
        &mut self,
        frame: FrameId,
        task: usize,
        decl: &Decl,
        env: EnvId,
        conjunct: Conjunct,
    ) -> Result<(), Fault> {
        match decl {
            Decl::Dynamic { label, presence, value } => {
                let label = self.dynamic_label(*label, env)?;
                let conjunct = conjunct.of(Source::Expr(*value, env));
                if *presence != Presence::Optional {
                    self.add_scalar(frame, &Scalar::of(Kinds::STRUCT), conjunct);
                }
                self.declare(frame, label, *presence, conjunct);
            }
            Decl::Comprehension(comprehension) => {
                let widens = self[frame].node == self[env].node && self.is_host(conjunct);
                let absences = self.heap.absences;
                let yields = self.yields(comprehension, env)?;
                let node = self[frame].node;
                if yields.is_empty() && !comprehension.labels.is_empty() && self[node].body().is_some() {
                    self[node].with_body(|body| body.idle.push((comprehension.body, conjunct.turn)));
                }
                self.task(frame, task).gave = yields.len();
                self.task(frame, task).saw_members = self.source_size(comprehension, env);
                self.task(frame, task).saw_absence = self.heap.absences != absences;
                for source in self.or_fallback(yields, comprehension, env) {
                    self.embed(frame, conjunct.of(source), widens);
                }
            }
            _ => self.add_pattern(frame, decl, env, conjunct)?,
        }
        Ok(())
    }

    fn is_host(&self, conjunct: Conjunct) -> bool {
        conjunct.expr().is_some_and(|literal| matches!(&self.core[literal], Expr::Struct(literal) if literal.widens))
    }

    fn dynamic_label(&mut self, expr: ExprId, env: EnvId) -> Result<Label, Fault> {
        match self.atom(expr, env, Kinds::TOP, "a label")? {
            Atom::String(name) => Ok(self.heap.labels.regular(&name)),
            other => {
                Err(Fault::other(format!("a label must be a string, and {other} is not")).at(self.core.span(expr)))
            }
        }
    }

    /// Gives a conjunct to a field or element, which is made if it is new.
    pub(super) fn declare(&mut self, frame: FrameId, label: Label, presence: Presence, conjunct: Conjunct) {
        if self.heap.halted.is_some() {
            return;
        }
        let node = self[frame].node;
        let known = self[node].body().and_then(|body| body.get(label));
        let field = known.unwrap_or_else(|| {
            let field = self.new_node(Some(node), label);
            self[field].presence = Presence::Optional;
            self[node].with_body(|body| body.insert(label, field));
            field
        });
        let attempt = &mut self.heap.frames[frame.0 as usize].attempt;
        let firmness = &mut self.heap.nodes[field.0 as usize].presence;
        if presence < *firmness {
            *firmness = presence;
            attempt.reads.stale |= attempt.reads.whole || attempt.reads.missed.remove(&label);
        }
        if label.as_index().is_none() {
            attempt.order.declare(field);
        }
        let segment = attempt.order.current;
        self.constrain(frame, field, Conjunct { segment, gives: presence == Presence::Regular, ..conjunct });
        if known.is_none() {
            self.apply_patterns(frame, field);
        }
    }

    /// Gives a field one more conjunct. What was found of the field without it no longer holds.
    pub(super) fn constrain(&mut self, frame: FrameId, field: NodeId, conjunct: Conjunct) {
        if self.step(1).is_err() {
            return;
        }
        self[field].conjuncts.push(conjunct);
        if self[field].state == State::Expanded {
            self.reset(field);
        }
        if self[field].is_read {
            self[frame].attempt.reads.stale = true;
        }
    }
}
