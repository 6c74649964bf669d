//! Gathering the faults behind a verdict, each with its path.

use super::Evaluator;
use super::closer::{LinkId, LinkKind};
use super::cycle::structural_cycle;
use super::node::Shape;
use super::verdict::Level;
use crate::diagnostic::ErrorKind;
use crate::ir::Label;
use crate::limits;
use crate::syntax::ast::Presence;
use crate::value::{Fault, NodeId};

struct Report {
    /// The least level that is of interest.
    least: Level,
    room: usize,
    path: Vec<Label>,
    /// The values that the walk is inside.
    inside: Vec<NodeId>,
    faults: Vec<(Vec<Label>, Fault)>,
}

/// How many of the failed disjuncts of one value are explained.
const DISJUNCTS_SHOWN: usize = 8;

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
        let mut report = Report { least, room, path: Vec::new(), inside: Vec::new(), faults: Vec::new() };
        self.report_field(node, &mut report);
        report.faults
    }

    /// Succeeds if the value is better than `level`.
    pub(super) fn require_below(&mut self, node: NodeId, level: Level) -> Result<(), Fault> {
        let found = self.judge(node).level;
        if found < level {
            return Ok(());
        }
        let least = if found == Level::Error { Level::Error } else { level };
        let mut report = Report { least, room: 1, path: Vec::new(), inside: Vec::new(), faults: Vec::new() };
        self.report_value(node, &mut report);
        let kind = if found == Level::Error { ErrorKind::Other } else { ErrorKind::Incomplete };
        Err(report.faults.pop().map_or_else(|| Fault::new(kind, "the value depends on itself"), |(_, fault)| fault))
    }

    fn placed(&self, node: NodeId, fault: Fault) -> Fault {
        self.spans(node).take(DISJUNCTS_SHOWN).fold(fault, Fault::at)
    }

    /// Adds where a closer is applied and, if it is a definition, where that is declared.
    fn closed_by(&self, closer: LinkId, fault: Fault) -> Fault {
        let applied = self[closer].expr.map(|expr| (self.core.span(expr), "this closes the struct"));
        let definition = if let LinkKind::Definition(node) = self[closer].kind { Some(node) } else { None };
        let declared = definition.into_iter().flat_map(|node| self.spans(node)).take(DISJUNCTS_SHOWN);
        let places = applied.into_iter().chain(declared.map(|span| (span, "as it is defined here")));
        places.fold(fault, |fault, (span, note)| fault.noting(span, note))
    }

    fn report_field(&mut self, field: NodeId, report: &mut Report) {
        if let Some(closer) = self[field].refused_by {
            let is_regular = self[field].presence == Presence::Regular;
            let kind = if is_regular { ErrorKind::NotAllowed } else { ErrorKind::Incomplete };
            let closer = self.refuser(field).unwrap_or(closer);
            report.add(self.closed_by(closer, self.placed(field, Fault::new(kind, "field not allowed"))));
        } else if self[field].presence == Presence::Required && report.least < Level::Error {
            return report.add(self.placed(field, Fault::incomplete("field is required but not present")));
        }
        limits::with_stack(|| self.report_value(field, report));
    }

    fn report_value(&mut self, node: NodeId, report: &mut Report) {
        if report.faults.len() >= report.room || self.judge(node).level < report.least || self.step(1).is_err() {
            return;
        }
        let value = self.follow(node);
        let value = self.choose(value).unwrap_or(value);
        if report.inside.contains(&value) {
            return report.add(self.placed(node, structural_cycle()));
        }
        report.inside.push(value);
        let before = report.faults.len();
        if let Some(fault) = self[value].form.fault.clone().or_else(|| self.heap.invalid.get(&value).cloned()) {
            report.add(self.spans(node).fold(fault.clone(), Fault::or_at));
            for disjunct in fault.disjuncts().iter().take(DISJUNCTS_SHOWN) {
                self.report_value(*disjunct, report);
            }
        } else if report.least == Level::Abstract && !self.is_composite(value) && self[value].form.scalar.atom.is_none()
        {
            let is_disjunction = matches!(self[value].form.shape, Shape::Disjuncts(_));
            let shown = if is_disjunction { "(an unresolved disjunction)".to_owned() } else { self.summary(value) };
            report.add(self.placed(node, Fault::incomplete(format!("incomplete value {shown}"))));
        }
        let children: Vec<NodeId> =
            if self[value].form.error().is_some() { Vec::new() } else { self[value].children().collect() };
        for field in children {
            if self[field].presence == Presence::Optional || report.faults.len() >= report.room {
                continue;
            }
            let level = self.judge(field).level;
            if self.contribution(field, level) >= report.least {
                report.path.push(self[field].label);
                self.report_field(field, report);
                report.path.pop();
            }
        }
        let is_explained_below = report.faults.len() > before && self[value].form.fault.is_none();
        if report.least == Level::Error
            && self[value].form.is_chosen
            && self[value].origin == value
            && is_explained_below
        {
            report.add(self.placed(node, Fault::conflict("no disjunct fits")));
        }
        report.inside.pop();
    }
}
