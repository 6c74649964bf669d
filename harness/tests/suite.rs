//! The suite, one test for each case: on the reference, or on the implementation that `CUE_CONFORM_IMPL` names.

use std::path::Path;
use std::process::ExitCode;

use cue_conform::{Harness, Reference};

fn main() -> std::io::Result<ExitCode> {
    // Paths in flags and variables start from the workspace, as they do for `cargo run`.
    std::env::set_current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(".."))?;
    Ok(Harness::new(Reference::default()).run())
}
