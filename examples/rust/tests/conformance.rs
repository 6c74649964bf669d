//! The conformance suite, one test for each case.

use std::process::ExitCode;

use cue_conform::{Answer, Eval, Fault, Harness, Hello, Implementation, Reply};

struct Evaluator;

impl Implementation for Evaluator {
    fn hello(&self) -> Hello {
        Hello::new("example", env!("CARGO_PKG_VERSION"))
            .with_features(["aliasv2", "explicitopen"])
            .with_language("v0.17.1")
    }

    fn eval(&self, request: &Eval) -> Result<Reply, Fault> {
        let whole = export(request).map_or_else(|error| Answer::Refused(error.to_string()), Answer::Value);
        Ok(Reply::for_whole_program(request, &whole))
    }
}

/// Call your own evaluator here.
fn export(request: &Eval) -> Result<String, cue_ref::Error> {
    let loader = request.tags.iter().fold(cue_ref::Loader::in_memory(request.files.clone()), cue_ref::Loader::tag);
    loader.load(&request.entry)?.root().to_json()
}

fn main() -> ExitCode {
    Harness::new(Evaluator).expectations("tests/known-failures.yaml").run()
}
