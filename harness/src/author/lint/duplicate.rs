//! Cases that repeat an earlier one: its title, its program, or a former id.

use std::collections::HashMap;

use super::at_key;
use crate::files::error::Malformed;
use crate::suite::Suite;
use crate::suite::case::Case;

/// The first case that had each title, program and former id.
#[derive(Default)]
pub(super) struct Seen {
    titles: HashMap<String, String>,
    programs: HashMap<String, String>,
    former_ids: HashMap<String, String>,
}

impl Seen {
    /// What a case repeats. It is remembered for the cases after it.
    pub(super) fn repeats(&mut self, id: &str, case: &Case, suite: &Suite) -> Vec<Malformed> {
        let earlier = |seen: &mut HashMap<String, String>, key: String| {
            Some(seen.entry(key).or_insert_with(|| id.to_owned()).clone()).filter(|first| first != id)
        };
        let mut faults = Vec::new();
        let title = words(&case.header.title.to_lowercase()).trim_end_matches('.').to_owned();
        if let Some(first) = earlier(&mut self.titles, title) {
            faults.push(at_key(case, "title", format!("duplicate title: {first} has it too")));
        }
        if let Some(first) = earlier(&mut self.programs, program(case)) {
            let line = case.sources.first().map_or(1, |source| source.offset);
            faults.push(Malformed::at(line, format!("duplicate program: {first} has it too")));
        }
        for former in &case.header.was {
            let owner = suite.entry(former).map(|entry| entry.id.clone());
            if let Some(owner) = owner.or_else(|| earlier(&mut self.former_ids, former.clone())) {
                faults.push(at_key(case, "was", format!("the former id {former} belongs to {owner}")));
            }
        }
        faults
    }
}

/// All that decides what a case runs, less its layout, its comment lines and the name of a file that is alone.
fn program(case: &Case) -> String {
    let (header, sign) = (&case.header, case.header.language.comment_sign());
    let mut program = format!("{:?}", (&header.package, &header.tags, &header.fix, header.since, header.until));
    for source in &case.sources {
        program += &format!("\n-- {} --", if case.sources.len() == 1 { "" } else { &source.name });
        for (number, line) in (1..).zip(source.text.lines().map(words)) {
            let is_marked = source.markers.iter().any(|marker| marker.lines.contains(&number));
            if !line.is_empty() && (is_marked || !line.starts_with(sign)) {
                program.extend(["\n", &line]);
            }
        }
    }
    program
}

fn words(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
