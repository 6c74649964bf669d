//! The findings so far, grouped by cause, and the folder that holds a case for each group.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use super::cause::Signature;
use super::finding::Finding;
use super::reduce::weight;
use crate::files::error::{Error, Result};
use crate::files::text;

pub(crate) struct Findings {
    folder: PathBuf,
    /// For each signature, its lightest finding and how often it was seen.
    seen: BTreeMap<Signature, (Finding, usize)>,
    /// The files that this hunt wrote. No other file is ever replaced or removed.
    written: BTreeMap<Signature, PathBuf>,
}

/// One cause.
pub(crate) struct Group<'l> {
    pub(crate) finding: &'l Finding,
    pub(crate) hits: usize,
    pub(crate) path: Option<&'l Path>,
}

impl Findings {
    pub(crate) fn new(folder: &Path) -> Result<Self> {
        fs::create_dir_all(folder).map_err(Error::cannot("create", folder))?;
        tempfile::tempfile_in(folder).map_err(Error::cannot("write in", folder))?;
        Ok(Self { folder: folder.to_owned(), seen: BTreeMap::new(), written: BTreeMap::new() })
    }

    pub(crate) fn knows_symptom(&self, signature: &Signature) -> bool {
        self.seen.keys().any(|known| known.is_same_symptom(signature))
    }

    /// Counts a finding, and brings the folder up to date at once, so that an interrupt loses nothing.
    pub(crate) fn add(&mut self, finding: Finding) -> Result<()> {
        let rank = |it: &Finding| (weight(&it.evidence.program), it.evidence.twin.is_none(), it.case.clone());
        let signature = finding.signature.clone();
        let (best, hits) = self.seen.entry(signature.clone()).or_insert_with(|| (finding.clone(), 0));
        *hits += 1;
        if *hits > 1 && rank(&finding) >= rank(best) {
            return Ok(());
        }
        *best = finding.clone();
        if self.cause_of(&signature) != &signature {
            return Ok(());
        }
        let path =
            self.written.get(&signature).cloned().unwrap_or_else(|| free_path(&self.folder, &name(&finding), ".txtar"));
        text::write_atomically(&path, finding.case.as_bytes())?;
        for (_, explained) in self.written.iter().filter(|(other, _)| **other != signature && signature.explains(other))
        {
            fs::remove_file(explained)
                .or_else(|error| if explained.exists() { Err(error) } else { Ok(()) })
                .map_err(Error::cannot("remove", explained))?;
        }
        self.written.retain(|other, _| !signature.explains(other));
        self.written.insert(signature, path);
        Ok(())
    }

    /// The simplest signature that explains this one.
    fn cause_of<'l>(&'l self, signature: &'l Signature) -> &'l Signature {
        let causes = self.seen.keys().filter(|known| known.explains(signature));
        causes.min_by_key(|known| known.constructs.len()).unwrap_or(signature)
    }

    pub(crate) fn causes(&self) -> usize {
        self.written.len()
    }

    /// The causes, the most often seen first.
    pub(crate) fn groups(&self) -> Vec<Group<'_>> {
        let mut hits: BTreeMap<&Signature, usize> = BTreeMap::new();
        for (signature, (_, count)) in &self.seen {
            *hits.entry(self.cause_of(signature)).or_default() += count;
        }
        let group = |(signature, hits): (&Signature, usize)| {
            let (finding, _) = self.seen.get(signature)?;
            Some(Group { finding, hits, path: self.written.get(signature).map(PathBuf::as_path) })
        };
        let mut groups: Vec<Group<'_>> = hits.into_iter().filter_map(group).collect();
        groups.sort_by_key(|group| std::cmp::Reverse(group.hits));
        groups
    }
}

/// A name such as `accepted-closed-open`.
fn name(finding: &Finding) -> String {
    let cause = serde_json::to_value(finding.evidence.cause).unwrap_or_default();
    let fix = finding.signature.is_migration.then_some("fix");
    let words: Vec<&str> =
        fix.into_iter().chain(cause.as_str()).chain(finding.signature.constructs.iter().copied()).collect();
    words.join("-")
}

/// A path in a folder, with a number after the name if the folder has that already.
pub(super) fn free_path(folder: &Path, name: &str, extension: &str) -> PathBuf {
    let numbered = |number: u32| match number {
        1 => folder.join(format!("{name}{extension}")),
        _ => folder.join(format!("{name}-{number}{extension}")),
    };
    (1..u32::MAX).map(numbered).find(|path| !path.exists()).unwrap_or_else(|| numbered(u32::MAX))
}
