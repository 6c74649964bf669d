//! Simpler forms that change a program in many places at once, where one change alone would lose the fault.

use std::collections::BTreeSet;

use crate::hunt::sample::Sample;
use crate::hunt::syntax::{Kind, Part, join_items};

pub(super) fn simpler(sample: &Sample) -> impl Iterator<Item = Sample> {
    let labels: BTreeSet<&str> = sample.parts().filter(|part| part.is(Kind::Label)).map(Part::text).collect();
    let fewer_files = (0..sample.files.len()).filter(|_| sample.files.len() > 1).map(|index| {
        let mut files = sample.files.clone();
        files.remove(index);
        Sample { files }
    });
    let by_label = labels.into_iter().flat_map(move |label| {
        [without_label, unnested, made_regular].into_iter().filter_map(move |edit| edit(sample, label))
    });
    fewer_files.chain(merged(sample)).chain(without_preamble(sample, Kind::Package)).chain(by_label)
}

/// The entry files as one, with the experiments of all.
fn merged(sample: &Sample) -> Option<Sample> {
    let (entry, others): (Vec<_>, Vec<_>) = sample.files.iter().partition(|file| file.is_entry());
    let [first, _, ..] = entry[..] else { return None };
    let mut items: Vec<(Part<'_>, String)> = Vec::new();
    for root in entry.iter().map(|file| file.syntax.root()) {
        for (part, text) in root.children().zip(root.items()) {
            let repeats = part.is_preamble() && items.iter().any(|(_, known)| *known == text);
            if !part.is(Kind::Attribute) && !repeats {
                items.push((part, text));
            }
        }
    }
    items.sort_by_key(|(part, _)| (!part.is(Kind::Package), !part.is_preamble()));
    let experiments: BTreeSet<&str> = entry.iter().flat_map(|file| file.syntax.experiments()).collect();
    let attribute =
        (!experiments.is_empty()).then(|| format!("@experiment({})", Vec::from_iter(experiments).join(",")));
    let lines: Vec<String> = attribute.into_iter().chain(items.into_iter().map(|(_, text)| text)).collect();
    let mut merged = Sample::parse([(first.name.clone(), join_items(Kind::File, &lines))]).ok()?;
    merged.files.extend(others.into_iter().cloned());
    Some(merged)
}

fn without_preamble(sample: &Sample, kind: Kind) -> Option<Sample> {
    without_items(sample, |item| item.is(kind))
}

fn without_label(sample: &Sample, label: &str) -> Option<Sample> {
    without_items(sample, |item| item.name() == Some(label))
}

fn without_items(sample: &Sample, goes: impl Fn(Part<'_>) -> bool) -> Option<Sample> {
    sample.rewrite(|part, children| {
        (part.is_block() && part.children().any(&goes)).then(|| {
            let items = part.items_from(children).into_iter().zip(part.children());
            join_items(part.kind(), &items.filter(|(_, item)| !goes(*item)).map(|(text, _)| text).collect::<Vec<_>>())
        })
    })
}

/// Takes away one level: each field with this label becomes its value, and each selection of it goes.
fn unnested(sample: &Sample, label: &str) -> Option<Sample> {
    sample.rewrite(|part, children| match (part.kind(), children) {
        (Kind::Access, [operand, selector]) if selector == label => Some(operand.clone()),
        (Kind::Field, [.., value]) if part.name() == Some(label) => Some(value.clone()),
        (Kind::Struct, [only]) if part.children().any(|child| child.name() == Some(label)) => {
            let value = part.children().next()?.value().filter(|_| !part.is_in(Kind::Comprehension))?;
            Some(value.as_operand(only))
        }
        _ => None,
    })
}

/// Makes a definition or a hidden field a regular field.
fn made_regular(sample: &Sample, label: &str) -> Option<Sample> {
    let name = Some(label.trim_start_matches(['_', '#'])).filter(|name| *name != label)?;
    sample.rewrite(|part, _| {
        let is_name = matches!(part.kind(), Kind::Label | Kind::Reference | Kind::Selector);
        (is_name && part.text() == label).then(|| name.to_owned())
    })
}
