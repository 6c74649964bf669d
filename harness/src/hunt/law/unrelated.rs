//! The law that a new field changes no other.

use super::Sites;
use super::identity::has_composite_disjunction;
use crate::hunt::sample::Sample;
use crate::hunt::syntax::{Kind, Part, join_items};

/// The regular field that the twin gains at its top level. It is left out when answers are compared.
pub(super) const NEW_FIELD: &str = "unrelated";

/// Adds fields that nothing refers to:
///
/// - a hidden field in each struct that has data, unless that could keep two equal alternatives apart;
/// - for each top-level field, a hidden one that reads it first, and has a default in case it is wrong;
/// - a regular field at the top, if nothing there can see it.
pub(super) fn add_fields(sample: &Sample, sites: &mut Sites) -> Option<Sample> {
    let top = || sample.files.iter().flat_map(|file| file.syntax.root().children());
    let top_is_plain = top().all(|part| part.is_preamble() || !part.is_pattern() && part.value().is_some())
        && !top().any(Part::uses_outer_self);
    if sample.parts().any(|part| part.text().contains(NEW_FIELD)) || sample.files.iter().any(|file| !file.is_entry()) {
        return None;
    }
    let in_structs = !has_composite_disjunction(sample);
    sample.rewrite_unparsed(|block, children| {
        let mut new = Vec::new();
        if block.is(Kind::File) && top_is_plain {
            let names = block.children().filter_map(Part::name).filter(|_| sites.take());
            new.extend(names.map(|name| format!("_{NEW_FIELD}{}: *null | {name} & {{}}", name.replace('#', "_"))));
            new.dedup();
            new.extend(sites.take().then(|| format!("{NEW_FIELD}: 0")));
        } else if block.is(Kind::Struct) && in_structs {
            let has_data = block.children().any(|child| child.head().is_some_and(|head| head.is_data()));
            new.extend((has_data && sites.take()).then(|| format!("_{NEW_FIELD}: 0")));
        }
        (!new.is_empty()).then(|| {
            let (mut items, fixed) =
                (block.items_from(children), block.children().take_while(|it| it.is_preamble()).count());
            items.splice(fixed..fixed, new);
            join_items(block.kind(), &items)
        })
    })
}
