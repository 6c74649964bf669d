//! The files that a loader sees: those given in memory, over those on disk.
//!
//! Paths are absolute, and normalized by their spelling alone, so a symbolic link stands where it is found.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::io::Read;
use std::path::{Component, Path, PathBuf};

use super::session::refusal;
use crate::diagnostic::{ErrorKind, Problem};
use crate::limits::FILE_SIZE;

#[derive(Clone, Debug)]
pub(super) struct Files {
    /// The directory that names are relative to.
    pub(super) base: PathBuf,
    pub(super) on_disk: bool,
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

    /// Whether it is a file, or a symbolic link that leads nowhere and so is to be reported.
    pub(super) fn may_be_file(&self, path: &Path) -> bool {
        self.is_file(path) || self.is_link(path) && !path.exists()
    }

    pub(super) fn is_module_root(&self, directory: &Path) -> bool {
        self.is_directory(&directory.join("cue.mod"))
    }

    /// Where a path leads when its symbolic links are followed, as far as it exists.
    pub(super) fn followed(&self, path: &Path) -> PathBuf {
        let real = |above: &Path| Some(above.canonicalize().ok()?.join(path.strip_prefix(above).ok()?));
        path.ancestors().filter(|_| self.on_disk).find_map(real).unwrap_or_else(|| path.to_owned())
    }

    /// What a directory holds, sorted, without the names that start with `.` or `_`.
    pub(super) fn children(&self, directory: &Path) -> Result<Vec<PathBuf>, Problem> {
        let names = self.names_in(directory)?.into_iter();
        let visible = names.filter(|name| !matches!(name.as_encoded_bytes().first(), Some(b'.' | b'_')));
        Ok(visible.map(|name| directory.join(name)).collect())
    }

    pub(super) fn names_in(&self, directory: &Path) -> Result<BTreeSet<OsString>, Problem> {
        let mut names: BTreeSet<_> = self.in_memory_under(directory).map(|name| name.as_os_str().to_owned()).collect();
        if self.on_disk && directory.is_dir() {
            for entry in directory.read_dir().map_err(|error| self.unreadable(directory, error))? {
                names.insert(entry.map_err(|error| self.unreadable(directory, error))?.file_name());
            }
        }
        Ok(names)
    }

    fn in_memory_under<'a>(&'a self, directory: &'a Path) -> impl Iterator<Item = Component<'a>> {
        let below =
            self.memory.range(directory.to_owned()..).map_while(move |(path, _)| path.strip_prefix(directory).ok());
        below.filter_map(|rest| rest.components().next())
    }

    /// The text of a CUE file.
    pub(super) fn read(&self, path: &Path) -> Result<String, Problem> {
        match self.bytes(path)? {
            bytes if utf16_order(&bytes).is_some() => {
                Err(refusal(format!("{} is saved as UTF-16, and CUE must be UTF-8", self.name(path))))
            }
            bytes => self.utf8(path, bytes),
        }
    }

    /// The text of a data file. A byte-order mark tells its encoding, and is no part of it.
    pub(super) fn read_data(&self, path: &Path) -> Result<String, Problem> {
        let bytes = self.bytes(path)?;
        let Some(unit) = utf16_order(&bytes) else {
            return self.utf8(path, bytes).map(|text| text.strip_prefix('\u{feff}').map(String::from).unwrap_or(text));
        };
        let (pairs, odd) = bytes[2..].as_chunks();
        let text = char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<String, _>>();
        text.ok().filter(|_| odd.is_empty()).ok_or_else(|| refusal(format!("{} is not valid UTF-16", self.name(path))))
    }

    fn utf8(&self, path: &Path, bytes: Vec<u8>) -> Result<String, Problem> {
        String::from_utf8(bytes).map_err(|error| {
            let line = error.as_bytes()[..error.utf8_error().valid_up_to()].split(|byte| *byte == b'\n').count();
            refusal(format!("{}:{line} is not valid UTF-8", self.name(path)))
        })
    }

    pub(super) fn bytes(&self, path: &Path) -> Result<Vec<u8>, Problem> {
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
        if bytes.len() > FILE_SIZE {
            let message = format!("the size of {} is past the limit of {FILE_SIZE} bytes", self.name(path));
            return Err(Problem::unplaced(ErrorKind::Limit, message));
        }
        Ok(bytes)
    }

    fn unreadable(&self, path: &Path, why: impl std::fmt::Display) -> Problem {
        refusal(format!("cannot read {}: {why}", self.name(path)))
    }
}

/// How to read two bytes, if the text starts with the byte-order mark of UTF-16.
fn utf16_order(bytes: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    match bytes {
        [0xff, 0xfe, ..] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] => Some(u16::from_be_bytes),
        _ => None,
    }
}

pub(super) fn normalized(path: &Path) -> PathBuf {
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
