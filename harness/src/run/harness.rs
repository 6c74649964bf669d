//! The way in for Rust: the suite as the tests of a `harness = false` target.

use std::env;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Duration;

use clap::Parser;

use super::{Mode, Options};
use crate::console::exit_code;
use crate::implementation::Implementation;

/// Runs the suite on an implementation under `cargo test` or cargo-nextest, one test for each case.
///
/// The test takes every flag of `cue-conform run`. The variable `CUE_CONFORM_IMPL` names another implementation to
/// test in its place, and `CUE_CONFORM_EXPECT` another expectations file.
///
/// ```no_run
/// use cue_conform::{Harness, Reference};
///
/// fn main() -> std::process::ExitCode {
///     Harness::new(Reference::default()).expectations("tests/known-failures.yaml").run()
/// }
/// ```
#[must_use = "call `run`"]
pub struct Harness {
    implementation: Arc<dyn Implementation>,
    expectations: Option<PathBuf>,
    suite: Option<PathBuf>,
    timeout: Option<Duration>,
}

#[derive(Parser)]
struct CommandLine {
    #[command(flatten)]
    options: Options,
}

impl Harness {
    /// The built-in suite, with no known failures.
    pub fn new(implementation: impl Implementation + 'static) -> Self {
        Self { implementation: Arc::new(implementation), expectations: None, suite: None, timeout: None }
    }

    /// Sets the file of known failures. Cargo starts a test in its package's folder.
    pub fn expectations(self, file: impl Into<PathBuf>) -> Self {
        Self { expectations: Some(file.into()), ..self }
    }

    /// Sets a folder of cases to run in place of the built-in suite.
    pub fn suite(self, folder: impl Into<PathBuf>) -> Self {
        Self { suite: Some(folder.into()), ..self }
    }

    /// Sets how long one evaluation may take.
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout: Some(timeout), ..self }
    }

    /// Runs the tests that the command line asks for. Return its result from `main`.
    #[must_use = "return it from `main`, or failures will not fail the test"]
    pub fn run(self) -> ExitCode {
        let mut options = CommandLine::parse().options;
        let variable = |name: &str| env::var_os(name).filter(|value| !value.is_empty());
        options.suite = options.suite.or(self.suite);
        options.timeout = options.timeout.or(self.timeout);
        if let [choice] = &mut options.choices.0[..] {
            let spec = variable("CUE_CONFORM_IMPL").map(|spec| spec.to_string_lossy().into_owned());
            choice.spec = choice.spec.take().or(spec);
            let own = self.expectations.filter(|_| choice.spec.is_none());
            choice.expect = choice.expect.take().or(variable("CUE_CONFORM_EXPECT").map(PathBuf::from)).or(own);
        }
        exit_code(super::run(&options, &Mode::Test(self.implementation)))
    }
}
