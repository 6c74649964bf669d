//! Migration to `aliasv2` and `explicitopen`: a rewrite by span, then a proof that the meaning is kept.

mod comparison;
mod proof;
mod repair;
mod rewrite;
mod site;
mod survey;

use std::collections::BTreeMap;

use self::proof::Findings;
use crate::diagnostic::{Diagnostic, Error, ErrorKind};
use crate::load::Loader;
use crate::program::Program;
use crate::syntax::experiment::Experiment;

/// A rewrite of some files. Nothing has been written yet.
#[derive(Clone, Debug, Default)]
pub struct Migration {
    changes: Vec<Change>,
    places: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
    left_out: Vec<(String, Error)>,
}

/// One file that a migration changes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Change {
    /// The file's name, relative to the loader's directory.
    pub name: String,
    /// Its text as it is.
    pub before: String,
    /// Its text after the migration.
    pub after: String,
}

impl Migration {
    /// The files that change. There are none when every file has the experiments already.
    pub fn changes(&self) -> &[Change] {
        &self.changes
    }

    /// Each place that would break if the experiments were only switched on.
    pub fn places(&self) -> &[Diagnostic] {
        &self.places
    }

    /// What the proof let pass: a struct that could not be closed again for uses that the program does not make, a form
    /// that cue v0.17.1 is known to misread, or a top-level field that was wrong already and refuses more afterwards.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The files that lie beside the packages and could not be migrated, such as `_tool.cue` files, each with why.
    pub fn left_out(&self) -> &[(String, Error)] {
        &self.left_out
    }
}

impl Loader {
    /// Migrates the files or packages that the arguments name to `aliasv2`, `explicitopen`, or `all`.
    ///
    /// It is an error of the kind [`ErrorKind::Other`] when no rewrite keeps the meaning: that says where it differs.
    pub fn migrate(&self, arguments: &[impl AsRef<str>], experiments: &[impl AsRef<str>]) -> Result<Migration, Error> {
        let (migration, proof) = self.try_migration(arguments, experiments)?;
        proof.map(|()| migration)
    }

    /// As [`Self::migrate`], but gives the rewrite beside the outcome of its proof, so that one which fails can be shown.
    pub fn try_migration(
        &self,
        arguments: &[impl AsRef<str>],
        experiments: &[impl AsRef<str>],
    ) -> Result<(Migration, Result<(), Error>), Error> {
        let experiments = named(experiments)?;
        let (mut units, mut left_out) = (Vec::new(), Vec::new());
        for unit in self.units(arguments)? {
            match unit.is_aside.then(|| self.build_unit(&unit).and_then(Program::new)) {
                Some(Err(why)) => left_out.extend(unit.chosen.into_iter().map(|name| (name, why.clone()))),
                _ => units.push(unit),
            }
        }
        left_out.retain(|(name, _)| !self.has_experiments(name, &experiments));
        let attempt = |suspect: bool| -> Result<(Migration, Result<(), Error>), Error> {
            let (mut migration, probes) = rewrite::rewrite(self, &units, &experiments, suspect)?;
            migration.left_out.clone_from(&left_out);
            let proof = match proof::prove(self, &units, &probes, &mut migration.changes) {
                Err(why) if why.kind() == ErrorKind::Compile => return Err(why),
                Err(why) | Ok(Some(Findings { differences: why, is_harmless: false })) => Err(why),
                Ok(findings) => {
                    migration.warnings.extend(findings.iter().flat_map(|it| it.differences.diagnostics()).cloned());
                    Ok(())
                }
            };
            Ok((migration, proof))
        };
        let flaws = |(migration, proof): &(Migration, Result<(), Error>)| match proof {
            Ok(()) => usize::from(migration.warnings.iter().any(|warning| warning.path().is_some())),
            Err(_) => 2,
        };
        let first = attempt(false)?;
        if flaws(&first) == 0 || first.1.as_ref().is_err_and(|why| why.kind() != ErrorKind::Other) {
            return Ok(first);
        }
        // The text may show a field as open that unification elsewhere closes. The second attempt assumes so of all.
        Ok(attempt(true).ok().filter(|second| flaws(second) < flaws(&first)).unwrap_or(first))
    }
}

/// Migrates files in memory, and returns them all, changed or not.
///
/// The `.cue` files at the top are one program, and so is each package in a folder. `cue.mod` is left alone.
///
/// ```
/// let files = [("in.cue".to_owned(), "[Name=string]: id: Name\n".to_owned())];
/// let fixed = cue_ref::fix(files, &["aliasv2"])?;
/// assert_eq!(fixed["in.cue"], "@experiment(aliasv2)\n\n[string]~(Name,_): id: Name\n");
/// # Ok::<(), cue_ref::Error>(())
/// ```
pub fn fix(
    files: impl IntoIterator<Item = (String, String)>,
    experiments: &[impl AsRef<str>],
) -> Result<BTreeMap<String, String>, Error> {
    let mut files: BTreeMap<String, String> = files.into_iter().collect();
    let top = files.keys().map(String::as_str).filter(|name| name.ends_with(".cue") && !name.contains('/'));
    let arguments: Vec<&str> = top.chain(["./..."]).collect();
    let mut migration = Loader::in_memory(files.clone()).migrate(&arguments, experiments)?;
    if let Some((_, why)) = migration.left_out.pop() {
        return Err(why);
    }
    files.extend(migration.changes.into_iter().map(|change| (change.name, change.after)));
    Ok(files)
}

fn named(names: &[impl AsRef<str>]) -> Result<Vec<Experiment>, Error> {
    let mut experiments = vec![Experiment::AliasV2, Experiment::ExplicitOpen];
    let names = || names.iter().map(AsRef::as_ref);
    if let Some(name) = names().find(|name| *name != "all" && experiments.iter().all(|known| known.name() != *name)) {
        let message = format!("there is no migration to {name:?}: there are aliasv2, explicitopen and all");
        return Err(Error::unplaced(ErrorKind::Unsupported, message));
    }
    experiments.retain(|experiment| names().any(|name| name == "all" || name == experiment.name()));
    Ok(experiments)
}
