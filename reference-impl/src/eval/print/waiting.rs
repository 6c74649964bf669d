//! What cannot be worked out yet is printed as it is written: operations, comprehensions and dynamic fields. With
//! `n: int`, the struct `{if n > 1 {big: true}}` keeps its guard.

use super::layout::Entry;
use super::{Printer, marker};
use crate::eval::Evaluator;
use crate::eval::store::{Conjunct, EnvId, Source, Waiting};
use crate::ir::{Decl, Expr};
use crate::value::NodeId;

impl Evaluator<'_> {
    /// The conjuncts of a node.
    pub(super) fn as_written(&mut self, node: NodeId, printer: &mut Printer<'_>) -> String {
        let Some(levels) = printer.levels.checked_sub(1).filter(|_| printer.sources.is_some()) else {
            return "_|_".to_owned();
        };
        printer.levels = levels;
        let (mut conjuncts, mut terms) = (self[self[node].conjuncts].to_vec(), Vec::new());
        conjuncts.retain(|it| it.source != Source::Closing);
        for conjunct in &conjuncts {
            let text = crate::limits::with_stack(|| self.conjunct_text(*conjunct, printer));
            let binds_loosely = conjunct.expr().is_none_or(|expr| matches!(self.core[expr], Expr::Disjunction { .. }));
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
            Source::Reference(node) | Source::Schema(node) | Source::Finalized(node) => self.text(node, printer),
            source => {
                let node = self.loose_node([source]);
                self.text(node, printer)
            }
        }
    }

    /// The declarations of a struct that have not run.
    pub(super) fn waiting(&mut self, node: NodeId, value: NodeId, printer: &mut Printer<'_>) -> Vec<Entry> {
        if self[value].form.fault.is_none() || printer.sources.is_none() {
            return Vec::new();
        }
        let waiting = self[value]
            .form
            .body()
            .and_then(|body| body.rare.as_ref())
            .map(|it| it.waiting.clone())
            .unwrap_or_default();
        if waiting.is_empty() {
            return vec![Entry::embedding(self.as_written(node, printer))];
        }
        let core = self.core;
        let entries =
            waiting.into_iter().filter_map(|Waiting { expr, env, declaration }| match (&core[expr], declaration) {
                (Expr::Struct(literal), Some(position)) => {
                    self.declaration_text(literal.decls.get(position)?, env, printer)
                }
                _ => Some(Entry::embedding(self.expression_text(expr, env, printer))),
            });
        entries.collect()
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
