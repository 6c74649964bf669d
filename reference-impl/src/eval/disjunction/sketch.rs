//! A cheap look at a disjunct, to rule it out without a trial: its kind, and the constants in its fields.

use std::rc::Rc;

use super::Term;
use crate::eval::Evaluator;
use crate::eval::frame::FrameId;
use crate::eval::node::{Shape, Source, State};
use crate::eval::verdict::{Level, Verdict};
use crate::ir::{Decl, Expr, ExprId, Label, Struct};
use crate::syntax::ast::Presence;
use crate::value::{Kinds, NodeId, Scalar};

/// Some of what is certain about a value.
pub(super) struct Sketch {
    kinds: Kinds,
    /// The fields that are declared with a constant.
    fields: Vec<(Label, Presence, ExprId)>,
}

/// How many references a sketch follows.
const REACH: u32 = 4;

impl Sketch {
    fn of(kinds: Kinds) -> Rc<Self> {
        Rc::new(Self { kinds, fields: Vec::new() })
    }

    fn all(mut sketches: Vec<Rc<Sketch>>) -> Option<Rc<Self>> {
        if sketches.len() < 2 {
            return sketches.pop();
        }
        let kinds = sketches.iter().fold(Kinds::TOP, |kinds, sketch| kinds.and(sketch.kinds));
        Some(Rc::new(Self { kinds, fields: sketches.iter().flat_map(|sketch| &sketch.fields).copied().collect() }))
    }
}

impl Evaluator<'_> {
    fn sketch(&mut self, source: Source, reach: u32) -> Option<Rc<Sketch>> {
        let core = self.core;
        let (expr, env) = match source {
            Source::Expr(expr, env) => (expr, env),
            Source::Node(node) => return self.sketch_node(node, reach),
            _ => return None,
        };
        match &core[expr] {
            Expr::Struct(literal) if literal.is_struct => Some(self.sketch_literal(expr, literal)),
            Expr::List(_) => Some(Sketch::of(Kinds::LIST)),
            Expr::Open(inner) | Expr::Close(_, inner) => self.sketch(Source::Expr(*inner, env), reach.checked_sub(1)?),
            Expr::Conjunction(operands) => {
                let reach = reach.checked_sub(1)?;
                Sketch::all(operands.iter().filter_map(|each| self.sketch(Source::Expr(*each, env), reach)).collect())
            }
            Expr::Reference { .. } => self.node_of(expr, env).ok().and_then(|node| self.sketch_node(node, reach)),
            _ => None,
        }
    }

    fn sketch_literal(&mut self, expr: ExprId, literal: &Struct) -> Rc<Sketch> {
        let core = self.core;
        let constant = |decl: &Decl| match *decl {
            Decl::Field { label, presence, value } if matches!(core[value], Expr::Scalar(_)) => {
                Some((label, presence, value))
            }
            _ => None,
        };
        let sketch =
            || Rc::new(Sketch { kinds: Kinds::STRUCT, fields: literal.decls.iter().filter_map(constant).collect() });
        self.heap.disjunctions.literal_sketches.entry(expr).or_insert_with(sketch).clone()
    }

    fn sketch_node(&mut self, node: NodeId, reach: u32) -> Option<Rc<Sketch>> {
        if let Some(sketch) = self.heap.disjunctions.node_sketches.get(&node) {
            return sketch.clone();
        }
        let rest = reach.checked_sub(1)?;
        let conjuncts = self[node].conjuncts.clone();
        let sketch = Sketch::all(conjuncts.iter().filter_map(|each| self.sketch(each.source, rest)).collect());
        // Where a short look has found nothing, a full one still may.
        if sketch.is_some() || reach == REACH {
            self.heap.disjunctions.node_sketches.insert(node, sketch.clone());
        }
        sketch
    }

    /// Whether a disjunction has a struct or a list written out among its terms.
    pub(super) fn has_literal_term(&self, disjunction: ExprId) -> bool {
        let Expr::Disjunction(terms) = &self.core[disjunction] else { return false };
        terms.iter().any(|term| self.core[term.value].is_composite())
    }

    /// Whether a term is seen to be a struct or a list.
    pub(super) fn has_structure(&mut self, term: &Term) -> bool {
        matches!(term, Term::Source(source) if self.sketch(*source, REACH).is_some())
    }

    /// False if the term cannot unify with what the node has so far.
    pub(super) fn may_fit(&mut self, frame: FrameId, term: &Term) -> bool {
        let (core, node) = (self.core, self[frame].node);
        let source = match term {
            Term::Scalar(scalar) => return self[node].form.scalar.meet(scalar).is_some(),
            Term::Source(source) => *source,
        };
        if let Source::Expr(expr, _) = source
            && let Expr::Scalar(scalar) = &core[expr]
        {
            return self[node].form.scalar.meet(scalar).is_some();
        }
        let Some(sketch) = self.sketch(source, REACH) else { return true };
        sketch.kinds.meets(self[node].form.scalar.kinds)
            && sketch.fields.iter().all(|(label, presence, value)| {
                let (Some(field), Expr::Scalar(wanted)) =
                    (self[node].body().and_then(|body| body.get(*label)), &core[*value])
                else {
                    return true;
                };
                if self[field].presence.min(*presence) == Presence::Optional {
                    return true;
                }
                let known =
                    if wanted.atom.is_some() { self.certain_scalar(frame, field) } else { self.constant_part(field) };
                known.is_some_and(|known| known.meet(wanted).is_some())
            })
    }

    /// The unification of the constants among a field's conjuncts, or `None` if they conflict.
    fn constant_part(&self, field: NodeId) -> Option<Scalar> {
        self[field].conjuncts.iter().filter_map(|each| each.expr()).try_fold(Scalar::TOP, |all, expr| {
            match &self.core[expr] {
                Expr::Scalar(scalar) => all.meet(scalar),
                Expr::Struct(literal) if literal.is_struct => all.meet(&Scalar::of(Kinds::STRUCT)),
                Expr::List(_) => all.meet(&Scalar::of(Kinds::LIST)),
                _ => Some(all),
            }
        })
    }

    /// As [`Self::constant_part`], and the field's whole value if that is a scalar which no disjunct can change.
    fn certain_scalar(&mut self, frame: FrameId, field: NodeId) -> Option<Scalar> {
        if self[field].state == State::Fresh && !self.has_literal(field) && !self[field].is_read {
            let reads = self[frame].attempt.reads.count;
            self.expand(field);
            if self[frame].attempt.reads.count != reads {
                self[field].form.is_local = true;
            }
        }
        let form = &self[field].form;
        let is_certain =
            self[field].state == State::Expanded && !self[field].is_read && !form.is_local && !form.is_chosen;
        match form.shape {
            Shape::Plain if is_certain && form.fault.is_none() => Some(form.scalar.clone()),
            _ => self.constant_part(field),
        }
    }

    /// Finds the errors of a trial that no further choice could undo.
    pub(super) fn judge_partial(&mut self, trial: NodeId) -> Verdict {
        self.check_closedness(trial);
        let is_wrong = |field: NodeId| match self[field].presence {
            Presence::Optional => false,
            presence => {
                self.constant_part(field).is_none() || presence == Presence::Regular && self[field].refused_by.is_some()
            }
        };
        let has_error = self[trial].form.error().is_some() || self[trial].children().any(is_wrong);
        Verdict {
            level: if has_error { Level::Error } else { Level::Incomplete },
            is_recursive: self[trial].form.is_recursive,
        }
    }
}
