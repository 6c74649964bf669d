//! One implementation in a run, with its expectations.

use std::time::Instant;

use super::options::{Choice, Options};
use super::selection::Names;
use super::{Mode, features};
use crate::console::inert_line;
use crate::console::lines::quoted;
use crate::cue::Version;
use crate::files::error::{Error, Result};
use crate::implementation::{DEFAULT_TIMEOUT, IN_PROCESS, Subject};
use crate::judge;
use crate::judge::expectations::{self, Expectations, Listing};
use crate::judge::verdict::CaseResult;
use crate::report::record::{CaseRecord, Column, distinct};
use crate::suite::{Entry, Suite};

pub(super) struct Target {
    pub(super) subject: Subject,
    /// What the output calls it. No other in the run has the same.
    pub(super) label: String,
    pub(super) expectations: Option<Expectations>,
    regard: Regard,
    /// The language version that the run asks for.
    version: Option<Version>,
    /// The command that runs one case on it, up to that case's id.
    rerun: String,
}

/// What a run does with the expectations.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Regard {
    Obeyed,
    /// Whatever happens is expected.
    Updated,
    /// What they list is run as any other case.
    SetAside,
}

impl Target {
    /// Starts all the implementations of a run.
    pub(super) fn all(options: &Options, mode: &Mode, suite: &Suite) -> Result<Vec<Self>> {
        let mut all: Vec<Self> =
            options.choices.0.iter().map(|it| Self::new(it, options, mode)).collect::<Result<_>>()?;
        for Self { subject, .. } in &all {
            features::check(&subject.hello.features, &subject.spec, suite)?;
        }
        let labels: Vec<String> = all.iter().map(|target| target.label.clone()).collect();
        all.iter_mut().zip(distinct(&labels)).for_each(|(target, label)| target.label = label);
        if options.update_expectations && all.iter().all(|target| target.expectations.is_none()) {
            return Err(Error::new("--update-expectations needs a file to write: name it with --expect FILE"));
        }
        Ok(all)
    }

    /// One with no expectations, whose failures are not told.
    pub(super) fn plain(subject: Subject) -> Self {
        let label = inert_line(&subject.label());
        Self { label, subject, expectations: None, regard: Regard::Obeyed, version: None, rerun: String::new() }
    }

    fn new(choice: &Choice, options: &Options, mode: &Mode) -> Result<Self> {
        let timeout = options.timeout.unwrap_or(DEFAULT_TIMEOUT);
        let subject = match (&choice.spec, mode) {
            (Some(spec), _) => Subject::open(spec, timeout)?,
            (None, Mode::Command) => Subject::open("reference", timeout)?,
            (None, Mode::Test(own)) => Subject::shared(IN_PROCESS, own.clone(), timeout)?,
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
        let regard = match options.update_expectations {
            true => Regard::Updated,
            false if options.sets_expectations_aside() => Regard::SetAside,
            false => Regard::Obeyed,
        };
        let aside = if regard == Regard::SetAside { " --include-ignored" } else { "" };
        let rerun = format!("{}{flags}{aside}", mode.command());
        Ok(Self { label: inert_line(&subject.label()), subject, expectations, regard, version, rerun })
    }

    /// Reads a case and judges it, unless the expectations skip it.
    pub(super) fn judge(&self, entry: &Entry, suite: &Suite) -> (CaseRecord, CaseResult) {
        let (start, case) = (Instant::now(), suite.read(entry));
        let record = CaseRecord::new(entry, &case);
        let expectations = self.expectations.as_ref().filter(|_| self.regard != Regard::SetAside);
        let listing = expectations.and_then(|it| it.listing(&entry.id, &record.was, suite));
        let mut result = match (case, listing) {
            (Ok(case), Some(Listing::Skip(reason))) if self.subject.fit(&case, self.version).is_ok() => {
                return (record, CaseResult::skipped(reason));
            }
            (Ok(case), _) => judge::case_at(&case, &self.subject, self.version),
            (Err(malformed), _) => CaseResult::judged(0, vec![malformed.into()]),
        };
        let listed = listing.map(|listing| listing.reason().to_owned());
        let reason = match self.regard == Regard::Updated && expectations.is_some() {
            true if expectations::is_listable(&result) => listed.or(Some(expectations::default_reason(&result))),
            true => None,
            false => listed,
        };
        if let Some(reason) = reason {
            expectations::expect_failure(&mut result, &reason);
        }
        result.duration = start.elapsed();
        (record, result)
    }

    /// Why a case is not for it, as far as that is known before a run.
    pub(super) fn lacks(&self, entry: &Entry, suite: &Suite) -> Option<String> {
        self.subject.fit(&suite.read(entry).ok()?, self.version).err()
    }

    /// Why a plain run would show a case as ignored: it is not for it, or its expectations list it.
    pub(super) fn ignores(&self, entry: &Entry, suite: &Suite) -> Option<String> {
        let listed = || match self.expectations.as_ref()?.listing(&entry.id, &entry.read().ok()?.header.was, suite)? {
            Listing::Failure(reason) => Some(format!("known failure: {reason}")),
            Listing::Skip(reason) => Some(format!("skipped: {reason}")),
        };
        self.lacks(entry, suite).or_else(listed)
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

    /// How many cases must be judged in a run with these flags of selection.
    pub(super) fn expected_judged(&self, selection: Option<&str>) -> Option<usize> {
        self.expectations.as_ref().filter(|_| self.regard != Regard::Updated)?.judged(selection)
    }

    /// Its part of the record of a run with these flags of selection, with no results yet.
    pub(super) fn column(&self, selection: Option<&str>) -> Column {
        let Subject { spec, hello, version, .. } = &self.subject;
        Column {
            spec: spec.clone(),
            name: hello.name.clone(),
            version: hello.version.clone(),
            language: *version,
            parser: hello.parser,
            features: hello.features.clone(),
            expected_judged: self.expected_judged(selection),
            ..Column::default()
        }
    }
}
