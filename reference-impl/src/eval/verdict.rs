//! Judging a value at every depth: is it concrete, incomplete or wrong?
//!
//! An error counts wherever it is, in definitions and hidden fields too, but not in an optional field. Only regular
//! fields have to be concrete, though a required field of any sort has to be given.

use super::Evaluator;
use super::node::Shape;
use super::provisional::Finding;
use crate::limits;
use crate::syntax::ast::Presence;
use crate::value::{Kinds, NodeId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    Concrete,
    /// A type, a bound or a disjunction is left.
    Abstract,
    /// An expression cannot be worked out yet, or a required field is missing.
    Incomplete,
    /// A required field is not admitted. That stops an export wherever it is, as an error does.
    Unmeetable,
    Error,
}

#[derive(Clone, Copy)]
pub(super) struct Verdict {
    pub(super) level: Level,
    /// Whether a structural cycle was met anywhere under the node, if only in a disjunct that dropped out.
    pub(super) is_recursive: bool,
}

impl Evaluator<'_> {
    pub(super) fn judge(&mut self, node: NodeId) -> Verdict {
        self.heap.walks += 1;
        self.judge_in(node, self.heap.walks)
    }

    /// The level of a node at its own path, where its parent may refuse it.
    pub(crate) fn level(&mut self, node: NodeId) -> Level {
        let level = self.judge(node).level;
        self.as_field(node, level)
    }

    fn as_field(&self, field: NodeId, level: Level) -> Level {
        match (self[field].presence, self[field].refused_by) {
            (Presence::Regular, Some(_)) => Level::Error,
            (Presence::Required, Some(_)) => level.max(Level::Unmeetable),
            (Presence::Required, None) => level.max(Level::Incomplete),
            _ => level,
        }
    }

    /// What a field's level means for its parent.
    pub(super) fn contribution(&self, field: NodeId, level: Level) -> Level {
        let level = self.as_field(field, level);
        match level {
            _ if self[field].label.is_data() || level >= Level::Unmeetable => level,
            _ if self[field].presence == Presence::Required => Level::Incomplete,
            _ => Level::Concrete,
        }
    }

    fn judge_in(&mut self, node: NodeId, walk: u32) -> Verdict {
        let node = self.follow(node);
        if let Some(verdict) = self[node].verdict {
            return verdict;
        }
        if self[node].walk == walk || self.step(1).is_err() {
            return Verdict { level: Level::Error, is_recursive: true };
        }
        if self.is_unfinished(node) {
            let level = match self.view(node) {
                Ok(super::view::View::Atom(_)) => Level::Concrete,
                _ => Level::Incomplete,
            };
            if let Some(frame) = self.read(node) {
                self[frame].attempt.reads.whole = true;
            }
            return Verdict { level, is_recursive: true };
        }
        let outer = std::mem::replace(&mut self[node].walk, walk);
        let (verdict, taint) = self.tracked(|this| limits::with_stack(|| this.judge_expanded(node, walk)));
        (self[node].walk, self[node].verdict) = (outer, Some(verdict));
        self.log(node, Finding::Verdict, taint);
        verdict
    }

    fn judge_expanded(&mut self, node: NodeId, walk: u32) -> Verdict {
        let form = &self[node].form;
        let level = match &form.shape {
            _ if form.error().is_some() => return Verdict { level: Level::Error, is_recursive: form.is_recursive },
            _ if form.fault.is_some() => Level::Incomplete,
            Shape::Scalars(set) if set.default().is_some_and(|default| default.atom.is_some()) => Level::Concrete,
            Shape::Scalars(_) => Level::Abstract,
            Shape::Disjuncts(_) => {
                let is_recursive = form.is_recursive;
                let level = self.choose(node).map_or(Level::Abstract, |default| self.judge_in(default, walk).level);
                return Verdict { level, is_recursive };
            }
            _ if form.scalar.atom.is_some() || self.is_composite(node) => Level::Concrete,
            _ => Level::Abstract,
        };
        let mut verdict = Verdict { level, is_recursive: form.is_recursive };
        self.check_closedness(node);
        // In a trial one error settles it, and a field that is refused is the cheapest to find.
        let stops_early = self[node].in_trial;
        if stops_early && self[node].children().any(|field| self.as_field(field, Level::Concrete) == Level::Error) {
            return Verdict { level: Level::Error, ..verdict };
        }
        for position in 0.. {
            let Some(field) = self[node].child(position) else { break };
            if self[field].presence == Presence::Optional {
                continue;
            }
            let inner = self.judge_in(field, walk);
            verdict.level = verdict.level.max(self.contribution(field, inner.level));
            verdict.is_recursive |= inner.is_recursive || self[field].form.is_recursive;
            if stops_early && verdict.level == Level::Error {
                break;
            }
        }
        if verdict.level < Level::Error && self.is_composite(node) && !self[node].form.scalar.validators().is_empty() {
            // The validators look at the value that has just been judged.
            self[node].verdict = Some(verdict);
            self.heap.invalid.remove(&node);
            if let Err(fault) = self.validate_composite(node) {
                verdict.level = verdict.level.max(if fault.is_incomplete() { Level::Incomplete } else { Level::Error });
                self.heap.invalid.insert(node, fault);
            }
        }
        verdict
    }

    pub(super) fn is_composite(&self, node: NodeId) -> bool {
        self[node].body().is_some() && [Kinds::STRUCT, Kinds::LIST].contains(&self[node].form.scalar.kinds)
    }
}
