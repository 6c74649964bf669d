//! The laws of order: of declarations, of operands and of files.

use super::Sites;
use crate::hunt::sample::{File, Sample};
use crate::hunt::syntax::{Kind, Part, join_items};

pub(super) fn reverse_declarations(sample: &Sample, sites: &mut Sites) -> Option<Sample> {
    reverse(sample, sites, [Kind::File, Kind::Struct])
}

pub(super) fn reverse_operands(sample: &Sample, sites: &mut Sites) -> Option<Sample> {
    reverse(sample, sites, [Kind::Conjunction, Kind::Disjunction])
}

fn reverse(sample: &Sample, sites: &mut Sites, kinds: [Kind; 2]) -> Option<Sample> {
    sample.rewrite_unparsed(|part, children| {
        let fixed = part.children().take_while(|child| child.is_preamble()).count();
        (kinds.contains(&part.kind()) && children.len() > fixed + 1 && sites.take()).then(|| {
            let mut items = part.items_from(children);
            items[fixed..].reverse();
            join_items(part.kind(), &items)
        })
    })
}

/// The names stay where they are, since an implementation may sort by them.
pub(super) fn reverse_files(sample: &Sample, sites: &mut Sites) -> Option<Sample> {
    let mut reversed = sample.files.iter().rev().filter(|file| file.is_entry());
    let files = sample.files.iter().map(|file| {
        let source = if file.is_entry() { reversed.next()? } else { file };
        Some(File { name: file.name.clone(), syntax: source.syntax.clone() })
    });
    Some(Sample { files: files.collect::<Option<_>>()? }).filter(|_| sites.take())
}

/// Whether a list may be made from the fields of a struct. Their order is unspecified, so no law holds then.
pub(crate) fn depends_on_field_order(sample: &Sample) -> bool {
    let loops = sample.parts().filter(|part| part.is(Kind::Clause) && part.text().starts_with("for"));
    let mut in_lists = loops.filter(|clause| clause.parent().is_some_and(|parent| parent.is_in(Kind::List)));
    in_lists.any(|clause| !clause.children().next_back().is_some_and(is_surely_list))
}

fn is_surely_list(source: Part<'_>) -> bool {
    let declared = || source.declaration()?.parent()?.value();
    source.is(Kind::List) || source.is(Kind::Reference) && declared().is_some_and(|value| value.is(Kind::List))
}
