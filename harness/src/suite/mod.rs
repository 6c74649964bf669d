//! A suite: the built-in one, or a folder. Opening it lists the cases, and each is read when it is asked for.

pub(crate) mod case;
pub(crate) mod inline;
pub(crate) mod register;
mod shard;

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use sha2::{Digest, Sha256};

use crate::console::lines::nearest;
use crate::files::error::{Error, Malformed, Result};
use crate::files::text;
use crate::suite::case::Case;
use crate::suite::register::Register;
pub(crate) use shard::Shard;

#[derive(Debug)]
pub(crate) struct Suite {
    /// Sorted by id.
    entries: Vec<Entry>,
    /// The folder of its own register. Without one, it has the built-in register.
    clauses: Option<PathBuf>,
    register: OnceLock<Result<Register>>,
}

/// A case that has not been read yet.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    /// Its path in the suite, without `.txtar`.
    pub(crate) id: String,
    /// Its file. For a built-in case, that is where it lies in a checkout.
    pub(crate) path: PathBuf,
    built_in: Option<&'static [u8]>,
}

impl Entry {
    pub(crate) fn bytes(&self) -> Result<Cow<'static, [u8]>, Malformed> {
        let unreadable = |error| Malformed::at(1, format!("cannot read the file: {error}"));
        match self.built_in {
            Some(bytes) => Ok(bytes.into()),
            None if !self.path.is_file() => Err(unreadable(std::io::Error::other("it is no regular file"))),
            None => text::read_bytes(&self.path).map(Cow::Owned).map_err(unreadable),
        }
    }

    pub(crate) fn read(&self) -> Result<Case, Malformed> {
        Case::parse(&self.bytes()?)
    }
}

/// The built-in files under a folder such as `profiles/`, each with its path in that folder.
pub(crate) fn built_in_files(folder: &str) -> impl Iterator<Item = (&'static str, &'static [u8])> {
    cue_conform_suite::FILES.iter().filter_map(move |(path, bytes)| Some((path.strip_prefix(folder)?, *bytes)))
}

/// The built-in file that a bare name stands for, as `chez` does for `profiles/chez.yaml`.
pub(crate) fn built_in_named(folder: &str, name: &str) -> Option<&'static [u8]> {
    built_in_files(folder).find(|(file, _)| file.strip_suffix(".yaml") == Some(name)).map(|(_, bytes)| bytes)
}

impl Suite {
    /// The suite in a folder, or the built-in one.
    pub(crate) fn open(folder: Option<&Path>) -> Result<Self> {
        folder.map_or_else(|| Ok(Self::built_in()), Self::in_folder)
    }

    pub(crate) fn built_in() -> Self {
        let entries = built_in_files("cases/").map(|(name, bytes)| Entry {
            id: id_of(Path::new(name)),
            path: Path::new("spec-tests/cases").join(name),
            built_in: Some(bytes),
        });
        Self::new(entries.collect(), None)
    }

    /// Any folder of archives, one that has them in `cases/` beside `clauses/`, or a single archive.
    pub(crate) fn in_folder(folder: &Path) -> Result<Self> {
        let is_folder = folder.metadata().map_err(Error::cannot("read the suite", folder))?.is_dir();
        let names = if is_folder {
            find(folder, "txtar")?
        } else {
            folder.file_name().map(PathBuf::from).into_iter().collect()
        };
        if names.is_empty() {
            return Err(Error::new(format!("the suite {} is empty: it has no .txtar file", folder.display())));
        }
        let top = if names.iter().all(|name| name.starts_with("cases")) { "cases" } else { "" };
        let entries = names.iter().map(|name| Entry {
            id: id_of(name.strip_prefix(top).unwrap_or(name)),
            path: if is_folder { folder.join(name) } else { folder.to_owned() },
            built_in: None,
        });
        let beside_cases = folder.ancestors().filter(|it| it.ends_with("cases")).map(|it| it.with_file_name("clauses"));
        let clauses = [folder.join("clauses")].into_iter().chain(beside_cases).find(|it| it.is_dir());
        Ok(Self::new(entries.collect(), clauses))
    }

    fn new(mut entries: Vec<Entry>, clauses: Option<PathBuf>) -> Self {
        entries.sort_by(|left, right| left.id.cmp(&right.id));
        Self { entries, clauses, register: OnceLock::new() }
    }

    pub(crate) fn entries(&self) -> &[Entry] {
        &self.entries
    }

