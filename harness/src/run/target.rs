//! One implementation in a run, with its expectations.

use std::time::Instant;

use super::Mode;
use super::options::{Choice, Options};
use super::selection::Names;
use crate::console::inert_line;
use crate::cue::Version;
use crate::files::error::{Error, Result};
use crate::implementation::{DEFAULT_TIMEOUT, Subject};
use crate::judge;
use crate::judge::expectations::{self, Expectations};
use crate::judge::verdict::CaseResult;
use crate::report::record::{CaseRecord, Column, distinct};
use crate::suite::{Entry, Suite};

pub(super) struct Target {
    pub(super) subject: Subject,
    /// What the output calls it. No other in the run has the same.
    pub(super) label: String,
    pub(super) expectations: Option<Expectations>,
    /// The language version that the run asks for.
    version: Option<Version>,
    /// The command that runs one case on it, up to that case's id.
    rerun: String,
}

impl Target {
    /// Starts all the implementations of a run.
    pub(super) fn all(options: &Options, mode: &Mode) -> Result<Vec<Self>> {
        let mut all: Vec<Self> =
            options.choices.0.iter().map(|it| Self::new(it, options, mode)).collect::<Result<_>>()?;
        let labels: Vec<String> = all.iter().map(|target| target.label.clone()).collect();
        all.iter_mut().zip(distinct(&labels)).for_each(|(target, label)| target.label = label);
        if options.update_expectations && all.iter().all(|target| target.expectations.is_none()) {
            return Err(Error::new("--update-expectations needs a file to write: name it with --expect FILE"));
        }
        Ok(all)
    }

    /// One with no expectations, whose failures are not told.
    pub(super) fn plain(subject: Subject) -> Self {
        Self { label: inert_line(&subject.label()), subject, expectations: None, version: None, rerun: String::new() }
    }

    fn new(choice: &Choice, options: &Options, mode: &Mode) -> Result<Self> {
        let timeout = options.timeout.unwrap_or(DEFAULT_TIMEOUT);
        let subject = match (&choice.spec, mode) {
            (Some(spec), _) => Subject::open(spec, timeout)?,
            (None, Mode::Command) => Subject::open("reference", timeout)?,
            (None, Mode::Test(own)) => Subject::shared("in-process", own.clone(), timeout)?,
        };
        let read = if options.update_expectations { Expectations::read_or_start } else { Expectations::read };
        let expectations = choice.expect.as_deref().or(subject.expectations.as_deref()).map(read).transpose()?;
        let version = options.selection.language_version;
        let flags = [
            ("--suite", options.suite.as_ref().map(|path| path.display().to_string())),
            ("--impl", choice.spec.clone()),
            ("--expect", choice.expect.as_ref().map(|path| path.display().to_string())),
            ("--language-version", version.map(|version| version.to_string())),
            ("--timeout", options.timeout.map(|timeout| timeout.as_secs_f64().to_string())),
        ];
        let flags: String =
            flags.iter().filter_map(|(flag, it)| Some(format!(" {flag} {}", quoted(it.as_ref()?)))).collect();
        let rerun = format!("{}{flags}", mode.command());
        Ok(Self { label: inert_line(&subject.label()), subject, expectations, version, rerun })
    }

    /// Reads a case and judges it. When the expectations are being updated, whatever happens is expected.
    pub(super) fn judge(&self, entry: &Entry, suite: &Suite, is_updating: bool) -> (CaseRecord, CaseResult) {
        let (start, case) = (Instant::now(), suite.read(entry));
        let record = CaseRecord::new(entry, &case);
        let mut result = match case {
            Ok(case) => judge::case_at(&case, &self.subject, self.version),
            Err(malformed) => CaseResult::judged(0, vec![malformed.into()]),
        };
        if let Some(expectations) = &self.expectations {
            let listed = expectations.reason(&entry.id, &record.was, suite).map(String::from);
            let reason = match is_updating {
                true if expectations::is_listable(&result) => listed.or(Some(expectations::default_reason(&result))),
                true => None,
                false => listed,
            };
            if let Some(reason) = reason {
                expectations::expect_failure(&mut result, &reason);
            }
        }
        result.duration = start.elapsed();
        (record, result)
    }

    /// Whether it is known before a run that a case is not for it.
    pub(super) fn lacks(&self, entry: &Entry) -> bool {
        entry.read().is_ok_and(|case| self.subject.lacks(&case).is_some())
    }

    /// The entries of its expectations that name no case, of those whose names are admitted.
    pub(super) fn stale(&self, suite: &Suite, names: &Names) -> Vec<String> {
        let unknown = self.expectations.iter().flat_map(|expectations| expectations.unknown_ids(suite));
        let mut stale: Vec<String> = unknown.filter(|id| names.admit(id)).map(String::from).collect();
        if !stale.is_empty() {
            let renamings = expectations::renamings(suite);
            stale.retain(|id| !renamings.contains_key(id));
        }
        stale
    }

    pub(super) fn rerun(&self, id: &str) -> String {
        format!("{} --exact {}{}", self.rerun, if id.starts_with('-') { "-- " } else { "" }, quoted(id))
    }

    /// Its part of the record, with no results yet.
    pub(super) fn column(&self) -> Column {
        let Subject { spec, hello, version, .. } = &self.subject;
        Column {
            spec: spec.clone(),
            name: hello.name.clone(),
            version: hello.version.clone(),
            language: *version,
            features: hello.features.clone(),
            results: Default::default(),
            stale_expectations: Vec::new(),
        }
    }
}

fn quoted(word: &str) -> String {
    shlex::try_quote(word).map_or_else(|_| word.to_owned(), String::from)
}
