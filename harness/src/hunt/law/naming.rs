//! Giving a value a name changes nothing.
//!
//! A named value also stands alone, where it can be an error that it is not in its field: `{a: *1 | int, if a == 1
//! {_|_}}` is one until `a` is overridden. So a value is named only where nothing that is unified with it can change it.

use super::Sites;
use crate::hunt::sample::Sample;
use crate::hunt::syntax::{Kind, LabelForm, Part};

/// `a: E` becomes `let N = E, a: N`.
pub(super) fn by_let(sample: &Sample, sites: &mut Sites) -> Option<Sample> {
    let is_computed = |value: Part<'_>| matches!(value.kind(), Kind::Operation | Kind::Interpolation);
    let applies = |field: Part<'_>| field.value().is_some_and(is_computed) || stands_alone(sample, field);
    name(sample, sites, "Named", applies, |name, value| format!("let {name} = {value}"))
}

/// `x: E` becomes `_n: E, x: _n`, at the top only: deeper down, two copies of a struct would share the new field.
pub(super) fn by_hidden_field(sample: &Sample, sites: &mut Sites) -> Option<Sample> {
    name(sample, sites, "_named", |field| stands_alone(sample, field), |name, value| format!("{name}: {value}"))
}

fn name(
    sample: &Sample,
    sites: &mut Sites,
    stem: &str,
    applies: impl Fn(Part<'_>) -> bool,
    declare: impl Fn(&str, &str) -> String,
) -> Option<Sample> {
    if sample.files.iter().any(|file| !file.is_entry() || file.syntax.text().contains(stem)) {
        return None;
    }
    let mut count = 0;
    sample.rewrite_unparsed(|field, children| {
        let head = field.head().filter(|it| it.form != LabelForm::Pattern && it.marker.is_empty() && it.key.is_none());
        let value = field.children().next_back().filter(|it| head.is_some() && it.is_value() && it.is_expression())?;
        if field.is_in(Kind::ElidedStruct) || is_recursive(field, value) || !applies(field) || !sites.take() {
            return None;
        }
        count += 1;
        let (name, mut children) = (format!("{stem}{count}"), children.to_vec());
        let value = std::mem::replace(children.last_mut()?, name.clone());
        Some(format!("{}, {}", declare(&name, &value), field.around(&children)))
    })
}

/// Whether a value refers to its own field. A name between the two would move the place where a cycle closes.
fn is_recursive(field: Part<'_>, value: Part<'_>) -> bool {
    let is_own = |reference: Part<'_>| field.children().any(|name| name != value && name.text() == reference.text());
    value.descendants().any(|part| part.is(Kind::Reference) && is_own(part))
}

/// Whether this is the only declaration of a top-level field, in a package where no other could add to it.
fn stands_alone(sample: &Sample, field: Part<'_>) -> bool {
    let top = || sample.files.iter().flat_map(|file| file.syntax.root().children());
    let is_apart = |other: Part<'_>| {
        other.is_preamble() || other.is(Kind::Let) || other.name().is_some_and(|name| Some(name) != field.name())
    };
    field.is_in(Kind::File) && field.name().is_some() && top().all(|other| other == field || is_apart(other))
}