    pub(crate) fn entry(&self, id: &str) -> Option<&Entry> {
        self.entries.binary_search_by(|entry| entry.id.as_str().cmp(id)).ok().map(|index| &self.entries[index])
    }

    /// What tells it from every other suite: a digest of its cases, after the release for the built-in one.
    pub(crate) fn version(&self) -> String {
        let mut digest = Sha256::new();
        for entry in &self.entries {
            digest.update(entry.id.as_bytes());
            digest.update([0]);
            // A checkout with CRLF has the same cases.
            entry.bytes().unwrap_or_default().split(|byte| *byte == b'\r').for_each(|part| digest.update(part));
        }
        let digest: String = digest.finalize().iter().take(4).map(|byte| format!("{byte:02x}")).collect();
        let is_built_in = self.entries.iter().all(|entry| entry.built_in.is_some());
        format!("{}+{digest}", if is_built_in { env!("CARGO_PKG_VERSION") } else { "local" })
    }

    /// The suite and the case that a command's argument names: an id, a former id, or an archive's file.
    pub(crate) fn with_case(folder: Option<&Path>, name: &str) -> Result<(Self, Entry)> {
        let is_file = name.to_lowercase().ends_with(".txtar") && Path::new(name).is_file();
        let suite = Self::open(if is_file { Some(Path::new(name)) } else { folder })?;
        // A failure names a built-in case by the path that it has in a checkout.
        let is_named = |entry: &&Entry| is_file || entry.id == name || entry.path == Path::new(name);
        let was_named = |entry: &&Entry| entry.read().is_ok_and(|case| case.header.was.iter().any(|id| id == name));
        let entries = || suite.entries.iter();
        let Some(entry) = entries().find(is_named).or_else(|| entries().find(was_named)).cloned() else {
            let ids = || entries().map(|entry| entry.id.as_str());
            let meant = ids().find(|id| id.contains(name)).or_else(|| nearest(name, ids())).unwrap_or_default();
            return Err(Error::new(format!("the suite has no case `{name}`: the nearest is `{meant}`")));
        };
        Ok((suite, entry))
    }

    /// Reads a case, which waits for the reference if one of its clauses does.
    pub(crate) fn read(&self, entry: &Entry) -> Result<Case, Malformed> {
        let mut case = entry.read()?;
        let inherited = || case.header.clauses.iter().find_map(|id| self.register().ok()?.waiting(id));
        case.header.waiting = case.header.waiting.as_deref().or_else(inherited).map(String::from);
        Ok(case)
    }

    /// The clause register, which is read at the first call.
    pub(crate) fn register(&self) -> Result<&Register> {
        self.register.get_or_init(|| self.read_register()).as_ref().map_err(Error::clone)
    }

    /// The folder of its register, unless it has the built-in one.
    pub(crate) fn register_folder(&self) -> Option<&Path> {
        self.clauses.as_deref()
    }

    fn read_register(&self) -> Result<Register> {
        let mut register = Register::default();
        match &self.clauses {
            None => built_in_files("clauses/")
                .try_for_each(|(name, bytes)| register.add(format!("spec-tests/clauses/{name}"), bytes))?,
            Some(folder) => find(folder, "yaml")?.iter().map(|name| folder.join(name)).try_for_each(|path| {
                let bytes = text::read_bytes(&path).map_err(Error::cannot("read", &path))?;
                register.add(path.display().to_string(), &bytes)
            })?,
        }
        Ok(register)
    }
}

fn id_of(name: &Path) -> String {
    name.with_extension("").to_string_lossy().into_owned()
}

/// The files with an extension at any depth of a folder, relative to it. Hidden ones, such as an editor's, are left out.
pub(crate) fn find(folder: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    let root = folder.canonicalize().map_err(Error::cannot("read", folder))?;
    let spelled = root.to_str().ok_or("its path is not valid UTF-8").map_err(Error::cannot("read", folder))?;
    let pattern = format!("{}/**/*.{extension}", glob::Pattern::escape(spelled));
    let options = glob::MatchOptions { case_sensitive: false, ..glob::MatchOptions::new() };
    let mut names = Vec::new();
    for path in glob::glob_with(&pattern, options).map_err(Error::cannot("read", folder))? {
        let path = path.map_err(Error::cannot("read", folder))?;
        let name = path.strip_prefix(&root).unwrap_or(&path);
        if !name.iter().any(|part| part.as_encoded_bytes().starts_with(b".")) && !path.is_dir() {
            names.push(name.to_owned());
        }
    }
    Ok(names)
}
