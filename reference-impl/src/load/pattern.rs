//! Expands a pattern such as `./...` or `./services/.../prod:app` to packages.

use std::collections::BTreeSet;
use std::path::PathBuf;

use super::package::split_qualifier;
use super::session::{Session, refusal};
use crate::diagnostic::Problem;

impl Session<'_> {
    /// The matching packages, each as `./directory:name`. There must be some.
    pub(super) fn expand(&mut self, pattern: &str) -> Result<Vec<String>, Problem> {
        let ((location, qualifier), mut packages) = (split_qualifier(pattern), Vec::new());
        for directory in self.directories(location)? {
            let files = self.headers(&directory)?;
            let names: BTreeSet<&str> = match qualifier.filter(|name| *name != "*") {
                Some(name) => [name].into(),
                None => {
                    files.iter().filter(|it| it.is_included).flat_map(|it| &it.package).map(|it| &*it.name).collect()
                }
            };
            let place = self.loader.files.name(&directory);
            let dot = if matches!(place.split('/').next(), Some("." | "..")) { "" } else { "./" };
            for name in names {
                if !self.package_files(std::slice::from_ref(&directory), name)?.is_empty() {
                    packages.push(format!("{dot}{place}:{name}"));
                }
            }
        }
        if packages.is_empty() {
            return Err(refusal(format!("{pattern} matches no package")));
        }
        Ok(packages)
    }

    /// The matching directories. Other modules, linked directories and `testdata` are not entered.
    pub(super) fn directories(&self, location: &str) -> Result<Vec<PathBuf>, Problem> {
        let files = &self.loader.files;
        let fixed = location.find("...").map_or(location, |at| &location[..location[..at].rfind('/').unwrap_or(0)]);
        let wanted = format!("{}/", files.path(location).to_string_lossy().trim_end_matches('/'));
        let (mut pending, mut directories) = (vec![files.path(fixed)], Vec::new());
        while let Some(directory) = pending.pop() {
            pending.extend(files.children(&directory)?.into_iter().rev().filter(|child| {
                let is_apart =
                    || child.ends_with("cue.mod") || child.ends_with("testdata") || files.is_module_root(child);
                fixed != location && files.is_directory(child) && !files.is_link(child) && !is_apart()
            }));
            if matches(&wanted, &format!("{}/", directory.to_string_lossy().trim_end_matches('/'))) {
                directories.push(directory);
            }
        }
        Ok(directories)
    }
}

/// Whether a path matches a pattern. Both end in `/`. `...` stands for any text, and `/.../` for `/` as well.
fn matches(pattern: &str, path: &str) -> bool {
    let Some((before, after)) = pattern.split_once("...") else { return pattern == path };
    let Some(rest) = path.strip_prefix(before) else { return false };
    let nothing = before.ends_with('/') && after.strip_prefix('/').is_some_and(|after| matches(after, rest));
    nothing || rest.char_indices().any(|(at, _)| matches(after, &rest[at..]))
}
