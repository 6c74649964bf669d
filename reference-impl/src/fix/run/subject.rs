//! One program of a migration, as it is before.

use crate::diagnostic::Error;
use crate::load::{Build, PackageFile, Unit};
use crate::program::Program;
use crate::source::Span;

pub(super) struct Subject<'a> {
    pub(super) unit: &'a Unit,
    pub(super) build: Build,
}

impl Subject<'_> {
    /// Its files, with those that it imports.
    pub(super) fn files(&self) -> impl Iterator<Item = &PackageFile> {
        self.build.packages.iter().flat_map(|package| &package.files)
    }

    pub(super) fn own_files(&self) -> impl Iterator<Item = &PackageFile> {
        self.build.packages[self.build.own_package()].files.iter()
    }

    pub(super) fn name(&self, file: &PackageFile) -> &str {
        &self.build.sources.get(file.tree.id).name
    }

    /// The name of the file that a place lies in.
    pub(super) fn name_of(&self, at: Span) -> &str {
        &self.build.sources.get(at.file).name
    }

    pub(super) fn program(&self) -> Result<Program, Error> {
        Program::new(self.build.part(&self.build.programs))
    }
}
