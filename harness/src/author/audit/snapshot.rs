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

const PREFACE: &str = "# `cue-conform register --update` writes `sections`. Only `without-rules` is kept by hand.\n";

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

    /// Records the sections as they are now, and gives the file that it wrote.
    pub(crate) fn update(&mut self, sections: &[Section]) -> Result<&Path> {
        self.sections.clear();
        for section in sections {
            let digests = self.sections.entry(section.heading.clone()).or_default();
            *digests = format!("{digests} {}", digest(section)).trim_start().to_owned();
        }
        let no_folder = || Error::new("the built-in register cannot be written: name its folder with --suite");
        let path = self.path.as_deref().ok_or_else(no_folder)?;
        let yaml = serde_yaml::to_string(self).map_err(Error::cannot("write", path))?;
        text::write_atomically(path, format!("{PREFACE}{yaml}").as_bytes()).map(|()| path)
    }
}

/// The first twelve hexadecimal digits of the SHA-256 of a section's words.
pub(super) fn digest(section: &Section) -> String {
    Sha256::digest(&section.words).iter().take(6).map(|byte| format!("{byte:02x}")).collect()
}
