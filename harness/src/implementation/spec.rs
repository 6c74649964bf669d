//! Turns a SPEC, as `--impl` takes it, into an implementation.

use std::time::Duration;

use super::{Reference, Subject};
use crate::error::{Error, Result};

impl Subject {
    /// Starts the implementation that a SPEC names. Each of its requests may take `timeout`.
    pub(crate) fn open(spec: &str, timeout: Duration) -> Result<Self> {
        match spec {
            "reference" => Self::in_process(spec, Reference, timeout),
            _ => Err(Error::new(format!("`{spec}` names no implementation"))),
        }
    }
}
