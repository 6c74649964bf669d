//! `fix`: migrate files, or with `--check` show what a migration would do.

use std::io::{self, Write};

use cue_ref::{Change, Diagnostic, Migration};
use similar::TextDiff;

use crate::arguments::Fix;
use crate::failure::Failure;
use crate::replace::replace_all;

pub fn run(options: &Fix, out: &mut impl Write) -> Result<(), Failure> {
    let attempt = options.tags.loader().try_migration(&options.names, &options.experiments);
    let (migration, proof) = attempt.map_err(Failure::NotMigrated)?;
    let printed = if options.check {
        let printed = show(&migration, out);
        proof.map_err(Failure::NotMigrated)?;
        printed
    } else {
        proof.map_err(Failure::NotMigrated)?;
        replace_all(migration.changes()).map_err(Failure::Job)?;
        migration.changes().iter().try_for_each(|change| writeln!(out, "migrated {}", change.name))
    };
    for warning in migration.warnings() {
        drop(writeln!(io::stderr(), "warning: {}", line(warning)));
    }
    // The status is the result, even if the reader has gone.
    match (migration.places().len(), migration.left_out()) {
        (places @ 1.., left_out) if options.check => {
            if !left_out.is_empty() {
                Failure::LeftOut(left_out.to_vec()).report();
            }
            Err(Failure::Breaks(places))
        }
        (_, []) => Ok(printed?),
        (_, left_out) => Err(Failure::LeftOut(left_out.to_vec())),
    }
}

fn show(migration: &Migration, out: &mut impl Write) -> io::Result<()> {
    for place in migration.places() {
        writeln!(out, "{}", line(place))?;
    }
    for Change { name, before, after, .. } in migration.changes() {
        let diff = TextDiff::from_lines(before, after);
        write!(out, "{}", diff.unified_diff().header(&format!("a/{name}"), &format!("b/{name}")))?;
    }
    Ok(())
}

/// A diagnostic on one line, as editors read them.
fn line(diagnostic: &Diagnostic) -> String {
    let place = match diagnostic.positions().first() {
        Some(at) => format!("{}:{}:{}", at.file(), at.line(), at.column()),
        None => diagnostic.path().unwrap_or_default().to_owned(),
    };
    format!("{place}: {}", diagnostic.message())
}
