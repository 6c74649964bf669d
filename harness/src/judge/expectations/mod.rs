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
    stored: Stored,
    text: String,
    encoding: Encoding,
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "keys such as `version` and `failures`")]
struct Stored {
    #[serde(rename = "version", deserialize_with = "checked_already")]
    _version: (),
    /// How many cases were judged or skipped when the file was written.
    judged: Option<usize>,
    /// The flags that selected those cases, unless they were all.
    #[serde(rename = "judged-with")]
    judged_with: Option<String>,
    #[serde(deserialize_with = "reasons")]
    failures: Reasons,
    /// Cases that are not run at all.
    #[serde(deserialize_with = "reasons")]
    skip: Reasons,
}

/// What the expectations say of a case, with their reason.
#[derive(Clone, Copy)]
pub(crate) enum Listing<'e> {
    Failure(&'e str),
    Skip(&'e str),
}

impl<'e> Listing<'e> {
    pub(crate) fn reason(self) -> &'e str {
        let (Self::Failure(reason) | Self::Skip(reason)) = self;
        reason
    }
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
        let (stored, text, encoding) = read.map_err(|malformed| malformed.in_file(path.display()))?;
        Ok(Self { path: path.to_owned(), stored, text, encoding })
    }

    /// Reads a file that is to be updated, and so need not exist yet.
    pub(crate) fn read_or_start(path: &Path) -> Result<Self> {
        match path.try_exists() {
            Ok(false) => Ok(Self { path: path.to_owned(), ..Self::default() }),
            _ => Self::read(path),
        }
    }

    /// The entry for a case, under its id or a former one that no other case has taken. A skip outranks a failure.
    pub(crate) fn listing(&self, id: &str, was: &[String], suite: &Suite) -> Option<Listing<'_>> {
        let former = was.iter().map(String::as_str).filter(|id| suite.entry(id).is_none());
        let mut ids = [id].into_iter().chain(former);
        let skip = ids.clone().find_map(|id| self.stored.skip.get(id)).map(|reason| Listing::Skip(reason));
        skip.or_else(|| ids.find_map(|id| self.stored.failures.get(id)).map(|reason| Listing::Failure(reason)))
    }

    /// The listed ids that no case has today.
    pub(crate) fn unknown_ids<'e>(&'e self, suite: &'e Suite) -> impl Iterator<Item = &'e str> {
        let Stored { failures, skip, .. } = &self.stored;
        let ids = failures.keys().chain(skip.keys().filter(|id| !failures.contains_key(*id)));
        ids.map(String::as_str).filter(|id| suite.entry(id).is_none())
    }

    /// How many cases a run with these flags of selection must judge or skip, if the file can tell.
    pub(crate) fn judged(&self, selection: Option<&str>) -> Option<usize> {
        self.stored.judged.filter(|_| selection.is_none() || selection == self.stored.judged_with.as_deref())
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

fn parse(text: &str) -> Result<Stored, Malformed> {
    text::from_versioned_yaml(text, FORMAT)
}

/// Reads the `version`, which [`text::from_versioned_yaml`] has compared.
fn checked_already<'de, D: Deserializer<'de>>(deserializer: D) -> Result<(), D::Error> {
    Option::<u32>::deserialize(deserializer).map(drop)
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
