//! The faults behind a verdict, each with its path. For `a: 1 & 2, b: int` that is the conflict at `a` alone.
//!
//! One error settles a verdict, so the rest of a wrong value has not been evaluated, and may have no end. The search for
//! further errors has an allowance of its own.

use crate::eval::Evaluator;
use crate::eval::store::{Level, Shape};
use crate::ir::Label;
use crate::syntax::ast::Presence;
use crate::value::{Fault, NodeId};

/// How many of a value's declarations a fault points to.
const PLACES: usize = 8;

/// The allowance of steps: for any program, and for each of its expressions.
const STEPS: (u64, u64) = (2_000_000, 50);

struct Report {
    /// The least level that is of interest.
    least: Level,
    room: usize,
    allowance: u64,
    path: Vec<Label>,
    faults: Vec<(Vec<Label>, Fault)>,
}

impl Report {
    fn add(&mut self, fault: Fault) {
        if self.faults.len() < self.room && (self.least < Level::Error || !fault.is_incomplete()) {
            self.faults.push((self.path.clone(), fault));
        }
    }
}

impl Evaluator<'_> {
    /// Up to `room` faults at or under a node, with their paths from it: its errors, or else why it is not concrete.
    pub(crate) fn faults(&mut self, node: NodeId, room: usize) -> Vec<(Vec<Label>, Fault)> {
        let least = if self.level(node) == Level::Error { Level::Error } else { Level::Abstract };
        let allowance = STEPS.0 + STEPS.1 * self.core.len() as u64;
        let mut report = Report { least, room, allowance, path: Vec::new(), faults: Vec::new() };
        drop(self.report(node, &mut report));
        report.faults
    }

    fn placed(&self, node: NodeId, fault: Fault) -> Fault {
        self.spans(node).take(PLACES).fold(fault, Fault::at)
    }

    fn is_at_fault(&mut self, value: NodeId, position: usize, report: &mut Report) -> Result<bool, Fault> {
        let verdict = match self[value].form.fields().get(position) {
            Some(field) if report.least < Level::Error || field.is_refused => self.contribution(value, position)?,
            _ => self.optionally(&mut report.allowance, |this| this.contribution(value, position)).flatten(),
        };
        Ok(verdict.is_some_and(|it| it.level >= report.least))
    }

    fn report(&mut self, node: NodeId, report: &mut Report) -> Result<(), Fault> {
        if self[node].presence == Presence::Required && report.least < Level::Error {
            report.add(self.placed(node, Fault::incomplete("field is required but not present")));
            return Ok(());
        }
        let node = if report.least == Level::Error { self.judge(node)?.holder } else { node };
        let value = self.default(node).unwrap_or(node);
        let form = &self[value].form;
        let invalid = form.body().and_then(|body| body.rare.as_ref()?.invalid.clone());
        if let Some(fault) = form.fault.clone().or(invalid) {
            report.add(self.spans(node).fold(fault, Fault::or_at));
        } else if report.least == Level::Abstract && !form.is_composite() && form.scalar.atom.is_none() {
            let shown = self.summary(value);
            report.add(self.placed(node, Fault::incomplete(format!("incomplete value {shown}"))));
        }
        match &self[value].form.shape {
            Shape::Failed(failures) => {
                for choices in failures.clone().iter().take(report.room - report.faults.len()) {
                    let judged =
                        |this: &mut Self| this.failed_alternative(value, choices).and_then(|it| this.judge(it));
                    if let Some(alternative) = self.optionally(&mut report.allowance, judged) {
                        self.nested(|this| this.report(alternative.holder, report))?;
                    }
                }
            }
            Shape::Body(body) if self[value].form.error().is_none() => {
                for position in 0..body.fields.all.len() {
                    if report.faults.len() < report.room && self.is_at_fault(value, position, report)? {
                        let field = self.field_node(value, position)?;
                        report.path.push(self[field].label);
                        self.nested(|this| this.report(field, report))?;
                        report.path.pop();
                    }
                }
            }
            _ => {}
        }
        Ok(())
    }
}
