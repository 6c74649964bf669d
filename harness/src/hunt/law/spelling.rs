//! Two ways to write one expression.

use super::Sites;
use crate::hunt::sample::Sample;
use crate::hunt::syntax::{Kind, Part};

/// Puts whole values, operands and arguments in parentheses. The operand of a selector is left alone, since `#A.a` is
/// closed by its path, and so is the `_|_` of a comparison.
pub(super) fn add_parentheses(sample: &Sample, sites: &mut Sites) -> Option<Sample> {
    sample.rewrite_unparsed(|part, children| {
        let parent = part.parent().filter(|_| part.is_expression() && part.text() != "_|_")?;
        let applies = match parent.kind() {
            Kind::List | Kind::Conjunction | Kind::Disjunction | Kind::Operation => true,
            Kind::Call => parent.children().next() != Some(part),
            _ => part.is_value() || part.is_embedding(),
        };
        (applies && sites.take()).then(|| format!("({})", part.around(children)))
    })
}

/// `x.a` becomes `x["a"]`. No string names a definition, a hidden field or a member of a package.
pub(super) fn index_instead(sample: &Sample, sites: &mut Sites) -> Option<Sample> {
    sample.rewrite_unparsed(|part, children| {
        let (Kind::Access, [operand, name]) = (part.kind(), children) else { return None };
        let selects = part.children().next_back()?.is(Kind::Selector) && part.text().ends_with(name);
        let applies = selects && !name.starts_with(['#', '_', '"']) && !may_be_package(part.children().next()?);
        (applies && sites.take()).then(|| format!("{operand}[\"{name}\"]"))
    })
}

fn may_be_package(operand: Part<'_>) -> bool {
    operand.is(Kind::Reference)
        && operand.file().root().children().any(|part| part.is(Kind::Import))
        && operand.declaration().is_none_or(|name| name.is_in(Kind::Import))
}
