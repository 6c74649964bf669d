//! What a document's sections said when their clauses were last reviewed. It holds digests, and none of the text.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::author::document::Section;
use crate::files::error::{Error, Result};
use crate::files::text;
use crate::suite::{Suite, built_in_files, find};

/// The version of the stored form.
const FORMAT: u32 = 1;

const PREFACE: &str =
    "# `cue-conform register --update` writes this file. Only `without-rules` may be edited by hand.\n";

/// One file in the folder `sections`, which lies beside `clauses`.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub(crate) struct Snapshot {
    /// The built-in files have none.
    #[serde(skip)]
    path: Option<PathBuf>,
    version: u32,
    /// Its title in the register.
    document: String,
    /// The headings that need no clause, such as that of the acknowledgements.
    #[serde(default)]
    pub(super) without_rules: Vec<String>,
    /// The digests of the sections that have each heading, a space apart.
    #[serde(default)]
    sections: BTreeMap<String, String>,
    /// The fingerprints of the sentences of those sections, with a `/` between two sections.
    #[serde(default)]
    sentences: BTreeMap<String, String>,
}

impl Snapshot {
    /// The suite's snapshot of a document, or an empty one.
    pub(crate) fn of(suite: &Suite, title: &str) -> Result<Self> {
        let folder = suite.register_folder().map(|clauses| clauses.with_file_name("sections"));
        let stored = match &folder {
            None => built_in_files("sections/").map(|(name, bytes)| Self::parse(Path::new(name), bytes)).collect(),
            Some(folder) if folder.is_dir() => {
                find(folder, "yaml")?.iter().map(|it| Self::read(folder.join(it))).collect()
            }
            Some(_) => Vec::new(),
        };
        let stored = stored.into_iter().collect::<Result<Vec<Self>>>()?;
        let words = title.split(|it: char| !it.is_alphanumeric()).filter(|word| !word.is_empty());
        let name = words.collect::<Vec<_>>().join("-").to_lowercase();
        let free_path = |folder: PathBuf| {
            let names = (1..).map(|number| if number == 1 { name.clone() } else { format!("{name}-{number}") });
            names.map(|name| folder.join(name + ".yaml")).find(|path| !path.exists())
        };
        Ok(stored.into_iter().find(|snapshot| snapshot.document == title).unwrap_or_else(|| Self {
            path: folder.and_then(free_path),
            version: FORMAT,
            document: title.to_owned(),
            without_rules: Vec::new(),
            sections: BTreeMap::new(),
            sentences: BTreeMap::new(),
        }))
    }

    fn read(path: PathBuf) -> Result<Self> {
        let snapshot = Self::parse(&path, &text::read_bytes(&path).map_err(Error::cannot("read", &path))?)?;
        Ok(Self { path: Some(path), ..snapshot })
    }

    fn parse(path: &Path, bytes: &[u8]) -> Result<Self> {
        let parsed = text::decode(bytes).and_then(|(text, _)| text::from_yaml::<Self>(&text));
        match parsed.map_err(|malformed| malformed.in_file(path.display()))? {
            Self { version, .. } if version > FORMAT => {
                Err(Error::cannot("read", path)(format!("it has version {version}, and this release knows {FORMAT}")))
            }
            snapshot => Ok(snapshot),
        }
    }

    pub(super) fn digests(&self, heading: &str) -> Vec<String> {
        self.sections.get(heading).iter().flat_map(|it| it.split_whitespace()).map(String::from).collect()
    }

    /// Whether a section reads as it did.
    pub(super) fn has(&self, section: &Section) -> bool {
        self.digests(&section.heading).contains(&digest(&section.words))
    }

    /// The fingerprints of the sentences of one of the sections that have a heading.
    pub(super) fn fingerprints(&self, heading: &str, index: usize) -> Option<Vec<String>> {
        Some(self.sentences.get(heading)?.split('/').nth(index)?.split_whitespace().map(String::from).collect())
    }

    /// Lists some headings of a document as needing no clause.
    pub(super) fn excuse(&mut self, headings: &[String], sections: &[Section]) -> Result<(), String> {
        for heading in headings {
            if !sections.iter().any(|section| section.heading == *heading) {
                return Err(format!("it has no heading {heading:?}"));
            }
            if !self.without_rules.contains(heading) {
                self.without_rules.push(heading.clone());
            }
        }
        Ok(())
    }

    /// Records the sections as they are now, and gives the file that it wrote.
    pub(crate) fn update(&mut self, sections: &[Section]) -> Result<&Path> {
        let by_heading = |separator: &str, record: fn(&Section) -> String| {
            let joined = |heading: &String| {
                let namesakes = sections.iter().filter(|section| section.heading == *heading);
                (heading.clone(), namesakes.map(record).collect::<Vec<_>>().join(separator))
            };
            sections.iter().map(|section| joined(&section.heading)).collect()
        };
        self.sections = by_heading(" ", |section| digest(&section.words));
        self.sentences = by_heading(" / ", |section| {
            section.sentences.iter().map(|sentence| fingerprint(&sentence.text)).collect::<Vec<_>>().join(" ")
        });
        let no_folder = || Error::new("the built-in register cannot be written: name its folder with --suite");
        let path = self.path.as_deref().ok_or_else(no_folder)?;
        let yaml = serde_yaml::to_string(self).map_err(Error::cannot("write", path))?;
        text::write_atomically(path, format!("{PREFACE}{yaml}").as_bytes()).map(|()| path)
    }
}

/// The first twelve hexadecimal digits of the SHA-256 of a section's words.
pub(super) fn digest(words: &str) -> String {
    Sha256::digest(words).iter().take(6).map(|byte| format!("{byte:02x}")).collect()
}

/// The first six, which tell the sentences of one section apart. Only the digest decides whether it has changed.
pub(super) fn fingerprint(sentence: &str) -> String {
    digest(sentence)[..6].to_owned()
}
