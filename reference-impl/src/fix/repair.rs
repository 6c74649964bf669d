//! Closes again the references that have lost their closers, as the proof finds them.
//!
//! `...` opens at every depth, and closing the literal again does not reach a member that is selected out of it. Only
//! evaluation tells which references do that, so they are mended in the migrated text.

use std::collections::BTreeMap;

use super::Change;
use super::comparison::Difference;
use super::rewrite::{AS_DEFINITION, Edits};
use crate::source::Span;

/// Gives whether anything was mended.
pub(super) fn repair(changes: &mut [Change], differences: &[Difference]) -> bool {
    let mut places: BTreeMap<&str, BTreeMap<(u32, u32), bool>> = BTreeMap::new();
    for (file, span, is_deep) in differences.iter().flat_map(|difference| &difference.reopened) {
        *places.entry(file).or_default().entry((span.start, span.end)).or_default() |= is_deep;
    }
    let mut mended = false;
    for change in changes {
        let Some(references) = places.get(&*change.name) else { continue };
        let mut edits = Edits::new(&change.after);
        for (&(start, end), &is_deep) in references {
            let (prefix, suffix) = if is_deep { AS_DEFINITION } else { ("__close(", ")") };
            edits.surround(Span { start, end, ..Span::default() }, prefix, suffix);
        }
        (change.after, mended) = (edits.render(0..change.after.len()), true);
    }
    mended
}
