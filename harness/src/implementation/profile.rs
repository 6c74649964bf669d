//! A profile: a YAML file that says how to start an implementation, and what that cannot say about itself.

use std::num::NonZeroU8;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::Subject;
use crate::cue::versions::BASE;
use crate::cue::{Language, Version};
use crate::files::error::{Malformed, Result};
use crate::files::text;
use crate::protocol::Hello;

/// The version of the format.
const FORMAT: u32 = 1;

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case", expecting = "keys such as `command: ...`")]
pub(super) struct Profile {
    #[serde(rename = "version")]
    _version: Option<u32>,
    name: Option<String>,
    cue: Option<String>,
    command: Option<String>,
    adapter: Option<String>,
    parser: Option<String>,
    /// Any SPEC but a profile.
    #[serde(rename = "impl")]
    spec: Option<String>,
    /// Other names under which the program may be installed.
    pub(super) program_aliases: Vec<String>,
    features: Option<Vec<String>>,
    pub(super) language: Language,
    language_version: Option<Version>,
    oldest_language_version: Option<Version>,
    newest_language_version: Option<Version>,
    pub(super) refusal_status: Option<NonZeroU8>,
    expect: Option<PathBuf>,
}

impl Profile {
    /// The profile, and the SPEC that it wraps.
    pub(super) fn parse(bytes: &[u8]) -> Result<(Self, String), Malformed> {
        let (text, _) = text::decode(bytes)?;
        let profile: Self = text::from_versioned_yaml(&text, FORMAT)?;
        let refuse = |key: &str, message: &str| {
            Err(Malformed::at(text.lines().position(|line| line.starts_with(key)).unwrap_or(0) + 1, message))
        };
        let ways = [
            ("cue:", &profile.cue),
            ("command:", &profile.command),
            ("adapter:", &profile.adapter),
            ("parser:", &profile.parser),
        ];
        let specs = ways.into_iter().filter_map(|(kind, rest)| Some(format!("{kind}{}", rest.as_ref()?)));
        let Ok([spec]) = <[String; 1]>::try_from(specs.chain(profile.spec.clone()).collect::<Vec<_>>()) else {
            return refuse("", "a profile needs exactly one of `command`, `adapter`, `parser`, `cue` and `impl`");
        };
        if profile.refusal_status.is_some() && !spec.starts_with("command:") && !spec.starts_with("parser:") {
            return refuse("refusal-status", "`refusal-status` goes only with `command` and `parser`");
        }
        if !profile.language.is_cue() && !spec.starts_with("command:") {
            return refuse("language", "another language than CUE goes only with `command`");
        }
        Ok((profile, spec))
    }

    /// Puts what the profile says in place of what the implementation does. Its paths start from `base`.
    pub(super) fn apply(self, subject: &mut Subject, base: &Path) -> Result<()> {
        let own = subject.hello.clone();
        subject.language = self.language;
        subject.is_undeclared &= self.features.is_none();
        subject.expectations = self.expect.map(|path| base.join(path));
        subject.is_raised = self.language_version.is_some_and(|version| version > subject.version.unwrap_or(BASE));
        let spelled = |version: Option<Version>| version.map(|version| version.to_string());
        subject.declare(Hello {
            name: self.name.unwrap_or(own.name),
            features: self.features.unwrap_or(own.features),
            language: spelled(self.language_version).or(own.language),
            oldest: spelled(self.oldest_language_version).or(own.oldest),
            newest: spelled(self.newest_language_version).or(own.newest.filter(|_| self.language_version.is_none())),
            ..own
        })
    }
}
