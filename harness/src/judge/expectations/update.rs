//! Brings an expectations file up to date with a run. Entries for cases that were not judged stay.

use std::collections::BTreeMap;

use super::{Expectations, Stored, default_reason, is_listable, layout, renamings};
use crate::files::error::Result;
use crate::files::text;
use crate::judge::verdict::{CaseResult, Verdict};
use crate::suite::Suite;

impl Expectations {
    /// Writes the file, and gives a line for each change.
    ///
    /// `judged` is the flags that selected the cases, and how many it judged or skipped. A part of a run has none.
    pub(crate) fn update(
        &self,
        results: &BTreeMap<String, CaseResult>,
        judged: Option<(Option<&str>, usize)>,
        suite: &Suite,
    ) -> Result<Vec<String>> {
        let (mut stored, mut changes, mut formerly) = (self.stored.clone(), Vec::new(), BTreeMap::new());
        let unknown: Vec<&str> = self.unknown_ids(suite).collect();
        let renamings = if unknown.is_empty() { BTreeMap::new() } else { renamings(suite) };
        for reasons in [&mut stored.failures, &mut stored.skip] {
            for old in &unknown {
                let Some(reason) = reasons.remove(*old) else { continue };
                let Some(ids) = renamings.get(*old) else {
                    changes.push(format!("removed {old}, which names no case (its reason was: {reason})"));
                    continue;
                };
                for id in ids {
                    changes.push(format!("renamed {old} to {id}"));
                    reasons.entry(id.clone()).or_insert_with(|| reason.clone());
                    formerly.insert(id.as_str(), *old);
                }
            }
        }
        for (id, result) in results {
            let Stored { failures, skip, .. } = &mut stored;
            if is_listable(result) && !failures.contains_key(id) && !skip.contains_key(id) {
                changes.push(format!("added   {id}: {}", default_reason(result)));
                if result.was_skipped() { skip } else { &mut *failures }.insert(id.clone(), reason(result));
            }
            let is_fine = result.verdict.conforms() == Some(true) || result.verdict == Verdict::AllowedDifference;
            if is_fine && failures.remove(id).is_some() {
                changes.push(format!("removed {id}, which no longer fails"));
            }
        }
        changes.extend(judged.and_then(|(selection, count)| self.recount(&mut stored, selection, count)));
        if stored != self.stored || self.text.is_empty() {
            let text = layout::rewritten(&self.text, &stored, &formerly);
            text::write_atomically(&self.path, &self.encoding.encode(&text))?;
        }
        Ok(changes)
    }

    /// A narrowed run sets the count only in a new file, or in one that was counted with the same flags.
    fn recount(&self, stored: &mut Stored, selection: Option<&str>, count: usize) -> Option<String> {
        if !(self.text.is_empty() || selection.is_none() || self.judged(selection).is_some()) {
            return None;
        }
        stored.judged_with = selection.map(String::from);
        match stored.judged.replace(count) {
            Some(old) if old == count => None,
            Some(old) => Some(format!("counted {count} judged cases, where it had {old}")),
            None => Some(format!("counted {count} judged cases")),
        }
    }
}

fn reason(result: &CaseResult) -> String {
    result.reason.clone().filter(|_| result.was_skipped()).unwrap_or_else(|| default_reason(result))
}
