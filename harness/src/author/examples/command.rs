//! `cue-conform doc`: one test for each CUE example of a Markdown document.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use libtest_mimic::{ColorSetting, Completion, Trial};

use super::{Examiner, Example, FILE, Finding, fragment_names};
use crate::author::document;
use crate::console::{Outcome, inert_line};
use crate::files::error::{Error, Result};
use crate::files::text;
use crate::implementation::{Subject, parse_timeout};
use crate::judge::verdict::Failure;
use crate::report::record::CaseRecord;
use crate::report::terminal::{Palette, failure};
use crate::run;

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
    /// Take fences with no language for CUE
    #[arg(long)]
    untagged: bool,
    /// Fail a fragment, which uses a placeholder or a name from another example, and do not just parse it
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

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    let pages = arguments.files.iter().map(|path| Page::read(path, &arguments).map(Arc::new));
    let pages = pages.collect::<Result<Vec<_>>>()?;
    if pages.iter().all(|page| page.examples.is_empty()) {
        return Err(Error::new("there is no CUE example to check: tag a fence `cue`, or give --untagged"));
    }
    let (mut trials, palette) = (Vec::new(), Palette::of_stdout());
    for spec in &arguments.specs {
        let subject = Arc::new(Subject::open(spec, arguments.timeout)?);
        if let Some(name) = arguments.experiments.iter().find(|name| !subject.supports(name)) {
            return Err(Error::new(format!("{} does not have the experiment {name}", subject.label())));
        }
        let kind = if arguments.specs.len() > 1 { inert_line(&subject.label()) } else { String::new() };
        for (page, example) in pages.iter().flat_map(|page| page.examples.iter().map(move |it| (page, it.clone()))) {
            let (page, subject, experiments) = (Arc::clone(page), Arc::clone(&subject), arguments.experiments.clone());
            let trial =
                Trial::ignorable_test(inert_line(&format!("{}:{}", page.file.path, example.block.line)), move || {
                    let fragment_names = &page.fragment_names;
                    match example.check(&Examiner { subject: &subject, experiments: &experiments, fragment_names }) {
                        Ok(()) => Ok(Completion::Completed),
                        Err(Finding::Unchecked(why)) => Ok(Completion::ignored_with(inert_line(&why))),
                        Err(Finding::Slips(slips)) => Err(page.told(&example, slips, palette).into()),
                    }
                });
            trials.push(trial.with_kind(&kind));
        }
    }
    let color = Some(if palette.is_coloured { ColorSetting::Always } else { ColorSetting::Never });
    let flags = libtest_mimic::Arguments { quiet: arguments.quiet, test_threads: Some(1), color, ..Default::default() };
    run::libtest(&flags, trials).map(Outcome::of)
}

impl Page {
    fn read(path: &std::path::Path, arguments: &Arguments) -> Result<Self> {
        let (text, path) = (text::read(path)?.replace("\r\n", "\n"), path.display().to_string());
        let blocks = document::blocks(&text).map_err(|malformed| malformed.in_file(&path))?;
        let examples: Vec<Example> = blocks.into_iter().filter_map(|it| Example::of(it, arguments.untagged)).collect();
        let fragment_names = if arguments.strict { BTreeSet::new() } else { fragment_names(&examples) };
        Ok(Self { file: CaseRecord { path, text, ..CaseRecord::default() }, examples, fragment_names })
    }

    fn told(&self, example: &Example, slips: Vec<Failure>, palette: Palette) -> String {
        let id = format!("the example at line {}", example.block.line);
        let tell = |slip: Failure| {
            failure::told(&id, &self.file, &Failure { got: slip.got.replace(FILE, &self.file.path), ..slip }, palette)
        };
        slips.into_iter().map(tell).collect::<String>().trim_end().to_owned()
    }
}
