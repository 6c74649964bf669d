//! The hits that have not been reduced: those under way at an interrupt, every hang after the first, and those past a quota.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use super::findings::free_path;
use super::sample::Sample;
use crate::files::error::{Error, Result};
use crate::files::text;

/// How many programs are saved. An implementation may hang on every one.
const SAVED: usize = 20;

pub(crate) struct Backlog {
    folder: PathBuf,
    /// Each program, by its number in the hunt.
    pub(super) programs: BTreeMap<u64, Sample>,
    /// How many more there are, whose programs were not kept.
    dropped: usize,
}

impl Backlog {
    pub(super) fn new(out: &Path) -> Self {
        Self { folder: out.join("unreduced"), programs: BTreeMap::new(), dropped: 0 }
    }

    /// Takes a hit that will not be reduced.
    pub(super) fn set_aside(&mut self, number: u64, program: Sample) {
        if self.programs.len() < SAVED {
            self.programs.insert(number, program);
        } else {
            self.dropped += 1;
        }
    }

    pub(super) fn len(&self) -> usize {
        self.programs.len() + self.dropped
    }

    /// Writes the first programs, each into a new folder that `reduce` takes, and gives the folders.
    pub(crate) fn save(&self) -> Result<Vec<PathBuf>> {
        self.programs.iter().take(SAVED).map(|(number, program)| self.save_one(*number, program)).collect()
    }

    fn save_one(&self, number: u64, program: &Sample) -> Result<PathBuf> {
        let folder = free_path(&self.folder, &format!("program-{number}"), "");
        fs::create_dir_all(&folder).map_err(Error::cannot("create", &folder))?;
        for (name, source) in program.texts() {
            text::write_atomically(&folder.join(name), source.as_bytes())?;
        }
        Ok(folder)
    }
}
