//! `cue-conform run`: the suite, on one or more implementations.

use super::Mode;
use crate::console::Outcome;
use crate::files::error::Result;

pub(crate) type Arguments = super::Options;

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    super::run(&arguments, &Mode::Command)
}
