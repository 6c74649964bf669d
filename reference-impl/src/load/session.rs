//! The state of one load. Each directory is listed once, each file read once, and each package found once.

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;
use std::rc::Rc;

use super::module::Module;
use super::package::Candidate;
use super::{Imported, Loader};
use crate::diagnostic::{Error, ErrorKind, Problem};
use crate::limits::PROGRAM_SIZE;
use crate::source::{FileId, Sources};
use crate::syntax::experiment::Dialect;

pub(super) struct Session<'l> {
    pub(super) loader: &'l Loader,
    pub(super) sources: Sources,
    /// The bytes of the files that are no text, and so are not among the sources.
    pub(super) binary_size: usize,
    /// The main module.
    pub(super) module: Option<Rc<Module>>,
    pub(super) dependencies: Vec<Rc<Module>>,
    /// What a file starts from, before its own `@experiment` attributes, unless it is of a dependency.
    pub(super) dialect: Dialect,
    /// The CUE files of each directory.
    pub(super) listings: HashMap<PathBuf, Rc<[PathBuf]>>,
    pub(super) read: HashMap<PathBuf, Candidate>,
    /// The directories of each import path, by the root of the module that imports it.
    pub(super) located: HashMap<(PathBuf, String), Vec<PathBuf>>,
    pub(super) drafts: Vec<Draft>,
    /// The index of each draft, by its first directory and its name. `None` while its imports are being found.
    pub(super) known: HashMap<(PathBuf, String), Option<usize>>,
    /// The directories that packages take files from, and all their files.
    pub(super) visited: HashSet<PathBuf>,
    pub(super) neighbours: Vec<Candidate>,
    /// Whether the definitions that nothing uses are left out of the trees.
    pub(super) skims: bool,
    pub(super) used_tags: HashSet<String>,
    /// Syntax errors besides the one that stops the load.
    pub(super) more_problems: Vec<Problem>,
}

/// A package whose files are not parsed yet.
#[derive(Default)]
pub(super) struct Draft {
    pub(super) files: Vec<(Candidate, Vec<Imported>)>,
    pub(super) role: Role,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Role {
    /// It is only imported, so it takes no `@tag`.
    #[default]
    Imported,
    Named,
    /// Files that are named one by one. They are of no module, so they can embed nothing.
    Files,
}

pub(super) fn refusal(message: impl Into<String>) -> Problem {
    Problem::unplaced(ErrorKind::Compile, message)
}

impl<'l> Session<'l> {
    pub(super) fn run<T>(
        loader: &'l Loader,
        work: impl FnOnce(&mut Self) -> Result<T, Problem>,
    ) -> Result<(T, Sources), Error> {
        let mut session = Session {
            loader,
            sources: Sources::default(),
            binary_size: 0,
            module: None,
            dependencies: Vec::new(),
            dialect: Dialect::latest(),
            listings: HashMap::new(),
            read: HashMap::new(),
            located: HashMap::new(),
            drafts: Vec::new(),
            known: HashMap::new(),
            visited: HashSet::new(),
            neighbours: Vec::new(),
            skims: false,
            used_tags: HashSet::new(),
            more_problems: Vec::new(),
        };
        match session.enter_module().and_then(|()| work(&mut session)) {
            Ok(result) => Ok((result, session.sources)),
            Err(first) => Err(Error::new([vec![first], session.more_problems].concat(), &session.sources)),
        }
    }

    pub(super) fn add_source(&mut self, name: &str, text: String) -> Result<FileId, Problem> {
        if self.sources.size() + self.binary_size + text.len() > PROGRAM_SIZE {
            let message = format!("the size of the program's files is past the limit of {PROGRAM_SIZE} bytes");
            return Err(Problem::unplaced(ErrorKind::Limit, message));
        }
        Ok(self.sources.add(name.to_owned(), text))
    }
}
