//! Values as CUE text, concrete or not, with their defaults taken. `{a: *1 | int, b: a + c, c: int}` is printed
//! with `a: 1`, and with `b` as it is written.

mod layout;
mod names;
mod scalar;
mod waiting;

use std::collections::BTreeSet;

use self::layout::Entry;
use super::Evaluator;
use super::store::{Field, Shape};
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
        let value = self.default(node).unwrap_or(node);
        let entries = if self.is_struct_text(value) {
            printer.inside.push(value);
            self.declarations(node, value, &mut printer)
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
        let has_fields = form.fields().iter().any(|field| field.label.as_index().is_none());
        form.error().is_none()
            && form.body().is_some()
            && (form.scalar.kinds == Kinds::STRUCT || has_fields && form.scalar.kinds.meets(Kinds::STRUCT))
    }

    fn text(&mut self, node: NodeId, printer: &mut Printer<'_>) -> String {
        let value = self.default(node).unwrap_or(node);
        if self.step(4).is_err() {
            return "_|_".to_owned();
        }
        // Only an optional field can be wrong here, and a recursive one is so until it is given.
        let form = &self[value].form;
        let is_recursive = self[node].presence == Presence::Optional && form.cyclic_literals().is_some();
        if is_recursive || printer.inside.contains(&value) || form.error().is_some() {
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
                entries.extend(self.declarations(node, value, printer));
                printer.levels += 1;
            }
            if is_struct || entries.len() > 1 { layout::block(&entries) } else { layout::only(entries) }
        });
        printer.inside.pop();
        drop(self.step(text.len() / 32));
        text
    }

    /// A value that is no struct, without the definitions and hidden fields that it may carry.
    fn without_fields(&mut self, node: NodeId, value: NodeId, printer: &mut Printer<'_>) -> String {
        let form = &self[value].form;
        let terms: Vec<String> = match &form.shape {
            _ if form.fault.is_some() => return self.as_written(node, printer),
            Shape::Disjunction(disjuncts) => {
                disjuncts.clone().preferred().iter().map(|it| self.text(*it, printer)).collect()
            }
            Shape::Function(builtin) if form.scalar.is_top() => return printer.builtin(**builtin),
            _ if form.is_composite() => return self.list_text(value, printer),
            _ => return self.scalar_text(&form.scalar.clone(), printer),
        };
        terms.join(" | ")
    }

    fn list_text(&mut self, list: NodeId, printer: &mut Printer<'_>) -> String {
        let Some(levels) = printer.levels.checked_sub(1) else { return "[...]".to_owned() };
        printer.levels = levels;
        let elements = self.data_members(list).unwrap_or_default();
        let mut texts: Vec<String> = elements.into_iter().map(|each| self.text(each, printer)).collect();
        printer.levels += 1;
        let unmet = self.unmet_validators(list, printer);
        if !unmet.is_empty() && self.may_grow(list) {
            texts.push("...".to_owned());
        }
        [vec![format!("[{}]", texts.join(", "))], unmet].concat().join(" & ")
    }

    /// The fields of a value, and for a struct all else that it still waits for.
    fn declarations(&mut self, node: NodeId, value: NodeId, printer: &mut Printer<'_>) -> Vec<Entry> {
        let mut entries = Vec::new();
        for position in self.field_order(value) {
            let Field { label, presence, .. } = self[value].form.fields()[position];
            let is_shown = match label.kind() {
                LabelKind::Definition => printer.shown.definitions,
                LabelKind::Hidden | LabelKind::HiddenDefinition => printer.shown.hidden,
                kind => kind != LabelKind::Index,
            };
            let marker = match presence {
                _ if !is_shown => continue,
                Presence::Optional if !printer.shown.optional => continue,
                presence => marker(presence),
            };
            let Ok(field) = self.field_node(value, position) else { break };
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
