//! The program that `reduce` is given as files, or as a folder.

use std::path::{Path, PathBuf};

use crate::files::error::{Error, Result};
use crate::files::text;
use crate::hunt::Sample;
use crate::suite;

pub(super) fn read(paths: &[PathBuf]) -> Result<Sample> {
    let named: Vec<(String, PathBuf)> = match paths {
        [folder] if folder.is_dir() => sources_in(folder)?,
        _ => paths
            .iter()
            .map(|path| (path.file_name().unwrap_or_default().to_string_lossy().into(), path.clone()))
            .collect(),
    };
    let mut files: Vec<(String, String)> = Vec::new();
    for (name, path) in &named {
        let source = text::read(path)?;
        if !name.ends_with(".cue") {
            return Err(Error::new(format!("{} is no CUE file: its name must end in .cue", path.display())));
        } else if files.iter().any(|(known, _)| known == name) {
            return Err(Error::new(format!("two files are named {name}: give their folder, or rename one")));
        }
        files.push((name.clone(), source));
    }
    Sample::parse(files).map_err(|(name, error)| Error::new(format!("{name} does not parse:\n{error}")))
}

/// The CUE files at and below a folder, each with its name from there.
fn sources_in(folder: &Path) -> Result<Vec<(String, PathBuf)>> {
    let names = suite::find(folder, "cue")?;
    if names.iter().all(|name| name.components().count() > 1) {
        return Err(Error::new(format!("{} has no .cue file of its own", folder.display())));
    }
    Ok(names.iter().map(|name| (name.to_string_lossy().into_owned(), folder.join(name))).collect())
}
