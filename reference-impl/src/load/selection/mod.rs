//! Which files a rewriting tool is asked for, and the programs that give them their meaning.
//!
//! A file is read with the rest of its package, even when it alone is named. A directory also holds files that are in
//! none of its packages: those without a package clause, `_test.cue` and `_tool.cue` files, and what `@if` leaves out.

mod directory;
mod tags;
mod whole;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use indexmap::IndexSet;

use super::package::{is_directory_path, split_qualifier};
use super::session::{Role, Session, refusal};
use super::{Build, Entry, Loader};
use crate::diagnostic::{Error, Problem};
use crate::syntax::ast;
use crate::syntax::experiment::Dialect;

/// One program. Names are relative to the loader's directory.
#[derive(Clone, Debug, Default)]
pub(crate) struct Unit {
    /// What to call it. It is the same in two versions of a module.
    pub(crate) name: String,
    pub(crate) files: Vec<String>,
    /// Those of its files that are asked for.
    pub(crate) chosen: BTreeSet<String>,
    pub(crate) standing: Standing,
    /// Whether it counts only for a file that no other program can load.
    pub(crate) is_spare: bool,
    /// The tags that it has in place of the loader's.
    tags: Option<Vec<String>>,
    /// Why its files could not be sorted into packages.
    failure: Option<Error>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Standing {
    /// It was asked for.
    #[default]
    Named,
    /// Its chosen files lie beside a package that was asked for.
    Aside,
    /// It is in the module, where `./...` does not look.
    Apart,
}

impl Loader {
    pub(crate) fn units(&self, arguments: &[impl AsRef<str>]) -> Result<Vec<Unit>, Error> {
        let (names, patterns): (Vec<&str>, _) = arguments.iter().map(AsRef::as_ref).partition(|it| self.names_file(it));
        self.under_each_condition(|session| {
            let mut units = session.named_units(&names)?;
            for pattern in &patterns {
                units.extend(session.matching_units(pattern)?);
            }
            Ok(units)
        })
    }

    /// Loads all the files of each unit, whatever their build constraints say. What they share is parsed once.
    pub(crate) fn build_units(&self, units: &[&Unit]) -> Vec<Result<Build, Error>> {
        let together = |a: &&Unit, b: &&Unit| a.tags == b.tags && a.failure.is_none() && b.failure.is_none();
        units.chunk_by(together).flat_map(|units| self.build_together(units)).collect()
    }

    /// One unit that does not load must not keep the others from it.
    fn build_together(&self, units: &[&Unit]) -> Vec<Result<Build, Error>> {
        let Some(first) = units.first() else { return Vec::new() };
        let loader = Self { tags: first.tags.clone().unwrap_or_else(|| self.tags.clone()), ..self.clone() };
        let built = first.failure.clone().map_or_else(|| Session::run(&loader, |it| it.build_units(units)), Err);
        match (built, units.split_at(units.len() / 2)) {
            (Ok((build, _)), _) => build.programs.chunks(1).map(|entry| Ok(build.part(entry))).collect(),
            (Err(why), ([], _)) => vec![Err(why)],
            (_, (left, right)) => [left, right].into_iter().flat_map(|half| self.build_together(half)).collect(),
        }
    }

    /// One file by itself, without what it imports.
    pub(crate) fn parse_alone(&self, name: &str) -> Option<(ast::File, Dialect)> {
        let parsed = Session::run(self, |session| {
            let file = session.add_source(name, self.files.read(&self.files.path(name))?)?;
            let tree = crate::syntax::parse_file(file, &session.sources.get(file).text)?;
            session.dialect.check(&tree).map(|dialect| (tree, dialect))
        });
        parsed.ok().map(|(parsed, _)| parsed)
    }
}

impl Build {
    /// The package of its first program.
    pub(crate) fn own_package(&self) -> usize {
        self.programs.first().and_then(|entry| entry.packages.first()).copied().unwrap_or_default()
    }
}

impl Session<'_> {
    fn build_units(&mut self, units: &[&Unit]) -> Result<Build, Problem> {
        let mut programs = Vec::new();
        for unit in units {
            let files = unit.files.iter().map(|name| self.candidate(&self.loader.files.path(name), name.clone()));
            let files = files.collect::<Result<_, _>>()?;
            let package = self.draft(files)?;
            self.drafts[package].role = Role::Named;
            programs.push(Entry { packages: vec![package], documents: 0..0 });
        }
        let (packages, is_plain) = (self.parse_packages()?, self.loader.is_plain);
        Ok(Build { sources: self.sources.clone(), packages, documents: [].into(), schema: None, programs, is_plain })
    }

    /// One program for each package name among the files. Files without one join the only package, if there is one.
    fn named_units(&mut self, names: &[&str]) -> Result<Vec<Unit>, Problem> {
        let mut groups: BTreeMap<Option<Box<str>>, Vec<PathBuf>> = BTreeMap::new();
        for name in names {
            let path = self.loader.files.path(name);
            if path.extension().is_some_and(|extension| extension == "cue") {
                let package = self.candidate(&path, self.loader.files.name(&path))?.package;
                groups.entry(package.map(|package| package.name)).or_default().push(path);
            } else if !self.loader.files.is_file(&path) {
                self.loader.files.read(&path)?;
            }
        }
        if groups.is_empty() && !names.is_empty() {
            return Err(refusal(format!("{} is no CUE file", names.join(" or "))));
        }
        if groups.len() == 2
            && let Some(loose) = groups.remove(&None)
        {
            groups.values_mut().for_each(|only| only.extend_from_slice(&loose));
        }
        let units = groups.iter().map(|(package, paths)| {
            let name = format!("the files of {}", package.as_deref().unwrap_or("no package"));
            Ok(Unit { name, ..self.unit(package.as_deref(), paths)? })
        });
        units.collect()
    }

    fn matching_units(&mut self, pattern: &str) -> Result<Vec<Unit>, Problem> {
        let (files, (location, qualifier)) = (&self.loader.files, split_qualifier(pattern));
        let is_path =
            is_directory_path(location) || location.contains("...") || files.is_directory(&files.path(location));
        let mut units = Vec::new();
        for directory in if is_path { self.directories(location)? } else { self.locate(location)? } {
            units.extend(self.units_in(&[directory], qualifier)?);
        }
        if units.is_empty() { Err(refusal(format!("{pattern} matches no CUE file"))) } else { Ok(units) }
    }

    /// The chosen files, after the other files of their package in their directories and above them.
    fn unit(&mut self, package: Option<&str>, chosen: &[PathBuf]) -> Result<Unit, Problem> {
        let directories = chosen.iter().filter(|_| package.is_some()).filter_map(|path| path.parent());
        let levels: IndexSet<&Path> = directories.flat_map(|directory| self.levels(directory)).collect();
        let chosen: IndexSet<String> = chosen.iter().map(|path| self.loader.files.name(path)).collect();
        let mut files = Vec::new();
        for level in levels {
            let members = self.candidates(level)?.into_iter();
            let members = members.filter(|member| package.is_some_and(|package| member.is_of(package)));
            let names = members.map(|member| self.loader.files.name(&member.path));
            files.extend(names.filter(|name| !chosen.contains(name)));
        }
        files.extend(chosen.iter().cloned());
        Ok(Unit { files, chosen: chosen.into_iter().collect(), ..Unit::default() })
    }
}
