//! The modules that can hold an import path. Those of a registry are read from the cache that `cue` has filled, at the
//! versions that the main module lists. Nothing is fetched, and nothing is written.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::Module;
use super::file::Requirement;
use crate::diagnostic::{ErrorKind, Problem};
use crate::load::files::normalized;
use crate::load::package::is_directory_path;
use crate::load::session::{Session, refusal};
use crate::syntax::experiment::Dialect;

/// The directory that `cue` keeps its cache in.
pub(in crate::load) fn default_cache() -> Option<PathBuf> {
    let variable = |name| std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let of_user = || match std::env::consts::OS {
        "windows" => variable("LocalAppData"),
        "macos" => Some(variable("HOME")?.join("Library/Caches")),
        _ => variable("XDG_CACHE_HOME").or_else(|| Some(variable("HOME")?.join(".cache"))),
    };
    std::path::absolute(variable("CUE_CACHE_DIR").or_else(|| Some(of_user()?.join("cue")))?)
        .ok()
        .map(|it| normalized(&it))
}

impl Session<'_> {
    /// The directory that an import path names in each module whose path it starts with.
    ///
    /// With `indirect`, that is the modules which the main module lacks, and which those that it lists require.
    pub(in crate::load) fn in_modules(
        &mut self,
        (path, major): (&str, Option<&str>),
        importer: &Module,
        indirect: bool,
    ) -> Result<Vec<PathBuf>, Problem> {
        let (Some(main), mut directories) = (self.module.clone(), Vec::new()) else { return Ok(Vec::new()) };
        for end in path.match_indices('/').map(|(at, _)| at).chain([path.len()]) {
            let (prefix, below) = (&path[..end], path[end..].trim_start_matches('/'));
            let Some(major) = major.or(importer.major_of(prefix)).or(main.major_of(prefix)) else { continue };
            let is_wanted = |it: &Requirement| it.path == prefix && it.major == major;
            let requirement = match main.requirements().iter().find(|it| is_wanted(it)) {
                _ if main.file.as_ref().is_some_and(|own| own.path == prefix && own.major == major) => {
                    directories.push(main.root.join(below));
                    None
                }
                None if indirect => {
                    self.indirect_requirements(&main)?.into_iter().filter(is_wanted).max_by_key(|it| it.version.clone())
                }
                listed => listed.cloned(),
            };
            if let Some(requirement) = requirement {
                directories.push(self.dependency(&requirement, &main.root)?.root.join(below));
            }
        }
        Ok(directories)
    }

    /// What the listed modules require in turn, as far as the cache has their module files.
    fn indirect_requirements(&mut self, main: &Module) -> Result<Vec<Requirement>, Problem> {
        let mut all = Vec::new();
        for Requirement { path, version, .. } in main.requirements() {
            let file = version.as_ref().and_then(|version| self.downloaded(path, version, "mod"));
            if let Some(file) = file.filter(|file| self.loader.files.is_file(file)) {
                all.extend(self.module_file(&file)?.requirements);
            }
        }
        Ok(all)
    }

    fn dependency(&mut self, requirement: &Requirement, main: &Path) -> Result<Rc<Module>, Problem> {
        let Requirement { path, major, version, replacement, .. } = requirement;
        let root = match (replacement, version) {
            (Some(directory), _) if is_directory_path(directory) => normalized(&main.join(directory)),
            (Some(other), _) => {
                let message =
                    format!("to replace {path} with the module {other} is out of this implementation's scope");
                return Err(Problem::unplaced(ErrorKind::Unsupported, message));
            }
            (None, Some(version)) => self.extracted(path, version)?,
            (None, None) => return Err(refusal(format!("the dependency {path}@{major} has no version"))),
        };
        if let Some(known) = self.dependencies.iter().find(|module| module.root == root) {
            return Ok(known.clone());
        }
        let file = self.module_file(&root.join("cue.mod/module.cue"))?;
        let module = Rc::new(Module { root, dialect: Dialect::of(file.version.clone()?), file: Some(file) });
        self.dependencies.push(module.clone());
        Ok(module)
    }

    /// The root of a module in the cache. cue leaves a marker beside its archive until it has unpacked all of it.
    fn extracted(&self, path: &str, version: &semver::Version) -> Result<PathBuf, Problem> {
        let (files, cache) = (&self.loader.files, self.loader.cache.as_ref());
        let is_partial = self.downloaded(path, version, "partial").is_some_and(|marker| files.is_file(&marker));
        let root = cache.map(|cache| cache.join(format!("mod/extract/{path}@{}", escaped(version))));
        root.filter(|root| files.is_directory(root) && !is_partial).ok_or_else(|| {
            let place = cache.map(|cache| format!(" at {}", cache.display())).unwrap_or_default();
            let message = format!(
                "the module {path}@v{version} is not in cue's cache{place}, and to fetch it is out of this \
                 implementation's scope: run `cue mod tidy --check` first"
            );
            Problem::unplaced(ErrorKind::Unsupported, message)
        })
    }

    fn downloaded(&self, path: &str, version: &semver::Version, extension: &str) -> Option<PathBuf> {
        Some(self.loader.cache.as_ref()?.join(format!("mod/download/{path}/@v/{}.{extension}", escaped(version))))
    }
}

/// A version as the cache spells it, for file systems that ignore case: `v1.0.0-RC1` is `v1.0.0-!r!c1`.
fn escaped(version: &semver::Version) -> String {
    let spell = |c: char| c.is_ascii_uppercase().then_some('!').into_iter().chain([c.to_ascii_lowercase()]);
    format!("v{version}").chars().flat_map(spell).collect()
}
