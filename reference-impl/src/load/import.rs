//! From an import path to a package: of the standard library, of the module, or under `cue.mod`.

use std::path::PathBuf;

use super::module::without_major_version;
use super::package::split_qualifier;
use super::session::{Session, refusal};
use super::{ImportTarget, Imported};
use crate::diagnostic::{ErrorKind, Problem};
use crate::library;
use crate::syntax::ast::Import;

/// The standard library of cue. To import one that is not built in here is no error of the program.
const STANDARD: &str = "crypto/ed25519 crypto/hmac crypto/md5 crypto/sha1 crypto/sha256 crypto/sha512 encoding/base64 \
    encoding/csv encoding/hex encoding/json encoding/openapi encoding/toml encoding/yaml html list math math/bits net \
    path regexp strconv strings struct text/tabwriter text/template time uuid \
    tool tool/cli tool/exec tool/file tool/http tool/os";

impl Session<'_> {
    pub(super) fn import(&mut self, import: &Import) -> Result<Imported, Problem> {
        let (name, target) = self.target(&import.path).map_err(|mut problem| {
            let note = if problem.places.is_empty() { "" } else { "imported here" };
            problem.places.push((import.span, note));
            problem
        })?;
        Ok(Imported { name: import.rename.as_ref().map_or(name, |rename| &rename.name).into(), target })
    }

    fn target<'p>(&mut self, path: &'p str) -> Result<(&'p str, ImportTarget), Problem> {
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
        if STANDARD.split(' ').any(|standard| standard == path) {
            let message = format!("the package {path:?} is out of this implementation's scope");
            return Err(Problem::unplaced(ErrorKind::Unsupported, message));
        }
        let directories = self.locate(location)?;
        let key = (directories.first().cloned().unwrap_or_default(), name.to_owned());
        let index = match self.imported.get(&key) {
            Some(Some(index)) => *index,
            Some(None) => return Err(refusal(format!("the package {path:?} imports itself"))),
            None => {
                self.imported.insert(key.clone(), None);
                let files = self.package_files(&directories, name)?;
                let index = stacker::maybe_grow(128 << 10, 4 << 20, || self.load_package(&files))?;
                self.imported.insert(key, Some(index));
                index
            }
        };
        Ok((name, ImportTarget::Package(index)))
    }

    /// The directories that hold the files of an import path. There is at least one.
    pub(super) fn locate(&self, location: &str) -> Result<Vec<PathBuf>, Problem> {
        let path = without_major_version(location);
        let Some(module) = &self.module else {
            return Err(refusal(format!(
                "cannot find {location:?}: it is no standard package, and there is no cue.mod"
            )));
        };
        let below = |prefix: &str| path.strip_prefix(prefix).filter(|rest| rest.is_empty() || rest.starts_with('/'));
        let own = module.path.as_deref().and_then(below).map(|rest| module.root.join(rest.trim_start_matches('/')));
        if let Some(own) = own.filter(|own| self.loader.files.is_directory(own)) {
            return Ok(vec![own]);
        }
        let mut vendored =
            ["gen", "pkg", "usr"].map(|place| module.root.join("cue.mod").join(place).join(path)).to_vec();
        vendored.retain(|directory| self.loader.files.is_directory(directory));
        if !vendored.is_empty() {
            Ok(vendored)
        } else if module.dependencies.iter().any(|dependency| below(dependency).is_some()) {
            let message =
                format!("{location:?} comes from a registry, and those are out of this implementation's scope");
            Err(Problem::unplaced(ErrorKind::Unsupported, message))
        } else {
            Err(refusal(format!(
                "cannot find {location:?} in the standard library, the module, or cue.mod/gen, pkg or usr"
            )))
        }
    }
}

/// The package name that an import path without `:name` asks for.
pub(super) fn implied_name(location: &str) -> Result<&str, Problem> {
    let name = without_major_version(location).rsplit('/').next().unwrap_or_default();
    if !crate::syntax::is_identifier(name) {
        return Err(refusal(format!("{location:?} does not end in a package name: add one after a colon")));
    }
    Ok(name)
}
