//! The result of a migration.

use crate::diagnostic::{Diagnostic, Error};

/// A rewrite of some files. Nothing has been written yet.
#[derive(Clone, Debug, Default)]
pub struct Migration {
    pub(super) changes: Vec<Change>,
    pub(super) unproved: Vec<Change>,
    pub(super) places: Vec<Diagnostic>,
    pub(super) warnings: Vec<Diagnostic>,
    pub(super) guards: Vec<Diagnostic>,
    pub(super) left_out: Vec<(String, Error)>,
    /// Why a file that was asked for, and that lies in a package, could not be rewritten at all.
    pub(super) obstacle: Option<Error>,
}

/// One file that a migration changes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Change {
    /// The file's name, relative to the loader's directory.
    pub name: String,
    /// Its text as it is.
    pub before: String,
    /// Its text after the migration.
    pub after: String,
}

impl Migration {
    /// The files that change. There are none when every file has the experiments already.
    pub fn changes(&self) -> &[Change] {
        &self.changes
    }

    /// The rewrites of the files that are left out because their proof failed, as a start for doing it by hand.
    pub fn unproved(&self) -> &[Change] {
        &self.unproved
    }

    /// Each place that would break if the experiments were only switched on.
    pub fn places(&self) -> &[Diagnostic] {
        &self.places
    }

    /// What the proof let pass, at its place in the text afterwards: a struct that admits other fields in uses that the
    /// program does not make, a form that cue v0.17.1 is known to misread, or a top-level field that was wrong already and
    /// refuses more afterwards.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Each place in the text afterwards that has got a guard. A [minimal](crate::Goal::minimal) migration has none.
    pub fn guards(&self) -> &[Diagnostic] {
        &self.guards
    }

    /// The files that could not be migrated, each with why.
    pub fn left_out(&self) -> &[(String, Error)] {
        &self.left_out
    }
}
