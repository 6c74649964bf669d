//! Where each `@test` attribute of a file stands, and which path it speaks of.

use std::ops::Range;

use cue_ref::{Outline, OutlineKind};

use super::directive::Directive;
use super::field::{Field, directives};
use super::path::Path;
use crate::protocol::Selector;

/// The bytes of a field, and its label unless it is only a constraint.
type Member = (Range<usize>, Option<Selector>);

pub(super) struct Site<'t> {
    pub(super) directive: Directive<'t>,
    /// The bytes of the attribute.
    pub(super) range: Range<usize>,
    /// Absent inside a pattern, a comprehension, an operand or anything else that has no one path.
    pub(super) path: Option<Path>,
    /// For `permute`: the fields to reorder. The path is then that of their struct.
    pub(super) group: Vec<Member>,
}

/// All the sites of a file, in the order of the text.
pub(super) fn sites<'t>(file: &'t Outline, text: &'t str) -> Vec<Site<'t>> {
    let mut sites = Vec::new();
    let mut pending = vec![(file, Some(Vec::new()))];
    while let Some((part, path)) = pending.pop() {
        let below = |selector: Option<Selector>| Some([path.clone()?, vec![selector?]].concat());
        let mut add = |attributes: &'t [Outline], path: &Option<Path>, group: &[Member]| {
            for range in attributes.iter().filter(|part| part.kind() == OutlineKind::Attribute).map(Outline::range) {
                let site =
                    |directive| Site { directive, range: range.clone(), path: path.clone(), group: group.into() };
                sites.extend(Directive::read(&text[range.clone()]).map(site));
            }
        };
        let children = part.children();
        match part.kind() {
            OutlineKind::File | OutlineKind::Struct | OutlineKind::ElidedStruct => {
                let fields = || children.iter().filter(|child| child.kind() == OutlineKind::Field);
                let is_permute =
                    |part: &Outline| directives(std::slice::from_ref(part), text).any(|one| one.name == "permute");
                let member = |part: &Outline| {
                    (part.range(), Field::read(part, text).filter(|it| !it.is_constraint).and_then(|it| it.label))
                };
                let all: Vec<_> =
                    if children.iter().any(is_permute) { fields().map(member).collect() } else { Vec::new() };
                add(children, &path, &all);
                let mut marked: Vec<_> =
                    fields().filter(|field| field.children().iter().any(is_permute)).map(member).collect();
                for child in children {
                    let Some(field) = Field::read(child, text) else {
                        pending.push((child, path.clone()));
                        continue;
                    };
                    let own = below(field.label.filter(|_| !field.is_constraint));
                    for attribute in field.attributes {
                        if !is_permute(attribute) {
                            add(std::slice::from_ref(attribute), &own, &[]);
                        } else if !marked.is_empty() {
                            // The marked fields of a struct are one assertion, which stands at the first of them.
                            add(std::slice::from_ref(attribute), &path, &std::mem::take(&mut marked));
                        }
                    }
                    pending.push((field.value, own));
                }
            }
            OutlineKind::List => {
                let is_element =
                    |child: &&Outline| !matches!(child.kind(), OutlineKind::Comprehension | OutlineKind::Ellipsis);
                let placed = children.iter().take_while(is_element).count();
                let index = |index| (index < placed).then_some(Selector::Index(index));
                pending.extend(children.iter().enumerate().map(|(at, child)| (child, below(index(at)))));
            }
            OutlineKind::Conjunction | OutlineKind::Parentheses | OutlineKind::AliasedValue | OutlineKind::Open => {
                pending.extend(children.iter().map(|child| (child, path.clone())));
            }
            _ => pending.extend(children.iter().map(|child| (child, None))),
        }
    }
    sites.sort_by_key(|site| site.range.start);
    sites
}
