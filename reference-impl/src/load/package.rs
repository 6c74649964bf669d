//! Which files make up a package: those with its name in its directory, and in each directory above it in the module.

use std::path::{Path, PathBuf};

use super::session::{Session, refusal};
use crate::diagnostic::{ErrorKind, Problem};
use crate::limits::PROGRAM_SIZE;
use crate::source::FileId;
use crate::syntax::{self, ast::Ident};

/// A file of which only the header has been parsed.
pub(super) struct Candidate {
    pub(super) file: FileId,
    /// Whether its build constraints hold.
    pub(super) is_included: bool,
    pub(super) package: Option<Ident>,
}

impl Session<'_> {
    /// The files of a package that is named on the command line.
    pub(super) fn entry_package(&mut self, argument: &str) -> Result<Vec<FileId>, Problem> {
        if argument.contains("...") {
            return match &self.expand(argument)?[..] {
                [only] if !only.contains("...") => self.entry_package(only),
                all => Err(refusal(format!("one program is one package, and {argument} matches {}", all.len()))),
            };
        }
        let (location, qualifier) = split_qualifier(argument);
        let relative = is_directory_path(location);
        let directories = if relative { vec![self.loader.files.path(location)] } else { self.locate(location)? };
        let name = match (qualifier, directories.first()) {
            (_, Some(directory)) if !self.loader.files.is_directory(directory) => {
                return Err(refusal(format!("cannot read {location}: there is no such file or directory")));
            }
            (Some(name), _) => name.into(),
            (None, Some(directory)) if relative => {
                let candidates = self.candidates(directory)?;
                let name = only_package(&candidates, "name one, as in `./directory:name`")?;
                name.ok_or_else(|| refusal(format!("{location} has no CUE file with a package clause")))?
            }
            (None, _) => super::import::implied_name(location)?.into(),
        };
        self.package_files(&directories, &name)
    }

    /// The files that are named on the command line.
    pub(super) fn named_files(&mut self, names: &[&str]) -> Result<Vec<FileId>, Problem> {
        let mut candidates = Vec::new();
        for name in names {
            if Path::new(name).extension().is_some_and(|extension| extension != "cue" && extension != "json") {
                let message = format!("{name}: only CUE and JSON files are in this implementation's scope");
                return Err(Problem::unplaced(ErrorKind::Unsupported, message));
            }
            if !is_for_tools(name) || !self.loader.constrains_named_files {
                let candidate = self.candidate(&self.loader.files.path(name), (*name).to_owned())?;
                if candidate.is_included || !self.loader.constrains_named_files {
                    candidates.push(candidate);
                }
            }
        }
        only_package(&candidates, "files that are loaded together must be of one package")?;
        Ok(candidates.iter().map(|candidate| candidate.file).collect())
    }

    /// The files of the package `name` in these directories and above them, outermost first.
    pub(super) fn package_files(&mut self, directories: &[PathBuf], name: &str) -> Result<Vec<FileId>, Problem> {
        let (mut files, mut found) = (Vec::new(), false);
        for directory in directories {
            for level in self.levels(directory) {
                for Candidate { file, package, .. } in self.candidates(level)? {
                    if package.is_some_and(|package| &*package.name == name) {
                        files.push(file);
                        found |= level == directory;
                    }
                }
            }
        }
        if !found {
            let names: Vec<String> = directories.iter().map(|directory| self.loader.files.name(directory)).collect();
            return Err(refusal(format!("no file in {} is of the package {name}", names.join(" or "))));
        }
        Ok(files)
    }

    /// The directories from the module's root, or from `cue.mod/pkg` or the like, down to this one.
    pub(super) fn levels<'p>(&self, directory: &'p Path) -> Vec<&'p Path> {
        let Some(module) = self.module.as_ref().filter(|module| directory.starts_with(&module.root)) else {
            return vec![directory];
        };
        let inside = |level: &&Path| level.starts_with(&module.root) && !level.ends_with("cue.mod");
        let mut levels: Vec<&Path> = directory.ancestors().take_while(inside).collect();
        levels.reverse();
        levels
    }

    /// The files of a directory that take part in its packages.
    pub(super) fn candidates(&mut self, directory: &Path) -> Result<Vec<Candidate>, Problem> {
        let (files, mut candidates) = (&self.loader.files, Vec::new());
        for path in files.children(directory)? {
            let name = files.name(&path);
            if name.ends_with(".cue") && !is_for_tools(&name) && files.is_file(&path) {
                candidates.extend(Some(self.candidate(&path, name)?).filter(|it| it.is_included));
            }
        }
        Ok(candidates)
    }

    pub(super) fn candidate(&mut self, path: &Path, name: String) -> Result<Candidate, Problem> {
        let file = match self.read.get(path) {
            Some(file) => *file,
            None => self.sources.add(name, self.loader.files.read(path)?),
        };
        if self.sources.size() > PROGRAM_SIZE {
            let message = format!("the size of the program's files is past the limit of {PROGRAM_SIZE} bytes");
            return Err(Problem::unplaced(ErrorKind::Limit, message));
        }
        self.read.insert(path.to_owned(), file);
        let header = syntax::parse_header(file, &self.sources.get(file).text)?;
        let is_included = self.includes(&header)?;
        Ok(Candidate { file, is_included, package: header.package.filter(|package| &*package.name != "_") })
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

fn only_package(candidates: &[Candidate], advice: &str) -> Result<Option<Box<str>>, Problem> {
    let mut clauses = candidates.iter().filter_map(|candidate| candidate.package.as_ref());
    let Some(first) = clauses.next() else { return Ok(None) };
    match clauses.find(|clause| clause.name != first.name) {
        None => Ok(Some(first.name.clone())),
        Some(other) => {
            let message = format!("found the packages {} and {}: {advice}", first.name, other.name);
            Err(Problem { places: vec![(first.span, ""), (other.span, "")], ..refusal(message) })
        }
    }
}

/// Whether a file is left out of every program, even when it is named.
fn is_for_tools(name: &str) -> bool {
    name.ends_with("_tool.cue") || name.ends_with("_test.cue")
}
