//! Whether `...` or a pattern could have a part in some value, judged by names alone.
//!
//! A closed struct with such an allowance may admit every field, and then looks just like an open one.

use std::collections::BTreeSet;

use cue_ref::{Outline, OutlineKind};

use super::field::Field;
use super::path::Path;
use crate::protocol::Selector;
use crate::suite::case::Source;

/// It follows each name to every declaration that has it, in any scope, so it errs towards `true`.
pub(super) fn may_reach(path: &Path, sources: &[Source]) -> bool {
    let files: Vec<(Outline, &str)> =
        sources.iter().filter_map(|it| Some((Outline::parse(&it.text).ok()?, &*it.text))).collect();
    let mut pending: Vec<(&Outline, &str)> = Vec::new();
    for (file, text) in &files {
        let is_involved = |part: &&Outline| match Field::read(part, text).and_then(|field| field.label) {
            Some(label) => path.first().is_none_or(|first: &Selector| *first == label),
            None => true,
        };
        pending.extend(file.children().iter().filter(is_involved).map(|part| (part, *text)));
    }
    let mut followed = BTreeSet::new();
    while let Some((part, text)) = pending.pop() {
        match part.kind() {
            OutlineKind::Ellipsis | OutlineKind::Open => return true,
            OutlineKind::Field if Field::read(part, text).is_some_and(|field| field.is_pattern) => return true,
            OutlineKind::Reference | OutlineKind::Selector if followed.insert(&text[part.range()]) => {
                let name = &text[part.range()];
                for (file, text) in &files {
                    pending.extend(file.descendants().filter(|it| declares(it, text, name)).map(|it| (it, *text)));
                }
            }
            // The `...` of a list admits no field, though its elements may.
            OutlineKind::List => {
                let is_tail = |child: &Outline| child.kind() == OutlineKind::Ellipsis;
                let elements = part
                    .children()
                    .iter()
                    .flat_map(|it| if is_tail(it) { it.children() } else { std::slice::from_ref(it) });
                pending.extend(elements.map(|element| (element, text)));
            }
            _ => pending.extend(part.children().iter().map(|child| (child, text))),
        }
    }
    false
}

fn declares(part: &Outline, text: &str, name: &str) -> bool {
    let is_name = |child: &Outline| {
        matches!(child.kind(), OutlineKind::Label | OutlineKind::Binding) && text[child.range()] == *name
    };
    part.children().iter().any(is_name)
}
