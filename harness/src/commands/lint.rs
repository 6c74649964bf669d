//! `cue-conform lint`: what is wrong with the cases themselves.

use std::path::PathBuf;

use super::Outcome;
use crate::error::Result;
use crate::lint;
use crate::suite::Suite;
use crate::terminal::lines::{plural, say};

/// Check the cases of a suite for bad clauses, duplicates, idle checks and undeclared features
#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A folder of cases, in place of the built-in suite
    #[arg(long, value_name = "DIR")]
    suite: Option<PathBuf>,
}

pub(super) fn run(arguments: Arguments) -> Result<Outcome> {
    let suite = Suite::open(arguments.suite.as_deref())?;
    let faults = lint::suite(&suite)?;
    for (entry, fault) in &faults {
        say(&format!("{}:{}: {}", entry.path.display(), fault.line, fault.message));
    }
    say(&format!("{} in {}", plural(faults.len(), "fault"), plural(suite.entries().len(), "case")));
    Ok(Outcome::of(faults.is_empty()))
}
