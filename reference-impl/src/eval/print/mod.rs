//! Values as CUE text, concrete or not, with their defaults taken.

mod layout;
mod names;
mod scalar;
mod waiting;

use std::collections::BTreeSet;

use self::layout::Entry;
use super::Evaluator;
use super::node::Shape;
use crate::ir::LabelKind;
use crate::limits;
use crate::source::Sources;
use crate::syntax::ast::Presence;
use crate::value::{Kinds, NodeId};

/// Which fields are printed as CUE besides the regular and the required ones. By default, none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shown {
    /// Definitions, as in `#Port`.
    pub definitions: bool,
    /// Hidden fields and hidden definitions, as in `_base`.
    pub hidden: bool,
    /// Optional fields, as in `name?`.
    pub optional: bool,
}

#[derive(Default)]
struct Printer<'s> {
    /// The program's text. Without it, an expression that cannot be worked out yet is printed as `_|_`.
    sources: Option<&'s Sources>,
    shown: Shown,
    /// How many more levels of structs and lists to show.
    levels: usize,
    inside: Vec<NodeId>,
    /// The imports that the text so far needs.
    imports: BTreeSet<String>,
}

impl Evaluator<'_> {
    /// The value as a file.
    pub(crate) fn print(&mut self, node: NodeId, shown: Shown, sources: Option<&Sources>) -> String {
        let mut printer = Printer { sources, shown, levels: limits::NESTING_DEPTH, ..Printer::default() };
        let value = self.choose(node).unwrap_or(node);
        let entries = if self.is_struct_text(value) {
            printer.inside.push(value);
            self.entries(node, value, &mut printer)
        } else {
            vec![Entry::embedding(self.text(node, &mut printer))]
        };
        layout::file(&printer.imports, &entries)
    }

    /// The top of a value, for a message.
    pub(super) fn summary(&mut self, node: NodeId) -> String {
        const LONGEST: usize = 120;
        let text = self.text(node, &mut Printer::default());
        if text.chars().count() > LONGEST { text.chars().take(LONGEST).chain("...".chars()).collect() } else { text }
    }

    /// Whether a value is printed as a set of fields. One that waits for an embedding may yet become something else.
    fn is_struct_text(&self, value: NodeId) -> bool {
        let form = &self[value].form;
        let has_fields = self[value].body().is_some_and(|body| !body.fields.is_empty());
        form.error().is_none()
            && self[value].body().is_some()
            && (form.scalar.kinds == Kinds::STRUCT || has_fields && form.scalar.kinds.meets(Kinds::STRUCT))
    }

    fn text(&mut self, node: NodeId, printer: &mut Printer<'_>) -> String {
        let value = self.follow(node);
        let value = self.choose(value).unwrap_or(value);
        if self.step(4).is_err() {
            return "_|_".to_owned();
        }
        // Only an optional field can be wrong here, and a recursive one is so until it is given.
        if printer.inside.contains(&value) || self[value].form.error().is_some() {
            return self.as_written(node, printer);
        }
        printer.inside.push(value);
        let text = limits::with_stack(|| {
            let is_struct = self.is_struct_text(value);
            if is_struct && printer.levels == 0 {
                return "{...}".to_owned();
            }
            let embedded = (!is_struct).then(|| Entry::embedding(self.without_fields(node, value, printer)));
            let mut entries: Vec<Entry> = embedded.into_iter().collect();
            if printer.levels > 0 && (is_struct || self[value].form.fault.is_none()) {
                printer.levels -= 1;
                entries.extend(self.entries(node, value, printer));
                printer.levels += 1;
            }
            if is_struct || entries.len() > 1 { layout::block(&entries) } else { layout::only(entries) }
        });
        printer.inside.pop();
        self.heap.steps += text.len() as u64 / 32;
        text
    }

    /// A value that is no struct, without the definitions and hidden fields that it may carry.
    fn without_fields(&mut self, node: NodeId, value: NodeId, printer: &mut Printer<'_>) -> String {
        let form = &self[value].form;
        let terms: Vec<String> = match &form.shape {
            _ if form.fault.is_some() => return self.as_written(node, printer),
            Shape::Scalars(set) => {
                let set = set.clone();
                let has_default = set.candidates(None).any(|(_, is_default)| *is_default);
                let shown = set.candidates(None).filter(|(_, is_default)| *is_default == has_default);
                shown.map(|(scalar, _)| self.scalar_text(scalar, printer)).collect()
            }
            Shape::Disjuncts(disjuncts) => {
                let disjuncts = disjuncts.clone();
                let has_default = disjuncts.iter().any(|(_, is_default)| *is_default);
                let shown = disjuncts.iter().filter(|(_, is_default)| *is_default == has_default);
                shown.map(|(disjunct, _)| self.text(*disjunct, printer)).collect()
            }
            _ if self.is_composite(value) => return self.list_text(value, printer),
            _ => return self.scalar_text(&form.scalar.clone(), printer),
        };
        terms.join(" | ")
    }

    fn list_text(&mut self, list: NodeId, printer: &mut Printer<'_>) -> String {
        let Some(levels) = printer.levels.checked_sub(1) else { return "[...]".to_owned() };
        printer.levels = levels;
        let elements = self[list].body().map(|body| body.elements.clone()).unwrap_or_default();
        let mut texts: Vec<String> = elements.into_iter().map(|each| self.text(each, printer)).collect();
        printer.levels += 1;
        let unmet = self.unmet_validators(list, printer);
        if !unmet.is_empty() && self[list].body().is_some_and(|body| body.length.is_none()) {
            texts.push("...".to_owned());
        }
        [vec![format!("[{}]", texts.join(", "))], unmet].concat().join(" & ")
    }

    /// The fields of a value, and for a struct all else that it still waits for.
    fn entries(&mut self, node: NodeId, value: NodeId, printer: &mut Printer<'_>) -> Vec<Entry> {
        let mut entries = Vec::new();
        for (label, field) in self[value].body().map(|body| body.fields.clone()).unwrap_or_default() {
            let is_shown = match label.kind() {
                LabelKind::Definition => printer.shown.definitions,
                LabelKind::Hidden | LabelKind::HiddenDefinition => printer.shown.hidden,
                _ => true,
            };
            let marker = match self[field].presence {
                _ if !is_shown => continue,
                Presence::Optional if !printer.shown.optional => continue,
                presence => marker(presence),
            };
            entries.push(Entry::field(self.heap.labels.spell(label) + marker, self.text(field, printer)));
        }
        if self.is_struct_text(value) {
            entries.extend(self.waiting(node, value, printer));
            entries.extend(self.unmet_validators(value, printer).into_iter().map(Entry::embedding));
        }
        entries
    }
}

fn marker(presence: Presence) -> &'static str {
    match presence {
        Presence::Optional => "?",
        Presence::Required => "!",
        Presence::Regular => "",
    }
}
