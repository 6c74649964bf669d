//! Sorts the files of a directory into programs.

use std::collections::BTreeMap;
use std::path::PathBuf;

use super::{Standing, Unit};
use crate::diagnostic::{Error, Problem};
use crate::load::package::Candidate;
use crate::load::session::Session;

/// How a file belongs to the package of its directory.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    Member,
    Test,
    Tool,
    /// It is left out by a build constraint.
    Variant,
    /// It has no package clause, so it is a program of its own.
    Alone(String),
}

impl Session<'_> {
    /// The programs of one directory, or of the several that a vendored package can lie in.
    pub(super) fn units_in(&mut self, directories: &[PathBuf], package: Option<&str>) -> Result<Vec<Unit>, Problem> {
        let mut paths = Vec::new();
        for directory in directories {
            paths.extend_from_slice(&self.cue_files(directory)?);
        }
        let place = directories.first().map(|directory| self.loader.files.name(directory)).unwrap_or_default();
        let place = if matches!(place.split('/').next(), Some("." | "..")) { place } else { format!("./{place}") };
        Ok(self.sorted_units(&paths, &place, package).unwrap_or_else(|why| {
            let files: Vec<String> = paths.iter().map(|path| self.loader.files.name(path)).collect();
            let (chosen, failure) = (files.iter().cloned().collect(), Some(Error::new(vec![why], &self.sources)));
            vec![Unit { name: place, files, chosen, failure, ..Unit::default() }]
        }))
    }

    fn sorted_units(&mut self, paths: &[PathBuf], place: &str, only: Option<&str>) -> Result<Vec<Unit>, Problem> {
        let mut groups: BTreeMap<(Part, Option<Box<str>>), Vec<PathBuf>> = BTreeMap::new();
        for path in paths {
            let name = self.loader.files.name(path);
            let file = self.candidate(path, name.clone())?;
            let package = file.package.as_ref().map(|package| package.name.clone());
            groups.entry((part(&file, name), package)).or_default().push(path.clone());
        }
        groups.retain(|(_, package), _| only.is_none() || package.as_deref() == only);
        let units = groups.into_iter().map(|((part, package), paths)| {
            let whole = format!("{place}:{}", package.as_deref().unwrap_or("_"));
            let name = match &part {
                Part::Member => whole,
                Part::Test => format!("the tests of {whole}"),
                Part::Tool => format!("the tools of {whole}"),
                Part::Variant => format!("{whole} with all its files"),
                Part::Alone(name) => name.clone(),
            };
            let standing = if part == Part::Member { Standing::Named } else { Standing::Aside };
            let is_spare = part == Part::Variant;
            Ok(Unit { name, standing, is_spare, ..self.unit(package.as_deref(), &paths)? })
        });
        units.collect()
    }
}

fn part(file: &Candidate, name: String) -> Part {
    match file.package {
        None => Part::Alone(name),
        _ if name.ends_with("_tool.cue") => Part::Tool,
        _ if name.ends_with("_test.cue") => Part::Test,
        _ if file.is_included => Part::Member,
        _ => Part::Variant,
    }
}
