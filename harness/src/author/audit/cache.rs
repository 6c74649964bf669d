//! The text of recorded sections, kept on the user's machine so that a later diff can quote it.
//!
//! Each is a file that its digest names, with one sentence a line. Any of them may be deleted at any time.

use std::env;
use std::path::PathBuf;

use super::snapshot::digest;
use crate::author::document::Section;
use crate::files::text;

/// It keeps nothing where the user has no home.
pub(super) struct Cache(Option<PathBuf>);

impl Cache {
    pub(super) fn of_user() -> Self {
        let folder = |name| env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
        let caches = folder("XDG_CACHE_HOME").or_else(|| Some(folder("HOME")?.join(".cache")));
        Self(caches.map(|caches| caches.join("cue-conform/sections")))
    }

    /// A cache that cannot be written only makes a later diff shorter, so that is no error.
    pub(super) fn keep(&self, section: &Section) {
        let name = digest(&section.words);
        if let Some(folder) = self.0.as_ref().filter(|_| self.sentences(&name).is_none()) {
            let text: String = section.sentences.iter().flat_map(|sentence| [&*sentence.text, "\n"]).collect();
            let _ = text::write_atomically(&folder.join(name), text.as_bytes());
        }
    }

    /// The sentences of the section that has a digest, if they are kept and still have it.
    pub(super) fn sentences(&self, wanted: &str) -> Option<Vec<String>> {
        let folder = self.0.as_ref().filter(|_| wanted.chars().all(|digit| digit.is_ascii_hexdigit()))?;
        let sentences: Vec<String> = text::read(&folder.join(wanted)).ok()?.lines().map(String::from).collect();
        (digest(&sentences.join(" ")) == wanted).then_some(sentences)
    }
}
