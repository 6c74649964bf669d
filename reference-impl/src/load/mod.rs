//! From file names and package paths to parsed packages.

mod constraint;
mod files;
mod import;
mod loader;
mod module;
mod package;
mod pattern;
mod selection;
mod session;
mod tag;

pub use loader::Loader;
pub(crate) use selection::Unit;

use crate::source::Sources;
use crate::syntax::ast;
use crate::syntax::experiment::Dialect;

/// A program's packages: parsed, checked against their experiments, and with their tags filled in.
#[derive(Debug)]
pub(crate) struct Build {
    pub(crate) sources: Sources,
    /// The entry package comes first. Imports form no cycle.
    pub(crate) packages: Vec<Package>,
    /// Whether it is to be evaluated without shortcuts.
    pub(crate) is_plain: bool,
}

#[derive(Debug)]
pub(crate) struct Package {
    pub(crate) files: Vec<PackageFile>,
}

#[derive(Debug)]
pub(crate) struct PackageFile {
    pub(crate) tree: ast::File,
    pub(crate) dialect: Dialect,
    /// One for each of `tree.imports`, in the same order.
    pub(crate) imports: Vec<Imported>,
}

#[derive(Debug)]
pub(crate) struct Imported {
    /// The identifier that the import declares in its file.
    pub(crate) name: Box<str>,
    pub(crate) target: ImportTarget,
}

#[derive(Debug)]
pub(crate) enum ImportTarget {
    /// An index into [`Build::packages`].
    Package(usize),
    Library(&'static crate::library::Package),
}
