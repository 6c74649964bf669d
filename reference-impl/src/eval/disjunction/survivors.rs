//! What is left of a disjunction: the alternatives that hold at every depth, each of them once.
//!
//! `1 | 1 | {a: 1 & 2}` is 1. With `n: int`, the value `*(n + 1) | 4` is 4: an alternative that waits gives way.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Alternative, Crossing, FAILURES_KEPT, Standing};
use crate::diagnostic::ErrorKind;
use crate::eval::Evaluator;
use crate::eval::cycles::Phase;
use crate::eval::store::{Digest, Disjuncts, Form, FrameId, Level, Shape};
use crate::eval::values::Likeness;
use crate::value::{Cause, Fault, NodeId};

impl Evaluator<'_> {
    /// Keeps the alternative that is on trial, unless it fails.
    pub(super) fn judge_alternative(&mut self, crossing: &mut Crossing, mut it: Alternative) -> Result<(), Fault> {
        let verdict = self.judge(it.node)?;
        if verdict.level == Level::Error {
            let custom = self[it.node].form.error().filter(|fault| fault.cause() == Cause::Custom);
            crossing.custom = crossing.custom.take().or(custom.cloned());
            crossing.fail(|| it.choices, verdict.is_cycle);
            return Ok(());
        }
        let mut waits = verdict.waits;
        for position in 0..self[it.node].form.fields().len() {
            waits |= self.contribution(it.node, position)?.is_some_and(|member| member.waits);
        }
        it.standing = if waits { Standing::Waits } else { Standing::Holds };
        crossing.is_portable &= verdict.is_portable;
        crossing.alternatives.push(it);
        Ok(())
    }

    /// Judges the alternatives that a shortcut has put off, unless they are not needed. Tells whether any is left out.
    fn catch_up(&mut self, crossing: &mut Crossing) -> Result<bool, Fault> {
        let all = &mut crossing.alternatives;
        if all.iter().all(|it| it.standing != Standing::Unjudged) {
            return Ok(false);
        } else if all.iter().any(|it| it.standing == Standing::Holds && self.is_sure_default(&it.picks)) {
            all.retain(|it| it.standing != Standing::Unjudged);
            return Ok(true);
        }
        for alternative in std::mem::take(all) {
            if alternative.standing == Standing::Unjudged {
                self.put_on_trial(crossing.frame, Some(alternative.node), true);
                self.judge_alternative(crossing, alternative)?;
                self.put_on_trial(crossing.frame, None, false);
            } else {
                crossing.alternatives.push(alternative);
            }
        }
        Ok(false)
    }

    pub(super) fn conclude(&mut self, mut crossing: Crossing) -> Result<Form, Fault> {
        let is_abridged = self.catch_up(&mut crossing)?;
        let Crossing { node, frame, ref mut alternatives, .. } = crossing;
        if let Some(fault) = crossing.custom.filter(|_| alternatives.is_empty()) {
            return Ok(Form { fault: Some(fault.with_kind(ErrorKind::Conflict)), ..Form::TOP });
        } else if alternatives.is_empty() {
            let kind = if crossing.are_all_cycles { ErrorKind::Cycle } else { ErrorKind::Conflict };
            let fault = self.spans(node).take(FAILURES_KEPT).fold(Fault::new(kind, "no disjunct fits"), Fault::at);
            return Ok(Form { shape: Shape::Failed(Rc::new(crossing.failures)), fault: Some(fault), ..Form::TOP });
        }
        // One that waits for this very choice does not give way, unless the value is an atom in any case.
        let mut faults = alternatives.iter().filter_map(|it| self[it.node].form.fault.as_ref());
        let is_certain = matches!(self.heap.stack[frame].phase, Phase::Crossing { certain: Some(_), .. });
        if let Some(fault) = faults.find(|it| it.cause() == Cause::Circular).filter(|_| !is_certain) {
            return Ok(Form { fault: Some(fault.clone()), ..Form::TOP });
        }
        if alternatives.iter().any(|it| it.standing == Standing::Holds) {
            alternatives.retain(|it| it.standing == Standing::Holds);
        }
        let defaults = self.defaults(alternatives, frame)?;
        let nodes: Vec<NodeId> = alternatives.iter().map(|it| it.node).collect();
        let firsts = self.first_twins(&nodes, frame, &mut crossing.is_portable)?;
        let all = (0..nodes.len()).filter(|it| firsts[*it] == *it).map(|it| nodes[it]).collect::<Vec<NodeId>>();
        let (has_default, mut defaults) = (defaults.is_some(), defaults.unwrap_or_default());
        defaults.sort_by_key(|it| firsts[*it]);
        defaults.dedup_by_key(|it| firsts[*it]);
        let defaults: Vec<NodeId> = defaults.into_iter().map(|it| nodes[it]).collect();
        let (all, defaults) = if all.len() == 1 && has_default && !defaults.is_empty() {
            (defaults, Vec::new())
        } else {
            (all, defaults)
        };
        let is_portable = crossing.is_portable && !self.heap.stack[frame].was_read;
        Ok(Form {
            shape: Shape::Disjunction(Rc::new(Disjuncts {
                all,
                defaults,
                has_default,
                is_constant: crossing.is_constant,
                is_abridged,
                is_portable,
            })),
            ..Form::TOP
        })
    }

    /// For each alternative, the position of the first that is the same value: `1 | 1` is 1.
    fn first_twins(&mut self, nodes: &[NodeId], frame: FrameId, is_portable: &mut bool) -> Result<Vec<usize>, Fault> {
        let (mut firsts, mut alike) =
            (Vec::with_capacity(nodes.len()), FxHashMap::<Digest, SmallVec<[usize; 1]>>::default());
        for (position, &node) in nodes.iter().enumerate() {
            let candidates = alike.entry(if nodes.len() > 2 { self.member_digest(node, 2)? } else { 0 }).or_default();
            let mut first = position;
            for &other in &*candidates {
                let is_same = self.is_same(nodes[other], node, Likeness::Members).and_then(|has_same_members| {
                    // What closes a copy could make the two alike, or tell them apart.
                    *is_portable &= !has_same_members || !self[node].form.is_composite();
                    Ok(has_same_members && self.is_same(nodes[other], node, Likeness::Whole)?)
                });
                if self.resume(frame).is_none() && is_same? {
                    first = other;
                    break;
                }
            }
            candidates.extend((first == position).then_some(position));
            firsts.push(first);
        }
        Ok(firsts)
    }
}
