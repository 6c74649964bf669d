//! Operations that change nothing: unifying with the value itself or with top, and opening again.

use super::Sites;
use crate::hunt::observation::Observation;
use crate::hunt::sample::Sample;
use crate::hunt::syntax::{Kind, Part};

/// How much a twin may copy. Copies multiply when templates use one another, and each disjunction of structs can double
/// the work, so that a twin with no bound could be slow by right on any implementation.
const COPIED_BYTES: usize = 1_200;
const COPIED_DISJUNCTIONS: usize = 2;

/// `x & x` has the cross terms of the disjunctions in `x`. Each is an instance of a term that was there before, until
/// the result is closed: `#D: x & x` with `x: {a: 1} | {b: 1}` admits `{a: 1, b: 1}`, and `#D: x` does not.
pub(super) fn unify_with_itself(sample: &Sample, sites: &mut Sites) -> Option<Sample> {
    if has_composite_disjunction(sample) && sample.parts().any(closes) {
        return None;
    }
    let mut room = (COPIED_BYTES, COPIED_DISJUNCTIONS);
    unify(sample, sites, |part| {
        let disjunctions = || part.descendants().filter(|it| is_composite_disjunction(*it)).count();
        room = (room.0.checked_sub(part.text().len())?, room.1.checked_sub(disjunctions())?);
        // Copying each copy would double the program at every depth.
        Some(part.as_operand(part.text()))
    })
}

/// A cross term can be complete where one of its two terms is not. Then it decides whether the disjunction resolves,
/// since the specification keeps a struct beside one that subsumes it.
pub(super) fn cross_terms_may_explain(sample: &Sample, answers: &[Observation; 2]) -> bool {
    use Observation::{Incomplete, Refused, Value};
    matches!(answers, [Value(_), Incomplete(_) | Refused(_)] | [Incomplete(_) | Refused(_), Value(_)])
        && has_composite_disjunction(sample)
}

pub(super) fn unify_with_top(sample: &Sample, sites: &mut Sites) -> Option<Sample> {
    unify(sample, sites, |_| Some("_".to_owned()))
}

pub(super) fn open_twice(sample: &Sample, sites: &mut Sites) -> Option<Sample> {
    sample.rewrite_unparsed(|part, children| {
        (part.is(Kind::Open) && sites.take()).then(|| format!("({})...", part.around(children)))
    })
}

/// Unifies whole values. The operand of a selector is left alone: `#A.a` is closed because its path names a definition.
/// From language v0.18.0 on, so is `self`, which a `let` may pass to a selector: `self.a` is as open as `a`.
fn unify(sample: &Sample, sites: &mut Sites, mut other: impl FnMut(Part<'_>) -> Option<String>) -> Option<Sample> {
    sample.rewrite_unparsed(|part, children| {
        let is_whole = part.is_value() || part.is_embedding() || part.is_in(Kind::List);
        let is_whole = is_whole && !(sites.is_from_v018 && part.is_self() && part.is_in(Kind::Let));
        let other = (is_whole && part.is_expression()).then(|| other(part))??;
        sites.take().then(|| format!("{} & {other}", part.as_operand(&part.around(children))))
    })
}

pub(super) fn has_composite_disjunction(sample: &Sample) -> bool {
    sample.parts().any(is_composite_disjunction)
}

/// Whether this is a disjunction with two terms that may be structs or lists.
fn is_composite_disjunction(part: Part<'_>) -> bool {
    let is_scalar = |term: &Part<'_>| match term.kind() {
        Kind::Literal | Kind::Interpolation | Kind::Operation => true,
        Kind::Reference => matches!(term.text(), "int" | "string") && term.declaration().is_none(),
        _ => false,
    };
    part.is(Kind::Disjunction) && part.children().filter(|term| !is_scalar(term)).count() > 1
}

fn closes(part: Part<'_>) -> bool {
    let name = part.text().trim_start_matches('_');
    matches!(part.kind(), Kind::Label | Kind::Reference) && (name.starts_with('#') || name.contains("close"))
}
