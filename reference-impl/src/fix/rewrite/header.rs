//! The attributes that say which language a file is written in.

use super::edit::Edits;
use crate::load::PackageFile;
use crate::syntax::ast::Attribute;
use crate::syntax::experiment::{Experiment, is_always_on};
use crate::syntax::version::Version;

/// Adds experiments to the file's `@experiment` attribute, or puts them in a new one.
pub(super) fn add_experiments(file: &PackageFile, experiments: &[Experiment], edits: &mut Edits<'_>) {
    let names = experiments.iter().map(|experiment| experiment.name()).collect::<Vec<_>>().join(",");
    match (named(file, "experiment").next(), file.tree.attributes.last()) {
        _ if experiments.is_empty() => {}
        (Some(attribute), _) => {
            let comma = if attribute.body.trim().is_empty() { "" } else { "," };
            edits.after(attribute.span.range().end - 1, format!("{comma}{names}"));
        }
        (None, Some(last)) => edits.beside(last.span, &format!("@experiment({names})")),
        (None, None) => add_first(&format!("@experiment({names})"), edits),
    }
}

/// Takes out what a language version has made stale. A file that is in no module states the version itself.
pub(super) fn raise(file: &PackageFile, version: Version, in_module: bool, edits: &mut Edits<'_>) {
    for attribute in named(file, "experiment") {
        let names: Vec<&str> = attribute.body.split(',').map(str::trim).collect();
        let kept: Vec<&str> = names.iter().copied().filter(|it| !is_always_on(it, &version.to_string())).collect();
        if kept.is_empty() {
            remove(attribute, edits);
        } else if kept.len() < names.len() {
            edits.replace(attribute.span.range(), format!("@experiment({})", kept.join(",")));
        }
    }
    let stated = format!("@version({version})");
    match named(file, "version").next() {
        _ if in_module => named(file, "version").for_each(|attribute| remove(attribute, edits)),
        _ if file.dialect.version >= version => {}
        Some(attribute) => edits.replace(attribute.span.range(), stated),
        None => add_first(&stated, edits),
    }
}

fn named<'f>(file: &'f PackageFile, name: &'f str) -> impl Iterator<Item = &'f Attribute> {
    file.tree.attributes.iter().filter(move |attribute| &*attribute.name == name)
}

/// Puts an attribute before all else, but after the comments that a blank line sets off, such as a licence.
fn add_first(attribute: &str, edits: &mut Edits<'_>) {
    let text = edits.text.trim_start_matches('\u{feff}');
    let (mut offset, mut end) = (edits.text.len() - text.len(), edits.text.len() - text.len());
    for line in text.split_inclusive('\n').take_while(|line| line.trim().is_empty() || line.trim().starts_with("//")) {
        end += line.len();
        if line.trim().is_empty() && line.ends_with('\n') {
            offset = end;
        }
    }
    edits.first(offset, format!("{attribute}{0}{0}", edits.newline()));
}

/// Takes an attribute out, with its line if it has one to itself, and with a blank line that would be one too many.
fn remove(attribute: &Attribute, edits: &mut Edits<'_>) {
    let range = attribute.span.range();
    let rest = edits.text[range.end..].trim_start_matches([' ', '\t', ',']);
    let before = edits.text[..range.start].trim_start_matches('\u{feff}');
    let line_break = |text: &'_ str| text.strip_prefix(edits.newline()).map_or(0, |_| edits.newline().len());
    let mut end = edits.text.len() - rest.len();
    if before.is_empty() || before.ends_with('\n') {
        end += line_break(&edits.text[end..]);
        if before.lines().next_back().is_none_or(|line| line.trim().is_empty()) {
            end += line_break(&edits.text[end..]);
        }
    }
    edits.replace(range.start..end, "");
}
