//! Disjunctions. Unification distributes over them, and the disjuncts that fail drop out.
//!
//! Expansion stops at a disjunction. If one disjunct is left after a cheap look, it goes on with that. Otherwise each
//! gets a [`trial`].

mod defaults;
mod duplicate;
mod scalars;
mod sketch;
mod trial;

use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

pub(super) use self::scalars::ScalarSet;
use self::sketch::Sketch;
use super::Evaluator;
use super::frame::FrameId;
use super::node::{Conjunct, Source};
use super::task::{Stage, Work};
use super::turn::Round;
use crate::diagnostic::ErrorKind;
use crate::ir::{Builtin, Expr, ExprId};
use crate::limits;
use crate::value::{Cause, Fault, NodeId, Scalar};

/// Names one occurrence of a disjunction, in the same way in every trial of a node.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct ForkId(u32);

#[derive(Clone, Copy)]
pub(super) struct Choice {
    fork: ForkId,
    site: Site,
    term: u32,
    is_marked: bool,
    /// Whether any term of the disjunction is marked.
    has_marks: bool,
    /// The term, unless it is a scalar that has been worked out.
    source: Option<Source>,
}

/// The choice that brought a conjunct in, if any did: a disjunction, and the position of its term.
pub(super) type Under = Option<(ForkId, u32)>;

/// The expression of a disjunction, and the choice that brought it in.
type Site = (Option<ExprId>, Under);

/// The ways in which an expansion can go on.
pub(super) struct Fork(SmallVec<[Choice; 2]>);

#[derive(Default)]
pub(super) struct Memo {
    forks: FxHashMap<(Site, usize), ForkId>,
    /// The disjunctions whose terms are all constants.
    constants: FxHashMap<ExprId, Rc<ScalarSet>>,
    literal_sketches: FxHashMap<ExprId, Rc<Sketch>>,
    node_sketches: FxHashMap<NodeId, Option<Rc<Sketch>>>,
}

#[derive(Clone)]
enum Term {
    Source(Source),
    Scalar(Scalar),
}

impl Evaluator<'_> {
    /// The terms of a task's disjunction, each with whether it is marked as a default.
    fn terms(&mut self, frame: FrameId, task: usize) -> Result<SmallVec<[(Term, bool); 4]>, Fault> {
        let task = self.task(frame, task);
        let (expr, env) = match (&task.work, task.conjunct.source) {
            (Work::Scalars(set), _) => {
                return Ok(set.candidates(None).map(|(s, marked)| (Term::Scalar(s.clone()), *marked)).collect());
            }
            (_, Source::Expr(expr, env)) => (expr, env),
            _ => return Ok(SmallVec::new()),
        };
        if let Expr::Disjunction(terms) = &self.core[expr] {
            return Ok(terms.iter().map(|term| (Term::Source(Source::Expr(term.value, env)), term.marked)).collect());
        }
        let span = self.core.span(expr);
        let terms =
            self.list_argument(Builtin::Or, expr, env).unwrap_or(Ok(Vec::new())).map_err(|fault| fault.or_at(span))?;
        if terms.is_empty() {
            return Err(Fault::incomplete("or has an empty list, and so no disjunct").at(span));
        }
        Ok(terms.into_iter().map(|term| (Term::Source(term), false)).collect())
    }

    /// Takes the disjunct that the script names, or the only one that can fit. Gives the choices if there are several.
    pub(super) fn decide(&mut self, frame: FrameId, task: usize, may_wait: bool) -> Option<Fork> {
        let mut fork = None;
        self.as_task(frame, task, |this, conjunct| {
            if may_wait && this.scalar_set(frame, task)?.is_some() {
                this.postpone(frame, task, Stage::Scalars);
                return Ok(());
            }
            let terms = this.terms(frame, task)?;
            this.step(terms.len() / 2)?;
            let site = (conjunct.expr(), this[frame].attempt.under);
            let id = this.fork_id(frame, site);
            let has_marks = terms.iter().any(|(_, is_marked)| *is_marked);
            let scripted = this[frame].script.iter().find(|choice| choice.fork == id).map(|choice| choice.term);
            let mut choices = SmallVec::new();
            for (term, (value, is_marked)) in (0..).zip(&terms) {
                if scripted.map_or_else(|| this.may_fit(frame, value), |scripted| scripted == term) {
                    let source = if let Term::Source(source) = value { Some(*source) } else { None };
                    choices.push(Choice { fork: id, site, term, is_marked: *is_marked, has_marks, source });
                }
            }
            match choices[..] {
                [] => {
                    let fault =
                        conjunct.expr().into_iter().fold(no_disjunct(), |fault, expr| fault.at(this.core.span(expr)));
                    let (node, fault) = (this[frame].node, this.witnessed(frame, fault));
                    this[node].form.fail(fault);
                }
                [choice] => this.take(frame, choice, &terms[choice.term as usize].0, conjunct),
                _ => {
                    this.postpone(frame, task, Stage::Fork);
                    fork = Some(Fork(choices));
                }
            }
            Ok(())
        });
        fork
    }

    fn fork_id(&mut self, frame: FrameId, site: Site) -> ForkId {
        let occurrence = self[frame].attempt.choices.iter().filter(|choice| choice.site == site).count();
        let forks = &mut self.heap.disjunctions.forks;
        let next = ForkId(forks.len() as u32);
        *forks.entry((site, occurrence)).or_insert(next)
    }

    fn take(&mut self, frame: FrameId, choice: Choice, term: &Term, conjunct: Conjunct) {
        let node = self[frame].node;
        self[node].form.is_chosen = true;
        let attempt = &mut self[frame].attempt;
        attempt.choices.push(choice);
        attempt.under = Some((choice.fork, choice.term));
        match term {
            Term::Scalar(scalar) => self.add_scalar(frame, scalar, conjunct),
            Term::Source(source) => {
                let embedded = matches!(source, Source::Expr(_, env) if self[*env].host == node);
                let turn = self.next_turn(frame, conjunct.turn).delayed(Round::Chosen);
                self.add(frame, Conjunct { turn, ..conjunct.of(*source) }, embedded);
            }
        }
    }
}

fn too_many() -> Fault {
    Fault::limit("the number of alternatives of one value", limits::ALTERNATIVES)
}

fn no_disjunct() -> Fault {
    Fault::conflict("no disjunct fits")
}

/// The fault of a disjunction whose disjuncts have all failed.
fn combined(faults: &[Fault]) -> Fault {
    let incomplete = faults.iter().find(|fault| fault.is_incomplete());
    let custom: Vec<&Fault> = faults.iter().filter(|fault| fault.cause() == Cause::Custom).collect();
    match (custom.first(), incomplete) {
        (Some(first), _) => {
            let message = custom.iter().map(|fault| fault.message()).collect::<Vec<&str>>().join("; ");
            let fault = Fault::new(incomplete.map_or(first.kind(), Fault::kind), message).with_cause(Cause::Custom);
            custom.iter().flat_map(|fault| fault.places()).fold(fault, |fault, (span, _)| fault.at(*span))
        }
        (None, Some(incomplete)) => incomplete.clone(),
        (None, None) => match faults.first() {
            Some(first) if faults.iter().all(|fault| fault.kind() == ErrorKind::Cycle) => first.clone(),
            _ => no_disjunct(),
        },
    }
}
