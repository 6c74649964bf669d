//! Values as CUE text, concrete or not.

use super::Evaluator;
use super::node::Shape;
use crate::ir::Expr;
use crate::limits;
use crate::source::Sources;
use crate::syntax::ast::Presence;
use crate::value::{Kinds, NodeId, Scalar, Test, Validator, Value};

struct Printer<'s> {
    /// The program's text, for quoting the expressions that cannot be worked out yet.
    sources: Option<&'s Sources>,
    /// How many more levels of structs and lists to show.
    levels: usize,
    inside: Vec<NodeId>,
}

const INDENT: &str = "    ";

impl Evaluator<'_> {
    /// The value as a file, with its defaults taken. Hidden fields and field constraints are left out, except that
    /// required fields are shown.
    pub(crate) fn print(&mut self, node: NodeId, sources: &Sources) -> String {
        let mut printer = Printer { sources: Some(sources), levels: limits::NESTING_DEPTH, inside: Vec::new() };
        let value = self.choose(node).unwrap_or(node);
        if self[value].form.scalar.kinds == Kinds::STRUCT
            && self[value].form.error().is_none()
            && self.is_composite(value)
        {
            printer.inside.push(value);
            return self.declarations(value, &mut printer).iter().map(|line| format!("{line}\n")).collect();
        }
        format!("{}\n", self.text(node, &mut printer))
    }

    /// The top of a value, for a message.
    pub(super) fn summary(&mut self, node: NodeId) -> String {
        const LONGEST: usize = 120;
        let text = self.text(node, &mut Printer { sources: None, levels: 0, inside: Vec::new() });
        if text.chars().count() > LONGEST { text.chars().take(LONGEST).chain("...".chars()).collect() } else { text }
    }

    pub(super) fn describe(&mut self, validator: &Validator) -> String {
        let show = |argument: &Value| match argument {
            Value::Atom(atom) => atom.to_string(),
            Value::Node(_) | Value::List(_) | Value::Struct(_) => "...".to_owned(),
        };
        let arguments = validator.arguments.iter().map(show).collect::<Vec<String>>().join(", ");
        match validator.test {
            Test::Builtin(builtin) => format!("{builtin}({arguments})"),
            Test::Equality { equal } => format!("{}{arguments}", if equal { "==" } else { "!=" }),
        }
    }

    fn text(&mut self, node: NodeId, printer: &mut Printer<'_>) -> String {
        let value = self.follow(node);
        let value = self.choose(value).unwrap_or(value);
        if printer.inside.contains(&value) || self.step(4).is_err() {
            return "_|_".to_owned();
        }
        let form = &self[value].form;
        match (&form.fault, &form.shape) {
            (Some(fault), _) if !fault.is_incomplete() => return "_|_".to_owned(),
            (Some(_), _) if !self.is_composite(value) || form.scalar.kinds == Kinds::LIST => {
                return self.quote(node, printer);
            }
            (_, Shape::Scalars(set)) => {
                let set = set.clone();
                let has_default = set.candidates(None).any(|(_, is_default)| *is_default);
                let shown = set.candidates(None).filter(|(_, is_default)| *is_default == has_default);
                return shown.map(|(scalar, _)| self.scalar_text(scalar, printer)).collect::<Vec<String>>().join(" | ");
            }
            (_, Shape::Disjuncts(disjuncts)) => {
                let disjuncts = disjuncts.clone();
                let has_default = disjuncts.iter().any(|(_, is_default)| *is_default);
                let shown = disjuncts.iter().filter(|(_, is_default)| *is_default == has_default);
                return shown.map(|(disjunct, _)| self.text(*disjunct, printer)).collect::<Vec<String>>().join(" | ");
            }
            _ if !self.is_composite(value) => return self.scalar_text(&form.scalar.clone(), printer),
            _ => {}
        }
        let is_list = form.scalar.kinds == Kinds::LIST;
        let Some(levels) = printer.levels.checked_sub(1) else {
            return if is_list { "[...]" } else { "{...}" }.to_owned();
        };
        printer.levels = levels;
        printer.inside.push(value);
        let text = limits::with_stack(|| {
            if is_list {
                let elements = self[value].body().map(|body| body.elements.clone()).unwrap_or_default();
                return format!(
                    "[{}]",
                    elements.into_iter().map(|each| self.text(each, printer)).collect::<Vec<String>>().join(", ")
                );
            }
            let lines = self.declarations(value, printer);
            let body: String =
                lines.iter().flat_map(|entry| entry.lines()).map(|line| format!("{INDENT}{line}\n")).collect();
            if lines.is_empty() { "{}".to_owned() } else { format!("{{\n{body}}}") }
        });
        printer.inside.pop();
        printer.levels += 1;
        self.heap.steps += text.len() as u64 / 32;
        text
    }

    fn declarations(&mut self, node: NodeId, printer: &mut Printer<'_>) -> Vec<String> {
        let mut lines = Vec::new();
        for field in self[node].children().collect::<Vec<NodeId>>() {
            let name = self.heap.labels.spell(self[field].label);
            let marker = match self[field].presence {
                _ if name.starts_with('_') => continue,
                Presence::Optional => continue,
                Presence::Required => "!",
                Presence::Regular => "",
            };
            lines.push(format!("{name}{marker}: {}", self.text(field, printer)));
        }
        lines.extend(
            self[node]
                .form
                .fault
                .as_ref()
                .map(|fault| format!("// incomplete: {}", fault.message().replace('\n', " "))),
        );
        lines
    }

    fn scalar_text(&mut self, scalar: &Scalar, printer: &Printer<'_>) -> String {
        let mut terms = vec![scalar.to_string()];
        for validator in scalar.validators() {
            terms.push(
                printer
                    .sources
                    .map_or_else(|| self.describe(validator), |sources| sources.quote(validator.span).to_owned()),
            );
        }
        terms.join(" & ")
    }

    /// The conjuncts of a node, as they are written.
    fn quote(&self, node: NodeId, printer: &Printer<'_>) -> String {
        let Some(sources) = printer.sources else { return "_|_".to_owned() };
        let exprs: Vec<_> = self[node].conjuncts.iter().filter_map(|conjunct| conjunct.expr()).collect();
        let terms = exprs.iter().map(|expr| {
            let text = sources.quote(self.core.span(*expr));
            if exprs.len() > 1 && matches!(self.core[*expr], Expr::Disjunction(_)) {
                format!("({text})")
            } else {
                text.to_owned()
            }
        });
        if exprs.is_empty() { "_".to_owned() } else { terms.collect::<Vec<String>>().join(" & ") }
    }
}
