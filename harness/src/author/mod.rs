//! The commands of those who write the specification and its cases. Nothing else in the harness knows them.

pub(crate) mod audit;
pub(crate) mod bless;
pub(crate) mod coverage;
mod document;
pub(crate) mod examples;
mod forms;
pub(crate) mod impact;
mod inert;
pub(crate) mod lint;
pub(crate) mod new;
