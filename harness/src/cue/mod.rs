//! What the harness knows of the language without evaluating it: versions, experiments and the text of a file.

pub(crate) mod constructs;
pub(crate) mod dialect;
pub(crate) mod experiment;
mod language;
pub(crate) mod source;
pub(crate) mod versions;

pub(crate) use cue_ref::Version;
pub(crate) use language::Language;
pub(crate) use versions::Versions;
