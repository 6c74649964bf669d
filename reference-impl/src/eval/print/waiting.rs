//! What cannot be worked out yet is printed as it is written: operations, comprehensions and dynamic fields.

use super::layout::Entry;
use super::{Printer, marker};
use crate::eval::Evaluator;
use crate::eval::environment::EnvId;
use crate::eval::node::{Conjunct, Source};
use crate::eval::task::{Progress, Work};
use crate::ir::{Decl, Expr};
use crate::value::NodeId;

impl Evaluator<'_> {
    /// The conjuncts of a node.
    pub(super) fn as_written(&mut self, node: NodeId, printer: &mut Printer<'_>) -> String {
        let Some(levels) = printer.levels.checked_sub(1).filter(|_| printer.sources.is_some()) else {
            return "_|_".to_owned();
        };
        printer.levels = levels;
        let (conjuncts, mut terms) = (self[node].conjuncts.clone(), Vec::new());
        for conjunct in &conjuncts {
            let text = crate::limits::with_stack(|| self.conjunct_text(*conjunct, printer));
            let binds_loosely = conjunct.expr().is_none_or(|expr| matches!(self.core[expr], Expr::Disjunction(_)));
            let text = if conjuncts.len() > 1 && binds_loosely { format!("({text})") } else { text };
            if !terms.contains(&text) {
                terms.push(text);
            }
        }
        printer.levels += 1;
        if terms.is_empty() { "_".to_owned() } else { terms.join(" & ") }
    }

    fn conjunct_text(&mut self, conjunct: Conjunct, printer: &mut Printer<'_>) -> String {
        match conjunct.source {
            Source::Expr(expr, env) => self.expression_text(expr, env, printer),
            source => self.target(source).map_or_else(|_| "_|_".to_owned(), |node| self.text(node, printer)),
        }
    }

    /// The declarations of a struct that have not run. A node does not keep them, so a copy is expanded to find them.
    pub(super) fn waiting(&mut self, node: NodeId, value: NodeId, printer: &mut Printer<'_>) -> Vec<Entry> {
        if self[value].form.fault.is_none() || printer.sources.is_none() {
            return Vec::new();
        }
        let copy = self.new_node(self[value].parent, self[value].label);
        (self[copy].conjuncts, self[copy].origin) = (self[value].conjuncts.clone(), self[value].origin);
        let failed: Vec<(Work, Conjunct)> = self.in_frame(copy, Vec::new(), |this, frame, fork| {
            let tasks = this[frame].attempt.tasks.iter().filter(|_| fork.is_none());
            let failed = tasks.filter(|task| matches!(task.progress, Progress::Failed(_)));
            failed.map(|task| (task.work.clone(), task.conjunct)).collect()
        });
        if failed.is_empty() {
            return vec![Entry::embedding(self.as_written(node, printer))];
        }
        printer.inside.push(copy);
        let entries = failed.into_iter().filter_map(|(work, conjunct)| match (work, conjunct.source) {
            (Work::Declaration(position), Source::Expr(literal, env)) => {
                self.declaration_text(self.declaration(literal, position)?, env, printer)
            }
            _ => Some(Entry::embedding(self.conjunct_text(conjunct, printer))),
        });
        let entries = entries.collect();
        printer.inside.pop();
        entries
    }

    fn declaration_text(&mut self, decl: &Decl, env: EnvId, printer: &mut Printer<'_>) -> Option<Entry> {
        match decl {
            Decl::Comprehension(comprehension) => {
                Some(Entry::embedding(self.comprehension_text(comprehension, env, printer)))
            }
            Decl::Dynamic { label, presence, value } => {
                let text = self.expression_text(*label, env, printer);
                let is_string = matches!(self.core[*label], Expr::Interpolation { .. });
                let label = if is_string { text } else { format!("({text})") };
                Some(Entry::field(label + marker(*presence), self.expression_text(*value, env, printer)))
            }
            // Patterns are never printed.
            _ => None,
        }
    }
}
