//! A program's files on disk.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::interrupt::{Pause, Resource};
use crate::files::archive::stays_inside;
use crate::protocol::Files;

/// A temporary folder that is removed when it is dropped, and on an interrupt.
pub(crate) struct Scratch(PathBuf);

impl Scratch {
    pub(crate) fn with(files: &Files) -> io::Result<Self> {
        let pause = Pause::listening()?;
        let folder = tempfile::Builder::new().prefix("cue-conform-").tempdir()?;
        write_files(folder.path(), files)?;
        let path = folder.keep();
        pause.track(Resource::Folder(path.clone()));
        Ok(Self(path))
    }

    pub(crate) fn path(&self) -> &Path {
        &self.0
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let pause = Pause::new();
        let _ = fs::remove_dir_all(&self.0);
        pause.forget(&Resource::Folder(std::mem::take(&mut self.0)));
    }
}

/// Writes files under a folder. None may exist yet, or lie outside it.
pub(crate) fn write_files(folder: &Path, files: &Files) -> io::Result<()> {
    if let Some(name) = files.keys().find(|name| !stays_inside(name) || name.trim() != *name) {
        return Err(io::Error::other(format!("the file name {name:?} is no plain relative path")));
    }
    // The txtar crate lays out the tree. It does not get the texts: it would panic on a line that starts with `-- `.
    let tree: String = files.keys().flat_map(|name| ["-- ", name, " --\n"]).collect();
    txtar::from_str(&tree).materialize(folder).map_err(|error| io::Error::other(error.to_string()))?;
    files.iter().try_for_each(|(name, text)| fs::write(folder.join(name), text))
}
