//! The formats that everything is stored in: text, YAML, JSON and txtar. Nothing here knows CUE.

pub(crate) mod archive;
pub(crate) mod error;
mod expansion;
pub(crate) mod json;
pub(crate) mod lines;
pub(crate) mod text;
pub(crate) mod yaml;
