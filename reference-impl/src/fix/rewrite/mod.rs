//! Rewrites each file of the programs once, and marks it with the experiments that it now uses.

mod alias;
mod edit;
mod guard;
mod open;
mod reclose;
mod spread;

use std::collections::HashSet;

pub(super) use self::edit::Edits;
pub(super) use self::reclose::AS_DEFINITION;
use super::site::{Hosts, Probes};
use super::survey::{Names, Survey, by_label};
use super::{Change, Migration};
use crate::diagnostic::{Error, Problem};
use crate::limits::with_stack;
use crate::load::{Build, Loader, PackageFile, Unit};
use crate::source::Span;
use crate::syntax::experiment::Experiment;
use crate::syntax::walk::Node;

/// The migration, not proved yet, and what its proof should try in each unit.
pub(super) fn rewrite(
    loader: &Loader,
    units: &[Unit],
    experiments: &[Experiment],
    suspect: bool,
) -> Result<(Migration, Vec<Probes>), Error> {
    let builds = units.iter().map(|unit| loader.build_unit(unit)).collect::<Result<Vec<_>, _>>()?;
    let (mut migration, mut probes, mut seen) = (Migration::default(), Vec::new(), HashSet::new());
    for (unit, build) in units.iter().zip(&builds) {
        let sharing =
            units.iter().zip(&builds).filter(|(other, _)| other.files.iter().any(|name| unit.chosen.contains(name)));
        let elsewhere = sharing.flat_map(|(_, other)| top_level_names(other)).collect();
        let names = Names::new(build, &elsewhere);
        let (mut survey, mut hosts) = (Survey::new(&names, suspect), Hosts::new());
        for file in own_files(build) {
            let source = build.sources.get(file.tree.id);
            let missing: Vec<Experiment> = experiments.iter().copied().filter(|it| !file.dialect.has(*it)).collect();
            if missing.is_empty() || !unit.chosen.contains(&source.name) || !seen.insert(&source.name) {
                continue;
            }
            if let Some(why) = missing.iter().find_map(|experiment| file.dialect.with(experiment.name()).err()) {
                let message = format!("{why}: raise the version in cue.mod/module.cue first");
                let problem = Problem::compile(message, Span { file: file.tree.id, start: 0, end: 0 });
                return Err(Error::new(vec![problem], &build.sources));
            }
            let mut edits = Edits::new(&source.text);
            if missing.contains(&Experiment::AliasV2) {
                alias::rewrite(file, &names, &mut edits);
            }
            if missing.contains(&Experiment::ExplicitOpen) {
                open::rewrite(file, &mut survey, &mut edits, &mut hosts);
            }
            let after = marked(file, &missing, &mut edits);
            edits.places.sort_by_key(|place| place.places.first().map(|(span, _)| *span));
            migration.places.extend_from_slice(Error::new(edits.places, &build.sources).diagnostics());
            migration.warnings.extend_from_slice(Error::new(edits.warnings, &build.sources).diagnostics());
            migration.changes.push(Change { name: source.name.clone(), before: source.text.clone(), after });
        }
        probes.push(Probes::new(own_files(build), &hosts, &build.sources));
    }
    Ok((migration, probes))
}

fn own_files(build: &Build) -> impl Iterator<Item = &PackageFile> {
    build.packages.iter().take(1).flat_map(|package| &package.files)
}

fn top_level_names(build: &Build) -> impl Iterator<Item = &str> {
    by_label(own_files(build).flat_map(|file| &file.tree.decls)).into_keys()
}

/// Calls `visit` on each part of a file, innermost first, with the parts that it lies in.
fn walk<'b>(file: &'b PackageFile, mut visit: impl FnMut(Node<'b>, &[Node<'b>])) {
    fn descend<'b>(node: Node<'b>, around: &mut Vec<Node<'b>>, visit: &mut impl FnMut(Node<'b>, &[Node<'b>])) {
        around.push(node);
        let own = node.children().into_iter().filter(|child| child.span().file == node.span().file);
        with_stack(|| own.for_each(|child| descend(child, around, visit)));
        around.pop();
        visit(node, around);
    }
    file.tree.decls.iter().for_each(|decl| descend(Node::of_declaration(decl), &mut Vec::new(), &mut visit));
}

/// The edited text, with the experiments added to its `@experiment` attribute or put in a new one.
fn marked(file: &PackageFile, experiments: &[Experiment], edits: &mut Edits<'_>) -> String {
    let names = experiments.iter().map(|experiment| experiment.name()).collect::<Vec<_>>().join(",");
    let Some(attribute) = file.tree.attributes.iter().find(|attribute| &*attribute.name == "experiment") else {
        let (newline, mark) = (edits.newline(), if edits.text.starts_with('\u{feff}') { "\u{feff}" } else { "" });
        return format!("{mark}@experiment({names}){newline}{newline}{}", edits.render(mark.len()..edits.text.len()));
    };
    let comma = if attribute.body.trim().is_empty() { "" } else { "," };
    edits.after(attribute.span.range().end - 1, format!("{comma}{names}"));
    edits.render(0..edits.text.len())
}
