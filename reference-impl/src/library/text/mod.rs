//! The packages under `text/`.

pub(super) mod escape;
pub(super) mod tabwriter;
pub(super) mod template;
