//! What a value may hold that its JSON does not show, judged by the declarations that can bear on it.
//!
//! `{b: 1}` is the JSON of `{b: 1, c?: int}` too, `1` that of `*1 | 2`, and `"YQ=="` that of `'a'`.

use std::collections::BTreeSet;

use cue_ref::{Outline, OutlineKind};

use super::field::Field;
use super::path::Path;
use crate::protocol::Selector;
use crate::suite::case::Source;

#[derive(Default)]
pub(super) struct Blindness {
    /// The definitions and hidden fields that are declared inside a struct.
    pub(super) unexported: BTreeSet<Selector>,
    /// Whether there is an optional or required field, a pattern or an attribute.
    pub(super) has_constraints: bool,
    pub(super) has_defaults: bool,
    pub(super) has_bytes: bool,
}

/// A declaration at the top of a file.
struct Declaration<'t> {
    text: &'t str,
    part: &'t Outline,
    /// One without a fixed label may add to any field.
    label: Option<Selector>,
}

impl Blindness {
    /// That of the field at the start of a path, and of all that it refers to, however indirectly.
    pub(super) fn at(path: &Path, files: &[(&Source, Outline)]) -> Self {
        let declarations = files.iter().flat_map(|(source, file)| {
            let text = source.text.as_str();
            file.children().iter().map(move |part| Declaration {
                text,
                part,
                label: Field::read(part, text).and_then(|it| it.label),
            })
        });
        let (mut left, mut blindness) = (Vec::from_iter(declarations), Self::default());
        let mut wanted: BTreeSet<Selector> = path.first().cloned().into_iter().collect();
        let has_alias = |it: &Declaration| it.part.children().iter().any(|child| child.kind() == OutlineKind::Binding);
        while let Some(at) = left.iter().position(|it| {
            path.is_empty() || has_alias(it) || it.label.as_ref().is_none_or(|label| wanted.contains(label))
        }) {
            let Declaration { text, part, .. } = left.swap_remove(at);
            let references = part.descendants().filter(|inner| inner.kind() == OutlineKind::Reference);
            wanted.extend(references.map(|reference| super::path::named(&text[reference.range()])));
            let is_own = |inner: &&Outline| path.is_empty() || !std::ptr::eq(*inner, part);
            part.descendants().filter(is_own).for_each(|inner| blindness.note(inner, text));
            // What an import gives is not to be seen here at all.
            blindness.has_bytes |= part.kind() == OutlineKind::Import;
        }
        blindness
    }

    fn note(&mut self, part: &Outline, text: &str) {
        let own = &text[part.range()];
        match (part.kind(), Field::read(part, text)) {
            (_, Some(field)) => {
                self.has_constraints |= field.is_constraint || field.is_pattern;
                self.unexported.extend(field.label.filter(|label| !matches!(label, Selector::Field(_))));
            }
            (OutlineKind::Attribute, _) => {
                self.has_constraints |= !own.starts_with("@test(") && !own.starts_with("@experiment(")
            }
            (OutlineKind::Disjunction, _) => self.has_defaults |= own.contains('*'),
            (OutlineKind::Literal | OutlineKind::Interpolation, _) => {
                self.has_bytes |= own.trim_start_matches('#').starts_with('\'')
            }
            _ => {}
        }
    }
}
