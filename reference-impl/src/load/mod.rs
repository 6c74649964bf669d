//! From file names and package paths to parsed packages.
//!
//! A load has two steps. The headers of the files tell which packages are needed, and which files make each one. Then
//! all those files are parsed together, each once, and get their tags and embedded data.

mod arguments;
mod attribute;
mod constraint;
mod data;
mod embed;
mod entry;
mod files;
mod format;
mod glob;
mod import;
mod loader;
mod module;
mod package;
mod parse;
mod pattern;
mod selection;
mod session;
mod tag;
mod usage;

use std::ops::Range;
use std::sync::Arc;

pub use loader::Loader;
pub(crate) use selection::{Standing, Unit};

use crate::diagnostic::{Error, ErrorKind};
use crate::source::Sources;
use crate::syntax::ast;
use crate::syntax::experiment::Dialect;

/// The packages of some programs: parsed, checked against their experiments, and with their tags filled in.
#[derive(Debug)]
pub(crate) struct Build {
    pub(crate) sources: Sources,
    /// That of the first program comes first. Imports form no cycle.
    pub(crate) packages: Vec<Package>,
    /// Each value of each data file that is named.
    pub(crate) documents: Arc<[ast::Expr]>,
    /// The expression that picks the schema of the documents.
    pub(crate) schema: Option<Arc<ast::Expr>>,
    pub(crate) programs: Vec<Entry>,
    /// Whether it is to be evaluated without shortcuts.
    pub(crate) is_plain: bool,
}

/// One program: the unification of some packages and some documents, which share no names.
#[derive(Clone, Debug, Default)]
pub(crate) struct Entry {
    /// Indices into [`Build::packages`]: a package, the CUE files that are named, or both.
    pub(crate) packages: Vec<usize>,
    /// A part of [`Build::documents`].
    pub(crate) documents: Range<usize>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Package {
    pub(crate) files: Vec<PackageFile>,
    /// Names the hidden labels of the package. Packages that can never meet in one program may have the same.
    pub(crate) scope: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct PackageFile {
    /// Shared by all the packages that the file is part of.
    pub(crate) tree: Arc<ast::File>,
    pub(crate) dialect: Dialect,
    /// One for each of `tree.imports`, in the same order.
    pub(crate) imports: Vec<Imported>,
}

#[derive(Clone, Debug)]
pub(crate) struct Imported {
    /// The identifier that the import declares in its file.
    pub(crate) name: Box<str>,
    pub(crate) target: ImportTarget,
    /// Whether a definition uses it that may have been left out of the tree.
    pub(crate) is_used: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum ImportTarget {
    /// An index into [`Build::packages`].
    Package(usize),
    Library(&'static crate::library::Package),
}

impl Build {
    /// Refuses a build of several programs, or of none.
    pub(crate) fn single(self) -> Result<Self, Error> {
        match self.programs.len() {
            1 => Ok(self),
            count => Err(Error::unplaced(
                ErrorKind::Compile,
                format!("one program is wanted, and the arguments name {count}"),
            )),
        }
    }

    /// What some of the programs need. The other packages keep their places, and have no files.
    pub(crate) fn part(&self, programs: &[Entry]) -> Self {
        let mut packages = vec![Package::default(); self.packages.len()];
        let mut pending: Vec<usize> = programs.iter().flat_map(|entry| &entry.packages).copied().collect();
        while let Some(index) = pending.pop() {
            if packages[index].files.is_empty() {
                packages[index] = self.packages[index].clone();
                pending
                    .extend(packages[index].files.iter().flat_map(|file| &file.imports).filter_map(Imported::package));
            }
        }
        let (sources, documents, schema) = (self.sources.clone(), self.documents.clone(), self.schema.clone());
        Self { sources, packages, documents, schema, programs: programs.to_vec(), is_plain: self.is_plain }
    }
}

impl Imported {
    fn package(&self) -> Option<usize> {
        if let ImportTarget::Package(index) = self.target { Some(index) } else { None }
    }
}
