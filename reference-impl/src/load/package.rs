//! Which files make up a package: those with its name in its directory, and in each directory above it in the module.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::session::{Draft, Session, refusal};
use crate::diagnostic::Problem;
use crate::limits::with_stack;
use crate::source::FileId;
use crate::syntax;
use crate::syntax::ast::{Ident, Import};

/// A file of which only the header has been parsed.
#[derive(Clone)]
pub(super) struct Candidate {
    pub(super) file: FileId,
    pub(super) path: Rc<Path>,
    /// Whether its build constraints hold.
    pub(super) is_included: bool,
    pub(super) package: Option<Ident>,
    pub(super) imports: Rc<[Import]>,
}

impl Candidate {
    pub(super) fn is_of(&self, name: &str) -> bool {
        self.package.as_ref().is_some_and(|package| &*package.name == name)
    }

    /// Whether it takes part in its package.
    pub(super) fn is_member(&self) -> bool {
        self.is_included && !is_for_tools(&self.path)
    }
}

impl Session<'_> {
    /// The index of the package `name` of these directories. It is loaded once, however many import it.
    pub(super) fn package(&mut self, directories: &[PathBuf], name: &str) -> Result<usize, Problem> {
        let key = (directories.first().cloned().unwrap_or_default(), name.to_owned());
        let place = || self.loader.files.name(&key.0);
        match self.known.get(&key) {
            Some(Some(index)) => return Ok(*index),
            Some(None) => return Err(refusal(format!("the package {}:{name} imports itself", place()))),
            None => self.known.insert(key.clone(), None),
        };
        let files = self.package_files(directories, name)?;
        if files.is_empty() {
            let names: Vec<String> = directories.iter().map(|directory| self.loader.files.name(directory)).collect();
            return Err(refusal(format!("no file in {} is of the package {name}", names.join(" or "))));
        }
        // As for cue, every file on the way must parse, be it of the package or not.
        for level in directories.iter().flat_map(|directory| self.levels(directory)).collect::<Vec<_>>() {
            if self.visited.insert(level.to_owned()) {
                let neighbours = self.headers(level)?;
                self.neighbours.extend(neighbours);
            }
        }
        let index = with_stack(|| self.draft(files))?;
        self.known.insert(key, Some(index));
        Ok(index)
    }

    /// Makes the files one package, and finds all that they import.
    pub(super) fn draft(&mut self, files: Vec<Candidate>) -> Result<usize, Problem> {
        let index = self.drafts.len();
        self.drafts.push(Draft::default());
        for file in files {
            let imports = file.imports.iter().map(|it| self.import(it, &file.path)).collect::<Result<_, _>>()?;
            self.drafts[index].files.push((file, imports));
        }
        Ok(index)
    }

    /// The files of the package `name` in these directories and above them, outermost first.
    ///
    /// A directory has the package if a file of its own names it, even one that is left out.
    pub(super) fn package_files(&mut self, directories: &[PathBuf], name: &str) -> Result<Vec<Candidate>, Problem> {
        let mut files = Vec::new();
        for directory in directories {
            if self.headers(directory)?.iter().any(|file| file.is_of(name)) {
                for level in self.levels(directory) {
                    files.extend(self.candidates(level)?.into_iter().filter(|file| file.is_of(name)));
                }
            }
        }
        Ok(files)
    }

    /// The directories from the module's root down to this one. One that is vendored stands alone, unless its module's
    /// `cue.mod` has been vendored too.
    pub(super) fn levels<'p>(&self, directory: &'p Path) -> Vec<&'p Path> {
        let Some(module) = self.module_of(directory) else { return vec![directory] };
        let mut levels: Vec<&Path> = directory.ancestors().take_while(|it| it.starts_with(&module.root)).collect();
        if module.vendors(directory) {
            let root = levels.iter().position(|it| module.vendors(it) && self.loader.files.is_module_root(it));
            levels.truncate(root.unwrap_or(0) + 1);
        }
        levels.reverse();
        levels
    }

    /// The files of a directory that take part in its packages.
    pub(super) fn candidates(&mut self, directory: &Path) -> Result<Vec<Candidate>, Problem> {
        let mut candidates = Vec::new();
        for path in self.cue_files(directory)?.iter().filter(|path| !is_for_tools(path)) {
            candidates.extend(Some(self.header(path)?).filter(|it| it.is_included));
        }
        Ok(candidates)
    }

    /// All the CUE files of a directory.
    pub(super) fn headers(&mut self, directory: &Path) -> Result<Vec<Candidate>, Problem> {
        self.cue_files(directory)?.iter().map(|path| self.header(path)).collect()
    }

    pub(super) fn cue_files(&mut self, directory: &Path) -> Result<Rc<[PathBuf]>, Problem> {
        if let Some(known) = self.listings.get(directory) {
            return Ok(known.clone());
        }
        let mut paths = self.loader.files.children(directory)?;
        paths.retain(|path| path.extension().is_some_and(|it| it == "cue") && self.loader.files.may_be_file(path));
        Ok(self.listings.entry(directory.to_owned()).or_insert(paths.into()).clone())
    }

    fn header(&mut self, path: &Path) -> Result<Candidate, Problem> {
        self.read.get(path).cloned().map_or_else(|| self.candidate(path, self.loader.files.name(path)), Ok)
    }

    /// The header of a file, which diagnostics are to call `name`.
    pub(super) fn candidate(&mut self, path: &Path, name: String) -> Result<Candidate, Problem> {
        if let Some(known) = self.read.get(path) {
            return Ok(known.clone());
        }
        let file = self.add_source(&name, self.loader.files.read(path)?)?;
        let header = syntax::parse_header(file, &self.sources.get(file).text)?;
        let is_included = self.includes(&header, !self.is_foreign(path))?;
        let package = header.package.filter(|package| &*package.name != "_");
        let candidate = Candidate { file, path: path.into(), is_included, package, imports: header.imports.into() };
        Ok(self.read.entry(path.to_owned()).or_insert(candidate).clone())
    }
}

/// Whether a package is named by its directory, and not by its import path.
pub(super) fn is_directory_path(location: &str) -> bool {
    matches!(location.split(['/', '\\']).next(), Some("." | "..")) || Path::new(location).is_absolute()
}

/// Splits `location:name`.
pub(super) fn split_qualifier(path: &str) -> (&str, Option<&str>) {
    match path.rsplit_once(':') {
        Some((location, name)) if !name.contains(['/', '\\']) => (location, Some(name)),
        _ => (path, None),
    }
}

/// Whether a file is left out of every program, even when it is named.
pub(super) fn is_for_tools(path: &Path) -> bool {
    ["_tool.cue", "_test.cue"].iter().any(|ending| path.as_os_str().as_encoded_bytes().ends_with(ending.as_bytes()))
}
