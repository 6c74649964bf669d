//! What has changed in a section, sentence by sentence.

use similar::{Algorithm, DiffTag, capture_diff_slices};

use super::snapshot::fingerprint;
use crate::author::document::{Section, Sentence};
use crate::console::lines::plural;

/// What is known of a section as it was.
pub(super) enum Former {
    /// Its sentences, from an older copy or from the cache.
    Text(Vec<String>),
    /// Only their fingerprints, from the register.
    Fingerprints(Vec<String>),
}

impl Former {
    fn fingerprints(&self) -> Vec<String> {
        match self {
            Self::Text(sentences) => sentences.iter().map(|sentence| fingerprint(sentence)).collect(),
            Self::Fingerprints(fingerprints) => fingerprints.clone(),
        }
    }

    /// Of several sections with one heading, the one that a section has most in common with.
    pub(super) fn nearest(candidates: Vec<Self>, section: &Section) -> Option<Self> {
        let present = fingerprints(section);
        candidates.into_iter().max_by_key(|it| it.fingerprints().iter().filter(|it| present.contains(it)).count())
    }

    /// The lines of a diff, each with its line in the document. One sentence stands before each change, to place it.
    pub(super) fn diff(&self, section: &Section) -> Vec<String> {
        let present = |sign: char, it: &Sentence| format!("{:>6} {sign} {}", it.line, it.text);
        let gone = |text: &str| format!("{:>6} - {text}", "");
        let mut lines = Vec::new();
        for operation in capture_diff_slices(Algorithm::Patience, &self.fingerprints(), &fingerprints(section)) {
            let (tag, old, new) = operation.as_tag_tuple();
            if tag == DiffTag::Equal {
                continue;
            }
            lines.extend(section.sentences[..new.start].last().map(|sentence| present(' ', sentence)));
            match self {
                Self::Text(sentences) => lines.extend(sentences[old].iter().map(|sentence| gone(sentence))),
                Self::Fingerprints(_) if old.is_empty() => {}
                Self::Fingerprints(_) => lines.push(gone(&format!("({})", plural(old.len(), "former sentence")))),
            }
            lines.extend(section.sentences[new].iter().map(|sentence| present('+', sentence)));
        }
        lines
    }
}

fn fingerprints(section: &Section) -> Vec<String> {
    section.sentences.iter().map(|sentence| fingerprint(&sentence.text)).collect()
}
