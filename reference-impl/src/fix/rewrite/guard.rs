//! Guards: `close({"a"?: _, ...})` written out, for a closer that `...` drops and closing again does not bring back.
//!
//! That is one which lies in a field of an open struct, or which admits less than its struct declares.

use super::reclose::AS_DEFINITION;
use crate::fix::survey::{Closer, Key, Shape, admits};
use crate::value::Atom;

/// How far the literal around an opened value is closed again.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Cover {
    Nothing,
    Top,
    Everything,
}

/// Keys that a literal has only under some clauses, which are given as they are written.
pub(super) type Conditions<'t> = [(&'t str, Vec<Key>)];

/// The guard for the closers of `embedded`, in a literal that declares `whole`. `close` spells that builtin.
pub(super) fn guard(
    embedded: &Shape,
    whole: &Shape,
    conditions: &Conditions<'_>,
    cover: Cover,
    close: &str,
) -> Option<String> {
    if whole.alternatives {
        return None;
    }
    let restored = |closer: &Closer| cover >= Cover::Top && whole.fields.keys().all(|key| admits(closer, key));
    let writable = |closer: &Closer| !closer.iter().any(|key| key.is_everything() || *key == Key::Computed);
    let lost: Vec<&Closer> = embedded.closers.iter().filter(|it| writable(it) && !restored(it)).collect();
    let implied = |closer: &Closer| lost.iter().any(|other| other.len() < closer.len() && other.is_subset(closer));
    let mut guards: Vec<String> = Vec::new();
    for closer in lost.iter().filter(|closer| !implied(closer)) {
        let admitted = |key: &Key| closer.contains(key).then(|| field(key, "_"));
        let is_certain = |key: &&Key| conditions.iter().all(|(_, keys)| !keys.contains(key));
        let conditional = conditions.iter().filter_map(|(clauses, keys)| {
            let fields: Vec<String> = keys.iter().filter_map(admitted).collect();
            (!fields.is_empty()).then(|| format!("{clauses}{{{}}}", fields.join(", ")))
        });
        let is_conditional = conditional.clone().next().is_some();
        let fields: Vec<String> =
            whole.fields.keys().filter(is_certain).filter_map(admitted).chain(conditional).collect();
        // cue v0.17.1 misreads a condition on a sibling from inside the argument of a call.
        let (prefix, suffix) =
            if is_conditional { (AS_DEFINITION.0.into(), AS_DEFINITION.1) } else { (format!("{close}("), ")") };
        let written = format!("{prefix}{{{}}}{suffix}", fields.join(", "));
        if !guards.contains(&written) {
            guards.push(written);
        }
    }
    let below = if cover == Cover::Everything { cover } else { Cover::Nothing };
    let fields = embedded.fields.iter().filter(|(key, _)| matches!(key, Key::Label(_) | Key::Pattern(_)));
    let fields: Vec<String> = fields
        .filter_map(|(key, inner)| Some(field(key, &guard(inner, whole.fields.get(key)?, &[], below, close)?)))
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
        Key::Computed | Key::Ellipsis | Key::Element | Key::Exempt(_) => "...".to_owned(),
    }
}
