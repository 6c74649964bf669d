//! `cue-conform lint`: what is wrong with the cases themselves.

use std::path::PathBuf;

use crate::console::Outcome;
use crate::console::lines::{plural, say};
use crate::files::error::Result;
use crate::suite::Suite;

/// Check the cases of a suite for bad clauses, duplicates, weak checks, undeclared features and wrong versions
#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// A folder of cases, in place of the built-in suite
    #[arg(long, value_name = "DIR")]
    suite: Option<PathBuf>,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    let suite = Suite::open(arguments.suite.as_deref())?;
    let faults = super::suite(&suite)?;
    for (entry, fault) in &faults {
        say(&format!("{}:{}: {}", entry.path.display(), fault.line, fault.message));
    }
    say(&format!("{} in {}", plural(faults.len(), "fault"), plural(suite.entries().len(), "case")));
    Ok(Outcome::of(faults.is_empty()))
}
