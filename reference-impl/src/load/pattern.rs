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
            let clauses = self.candidates(&directory)?.into_iter().filter_map(|candidate| candidate.package);
            let names: BTreeSet<Box<str>> = clauses.map(|clause| clause.name).collect();
            let place = self.loader.files.name(&directory);
            let dot = if matches!(place.split('/').next(), Some("." | "..")) { "" } else { "./" };
            let names = names.iter().filter(|name| qualifier.is_none_or(|qualifier| qualifier == &***name));
            packages.extend(names.map(|name| format!("{dot}{place}:{name}")));
        }
        if packages.is_empty() {
            return Err(refusal(format!("{pattern} matches no package")));
        }
        Ok(packages)
    }

    /// The matching directories. Other modules and linked directories are not entered.
    pub(super) fn directories(&self, location: &str) -> Result<Vec<PathBuf>, Problem> {
        let files = &self.loader.files;
        let fixed = location.find("...").map_or(location, |at| &location[..location[..at].rfind('/').unwrap_or(0)]);
        let wanted = format!("{}/", files.path(location).to_string_lossy().trim_end_matches('/'));
        let (mut pending, mut directories) = (vec![files.path(fixed)], Vec::new());
        while let Some(directory) = pending.pop() {
            pending.extend(files.children(&directory)?.into_iter().rev().filter(|child| {
                let other_module = || child.ends_with("cue.mod") || files.is_directory(&child.join("cue.mod"));
                fixed != location && files.is_directory(child) && !files.is_link(child) && !other_module()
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
