//! Guards: `close({"a"?: _, ...})` written out, for a closer that `...` drops and closing again does not bring back.
//!
//! That is one which lies in a field of an open struct, or which admits less than its struct declares.

use super::shape::{Closer, Key, Shape, admits};
use crate::value::Atom;

/// How far the literal around an opened value is closed again.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Cover {
    Nothing,
    Top,
    Everything,
}

/// The guard for the closers of `embedded`, in a literal that declares `whole`. `close` spells that builtin.
pub(super) fn guard(embedded: &Shape, whole: &Shape, cover: Cover, close: &str) -> Option<String> {
    if whole.alternatives {
        return None;
    }
    let restored = |closer: &Closer| cover >= Cover::Top && whole.fields.keys().all(|key| admits(closer, key));
    let writable = |closer: &Closer| !closer.iter().any(|key| key.is_everything() || *key == Key::Computed);
    let lost: Vec<&Closer> = embedded.closers.iter().filter(|it| writable(it) && !restored(it)).collect();
    let implied = |closer: &Closer| lost.iter().any(|other| other.len() < closer.len() && other.is_subset(closer));
    let mut guards: Vec<String> = Vec::new();
    for closer in lost.iter().filter(|closer| !implied(closer)) {
        let keys = whole.fields.keys().filter(|key| closer.contains(*key));
        let written = format!("{close}({{{}}})", keys.map(|key| field(key, "_")).collect::<Vec<_>>().join(", "));
        if !guards.contains(&written) {
            guards.push(written);
        }
    }
    let below = if cover == Cover::Everything { cover } else { Cover::Nothing };
    let fields = embedded.fields.iter().filter(|(key, _)| matches!(key, Key::Label(_) | Key::Pattern(_)));
    let fields: Vec<String> = fields
        .filter_map(|(key, inner)| Some(field(key, &guard(inner, whole.fields.get(key)?, below, close)?)))
        .collect();
    if !fields.is_empty() {
        guards.push(format!("{{{}}}", fields.join(", ")));
    }
    (!guards.is_empty()).then(|| guards.join(" & "))
}

/// Labels are quoted, so that they shadow nothing.
fn field(key: &Key, value: &str) -> String {
    match key {
        Key::Label(label) => format!("{}?: {value}", Atom::String(label.clone())),
        Key::Pattern(pattern) => format!("[{pattern}]: {value}"),
        Key::Computed | Key::Ellipsis | Key::Element => "...".to_owned(),
    }
}
