//! `fix`: migrate files, or with `--check` show what a migration would do.

use std::io::{self, IsTerminal, Write};

use clap::Args;
use cue_ref::{Change, Diagnostic, Error, ErrorKind, Goal, Migration, inert};
use similar::TextDiff;

use crate::arguments::Tags;
use crate::failure::Failure;
use crate::replace::replace_all;

const MINIMAL: &str = "`--minimal` writes no guards: it keeps every value, and says which structs admit more";

#[derive(Args)]
pub struct Fix {
    /// Files, or packages such as `./sub`
    #[arg(value_name = "FILES or PACKAGES", default_value = "./...")]
    names: Vec<String>,
    /// The experiments to migrate to
    #[arg(long = "exp", value_name = "NAMES", required_unless_present = "to", value_delimiter = ',')]
    #[arg(value_parser = ["aliasv2", "explicitopen", "all", "openlists"])]
    experiments: Vec<String>,
    /// Migrate the whole module to a language version, such as v0.18.0, which has both experiments
    #[arg(long, value_name = "VERSION")]
    to: Option<String>,
    /// Write no guards: keep every value, and report each struct that admits more
    #[arg(long)]
    minimal: bool,
    /// Write nothing: list what the transition would break, and show the diff
    #[arg(long)]
    check: bool,
    #[command(flatten)]
    tags: Tags,
}

pub fn run(options: &Fix, out: &mut impl Write) -> Result<(), Failure> {
    if options.to.is_some() && options.experiments.iter().any(|name| name == "openlists") {
        return Err(Failure::Job("no version has openlists: migrate with `--to` first, then with `--exp`".to_owned()));
    }
    let goal = options.to.as_deref().map_or_else(|| Goal::experiments(&options.experiments), Goal::version);
    let goal = goal.map_err(|why| Failure::Job(why.diagnostics().iter().map(Diagnostic::message).collect()))?;
    let goal = if options.minimal { goal.minimal() } else { goal };
    let migration = options.tags.loader().migrate_to(&options.names, &goal);
    let migration = migration.map_err(|why| explained(format!("{why}\n\nno file was changed"), vec![why]))?;
    let printed = if options.check {
        show(&migration, out)
    } else {
        replace_all(migration.changes()).map_err(Failure::Job)?;
        migration.changes().iter().try_for_each(|change| writeln!(out, "migrated {}", inert(&change.name)))
    };
    // The status is the result, even if the reader has gone.
    drop(warn(&migration, &mut io::stderr()));
    let held = (!migration.left_out().is_empty()).then(|| held_up(&migration, options));
    match migration.places().len() {
        places @ 1.. if options.check => {
            held.map(Failure::report);
            Err(explained(format!("{places} place{} would break", if places == 1 { "" } else { "s" }), Vec::new()))
        }
        _ => held.map_or_else(|| Ok(printed?), Err),
    }
}

fn explained(message: String, causes: Vec<Error>) -> Failure {
    Failure::Explained { message, causes }
}

fn warn(migration: &Migration, out: &mut impl Write) -> io::Result<()> {
    migration.warnings().iter().try_for_each(|warning| writeln!(out, "warning: {}", line(warning)))?;
    migration.guards().iter().try_for_each(|guard| writeln!(out, "note: {}", line(guard)))?;
    if migration.guards().is_empty() { Ok(()) } else { writeln!(out, "note: {MINIMAL}") }
}

/// Names the files that stay as they are. Those that have one reason share it.
fn held_up(migration: &Migration, options: &Fix) -> Failure {
    let mut reasons: indexmap::IndexMap<String, Vec<&str>> = indexmap::IndexMap::new();
    migration.left_out().iter().for_each(|(name, why)| reasons.entry(why.to_string()).or_default().push(name));
    let paragraphs = reasons.iter().map(|(why, names)| match names[..] {
        [only] => format!("{only} was left as it is:\n{why}"),
        _ => format!("{} were left as they are:\n{why}", names.join(", ")),
    });
    let is_refused = migration.left_out().iter().any(|(_, why)| why.kind() == ErrorKind::Other);
    let advice = (is_refused && !options.minimal).then(|| MINIMAL.to_owned());
    let nothing = (migration.changes().is_empty() && !options.check).then(|| "no file was changed".to_owned());
    let message = paragraphs.chain(advice).chain(nothing).collect::<Vec<_>>().join("\n\n");
    explained(message, migration.left_out().iter().map(|(_, why)| why.clone()).collect())
}

fn show(migration: &Migration, out: &mut impl Write) -> io::Result<()> {
    for place in migration.places() {
        writeln!(out, "{}", line(place))?;
    }
    for Change { name, before, after, .. } in migration.changes().iter().chain(migration.unproved()) {
        let diff = TextDiff::from_lines(before, after);
        let diff = diff.unified_diff().header(&format!("a/{name}"), &format!("b/{name}")).to_string();
        // A patch that goes into a pipe or a file must still apply.
        write!(out, "{}", if io::stdout().is_terminal() { inert(&diff) } else { diff })?;
    }
    Ok(())
}

/// A diagnostic on one line, as editors read them.
pub fn line(diagnostic: &Diagnostic) -> String {
    let place = diagnostic.positions().first().map(|at| format!("{}:{}:{}", at.file(), at.line(), at.column()));
    let path = diagnostic.path().map(|path| if path.is_empty() { "the package" } else { path });
    inert(&[place.as_deref(), path, Some(diagnostic.message())].into_iter().flatten().collect::<Vec<_>>().join(": "))
}
