//! Lays out the folders that programs are run in.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, io};

use crate::Result;

/// Makes an empty folder, in place of what an earlier run left there.
pub fn fresh(folder: PathBuf) -> Result<PathBuf> {
    let removed = if folder.exists() { fs::remove_dir_all(&folder) } else { Ok(()) };
    removed.and_then(|()| fs::create_dir_all(&folder)).map_err(about(&folder))?;
    Ok(folder)
}

/// The files in a folder and below it, relative to it and sorted.
pub fn files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).map_err(about(folder))? {
        let entry = entry?;
        let name = PathBuf::from(entry.file_name());
        if entry.path().is_dir() {
            found.extend(files(&entry.path())?.into_iter().map(|file| name.join(file)));
        } else {
            found.push(name);
        }
    }
    found.sort();
    Ok(found)
}

pub fn write(file: &Path, content: impl AsRef<[u8]>) -> Result<()> {
    let parent = file.parent().map_or(Ok(()), fs::create_dir_all);
    Ok(parent.and_then(|()| fs::write(file, content)).map_err(about(file))?)
}

pub fn write_all(folder: &Path, files: &[(String, String)]) -> Result<()> {
    files.iter().try_for_each(|(name, text)| write(&folder.join(name), text))
}

pub fn copy(from: &Path, to: &Path) -> Result<()> {
    files(from)?.iter().try_for_each(|file| write(&to.join(file), fs::read(from.join(file))?))
}

/// Runs a command that fills a folder.
pub fn prepare(command: &mut Command) -> Result<()> {
    let output = command.output().map_err(|error| format!("cannot run {command:?}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{command:?} failed: {}", String::from_utf8_lossy(&output.stderr).trim()).into());
    }
    Ok(())
}

fn about(path: &Path) -> impl Fn(io::Error) -> String {
    move |error| format!("{}: {error}", path.display())
}
