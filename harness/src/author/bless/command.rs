//! `cue-conform bless`: rewrites the wanted result of cases, and no other byte.

use std::path::PathBuf;

use super::{Blessing, PanelArguments};
use crate::console::Outcome;
use crate::console::lines::say;
use crate::files::error::{Error, Result};
use crate::files::text;
use crate::report::terminal::show_diff;
use crate::suite::Suite;

/// Rewrite want.json in cases to what their programs export, unless they would then not pass
#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Cases, or folders of them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    panel: PanelArguments,
    /// Show the changes and write nothing; the status is 1 if there are any
    #[arg(long)]
    check: bool,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    let suites = arguments.paths.iter().map(|path| Suite::in_folder(path)).collect::<Result<Vec<_>>>()?;
    let panel = arguments.panel.open()?;
    let verb = if arguments.check { "to bless" } else { "blessed" };
    let (mut blessed, mut unchanged, mut skipped, mut refused) = (0, 0, 0, 0);
    for entry in suites.iter().flat_map(Suite::entries) {
        let path = entry.path.display();
        match entry.bytes().and_then(|bytes| panel.bless(&bytes)) {
            Ok(Blessing::Unchanged) => unchanged += 1,
            Ok(Blessing::Rewritten { bytes, old, new }) => {
                if !arguments.check {
                    text::write_atomically(&entry.path, &bytes)?;
                }
                say(&format!("{path}: {verb}"));
                show_diff(&old, &new);
                blessed += 1;
            }
            Ok(Blessing::Skipped(why)) => {
                say(&format!("{path}: skipped: {why}"));
                skipped += 1;
            }
            Err(why) => {
                say(&format!("{path}:{}: refused: {}", why.line, why.message));
                refused += 1;
            }
        }
    }
    if blessed + unchanged + refused == 0 {
        return Err(Error::new("the implementation can run none of these cases"));
    }
    say(&format!("{blessed} {verb}, {unchanged} unchanged, {skipped} skipped, {refused} refused"));
    Ok(Outcome::of(refused == 0 && !(arguments.check && blessed > 0)))
}
