//! The JSON report: the record of a run as it is stored, and as it is read back.

use std::path::Path;

use serde::Deserialize;

use super::record::{FORMAT, Run};
use crate::files::error::{Error, Result};
use crate::files::text;

pub(super) fn render(run: &Run) -> Result<String> {
    serde_json::to_string_pretty(run).map(|json| json + "\n").map_err(super::unwritten)
}

/// Reads a report of this version or an earlier one.
pub(crate) fn read(path: &Path) -> Result<Run> {
    #[derive(Deserialize)]
    #[serde(expecting = "an object with a `version`")]
    struct Versioned {
        version: u32,
    }
    let text = text::read(path)?;
    let refuse = |cause: String| Error::new(format!("{} is no JSON report of cue-conform: {cause}", path.display()));
    let Versioned { version } = serde_json::from_str(&text).map_err(|error| refuse(error.to_string()))?;
    if !(1..=FORMAT).contains(&version) {
        let path = path.display();
        return Err(Error::new(format!(
            "{path} is a report of version {version}, and this cue-conform reads up to {FORMAT}"
        )));
    }
    let run: Run = serde_json::from_str(&text).map_err(|error| refuse(error.to_string()))?;
    if run.implementations.is_empty() {
        return Err(refuse("it has no implementation".to_owned()));
    }
    match run.implementations.iter().flat_map(|column| column.results.keys()).find(|id| !run.cases.contains_key(*id)) {
        Some(id) => Err(refuse(format!("it has a result for {id:?}, and no such case"))),
        None => Ok(run),
    }
}
