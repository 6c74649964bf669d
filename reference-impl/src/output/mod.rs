//! Writes concrete data in the formats that a program is exported to.

pub(crate) mod json;
pub(crate) mod toml;
pub(crate) mod yaml;
