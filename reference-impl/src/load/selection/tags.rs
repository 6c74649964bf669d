//! Finds tags under which the files that `@if` leaves out take part, since each set of tags makes other programs.

use std::collections::{BTreeSet, HashSet};

use super::{Standing, Unit};
use crate::diagnostic::{Error, Problem};
use crate::load::Loader;
use crate::load::session::Session;
use crate::syntax::{self, ast};

/// How many of the tags in one condition are tried both ways.
const TAGS_TRIED: usize = 6;

/// How many sets of tags are tried besides the loader's.
const SETS: usize = 32;

impl Loader {
    /// The units that `find` gives with the loader's tags, and then with tags that make each `@if` hold.
    pub(super) fn under_each_condition(
        &self,
        find: impl Fn(&mut Session<'_>) -> Result<Vec<Unit>, Problem>,
    ) -> Result<Vec<Unit>, Error> {
        let ((mut units, left_out), _) = Session::run(self, |session| Ok((find(session)?, session.left_out())))?;
        units.sort_by_key(|unit| unit.standing);
        let mut known = HashSet::new();
        units.retain(|unit| known.insert((unit.files.clone(), unit.chosen.clone())));
        let mut conditions = HashSet::new();
        let sets = left_out.iter().filter(|(condition, _)| conditions.insert(condition));
        let sets: BTreeSet<Vec<String>> =
            sets.filter_map(|(condition, header)| self.tags_for(condition, header)).collect();
        for tags in sets.into_iter().take(SETS) {
            let (others, _) = Session::run(&Self { tags: tags.clone(), ..self.clone() }, &find)?;
            units.extend(others.into_iter().filter(|unit| !unit.is_spare && unit.failure.is_none()).map(|unit| Unit {
                name: format!("{} with the tags {}", unit.name, tags.join(", ")),
                standing: unit.standing.max(Standing::Aside),
                tags: Some(tags.clone()),
                ..unit
            }));
        }
        Ok(units)
    }

    /// The loader's tags, with as few of those in the condition switched as make it hold.
    fn tags_for(&self, condition: &str, header: &ast::File) -> Option<Vec<String>> {
        let words = condition.split(|c: char| c.is_whitespace() || "!&|()".contains(c)).filter(|it| !it.is_empty());
        let words: BTreeSet<&str> = words.collect();
        let mut choices: Vec<u32> = (1..1 << words.len().min(TAGS_TRIED)).collect();
        choices.sort_by_key(|choice| choice.count_ones());
        let mut sets = choices.into_iter().map(|choice| {
            let switched = words.iter().take(TAGS_TRIED).enumerate().filter(|(bit, _)| choice & 1 << bit != 0);
            let switched: BTreeSet<String> = switched.map(|(_, word)| (*word).to_owned()).collect();
            switched.symmetric_difference(&self.tags.iter().cloned().collect()).cloned().collect::<Vec<String>>()
        });
        sets.find(|tags| {
            let loader = Self { tags: tags.clone(), ..self.clone() };
            matches!(Session::run(&loader, |session| session.includes(header, true)), Ok((true, _)))
        })
    }
}

impl Session<'_> {
    /// The condition and the header of each file of the module that has been read, and that `@if` leaves out.
    fn left_out(&self) -> Vec<(String, ast::File)> {
        let files = self.read.values().filter(|file| !file.is_included && !self.is_foreign(&file.path));
        let headers = files.filter_map(|it| syntax::parse_header(it.file, &self.sources.get(it.file).text).ok());
        let condition =
            |header: &ast::File| Some(header.attributes.iter().find(|it| &*it.name == "if")?.body.to_string());
        let is_ignored = |header: &ast::File| header.attributes.iter().any(|it| &*it.name == "ignore");
        headers.filter(|it| !is_ignored(it)).filter_map(|header| Some((condition(&header)?, header))).collect()
    }
}
