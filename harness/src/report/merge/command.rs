//! `cue-conform merge`.

use std::path::PathBuf;

use crate::console::{Outcome, inert_line};
use crate::files::error::{Error, Result};
use crate::report::terminal::{Palette, summary};
use crate::report::{self, Destination, account, json, merge};

/// Merges the JSON reports of shards or of several implementations, or turns one into another kind
///
/// The exit status is that of the whole run. A missing shard is status 2.
#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// JSON reports
    #[arg(required = true, value_name = "REPORT")]
    reports: Vec<PathBuf>,
    /// Writes the merged report: json, junit, html, markdown, badge or github. The file `-` is standard output
    #[arg(long = "report", value_name = "KIND=FILE")]
    destinations: Vec<Destination>,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    report::check(&arguments.destinations)?;
    let parts = arguments.reports.iter().map(|path| Ok((path.as_path(), json::read(path)?)));
    let run = merge::merge(parts.collect::<Result<_>>()?)?;
    if run.cases.is_empty() {
        return Err(Error::new("the reports hold no case"));
    }
    report::write(&run, &arguments.destinations, &mut std::io::stdout())?;
    if !arguments.destinations.iter().any(Destination::takes_standard_output) {
        let mut text = summary::render(&run, Palette::PLAIN);
        for (column, label) in run.implementations.iter().zip(run.labels()) {
            for (id, what) in account::surprises(column) {
                text += &format!("\n{}", inert_line(&format!("FAILED {id} on {label}: {what}")));
            }
        }
        report::print(&format!("{}\n", text.trim_end()))?;
    }
    account::idleness(&run).map_or(Ok(Outcome::of(run.is_as_expected())), |why| Err(Error::new(why)))
}
