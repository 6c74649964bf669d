//! The laws of embedding: braces alone change nothing, and under explicitopen embedding is unification.

use super::Sites;
use crate::hunt::sample::Sample;
use crate::hunt::syntax::{Kind, Part, join_items};

/// New braces would be the block that `self` names, so a value that uses it keeps its form.
pub(super) fn add_braces(sample: &Sample, sites: &mut Sites) -> Option<Sample> {
    sample.rewrite_unparsed(|part, children| {
        let applies = part.is_value() && part.is_in(Kind::Field) && part.is_expression() && !part.uses_outer_self();
        (applies && sites.take()).then(|| format!("{{{}}}", part.around(children)))
    })
}

/// `{E, a: 1}` becomes `E & {a: 1}`.
pub(super) fn unify_instead(sample: &Sample, sites: &mut Sites) -> Option<Sample> {
    sample.rewrite_unparsed(|block, children| {
        // Without a regular field, a block may embed a scalar, which `{}` does not unify with.
        let has_data = || block.children().any(|child| child.head().is_some_and(|head| head.is_data()));
        let applies = block.is(Kind::Struct)
            && !block.is_in(Kind::Comprehension)
            && block.children().any(can_leave)
            && block.file().has_experiment("explicitopen")
            && has_data();
        (applies && sites.take()).then(|| {
            let (mut operands, mut rest) = (Vec::new(), Vec::new());
            for (child, text) in block.children().zip(children) {
                if can_leave(child) { operands.push(child.as_operand(text)) } else { rest.push(text.clone()) }
            }
            operands.push(join_items(Kind::Struct, &rest));
            let text = join_items(Kind::Conjunction, &operands);
            if block.is_value() { text } else { format!("({text})") }
        })
    })
}

/// Whether this is an embedding that would mean the same outside its block.
fn can_leave(part: Part<'_>) -> bool {
    let is_local =
        |reference: Part<'_>| reference.declaration().and_then(Part::parent).and_then(Part::parent) == part.parent();
    part.is_embedding()
        && !part.uses_outer_self()
        && !part.descendants().any(|inner| inner.is(Kind::Reference) && is_local(inner))
}
