//! Modules: the main one, and those that it depends on.

mod dependency;
mod file;
mod path;
mod plain;

use std::path::{Path, PathBuf};
use std::rc::Rc;

pub(super) use dependency::default_cache;
use file::{ModuleFile, Requirement};
pub(super) use path::split_major;

use super::session::{Session, refusal};
use crate::diagnostic::{ErrorKind, Problem};
use crate::syntax::experiment::Dialect;
use crate::syntax::version::Version;

pub(super) struct Module {
    pub(super) root: PathBuf,
    /// What `cue.mod/module.cue` says, if there is one.
    pub(super) file: Option<ModuleFile>,
    /// What each of its files starts from, before its own `@experiment` attributes.
    pub(super) dialect: Dialect,
}

impl Session<'_> {
    /// Finds the module that the loader's directory lies in, and so the dialect.
    pub(super) fn enter_module(&mut self) -> Result<(), Problem> {
        let files = &self.loader.files;
        let root = files.base.ancestors().find(|it| files.is_module_root(it) || files.is_file(&it.join("cue.mod")));
        let mut file = None;
        if let Some(root) = root {
            if !files.is_module_root(root) {
                let name = files.name(&root.join("cue.mod"));
                return Err(refusal(format!("{name} must be a directory, with a file module.cue")));
            }
            let path = root.join("cue.mod/module.cue");
            file = files.is_file(&path).then(|| self.main_module_file(&path)).transpose()?;
        }
        let version = match (&self.loader.language_version, &file) {
            (Some(version), _) => language_version(version)?,
            (None, file) => file.as_ref().map_or(Ok(Version::LATEST), |file| file.version.clone())?,
        };
        let dialect = if root.is_some() { Dialect::of(version) } else { Dialect::of(version).undeclared() };
        let mut experiments = self.loader.experiments.iter();
        self.dialect = experiments.try_fold(dialect, |dialect, name| dialect.with(name)).map_err(refusal)?;
        self.module = root.map(|root| Rc::new(Module { root: root.into(), file, dialect: self.dialect }));
        Ok(())
    }

    /// The module that a file or directory is loaded as part of. What is vendored under `cue.mod` is the main module's.
    pub(super) fn module_of(&self, path: &Path) -> Option<Rc<Module>> {
        let around = self.dependencies.iter().chain(&self.module).filter(|module| path.starts_with(&module.root));
        around.max_by_key(|module| module.root.as_os_str().len()).cloned()
    }

    pub(super) fn dialect_of(&self, path: &Path) -> Dialect {
        self.module_of(path).map_or(self.dialect, |module| module.dialect)
    }

    /// Whether a file comes from another module, be that vendored or a dependency.
    pub(super) fn is_foreign(&self, path: &Path) -> bool {
        let is_main = |module: &Module| self.module.as_ref().is_some_and(|main| main.root == module.root);
        self.module_of(path).is_some_and(|module| !is_main(&module) || module.vendors(path))
    }
}

impl Module {
    pub(super) fn vendors(&self, path: &Path) -> bool {
        path.starts_with(self.root.join("cue.mod"))
    }

    fn requirements(&self) -> &[Requirement] {
        self.file.as_ref().map_or(&[], |file| &file.requirements)
    }

    /// The major version that this module means by the path of another: its default, or else its only one.
    fn major_of(&self, path: &str) -> Option<&str> {
        if let Some(own) = self.file.as_ref().filter(|file| file.path == path) {
            return Some(&own.major);
        }
        let all: Vec<&Requirement> = self.requirements().iter().filter(|it| it.path == path).collect();
        all.iter().find(|it| it.is_default || all.len() == 1).map(|it| &*it.major)
    }
}

fn language_version(text: &str) -> Result<Version, Problem> {
    let Version(major, minor, _) = Version::HORIZON;
    match Version::parse(text) {
        None => Err(refusal(format!("{text:?} is no language version: write one such as \"{}\"", Version::LATEST))),
        Some(version) if (version.0, version.1) > (major, minor) => {
            let message = format!("language version {version} is too new: the last one known is {}", Version::HORIZON);
            Err(Problem::unplaced(ErrorKind::Unsupported, message))
        }
        Some(version) => Ok(version),
    }
}
