//! `fix`: migrate files, or with `--check` show what a migration would do.

use std::io::{self, Write};

use cue_ref::{Change, Migration};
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
        let path = warning.path().unwrap_or_default();
        drop(writeln!(io::stderr(), "warning: {path}, in a field that is wrong already: {}", warning.message()));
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
        for at in place.positions() {
            writeln!(out, "{}:{}:{}: {}", at.file(), at.line(), at.column(), place.message())?;
        }
    }
    for Change { name, before, after, .. } in migration.changes() {
        let diff = TextDiff::from_lines(before, after);
        write!(out, "{}", diff.unified_diff().header(&format!("a/{name}"), &format!("b/{name}")))?;
    }
    Ok(())
}
