//! The files that a loader sees: those given in memory, over those on disk.
//!
//! Paths are absolute, and normalized by their spelling alone, so a symbolic link stands where it is found.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Read;
use std::path::{Component, Path, PathBuf};

use crate::diagnostic::{ErrorKind, Problem};
use crate::limits::FILE_SIZE;

#[derive(Clone, Debug)]
pub(super) struct Files {
    /// The directory that names are relative to.
    pub(super) base: PathBuf,
    on_disk: bool,
    memory: BTreeMap<PathBuf, Vec<u8>>,
}

impl Files {
    pub(super) fn in_memory() -> Self {
        Self { base: PathBuf::from("/"), on_disk: false, memory: BTreeMap::new() }
    }

    pub(super) fn on_disk(directory: &Path) -> Self {
        let absolute = std::path::absolute(Path::new(".").join(directory)).unwrap_or_else(|_| directory.to_owned());
        Self { base: normalized(&absolute), on_disk: true, memory: BTreeMap::new() }
    }

    pub(super) fn insert(&mut self, name: &str, text: Vec<u8>) {
        self.memory.insert(self.path(name), text);
    }

    pub(super) fn path(&self, name: &str) -> PathBuf {
        normalized(&self.base.join(name))
    }

    /// The path relative to the base, with forward slashes.
    pub(super) fn name(&self, path: &Path) -> String {
        let shared = self.base.components().zip(path.components()).take_while(|(base, own)| base == own).count();
        let up = self.base.components().skip(shared).map(|_| "..".into());
        let down = path.components().skip(shared).map(|part| part.as_os_str().to_string_lossy());
        let name = up.chain(down).collect::<Vec<_>>().join("/");
        if name.is_empty() { ".".to_owned() } else { name }
    }

    pub(super) fn is_file(&self, path: &Path) -> bool {
        self.memory.contains_key(path) || self.on_disk && path.is_file()
    }

    pub(super) fn is_directory(&self, path: &Path) -> bool {
        self.in_memory_under(path).next().is_some() || self.on_disk && path.is_dir()
    }

    pub(super) fn is_link(&self, path: &Path) -> bool {
        self.on_disk && path.is_symlink()
    }

    /// What a directory holds, sorted, without the names that start with `.` or `_`.
    pub(super) fn children(&self, directory: &Path) -> Result<Vec<PathBuf>, Problem> {
        let mut names: BTreeSet<_> = self.in_memory_under(directory).map(|name| name.as_os_str().to_owned()).collect();
        if self.on_disk && directory.is_dir() {
            for entry in directory.read_dir().map_err(|error| self.unreadable(directory, error))? {
                names.insert(entry.map_err(|error| self.unreadable(directory, error))?.file_name());
            }
        }
        let visible = names.into_iter().filter(|name| !matches!(name.as_encoded_bytes().first(), Some(b'.' | b'_')));
        Ok(visible.map(|name| directory.join(name)).collect())
    }

    fn in_memory_under<'a>(&'a self, directory: &'a Path) -> impl Iterator<Item = Component<'a>> {
        let below =
            self.memory.range(directory.to_owned()..).map_while(move |(path, _)| path.strip_prefix(directory).ok());
        below.filter_map(|rest| rest.components().next())
    }

    pub(super) fn read(&self, path: &Path) -> Result<String, Problem> {
        let mut bytes = Vec::new();
        match self.memory.get(path) {
            Some(text) => bytes.extend_from_slice(&text[..text.len().min(FILE_SIZE + 1)]),
            None if self.on_disk => {
                let read = std::fs::File::open(path).and_then(|file| {
                    bytes.reserve_exact(FILE_SIZE.min(file.metadata()?.len() as usize));
                    file.take(FILE_SIZE as u64 + 1).read_to_end(&mut bytes)
                });
                read.map_err(|error| self.unreadable(path, error))?;
            }
            None => return Err(self.unreadable(path, "there is no such file")),
        }
        decode(&self.name(path), bytes)
    }

    fn unreadable(&self, path: &Path, why: impl std::fmt::Display) -> Problem {
        Problem::unplaced(ErrorKind::Compile, format!("cannot read {}: {why}", self.name(path)))
    }
}

fn decode(name: &str, bytes: Vec<u8>) -> Result<String, Problem> {
    if bytes.len() > FILE_SIZE {
        let message = format!("the size of {name} is past the limit of {FILE_SIZE} bytes");
        return Err(Problem::unplaced(ErrorKind::Limit, message));
    }
    String::from_utf8(bytes).map_err(|error| {
        let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
        let message = match error.as_bytes() {
            [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => format!("{name} is saved as UTF-16, and CUE must be UTF-8"),
            _ => format!("{name}:{} is not valid UTF-8", valid.split(|byte| *byte == b'\n').count()),
        };
        Problem::unplaced(ErrorKind::Compile, message)
    })
}

fn normalized(path: &Path) -> PathBuf {
    let mut clean = PathBuf::new();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir => drop(clean.pop()),
            _ => clean.push(part),
        }
    }
    clean
}
