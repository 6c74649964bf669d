//! `cue-conform doc`: one test for each CUE example of a Markdown document.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::time::Duration;

use super::{Examiner, Example, FILE, Finding, fragment_names};
use crate::author::document;
use crate::console::libtest::{Ending, Flags, Runner, Test};
use crate::console::lines::note;
use crate::console::{Outcome, inert_line};
use crate::cue::Version;
use crate::cue::experiment::is_always_on;
use crate::cue::versions::{BASE, NEWEST};
use crate::files::error::{Error, Result};
use crate::files::text;
use crate::implementation::{Subject, parse_timeout};
use crate::judge::verdict::Failure;
use crate::report::record::CaseRecord;
use crate::report::terminal::{Palette, failure};

/// Check the CUE examples of Markdown documents, one test for each block
#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The documents
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// An implementation to check them on
    #[arg(long = "impl", value_name = "SPEC", default_value = "reference")]
    specs: Vec<String>,
    /// An experiment to turn on in every example
    #[arg(long = "experiment", visible_alias = "exp", value_name = "NAME", value_delimiter = ',')]
    experiments: Vec<String>,
    /// The language version [default: the newest for a document with `cue vet` blocks, else the implementation's own]
    #[arg(long, value_name = "VERSION")]
    language_version: Option<Version>,
    /// Take fences with no language for CUE
    #[arg(long)]
    untagged: bool,
    /// Fail a fragment, and an example that is valid only with other experiments, and do not ignore them
    #[arg(long)]
    strict: bool,
    /// How long one evaluation may take
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = parse_timeout)]
    timeout: Duration,
    /// Print one character for each block
    #[arg(long, short)]
    quiet: bool,
}

/// A document that has been read.
struct Page {
    /// Its path and text.
    file: CaseRecord,
    examples: Vec<Example>,
    fragment_names: BTreeSet<String>,
}

/// The language in which one implementation is given the examples of one document.
struct Terms {
    experiments: Vec<String>,
    version: Option<Version>,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    let pages = arguments.files.iter().map(|path| Page::read(path, &arguments)).collect::<Result<Vec<_>>>()?;
    if pages.iter().all(|page| page.examples.is_empty()) {
        return Err(Error::new("there is no CUE example to check: tag a fence `cue`, or give --untagged"));
    }
    let subjects = arguments.specs.iter().map(|spec| open(spec, &arguments)).collect::<Result<Vec<_>>>()?;
    let (mut tests, mut has_checked) = (Vec::new(), false);
    for subject in &subjects {
        let label = if subjects.len() > 1 { format!("[{}] ", subject.label()) } else { String::new() };
        for page in &pages {
            let Terms { experiments, version } = page.terms(subject, &arguments)?;
            let examiner =
                Examiner { subject, experiments: &experiments, version, fragment_names: &page.fragment_names };
            for example in &page.examples {
                let ending = page.ending(example, &examiner, arguments.strict);
                has_checked |= !matches!(ending, Ending::Ignored(_));
                tests.push(Test::ended(
                    inert_line(&format!("{label}{}:{}", page.file.path, example.block.line)),
                    ending,
                ));
            }
        }
    }
    let has_passed =
        Runner::open(&Flags { quiet: arguments.quiet, ..Flags::default() })?.run(tests, 0, !has_checked)?;
    if has_checked {
        Ok(Outcome::of(has_passed))
    } else {
        Err(Error::new("nothing was checked: every example is ignored"))
    }
}

fn open(spec: &str, arguments: &Arguments) -> Result<Subject> {
    let subject = Subject::open(spec, arguments.timeout)?;
    match arguments.experiments.iter().find(|name| !subject.supports(name)) {
        Some(name) => Err(Error::new(format!("{} does not have the experiment {name}", subject.label()))),
        None if subject.hello.parser => {
            Err(Error::new(format!("{} only parses, and cannot check examples", subject.label())))
        }
        None => Ok(subject),
    }
}

impl Page {
    fn read(path: &std::path::Path, arguments: &Arguments) -> Result<Self> {
        let (text, path) = (text::read(path)?.replace("\r\n", "\n"), path.display().to_string());
        let blocks = document::blocks(&text).map_err(|malformed| malformed.in_file(&path))?;
        let examples: Vec<Example> = blocks.into_iter().filter_map(|it| Example::of(it, arguments.untagged)).collect();
        let fragment_names = if arguments.strict { BTreeSet::new() } else { fragment_names(&examples) };
        Ok(Self { file: CaseRecord { path, text, ..CaseRecord::default() }, examples, fragment_names })
    }

    /// An implementation that is older than the document gets the experiments that have since become the language.
    fn terms(&self, subject: &Subject, arguments: &Arguments) -> Result<Terms> {
        let (mut experiments, has) = (arguments.experiments.clone(), subject.versions());
        let implied =
            self.examples.iter().any(Example::is_vetted).then_some(NEWEST.max(subject.version.unwrap_or(BASE)));
        let version = match (arguments.language_version, implied) {
            (Some(asked), _) if !has.contains(asked) => {
                return Err(Error::new(format!("{} has language {has}, and not {asked}", subject.label())));
            }
            (None, Some(implied)) if !has.contains(implied) => {
                let stable = cue_ref::experiments().into_iter().filter(|it| is_always_on(it, implied));
                let stable: Vec<&str> = stable.filter(|it| !is_always_on(it, BASE) && subject.supports(it)).collect();
                let (label, path) = (subject.label(), &self.file.path);
                note(&format!("{label} lacks language {implied}, so {path} is read with the experiments {stable:?}"));
                experiments.extend(stable.into_iter().map(String::from));
                None
            }
            (asked, implied) => asked.or(implied),
        };
        Ok(Terms { experiments, version: version.filter(|version| Some(*version) != subject.version) })
    }

    fn ending(&self, example: &Example, examiner: &Examiner, is_strict: bool) -> Ending {
        match example.check(examiner, !is_strict) {
            Ok(()) => Ending::Passed,
            Err(Finding::Slips(slips)) => Ending::Failed(self.told(example, slips, Palette::of_stdout())),
            Err(Finding::Unchecked(why)) => Ending::Ignored(inert_line(&why)),
        }
    }

    fn told(&self, example: &Example, slips: Vec<Failure>, palette: Palette) -> String {
        let id = format!("the example at line {}", example.block.line);
        let tell = |slip: Failure| {
            failure::told(&id, &self.file, &Failure { got: slip.got.replace(FILE, &self.file.path), ..slip }, palette)
        };
        slips.into_iter().map(tell).collect::<String>().trim_end().to_owned()
    }
}
