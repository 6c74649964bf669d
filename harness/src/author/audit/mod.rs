//! Holds a document against the register: the headings that have no clause, and the clauses that it has outgrown.

mod addition;
mod cache;
mod change;
pub(crate) mod command;
mod snapshot;

use std::collections::BTreeSet;

pub(crate) use snapshot::Snapshot;
use snapshot::digest;

use super::document::Section;
use crate::suite::register::{Clause, Register};

/// Where a document and the register part ways.
pub(crate) enum Gap<'a> {
    /// The section has text and no clause, and is not listed as having no rules.
    NoClause(&'a Section),
    /// The section does not read as it did when its clauses, if it has any, were last reviewed.
    Changed(&'a Section, Vec<&'a Clause>),
    /// The older copy of the document has no such heading.
    New(&'a Section, Vec<&'a Clause>),
    /// The section has clauses, but no digest to compare it with.
    Unrecorded(&'a Section, Vec<&'a Clause>),
    /// No section has this heading any more. One may have its text under another.
    Gone { heading: &'a str, clauses: Vec<&'a Clause>, renamed: Option<&'a Section> },
}

/// The title of the register's document that some sections are of, going by its title or most of its headings.
pub(crate) fn recognize<'r>(register: &'r Register, sections: &[Section]) -> Option<&'r str> {
    let titles: BTreeSet<&str> = register.files.iter().map(|file| &*file.document.title).collect();
    let scored = titles.into_iter().filter_map(|title| {
        let headings: BTreeSet<&str> = clauses_of(register, title).map(|clause| &*clause.heading).collect();
        let shared = headings.iter().filter(|heading| sections.iter().any(|it| it.heading == **heading)).count();
        let has_title =
            sections.first().is_some_and(|first| first.heading.to_lowercase().contains(&title.to_lowercase()));
        (has_title || 2 * shared > headings.len()).then_some((has_title, shared, title))
    });
    scored.max().map(|(.., title)| title)
}

pub(crate) fn clauses_of<'r>(register: &'r Register, title: &str) -> impl Iterator<Item = &'r Clause> {
    register.clauses().filter(move |(document, _)| document.title == title).map(|(_, clause)| clause)
}

/// The gaps in the order of the document, and then the sections that are gone.
///
/// A section has changed if it differs from its record, or from the `old` copy.
pub(crate) fn gaps<'a>(
    sections: &'a [Section],
    clauses: &[&'a Clause],
    snapshot: &'a Snapshot,
    old: Option<&[Section]>,
) -> Vec<Gap<'a>> {
    let under =
        |heading: &str| -> Vec<&Clause> { clauses.iter().filter(|it| it.heading == heading).copied().collect() };
    let count = |heading: &str| sections.iter().filter(|section| section.heading == heading).count();
    let mut gaps = Vec::new();
    for section in sections {
        let (clauses, recorded) = (under(&section.heading), snapshot.digests(&section.heading));
        if clauses.is_empty() && section.words.is_empty() {
            continue;
        }
        // Where a heading stands several times, the loss of one section is a change for all of its clauses.
        let is_same = snapshot.has(section) && count(&section.heading) >= recorded.len();
        let copies: Option<Vec<&Section>> =
            old.map(|old| old.iter().filter(|copy| copy.heading == section.heading).collect());
        if clauses.is_empty() && !snapshot.without_rules.contains(&section.heading) {
            gaps.push(Gap::NoClause(section));
        } else if copies.as_ref().is_some_and(Vec::is_empty) {
            gaps.push(Gap::New(section, clauses));
        } else if copies.is_some_and(|copies| copies.iter().all(|copy| copy.words != section.words)) {
            gaps.push(Gap::Changed(section, clauses));
        } else if recorded.is_empty() {
            gaps.push(Gap::Unrecorded(section, clauses));
        } else if !is_same {
            gaps.push(Gap::Changed(section, clauses));
        }
    }
    let mut seen = BTreeSet::new();
    for heading in clauses.iter().map(|clause| &*clause.heading).filter(|it| count(it) == 0 && seen.insert(*it)) {
        let recorded = snapshot.digests(heading);
        let renamed = sections.iter().find(|it| !it.words.is_empty() && recorded.contains(&digest(&it.words)));
        gaps.push(Gap::Gone { heading, clauses: under(heading), renamed });
    }
    gaps
}
