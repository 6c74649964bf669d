//! Brings an expectations file up to date with a run. Entries for cases that were not judged stay.

use std::collections::BTreeMap;

use super::{Expectations, default_reason, is_listable, layout, renamings};
use crate::files::error::Result;
use crate::files::text;
use crate::judge::verdict::{CaseResult, Verdict};
use crate::suite::Suite;

impl Expectations {
    /// Writes the file, and gives a line for each change.
    pub(crate) fn update(&self, results: &BTreeMap<String, CaseResult>, suite: &Suite) -> Result<Vec<String>> {
        let (mut reasons, mut changes, mut formerly) = (self.reasons.clone(), Vec::new(), BTreeMap::new());
        let unknown: Vec<&str> = self.unknown_ids(suite).collect();
        let renamings = if unknown.is_empty() { BTreeMap::new() } else { renamings(suite) };
        for old in unknown {
            let reason = reasons.remove(old).unwrap_or_default();
            let Some(ids) = renamings.get(old) else {
                changes.push(format!("removed {old}, which names no case (its reason was: {reason})"));
                continue;
            };
            for id in ids {
                changes.push(format!("renamed {old} to {id}"));
                reasons.entry(id.clone()).or_insert_with(|| reason.clone());
                formerly.insert(id.as_str(), old);
            }
        }
        for (id, result) in results {
            if is_listable(result) && !reasons.contains_key(id) {
                changes.push(format!("added   {id}: {}", default_reason(result)));
                reasons.insert(id.clone(), default_reason(result));
            }
            let is_fine = result.verdict.conforms() == Some(true) || result.verdict == Verdict::AllowedDifference;
            if is_fine && reasons.remove(id).is_some() {
                changes.push(format!("removed {id}, which no longer fails"));
            }
        }
        if !changes.is_empty() || self.text.is_empty() {
            let text = layout::rewritten(&self.text, &reasons, &formerly);
            text::write_atomically(&self.path, &self.encoding.encode(&text))?;
        }
        Ok(changes)
    }
}
