//! From an import path to a package: of the standard library, of a module, or under `cue.mod`.

use std::path::{Path, PathBuf};

use super::module::split_major;
use super::package::split_qualifier;
use super::session::{Session, refusal};
use super::{ImportTarget, Imported};
use crate::diagnostic::{ErrorKind, Problem};
use crate::library;
use crate::syntax::ast::Import;

impl Session<'_> {
    /// `importer` is the path of the file that has the import.
    pub(super) fn import(&mut self, import: &Import, importer: &Path) -> Result<Imported, Problem> {
        let (name, target) = self.target(&import.path, importer).map_err(|it| it.via(import.span, "imported here"))?;
        Ok(Imported { name: import.rename.as_ref().map_or(name, |rename| &rename.name).into(), target, is_used: false })
    }

    fn target<'p>(&mut self, path: &'p str, importer: &Path) -> Result<(&'p str, ImportTarget), Problem> {
        let (location, qualifier) = split_qualifier(path);
        let illegal =
            |c: char| c.is_whitespace() || c.is_control() || "!\"#$%&'()*,:;<=>?[\\]^`{|}\u{fffd}".contains(c);
        if location.contains(illegal) || location.split('/').any(|element| matches!(element, "" | "." | "..")) {
            return Err(refusal(format!("{path:?} is no valid import path")));
        }
        let name = qualifier.map_or_else(|| implied_name(location), Ok)?;
        if let Some(package) = library::package(location).filter(|_| location.rsplit('/').next() == Some(name)) {
            return Ok((name, ImportTarget::Library(package)));
        }
        if library::is_left_out(path) {
            let message = format!("the package {path:?} needs the cargo feature `stdlib`, which this build lacks");
            return Err(Problem::unplaced(ErrorKind::Unsupported, message));
        }
        let directories = self.locate_from(location, importer)?;
        Ok((name, ImportTarget::Package(self.package(&directories, name)?)))
    }

    /// The directories that hold the files of an import path of the main module. There is at least one.
    pub(super) fn locate(&mut self, location: &str) -> Result<Vec<PathBuf>, Problem> {
        self.locate_from(location, &self.loader.files.base)
    }

    fn locate_from(&mut self, location: &str, importer: &Path) -> Result<Vec<PathBuf>, Problem> {
        let unfound = |why: &str| refusal(format!("cannot find {location:?}: {why}"));
        let (path, major) = split_major(location).map_err(unfound)?;
        if path.split('/').next().is_some_and(|first| !first.contains('.')) {
            return Err(unfound("it is no standard package, and any other has a dot in its first element"));
        }
        let Some(main) = self.module.clone().filter(|main| main.file.is_some()) else {
            return Err(unfound("it is no standard package, and there is no cue.mod/module.cue"));
        };
        let importer = self.module_of(importer).unwrap_or(main.clone());
        let key = (importer.root.clone(), location.to_owned());
        if let Some(known) = self.located.get(&key) {
            return Ok(known.clone());
        }
        let mut vendored = ["gen", "pkg", "usr"].map(|place| main.root.join("cue.mod").join(place).join(path)).to_vec();
        vendored.retain(|directory| self.provides_package(directory));
        let mut places: Vec<Vec<PathBuf>> = Vec::from_iter((!vendored.is_empty()).then_some(vendored));
        for indirect in [false, true] {
            let mut directories = self.in_modules((path, major), &importer, indirect)?;
            directories.retain(|it| self.provides_package(it) && !self.is_in_nested_module(it));
            places.extend(directories.into_iter().map(|directory| vec![directory]));
            if let [only] = &places[..] {
                return Ok(self.located.entry(key).or_insert(only.clone()).clone());
            } else if !places.is_empty() {
                let names: Vec<String> = places.iter().flatten().map(|it| self.loader.files.name(it)).collect();
                return Err(refusal(format!("the import {location:?} is ambiguous: it is in {}", names.join(" and "))));
            }
        }
        Err(unfound("it is not in the module, in its dependencies, or under cue.mod/gen, pkg or usr"))
    }

    /// A directory that cannot be read counts, so that the reason is reported.
    fn provides_package(&mut self, directory: &Path) -> bool {
        !self.cue_files(directory).is_ok_and(|files| files.is_empty())
    }

    /// Whether a `cue.mod` parts a directory from the module that it lies under.
    pub(super) fn is_in_nested_module(&self, directory: &Path) -> bool {
        self.module_of(directory).is_some_and(|module| {
            directory
                .ancestors()
                .take_while(|above| *above != module.root)
                .any(|it| self.loader.files.is_module_root(it))
        })
    }
}

/// The package name that an import path without `:name` asks for.
pub(super) fn implied_name(location: &str) -> Result<&str, Problem> {
    let name = location.split('@').next().and_then(|path| path.rsplit('/').next()).unwrap_or_default();
    if !crate::syntax::is_identifier(name) {
        return Err(refusal(format!("{location:?} does not end in a package name: add one after a colon")));
    }
    Ok(name)
}
