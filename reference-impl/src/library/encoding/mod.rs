//! The packages under `encoding/`.

pub(super) mod base64;
pub(super) mod csv;
#[cfg(feature = "stdlib")]
mod document;
pub(super) mod hex;
#[cfg(feature = "stdlib")]
pub(super) mod json;
pub(super) mod openapi;
#[cfg(feature = "stdlib")]
pub(super) mod toml;
#[cfg(feature = "stdlib")]
pub(super) mod yaml;
