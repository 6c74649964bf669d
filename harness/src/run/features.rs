//! Names of features that nobody knows. A misspelled one would have its cases ignored, and the run stay green.

use std::collections::BTreeSet;

use crate::console::lines::{nearest, note};
use crate::cue::experiment;
use crate::files::error::{Error, Result};
use crate::protocol::HIDDEN_PATHS;
use crate::suite::Suite;

/// The features that are no experiments, and the names that the summary has for the cases of none.
const OTHERS: [&str; 6] = ["fix", "modules", "stdlib", HIDDEN_PATHS, "core", "scheme"];

/// Refuses a name that is one slip or two from a known one. Any other unknown name may be an extension, and is noted.
///
/// `origin` says who gives the names.
pub(super) fn check<'n>(names: impl IntoIterator<Item = &'n String>, origin: &str, suite: &Suite) -> Result<()> {
    let names: Vec<&String> = names.into_iter().collect();
    let mut known: BTreeSet<String> = experiment::known().into_iter().chain(OTHERS).map(String::from).collect();
    if names.iter().any(|name| !known.contains(*name)) {
        known.extend(suite.entries().iter().filter_map(|entry| entry.read().ok()).flat_map(|case| case.features()));
    }
    for name in names.iter().filter(|name| !known.contains(**name)) {
        let plain = name.to_lowercase();
        let meant = nearest(&plain, known.iter().map(String::as_str)).unwrap_or_default();
        let slips = if meant.len() < 6 { 1 } else { 2 };
        if strsim::damerau_levenshtein(&plain, meant) <= slips && !names.iter().any(|name| *name == meant) {
            return Err(Error::new(format!("{origin}: unknown feature `{name}`: did you mean `{meant}`?")));
        }
        note(&format!("warning: {origin}: unknown feature `{name}`, which no case needs: the nearest is `{meant}`"));
    }
    Ok(())
}
