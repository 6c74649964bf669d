//! `cue-conform run`: the suite, on one or more implementations.

use super::Outcome;
use crate::error::Result;
use crate::runner::{self, Mode};

pub(super) type Arguments = runner::Options;

pub(super) fn run(arguments: Arguments) -> Result<Outcome> {
    runner::run(&arguments, &Mode::Command)
}
