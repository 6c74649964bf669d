//! A source of programs that people wrote: a case or a user's file, after one small edit.

mod edit;

use std::path::Path;

use super::generate::random;
use super::panel::Panel;
use super::sample::{Sample, one_file};
use super::syntax::Kind;
use crate::cue::Language;
use crate::files::error::{Error, Result};
use crate::files::text;
use crate::suite::case::Case;
use crate::suite::{Suite, find};

/// How many edits are drawn for one program, in search of one that compiles.
const ATTEMPTS: usize = 50;

/// The programs to edit.
#[derive(Default)]
pub(crate) struct Originals {
    programs: Vec<Sample>,
    /// How many were read, and cannot be used.
    pub(crate) unfit: usize,
    /// Why each of the other files could not be read.
    pub(crate) unreadable: Vec<Error>,
}

impl Originals {
    /// The built-in cases, or the cases and the CUE files at any depth of a folder. Each file is a program.
    pub(crate) fn read(folder: Option<&Path>, panel: &Panel) -> Result<Self> {
        let mut originals = Self::default();
        let Some(folder) = folder else {
            for case in Suite::built_in().entries().iter().filter_map(|entry| entry.read().ok()) {
                originals.add(of_case(&case, panel), panel);
            }
            return Ok(originals);
        };
        for (extension, is_case) in [("cue", false), ("txtar", true)] {
            for path in find(folder, extension)?.iter().map(|name| folder.join(name)).filter(|path| path.is_file()) {
                let program = text::read(&path).and_then(|text| match is_case {
                    false => Ok(Sample::parse(one_file(&text)).ok()),
                    true => Ok(of_case(&Case::parse(text.as_bytes()).map_err(|it| it.in_file(path.display()))?, panel)),
                });
                match program {
                    Ok(program) => originals.add(program, panel),
                    Err(error) => originals.unreadable.push(error),
                }
            }
        }
        Ok(originals)
    }

    fn add(&mut self, program: Option<Sample>, panel: &Panel) {
        // The laws are stated for the language with these two experiments, and no other.
        let is_allowed = |name: &str| matches!(name, "aliasv2" | "explicitopen") && panel.both_support(name);
        let is_fit = |program: &Sample| {
            program.files.iter().all(|file| file.is_entry() && file.syntax.experiments().all(is_allowed))
                && (panel.both_support("stdlib") || !program.parts().any(|part| part.is(Kind::Import)))
                && program.compiles()
        };
        match program {
            Some(program) if is_fit(&program) => self.programs.push(program),
            _ => self.unfit += 1,
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.programs.len()
    }

    /// The program with this number under this seed. It is an original itself if no edit of that compiles.
    pub(super) fn mutant(&self, seed: u64, number: u64) -> Option<Sample> {
        let mut random = random(seed, number);
        let original = random.choice(&self.programs)?;
        let mut mutants =
            (0..ATTEMPTS).filter_map(|_| edit::at_random(original, &mut random)).map(Sample::without_unused);
        Some(mutants.find(|mutant| mutant != original && mutant.compiles()).unwrap_or_else(|| original.clone()))
    }
}

/// The program of a case without its marked lines. An optional case is left out, as it may differ by right.
fn of_case(case: &Case, panel: &Panel) -> Option<Sample> {
    let header = &case.header;
    let is_plain = header.language == Language::Cue && header.optional.is_none() && header.tags.is_empty();
    let applies = is_plain && panel.reference.lacks(case).is_none();
    applies.then(|| Sample::parse(case.control().files).ok())?
}
