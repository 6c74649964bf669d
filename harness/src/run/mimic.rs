//! Tests that libtest-mimic runs and prints.

use libtest_mimic::{Arguments, Trial};

use crate::files::error::{Error, Result};

/// Hands tests to libtest, and tells whether none failed.
pub(crate) fn libtest(arguments: &Arguments, trials: Vec<Trial>) -> Result<bool> {
    // libtest-mimic panics when it cannot write.
    match crate::implementation::panic::catch(|| libtest_mimic::run(arguments, trials)) {
        Ok(conclusion) => Ok(!conclusion.has_failed()),
        Err(panic) if panic.contains("BrokenPipe") => Err(Error::new("the run was stopped: its output was closed")),
        Err(panic) => {
            Err(Error::new(format!("cannot write the output: {}", panic.rsplit("value: ").next().unwrap_or_default())))
        }
    }
}
