//! Which files a rewriting tool is asked for, and the programs that give them their meaning.
//!
//! A file is read with the rest of its package, even when it alone is named. A directory also holds files that are in
//! none of its packages: those without a package clause, `_test.cue` and `_tool.cue` files, and what `@if` leaves out.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use indexmap::IndexSet;

use super::package::{is_directory_path, split_qualifier};
use super::session::{Session, refusal};
use super::{Build, Loader};
use crate::diagnostic::{Error, Problem};
use crate::syntax::experiment::Experiment;

/// One program. Names are relative to the loader's directory.
#[derive(Debug)]
pub(crate) struct Unit {
    pub(crate) files: Vec<String>,
    /// Those of its files that are asked for.
    pub(crate) chosen: BTreeSet<String>,
    /// Whether the chosen files only lie beside a package that was asked for.
    pub(crate) is_aside: bool,
}

/// How a file belongs to the package of its directory.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    Member,
    Test,
    Tool,
    /// It is left out by a build constraint.
    Variant,
    /// It has no package clause, so it is a program of its own.
    Alone(String),
}

impl Loader {
    pub(crate) fn units(&self, arguments: &[impl AsRef<str>]) -> Result<Vec<Unit>, Error> {
        let (names, patterns): (Vec<&str>, _) = arguments.iter().map(AsRef::as_ref).partition(|it| self.names_file(it));
        let found = Session::run(self, |session| {
            let mut units = session.named_units(&names)?;
            for pattern in patterns {
                units.extend(session.matching_units(pattern)?);
            }
            Ok(units)
        });
        let (mut units, mut taken) = (found?.0, BTreeSet::new());
        units.sort_by_key(|unit| unit.is_aside);
        units.retain(|unit| unit.chosen.iter().filter(|name| taken.insert(String::clone(name))).count() > 0);
        Ok(units)
    }

    /// Loads all the files of a unit, whatever their build constraints say.
    pub(crate) fn build_unit(&self, unit: &Unit) -> Result<Build, Error> {
        Self { constrains_named_files: false, ..self.clone() }.build_part(&unit.files)
    }

    /// Whether a file is known to have these experiments on.
    pub(crate) fn has_experiments(&self, name: &str, experiments: &[Experiment]) -> bool {
        let dialect = Session::run(self, |session| {
            let file = session.candidate(&self.files.path(name), name.to_owned())?.file;
            session.dialect.check(&crate::syntax::parse_header(file, &session.sources.get(file).text)?)
        });
        dialect.is_ok_and(|(dialect, _)| experiments.iter().all(|experiment| dialect.has(*experiment)))
    }
}

impl Session<'_> {
    /// One program for each package name among the files. Files without one join the only package, if there is one.
    fn named_units(&mut self, names: &[&str]) -> Result<Vec<Unit>, Problem> {
        let mut groups: BTreeMap<Option<Box<str>>, Vec<PathBuf>> = BTreeMap::new();
        for path in names.iter().map(|name| self.loader.files.path(name)) {
            let package = self.candidate(&path, self.loader.files.name(&path))?.package;
            groups.entry(package.map(|package| package.name)).or_default().push(path);
        }
        if groups.len() == 2
            && let Some(loose) = groups.remove(&None)
        {
            groups.values_mut().for_each(|only| only.extend_from_slice(&loose));
        }
        groups.iter().map(|(package, paths)| self.unit(package.as_deref(), paths)).collect()
    }

    fn matching_units(&mut self, pattern: &str) -> Result<Vec<Unit>, Problem> {
        let (files, (location, qualifier)) = (&self.loader.files, split_qualifier(pattern));
        let is_path =
            is_directory_path(location) || location.contains("...") || files.is_directory(&files.path(location));
        let mut units = Vec::new();
        for directory in if is_path { self.directories(location)? } else { self.locate(location)? } {
            let mut groups: BTreeMap<(Role, Option<Box<str>>), Vec<PathBuf>> = BTreeMap::new();
            for path in files.children(&directory)? {
                if path.extension().is_some_and(|extension| extension == "cue") && files.is_file(&path) {
                    groups.entry(self.role(&path)?).or_default().push(path);
                }
            }
            groups.retain(|(_, package), _| qualifier.is_none() || package.as_deref() == qualifier);
            for ((role, package), paths) in groups {
                units.push(Unit { is_aside: role != Role::Member, ..self.unit(package.as_deref(), &paths)? });
            }
        }
        if units.is_empty() { Err(refusal(format!("{pattern} matches no CUE file"))) } else { Ok(units) }
    }

    fn role(&mut self, path: &Path) -> Result<(Role, Option<Box<str>>), Problem> {
        let name = self.loader.files.name(path);
        let candidate = self.candidate(path, name.clone())?;
        let role = match candidate.package {
            None => Role::Alone(name),
            _ if name.ends_with("_tool.cue") => Role::Tool,
            _ if name.ends_with("_test.cue") => Role::Test,
            _ if candidate.is_included => Role::Member,
            _ => Role::Variant,
        };
        Ok((role, candidate.package.map(|package| package.name)))
    }

    /// The chosen files, after the other files of their package in their directories and above them.
    fn unit(&mut self, package: Option<&str>, chosen: &[PathBuf]) -> Result<Unit, Problem> {
        let directories = chosen.iter().filter(|_| package.is_some()).filter_map(|path| path.parent());
        let levels: IndexSet<&Path> = directories.flat_map(|directory| self.levels(directory)).collect();
        let chosen: IndexSet<String> = chosen.iter().map(|path| self.loader.files.name(path)).collect();
        let mut files = Vec::new();
        for level in levels {
            let members = self.candidates(level)?.into_iter();
            let members = members.filter(|member| member.package.as_ref().map(|it| &*it.name) == package);
            let names = members.map(|member| self.sources.get(member.file).name.clone());
            files.extend(names.filter(|name| !chosen.contains(name)));
        }
        files.extend(chosen.iter().cloned());
        let chosen = chosen.into_iter().filter(|name| !name.ends_with(".json")).collect();
        Ok(Unit { files, chosen, is_aside: false })
    }
}
