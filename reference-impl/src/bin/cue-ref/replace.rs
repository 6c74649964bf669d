//! Replaces files so that each is at all times whole, and none changes until all the new texts are on disk.

use std::fs;
use std::io::{self, Write};
use std::path::PathBuf;

use cue_ref::Change;
use tempfile::TempPath;

/// On failure, says which file could not be replaced, and which have been.
pub fn replace_all(changes: &[Change]) -> Result<(), String> {
    let refusal = |done: &[Change], name: &str, error: io::Error| {
        let names: Vec<&str> = done.iter().map(|change| &*change.name).collect();
        let state = if done.is_empty() { "no file was".to_owned() } else { format!("only {} got", names.join(", ")) };
        format!("cannot write {name}: {error}; {state} changed")
    };
    let staged = changes.iter().map(|change| stage(change).map_err(|error| refusal(&[], &change.name, error)));
    for (index, (new, target)) in staged.collect::<Result<Vec<_>, _>>()?.into_iter().enumerate() {
        new.persist(target).map_err(|failed| refusal(&changes[..index], &changes[index].name, failed.error))?;
    }
    Ok(())
}

/// Writes the new text beside the file. A symbolic link stays one: its target is what gets replaced.
fn stage(change: &Change) -> io::Result<(TempPath, PathBuf)> {
    let target = fs::canonicalize(&change.name)?;
    let metadata = fs::metadata(&target)?;
    if metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    if fs::read(&target)? != change.before.as_bytes() {
        return Err(io::Error::other("it has changed since it was read"));
    }
    let mut new = tempfile::Builder::new().prefix(".cue-ref-").tempfile_in(target.parent().unwrap_or(&target))?;
    new.write_all(change.after.as_bytes())?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root can give a file away. Anyone else becomes its owner, as with any editor that saves this way.
        drop(fchown(new.as_file(), Some(metadata.uid()), Some(metadata.gid())));
    }
    new.as_file().set_permissions(metadata.permissions())?;
    new.as_file().sync_all()?;
    Ok((new.into_temp_path(), target))
}
