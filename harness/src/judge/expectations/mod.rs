//! Expectations: the cases that an implementation is known to fail, each with the reason.

mod layout;
mod update;

use std::collections::BTreeMap;
use std::fmt;
use std::path::{Path, PathBuf};

use serde::de::{self, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::verdict::{CaseResult, Cause, Verdict};
use crate::files::error::{Error, Malformed, Result};
use crate::files::text::{self, Encoding};
use crate::suite::{Suite, built_in_named};

/// The version of the format.
const FORMAT: u32 = 1;

/// Reasons by case id.
type Reasons = BTreeMap<String, String>;

#[derive(Debug, Default)]
pub(crate) struct Expectations {
    pub(crate) path: PathBuf,
    reasons: Reasons,
    text: String,
    encoding: Encoding,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "the keys `version` and `failures`")]
struct Stored {
    #[serde(default, rename = "version")]
    _version: Option<u32>,
    #[serde(default, deserialize_with = "reasons")]
    failures: Reasons,
}

impl Expectations {
    /// Reads a file. If there is none, a bare name such as `cue-v0.17.1` stands for the built-in one.
    pub(crate) fn read(path: &Path) -> Result<Self> {
        let built_in = path.to_str().and_then(|name| built_in_named("expectations/", name));
        let bytes = match built_in.filter(|_| !path.is_file()) {
            Some(bytes) => bytes.to_vec(),
            None if path.try_exists().is_ok_and(|exists| !exists) => {
                let cause = "there is no such file, but --update-expectations would write it";
                return Err(Error::cannot("read the expectations", path)(cause));
            }
            None => text::read_bytes(path).map_err(Error::cannot("read the expectations", path))?,
        };
        let read = text::decode(&bytes).and_then(|(text, encoding)| Ok((parse(&text)?, text, encoding)));
        let (reasons, text, encoding) = read.map_err(|malformed| malformed.in_file(path.display()))?;
        Ok(Self { path: path.to_owned(), reasons, text, encoding })
    }

    /// Reads a file that is to be updated, and so need not exist yet.
    pub(crate) fn read_or_start(path: &Path) -> Result<Self> {
        match path.try_exists() {
            Ok(false) => Ok(Self { path: path.to_owned(), ..Self::default() }),
            _ => Self::read(path),
        }
    }

    /// The reason for a case, listed under its id or a former one that no other case has taken.
    pub(crate) fn reason(&self, id: &str, was: &[String], suite: &Suite) -> Option<&str> {
        let former = || was.iter().filter(|id| suite.entry(id).is_none()).find_map(|id| self.reasons.get(id));
        self.reasons.get(id).or_else(former).map(String::as_str)
    }

    /// The listed ids that no case has today.
    pub(crate) fn unknown_ids<'e>(&'e self, suite: &'e Suite) -> impl Iterator<Item = &'e str> {
        self.reasons.keys().map(String::as_str).filter(|id| suite.entry(id).is_none())
    }
}

/// The ids that each former id has become. It reads every case.
pub(crate) fn renamings(suite: &Suite) -> BTreeMap<String, Vec<String>> {
    let mut renamings = BTreeMap::<String, Vec<String>>::new();
    for entry in suite.entries() {
        for former in entry.read().map(|case| case.header.was).unwrap_or_default() {
            renamings.entry(former).or_default().push(entry.id.clone());
        }
    }
    renamings
}

/// Whether a result is one to list. A malformed case is no failure of the implementation, and cannot be excused.
pub(crate) fn is_listable(result: &CaseResult) -> bool {
    result.verdict.conforms() == Some(false) && result.failures.iter().all(|it| it.cause != Cause::Malformed)
}

/// Turns the result of a listed case into a known failure or an unexpected pass.
pub(crate) fn expect_failure(result: &mut CaseResult, reason: &str) {
    result.verdict = match result.verdict {
        Verdict::Passed => Verdict::UnexpectedPass,
        _ if is_listable(result) => Verdict::KnownFailure,
        _ => return,
    };
    result.reason = Some(reason.to_owned());
}

/// The reason that a new entry starts with.
pub(crate) fn default_reason(result: &CaseResult) -> String {
    result.failures.first().map(|failure| failure.cause.to_string()).unwrap_or_default()
}

fn parse(text: &str) -> Result<Reasons, Malformed> {
    text::from_versioned_yaml(text, FORMAT).map(|stored: Stored| stored.failures)
}

/// Reads the map, and refuses an id that is in it twice, since one of its reasons would be lost.
fn reasons<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Reasons, D::Error> {
    struct Entries;
    impl<'de> Visitor<'de> for Entries {
        type Value = Reasons;

        fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
            out.write_str("lines of the form `CASE: REASON`")
        }

        fn visit_unit<E>(self) -> Result<Reasons, E> {
            Ok(Reasons::new())
        }

        fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Reasons, A::Error> {
            let mut reasons = Reasons::new();
            while let Some((id, reason)) = map.next_entry::<String, Option<String>>()? {
                if reasons.insert(id.clone(), reason.unwrap_or_default()).is_some() {
                    return Err(de::Error::custom(format!("{id} is listed twice")));
                }
            }
            Ok(reasons)
        }
    }
    deserializer.deserialize_any(Entries)
}
