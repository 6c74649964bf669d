//! Raises the language version of a module, which takes all its files along at once.

use std::collections::HashSet;

use super::run::Run;
use super::{Change, Goal, Migration};
use crate::diagnostic::{Error, ErrorKind};
use crate::load::{Loader, Standing, Unit};
use crate::source::FileId;
use crate::syntax::ast::{Expr, ExprKind, Label};
use crate::syntax::version::Version;
use crate::syntax::walk::Node;

/// `module` is the name and the text of the module file.
pub(super) fn raise(
    loader: &Loader,
    arguments: &[&str],
    (goal, version): (&Goal, Version),
    (name, before): (String, String),
) -> Result<Migration, Error> {
    let (units, module) = (loader.module_units()?, Change { after: raised(&before, version), name, before });
    let mut migration = Run::new(loader, &units, goal, Some(&module)).finish();
    if let Some((file, why)) = migration.left_out.first().cloned() {
        // The other files can go ahead by way of the experiments, if their version has those.
        let units: Vec<Unit> = units.iter().filter(|unit| unit.standing != Standing::Apart).cloned().collect();
        let instead = Goal { version: None, ..goal.clone() };
        let partial = Run::new(loader, &units, &instead, None).finish();
        let Migration { left_out, unproved, .. } = migration;
        migration =
            if partial.changes.is_empty() { Migration { left_out, unproved, ..Migration::default() } } else { partial };
        let is_told = migration.left_out.iter().any(|(name, _)| *name == file);
        let waits =
            Error::unplaced(why.kind(), format!("the language version cannot be raised until {file} is migrated"));
        migration.left_out.push((module.name, if is_told { waits } else { why }));
    } else if module.after != module.before {
        migration.changes.push(module);
    }
    refuse_unnamed(loader, arguments, &units, &migration).map(|()| migration)
}

/// Nobody expects a file to change when others are named.
fn refuse_unnamed(loader: &Loader, arguments: &[&str], all: &[Unit], migration: &Migration) -> Result<(), Error> {
    if matches!(arguments, [] | ["./..."]) {
        return Ok(());
    }
    let named: HashSet<String> = loader.units(arguments)?.into_iter().flat_map(|unit| unit.chosen).collect();
    let own: HashSet<&String> =
        all.iter().filter(|it| it.standing != Standing::Apart).flat_map(|it| &it.chosen).collect();
    let unnamed = migration.changes.iter().find(|change| own.contains(&change.name) && !named.contains(&change.name));
    unnamed.map_or(Ok(()), |Change { name, .. }| {
        let message = format!("a language version holds for a whole module, so {name} must change too: name no files");
        Err(Error::unplaced(ErrorKind::Compile, message))
    })
}

/// The text of a module file, with a version that is at least this one.
fn raised(text: &str, version: Version) -> String {
    let Ok(file) = crate::syntax::parse_file(FileId::default(), text) else { return text.to_owned() };
    let (mut pending, mut places): (Vec<_>, _) =
        (file.decls.iter().map(|it| (Node::of_declaration(it), 0)).collect(), Vec::new());
    while let Some((node, depth)) = pending.pop() {
        match node {
            Node::Field(field) => {
                let label = match &field.label {
                    Label::Ident(label) => &*label.name,
                    Label::Quoted(label) => label,
                    Label::Dynamic(_) | Label::Pattern(_) => "",
                };
                pending.extend(
                    (["language", "version"].get(depth) == Some(&label)).then(|| (Node::of(&field.value), depth + 1)),
                );
            }
            Node::Value(Expr { kind: ExprKind::String(old), span }) if depth == 2 => {
                places.extend(Version::parse(old).is_some_and(|old| old < version).then(|| span.range()));
            }
            _ => pending.extend(node.children().into_iter().map(|child| (child, depth))),
        }
    }
    places.sort_by_key(|place| std::cmp::Reverse(place.start));
    places.into_iter().fold(text.to_owned(), |mut text, place| {
        text.replace_range(place, &format!("\"{version}\""));
        text
    })
}
