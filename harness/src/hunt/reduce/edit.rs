//! The simpler forms of one part of a program.

use std::iter::{empty, successors};

use super::Candidates;
use crate::hunt::sample::Sample;
use crate::hunt::syntax::{Head, Kind, LabelForm, Part, join_items};

/// How many of the expressions inside a part are tried in its place.
const HOISTED: usize = 12;

/// A sequence with some items dropped: half of them, then a quarter, and so on down to each single one.
pub(super) fn shorter<'s>(sample: &'s Sample, part: Part<'s>) -> Candidates<'s> {
    if !part.is_sequence() {
        return Box::new(empty());
    }
    let items = part.items();
    let count = items.len();
    let sizes =
        successors(Some(count.div_ceil(2)), |size| (*size > 1).then(|| size.div_ceil(2))).filter(|size| *size > 0);
    let runs = sizes.flat_map(move |size| (0..count).step_by(size).map(move |start| (start, count.min(start + size))));
    // The files of a package lose their package clauses together, or not at all.
    let clause = part.children().position(|child| child.is(Kind::Package));
    let runs = runs.filter(move |(start, end)| clause.is_none_or(|clause| !(*start..*end).contains(&clause)));
    Box::new(runs.filter_map(move |(start, end)| {
        sample.replace(part, &join_items(part.kind(), &[&items[..start], &items[end..]].concat()))
    }))
}

pub(super) fn simpler<'s>(sample: &'s Sample, part: Part<'s>) -> Candidates<'s> {
    let texts = match part.kind() {
        Kind::Field => simpler_field(part),
        Kind::Comprehension => part.children().filter(|child| child.is(Kind::Struct)).flat_map(in_place).collect(),
        Kind::Clause => vec!["if true".to_owned(), "if false".to_owned()],
        Kind::Attribute => fewer_experiments(part),
        Kind::AliasedValue => part.value().iter().map(|value| value.text().to_owned()).collect(),
        _ if part.is_expression() || part.is(Kind::ElidedStruct) => simpler_value(part),
        _ => Vec::new(),
    };
    let replaced = texts.into_iter().filter_map(move |text| sample.replace(part, &text));
    Box::new(replaced.chain(std::iter::once_with(move || inlined(sample, part)).flatten()))
}

fn simpler_value(part: Part<'_>) -> Vec<String> {
    let mut texts: Vec<String> = ["1", "{}"].map(String::from).into();
    if part.is(Kind::Struct) && part.is_embedding() {
        texts.extend(in_place(part));
    }
    let inside = part.descendants().skip(1).filter(|inner| inner.is_expression() || inner.is(Kind::ElidedStruct));
    let mut inside: Vec<Part<'_>> = inside.take(HOISTED * HOISTED).collect();
    inside.sort_by_key(|inner| inner.ancestors().count());
    texts.extend(inside.into_iter().take(HOISTED).map(|inner| fitted(inner, part)));
    if part.is(Kind::Access) {
        texts.extend(part.children().filter(|child| child.is(Kind::Selector)).map(|name| name.text().to_owned()));
        if let [operand, index] = part.children().collect::<Vec<_>>()[..]
            && let Some(name) = index.text().strip_prefix('"').and_then(|rest| rest.strip_suffix('"'))
        {
            texts.push(format!("{}.{name}", operand.text()));
        }
    }
    if part.is(Kind::Reference) {
        // An alias gives way to the label of its field.
        texts.extend(part.declaration().and_then(Part::parent).and_then(Part::name).map(String::from));
        texts.extend(part.text().strip_prefix("__").map(String::from));
    }
    if part.is_default() {
        return texts;
    }
    if !matches!(part.kind(), Kind::Literal | Kind::Reference) {
        texts.extend(["_", "int"].map(String::from));
    }
    if part.is(Kind::Disjunction) {
        texts.push(part.children().map(Part::text).collect::<Vec<_>>().join(" | "));
    }
    texts
}

/// The text of `inner`, in a form that can stand in the place of `part`.
fn fitted(inner: Part<'_>, part: Part<'_>) -> String {
    let stands_alone =
        part.is_value() || part.is_embedding() || part.is_in(Kind::Parentheses) || part.is_in(Kind::Call);
    if stands_alone && inner.is_expression() { inner.text().to_owned() } else { inner.as_operand(inner.text()) }
}

/// The declarations of a block, to stand among those of the block around it.
fn in_place(block: Part<'_>) -> Vec<String> {
    vec![block.items().join(", "), block.text().to_owned()]
}

fn simpler_field(field: Part<'_>) -> Vec<String> {
    let (Some(head), Some(value)) = (field.head(), field.value()) else { return Vec::new() };
    let mut texts = if value.is_block() { in_place(value) } else { vec![value.text().to_owned()] };
    let mut heads = vec![head.clone(), Head { marker: "", ..head.clone() }];
    if head.form != LabelForm::Identifier {
        let words =
            head.label.split(|c: char| !c.is_alphanumeric()).filter(|word| word.starts_with(char::is_alphabetic));
        heads.extend(words.take(2).map(|word| Head { label: word.to_owned(), ..head.clone() }));
        let general = if head.form == LabelForm::Pattern { "[_]".to_owned() } else { plain_dynamic(&head.label) };
        heads.push(Head { label: general, ..head.clone() });
    }
    texts.extend(heads.iter().map(|head| format!("{head}: {}", value.text())));
    texts
}

/// `("a")` for a label such as `"\("a")"`.
fn plain_dynamic(label: &str) -> String {
    format!("(\"{}\")", label.chars().filter(|c| c.is_alphanumeric()).collect::<String>())
}

fn fewer_experiments(attribute: Part<'_>) -> Vec<String> {
    let without = |dropped: Part<'_>| {
        let kept: Vec<&str> = attribute.children().filter(|name| *name != dropped).map(Part::text).collect();
        format!("@experiment({})", kept.join(","))
    };
    attribute.children().filter(|_| attribute.children().len() > 1).map(without).collect()
}

/// The program without a field or `let`, and with its value wherever it was referred to.
fn inlined(sample: &Sample, declaration: Part<'_>) -> Option<Sample> {
    let value = declaration.value().filter(|value| !value.is(Kind::AliasedValue))?;
    let block = declaration.parent().filter(|parent| parent.is_block())?;
    let is_use = |part: Part<'_>| {
        let elsewhere = || block.is(Kind::File) && declaration.name() == Some(part.text());
        part.is(Kind::Reference) && part.declaration().map_or_else(elsewhere, |name| name.parent() == Some(declaration))
    };
    sample.parts().find(|part| is_use(*part))?;
    sample.rewrite(|part, children| {
        if part == block {
            let items = part.items_from(children).into_iter().zip(part.children());
            let kept: Vec<String> = items.filter(|(_, item)| *item != declaration).map(|(text, _)| text).collect();
            return Some(join_items(part.kind(), &kept));
        }
        is_use(part).then(|| fitted(value, part))
    })
}
