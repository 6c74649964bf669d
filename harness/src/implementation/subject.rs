//! An implementation that is ready for a run, with what it said about itself.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use super::Implementation;
use super::guard::Guard;
use crate::console::panic;
use crate::cue::{Language, Version, Versions};
use crate::files::error::{Error, Result};
use crate::protocol::Hello;

/// How long one request may take, unless `--timeout` says otherwise.
pub(crate) const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);

/// Reads the value of a `--timeout` flag.
pub(crate) fn parse_timeout(seconds: &str) -> Result<Duration, &'static str> {
    let duration = seconds.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("give a number of seconds above 0")
}

/// See [`Subject::open`] for one that a SPEC names.
pub(crate) struct Subject {
    /// As it was given to `--impl`.
    pub(crate) spec: String,
    pub(crate) hello: Hello,
    /// The language that its programs are written in.
    pub(crate) language: Language,
    /// The language version of a program with no module file.
    pub(crate) version: Option<Version>,
    /// What a module file may ask for, as far as it says so.
    pub(super) stated: Versions,
    /// Whether its profile gives it a later version than it takes by itself.
    pub(super) is_raised: bool,
    /// Whether it cannot say what it supports, and so is given all but drafts and migrations.
    pub(super) is_undeclared: bool,
    /// Whether it is an adapter.
    pub(crate) speaks_the_protocol: bool,
    /// The expectations file that its profile names.
    pub(crate) expectations: Option<PathBuf>,
    implementation: Box<dyn Implementation>,
}

impl Subject {
    /// An implementation in this process, guarded against panics and hangs.
    pub(crate) fn in_process(spec: &str, inner: impl Implementation + 'static, timeout: Duration) -> Result<Self> {
        Self::shared(spec, Arc::new(inner), timeout)
    }

    /// Like [`Self::in_process`], for an implementation whose type is no longer known.
    pub(crate) fn shared(spec: &str, inner: Arc<dyn Implementation>, timeout: Duration) -> Result<Self> {
        let hello = panic::catch(|| inner.hello()).map_err(|panic| Error::new(format!("hello {panic}")))?;
        let unstarted = |error| Error::new(format!("cannot start a thread with 128 MiB of stack: {error}"));
        Self::new(spec, hello, Box::new(Guard::new(inner, timeout).map_err(unstarted)?))
    }

    pub(super) fn new(spec: &str, hello: Hello, implementation: Box<dyn Implementation>) -> Result<Self> {
        let mut subject = Self {
            spec: spec.to_owned(),
            hello: Hello::default(),
            language: Language::Cue,
            version: None,
            stated: Versions::default(),
            is_raised: false,
            is_undeclared: false,
            speaks_the_protocol: false,
            expectations: None,
            implementation,
        };
        subject.declare(hello)?;
        Ok(subject)
    }

    /// Replaces what it says about itself.
    pub(super) fn declare(&mut self, hello: Hello) -> Result<()> {
        let misspelled = |message| Error::new(format!("{}: {message}", self.spec));
        let read = |version: &Option<String>| version.as_deref().map(str::parse).transpose().map_err(misspelled);
        self.version = read(&hello.language)?;
        self.stated = Versions { first: read(&hello.oldest)?, last: read(&hello.newest)? };
        self.hello = hello;
        Ok(())
    }

    pub(crate) fn implementation(&self) -> &dyn Implementation {
        &*self.implementation
    }

    /// Its name and version.
    pub(crate) fn label(&self) -> String {
        format!("{} {}", self.hello.name, self.hello.version).trim().to_owned()
    }

    pub(crate) fn supports(&self, feature: &str) -> bool {
        self.hello.features.iter().any(|declared| declared == feature)
            || self.is_undeclared && feature != "fix" && !feature.starts_with("draft")
    }
}
