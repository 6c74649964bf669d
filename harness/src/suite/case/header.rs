//! The YAML at the top of a case.

use serde::{Deserialize, Serialize};

use super::Tier;
use crate::cue::{Language, Version};
use crate::files::error::Malformed;
use crate::files::text;
use crate::files::yaml::words;

/// What a case says about itself.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields, expecting = "keys such as `title: ...`")]
pub(crate) struct Header {
    pub(crate) title: String,
    #[serde(deserialize_with = "words", skip_serializing_if = "Vec::is_empty")]
    pub(crate) clauses: Vec<String>,
    #[serde(skip_serializing_if = "Tier::is_standard")]
    pub(crate) tier: Tier,
    /// Why the reference cannot pass it yet. See also [`crate::suite::Suite::read`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) waiting: Option<String>,
    /// Only those that are listed: see [`super::Case::features`].
    #[serde(deserialize_with = "words", skip_serializing_if = "Vec::is_empty")]
    pub(crate) features: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) since: Option<Version>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) until: Option<Version>,
    /// Why another answer is allowed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) optional: Option<String>,
    /// The version from which it is no longer optional.
    #[serde(rename = "required-since", skip_serializing_if = "Option::is_none")]
    pub(crate) required_since: Option<Version>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) ordered: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) package: Option<String>,
    #[serde(deserialize_with = "words", skip_serializing_if = "Vec::is_empty")]
    pub(crate) tags: Vec<String>,
    #[serde(deserialize_with = "words", skip_serializing_if = "Vec::is_empty")]
    pub(crate) fix: Vec<String>,
    /// Whether the fix itself must name its experiments in every file.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) marks: bool,
    #[serde(skip_serializing_if = "Language::is_cue")]
    pub(crate) language: Language,
    #[serde(deserialize_with = "words", skip_serializing_if = "Vec::is_empty")]
    pub(crate) was: Vec<String>,
}

impl Header {
    pub(crate) fn parse(comment: &str) -> Result<Self, Malformed> {
        let header: Self = text::from_yaml(comment)?;
        let refuse = |key: &str, message: &str| {
            let line = comment.lines().position(|line| line.starts_with(key)).unwrap_or(0);
            Err(Malformed::at(line + 1, message))
        };
        if header.title.trim().is_empty() {
            return refuse("title", "the header has no `title`");
        }
        let is_no_reason = |why: &str| matches!(&*why.trim().to_lowercase(), "" | "true" | "false" | "yes" | "no");
        if header.optional.as_deref().is_some_and(is_no_reason) {
            return refuse("optional", "`optional` takes the reason why another answer is allowed");
        }
        if header.required_since.is_some() && header.optional.is_none() {
            return refuse("required-since", "`required-since` goes only with `optional`");
        }
        if header.waiting.as_deref().is_some_and(is_no_reason) {
            return refuse("waiting", "`waiting` takes the reason why the reference cannot pass the case yet");
        }
        if header.marks && header.fix.is_empty() {
            return refuse("marks", "`marks` goes only with `fix`");
        }
        if header.since.zip(header.until).is_some_and(|(since, until)| since > until) {
            return refuse("until", "`until` is before `since`, so the case applies to no version");
        }
        if header.package.as_deref().is_some_and(|it| it.is_empty() || it.starts_with(['-', '/']) || climbs(it)) {
            return refuse("package", "`package` must lie inside the case, as `./sub` does");
        }
        Ok(header)
    }
}

fn climbs(package: &str) -> bool {
    package.split(['/', ':']).any(|part| part == "..")
}

#[cfg(test)]
mod tests {
    use super::Header;

    #[test]
    fn a_header_whose_aliases_multiply_is_refused_by_the_limit() {
        let levels = (1..40).map(|level| format!("  - &a{level} [*a{0}, *a{0}]\n", level - 1));
        let deep = format!("title: &a0 Laughter\nclauses:\n{}", levels.collect::<String>());
        let wide = format!("title: &a {}\nclauses: [{}]\n", "x".repeat(100_000), "*a, ".repeat(1_000));
        let tagged = wide.replace("clauses: ", "clauses: !list ");
        for text in [deep, wide, tagged] {
            let message = Header::parse(&text).unwrap_err().message;
            assert!(message.contains("aliases expand past the limit"), "{message}");
        }
    }

    #[test]
    fn aliases_may_be_used() {
        assert_eq!(Header::parse("title: &name a*b\nwas: [*name]\n").unwrap().was, ["a*b"]);
    }
}
