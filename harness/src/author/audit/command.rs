//! `cue-conform register`: does the clause register still match a document?

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::cache::Cache;
use super::change::Former;
use super::snapshot::digest;
use super::{Gap, Snapshot, addition};
use crate::author::document::{Section, markdown_sections, plain_sections};
use crate::console::Outcome;
use crate::console::lines::{plural, say};
use crate::files::error::{Error, Result};
use crate::files::text;
use crate::suite::Suite;
use crate::suite::register::{Clause, Register};

/// List a document's headings that have no clause, and show how the sections of clauses have changed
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
    /// An older copy of the document, to show the changes from
    #[arg(long, value_name = "FILE")]
    old: Option<PathBuf>,
    /// Record the sections as they are now, once their clauses have been reviewed
    #[arg(long)]
    update: bool,
    /// Record that a heading needs no clause
    #[arg(long, value_name = "HEADING", requires = "update")]
    without_rules: Vec<String>,
    /// Start the register of a new document, in clauses/NAME.yaml
    #[arg(long, value_name = "NAME")]
    add: Option<String>,
    /// Why the reference does not implement the new document yet
    #[arg(long, value_name = "REASON", requires = "add")]
    waiting: Option<String>,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    let is_for_one = arguments.old.is_some() || arguments.add.is_some() || !arguments.without_rules.is_empty();
    if is_for_one && arguments.files.len() > 1 {
        return Err(Error::new("--old, --add and --without-rules are for one document, and several are given"));
    }
    let (old, cache) = (arguments.old.as_deref().map(sections).transpose()?, Cache::of_user());
    let mut is_clean = true;
    for path in &arguments.files {
        is_clean &= audit(path, old.as_deref(), &cache, &arguments)?;
    }
    Ok(Outcome::of(is_clean))
}

/// Reports on one document, and says whether it has no gap.
fn audit(path: &Path, old: Option<&[Section]>, cache: &Cache, arguments: &Arguments) -> Result<bool> {
    let (sections, open) = (sections(path)?, || Suite::open(arguments.suite.as_deref()));
    let mut given = arguments.document.clone();
    if let Some(name) = &arguments.add {
        let title = given.get_or_insert_with(|| sections[0].heading.clone());
        say(&format!("wrote {}", addition::start(&open()?, name, title, arguments.waiting.as_deref())?.display()));
    }
    let suite = open()?;
    let register = suite.register()?;
    let title = title(register, given.as_deref(), &sections).map_err(Error::cannot("place", path))?;
    let mut snapshot = Snapshot::of(&suite, title)?;
    if arguments.update {
        snapshot.excuse(&arguments.without_rules, &sections).map_err(Error::cannot("record", path))?;
        say(&format!("wrote {}", snapshot.update(&sections)?.display()));
    }
    sections.iter().chain(old.unwrap_or_default()).filter(|it| snapshot.has(it)).for_each(|it| cache.keep(it));

    let clauses: Vec<&Clause> = super::clauses_of(register, title).collect();
    let gaps = super::gaps(&sections, &clauses, &snapshot, old);
    let mut lacks_text = false;
    for gap in &gaps {
        let (line, clauses) = told(path, gap);
        say(&line);
        if let Gap::Changed(section, _) = gap {
            let former = former(section, &sections, old, &snapshot, cache);
            lacks_text |= !matches!(former, Some(Former::Text(_)));
            former.iter().flat_map(|former| former.diff(section)).for_each(|line| say(&line));
        }
        clauses.iter().for_each(|clause| say(&format!("    {}: {}", clause.id, clause.statement)));
    }
    if lacks_text {
        say("The register keeps none of the former text. To see it, give an older copy with --old FILE.");
    }
    let counts = [(sections.len(), "heading"), (clauses.len(), "clause"), (gaps.len(), "gap")];
    say(&format!("{}: {title}: {}", path.display(), counts.map(|(count, noun)| plural(count, noun)).join(", ")));
    Ok(gaps.is_empty())
}

/// What a changed section was: by the older copy if that differs, and else by the record.
fn former(now: &Section, all: &[Section], old: Option<&[Section]>, record: &Snapshot, cache: &Cache) -> Option<Former> {
    let remains = |wanted: &str| all.iter().any(|it| it.heading == now.heading && digest(&it.words) == wanted);
    let copies = old.unwrap_or_default().iter().filter(|it| it.heading == now.heading && !remains(&digest(&it.words)));
    let copies = copies.map(|copy| Former::Text(copy.sentences.iter().map(|it| it.text.clone()).collect()));
    Former::nearest(copies.collect(), now).or_else(|| {
        let digests = record.digests(&now.heading).into_iter().enumerate().filter(|(_, digest)| !remains(digest));
        let recorded = digests.filter_map(|(index, digest)| match cache.sentences(&digest) {
            Some(sentences) => Some(Former::Text(sentences)),
            None => record.fingerprints(&now.heading, index).map(Former::Fingerprints),
        });
        Former::nearest(recorded.collect(), now)
    })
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
    let advice = || format!("start one with --add NAME, or give --document one of {titles:?}");
    found.ok_or_else(|| format!("it is no document of the register: {}", advice()))
}

/// The line that reports a gap, and the clauses to read again.
fn told<'g>(path: &Path, gap: &'g Gap<'_>) -> (String, &'g [&'g Clause]) {
    let at =
        |section: &Section, what: &str| format!("{}:{}: {what}: {}", path.display(), section.line, section.heading);
    match gap {
        Gap::NoClause(section) => (at(section, "no clause"), &[]),
        Gap::Changed(section, clauses) => (at(section, "changed"), clauses),
        Gap::New(section, clauses) => (at(section, "not in the older copy"), clauses),
        Gap::Unrecorded(section, clauses) => (at(section, "not recorded yet, by --update"), clauses),
        Gap::Gone { heading, clauses, renamed } => {
            let hint = renamed.map(|it| format!(" (its text is now under \"{}\", at line {})", it.heading, it.line));
            (format!("{}: gone: {heading}{}", path.display(), hint.unwrap_or_default()), clauses)
        }
    }
}
