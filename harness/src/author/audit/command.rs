//! `cue-conform register`: does the clause register still match a document?

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::{Gap, Snapshot};
use crate::author::document::{Section, markdown_sections, plain_sections};
use crate::console::Outcome;
use crate::console::lines::{plural, say};
use crate::files::error::{Error, Result};
use crate::files::text;
use crate::suite::Suite;
use crate::suite::register::{Clause, Register};

/// List a document's headings that have no clause, and the clauses whose section has changed or gone
#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The documents: Markdown, or plain text if the name ends in .txt
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// A folder with `cases` and `clauses`, in place of the built-in suite
    #[arg(long, value_name = "DIR")]
    suite: Option<PathBuf>,
    /// The document's title in the register, if its headings do not tell
    #[arg(long, value_name = "TITLE")]
    document: Option<String>,
    /// Record the sections as they are now, once their clauses have been reviewed
    #[arg(long)]
    update: bool,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    let suite = Suite::open(arguments.suite.as_deref())?;
    let (register, mut is_clean) = (suite.register()?, true);
    for path in &arguments.files {
        let sections = sections(path)?;
        let title = title(register, arguments.document.as_deref(), &sections).map_err(Error::cannot("place", path))?;
        let mut snapshot = Snapshot::of(&suite, title)?;
        if arguments.update {
            say(&format!("wrote {}", snapshot.update(&sections)?.display()));
        }
        let clauses: Vec<&Clause> = super::clauses_of(register, title).collect();
        let gaps = super::gaps(&sections, &clauses, &snapshot);
        gaps.iter().for_each(|gap| report(path, gap));
        let counts = [(sections.len(), "heading"), (clauses.len(), "clause"), (gaps.len(), "gap")];
        say(&format!("{}: {title}: {}", path.display(), counts.map(|(count, noun)| plural(count, noun)).join(", ")));
        is_clean &= gaps.is_empty();
    }
    Ok(Outcome::of(is_clean))
}

fn sections(path: &Path) -> Result<Vec<Section>> {
    let text = text::read(path)?;
    let sections = match path.extension().is_some_and(|it| it.eq_ignore_ascii_case("txt")) {
        true => plain_sections(&text),
        false => markdown_sections(&text).map_err(|malformed| malformed.in_file(path.display()))?,
    };
    if sections.is_empty() { Err(Error::new(format!("{} has no heading", path.display()))) } else { Ok(sections) }
}

fn title<'r>(register: &'r Register, given: Option<&str>, sections: &[Section]) -> Result<&'r str, String> {
    let titles: BTreeSet<&str> = register.files.iter().map(|file| &*file.document.title).collect();
    let found = match given {
        Some(given) => titles.iter().copied().find(|title| title.eq_ignore_ascii_case(given)),
        None => super::recognize(register, sections),
    };
    found.ok_or_else(|| format!("it is no document of the register: give --document one of {titles:?}"))
}

fn report(path: &Path, gap: &Gap<'_>) {
    let at =
        |section: &Section, what: &str| format!("{}:{}: {what}: {}", path.display(), section.line, section.heading);
    let (line, clauses) = match gap {
        Gap::NoClause(section) => (at(section, "no clause"), &[][..]),
        Gap::Changed(section, clauses) => (at(section, "changed"), &clauses[..]),
        Gap::Unrecorded(section, clauses) => (at(section, "not recorded yet, by --update"), &clauses[..]),
        Gap::Gone { heading, clauses, renamed } => {
            let hint = renamed.map(|it| format!(" (its text is now under \"{}\", at line {})", it.heading, it.line));
            (format!("{}: gone: {heading}{}", path.display(), hint.unwrap_or_default()), &clauses[..])
        }
    };
    say(&line);
    clauses.iter().for_each(|clause| say(&format!("    {}: {}", clause.id, clause.statement)));
}
