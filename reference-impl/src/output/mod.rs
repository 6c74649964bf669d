//! Writes values in the formats that a program is exported to.

pub(crate) mod cue;
pub(crate) mod json;
pub(crate) mod toml;
pub(crate) mod yaml;
