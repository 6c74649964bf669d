//! The flags of a run, which are the same for `cue-conform run` and under `cargo test`.

use std::path::PathBuf;
use std::time::Duration;

use clap::{ArgMatches, Args, FromArgMatches, error::ErrorKind};

use super::selection::{Names, Selection};
use crate::console::libtest::Flags;
use crate::files::error::{Error, Result};
use crate::implementation::parse_timeout;
use crate::report::Destination;
use crate::report::terminal::Palette;
use crate::suite::Shard;

/// Run the suite on one or more implementations
#[derive(Debug, Args)]
#[command(long_about = None, mut_args = |flag| flag.long_help(None), help_template = "{about-with-newline}\n{usage-heading} {usage}\n\n{all-args}{after-help}")]
#[command(
    after_help = "Exit status: 0 when all is as expected, 1 when something is not, 2 when the job could not be done."
)]
pub(crate) struct Options {
    #[command(flatten)]
    pub(super) choices: Choices,
    /// Write the expectations file from this run, keeping its reasons and following renamed cases
    #[arg(long, conflicts_with_all = ["ignored", "include_ignored"])]
    pub(super) update_expectations: bool,
    /// A folder of cases, or one case, in place of the built-in suite
    #[arg(long, value_name = "DIR")]
    pub(super) suite: Option<PathBuf>,
    /// How long one evaluation may take [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = parse_timeout)]
    pub(super) timeout: Option<Duration>,
    /// Only the Kth of N equal parts of the selected cases
    #[arg(long, value_name = "K/N")]
    pub(super) shard: Option<Shard>,
    /// Write a report: json, junit, html, markdown, badge or github, which alone needs no file
    #[arg(long = "report", value_name = "KIND=FILE")]
    pub(super) reports: Vec<Destination>,
    #[command(flatten)]
    pub(super) selection: Selection,
    #[command(flatten, next_help_heading = "Flags of libtest")]
    pub(super) libtest: Flags,
}

impl Options {
    pub(super) fn names(&self) -> Names {
        let Flags { filters, skip, exact, .. } = &self.libtest;
        Names { wanted: filters.clone(), skipped: skip.clone(), is_exact: *exact }
    }

    /// The flags that narrow the run, but for its shard, in one spelling. The whole suite has none.
    pub(super) fn scope(&self) -> Option<String> {
        let ignored = self.libtest.ignored.then(|| "--ignored".to_owned());
        let flags: Vec<String> = self.names().flags().chain(self.selection.flags()).chain(ignored).collect();
        (!flags.is_empty()).then(|| flags.join(" "))
    }

    /// Whether known failures are run as any other case.
    pub(super) fn sets_expectations_aside(&self) -> bool {
        self.libtest.ignored || self.libtest.include_ignored
    }

    /// How many threads are asked for, if a number is.
    pub(super) fn threads(&self) -> Result<Option<usize>> {
        match self.libtest.test_threads.or_else(|| std::env::var("RUST_TEST_THREADS").ok()?.parse().ok()) {
            Some(0) => Err(Error::new("--test-threads must be at least 1")),
            threads => Ok(threads),
        }
    }

    pub(super) fn palette(&self) -> Palette {
        Palette { is_coloured: self.libtest.is_coloured() }
    }
}

/// The implementations of a run, each with its expectations. There is at least one.
#[derive(Debug)]
pub(super) struct Choices(pub(super) Vec<Choice>);

#[derive(Debug, Default)]
pub(super) struct Choice {
    /// Without one, it is the default implementation.
    pub(super) spec: Option<String>,
    pub(super) expect: Option<PathBuf>,
}

#[derive(Args)]
struct LineupFlags {
    /// reference (the default), cue:PATH, command:COMMAND, adapter:COMMAND, parser:COMMAND or FILE.yaml; several give a matrix
    #[arg(long = "impl", value_name = "SPEC")]
    specs: Vec<String>,
    /// The known failures of the implementation named before it
    #[arg(long, value_name = "FILE")]
    expect: Vec<PathBuf>,
}

impl FromArgMatches for Choices {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let LineupFlags { specs, expect } = LineupFlags::from_arg_matches(matches)?;
        let places = |flag: &str| matches.indices_of(flag).into_iter().flatten();
        let mut choices: Vec<Choice> = specs.into_iter().map(|it| Choice { spec: Some(it), expect: None }).collect();
        choices.resize_with(choices.len().max(1), Choice::default);
        for (path, place) in expect.into_iter().zip(places("expect")) {
            let owner = places("specs").filter(|spec| *spec < place).count().saturating_sub(1);
            if choices[owner].expect.replace(path).is_some() {
                let message = "an implementation takes one --expect: put each after the --impl that it is for";
                return Err(clap::Error::raw(ErrorKind::ArgumentConflict, message));
            }
        }
        Ok(Self(choices))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|choices| *self = choices)
    }
}

impl Args for Choices {
    fn augment_args(command: clap::Command) -> clap::Command {
        LineupFlags::augment_args(command)
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        LineupFlags::augment_args_for_update(command)
    }
}
