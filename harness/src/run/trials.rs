//! Shows a session as libtest's tests: one for each job, and one for each entry of the expectations that names no case.
//!
//! One thread waits for each job in turn. So the lines come in the order of the ids, however the work was shared.

use std::time::Duration;

use super::options::Options;
use super::session::{Job, Session};
use crate::console::libtest::{Ending, Listed, Printer};
use crate::console::{inert_line, progress};
use crate::files::error::Result;
use crate::judge::verdict::Verdict;
use crate::report::terminal::Palette;
use crate::report::terminal::failure::Explanation;

pub(super) fn listed(session: &Session) -> Vec<Listed> {
    let of_job = |job: &Job| Listed {
        name: name(session, job.target, &job.entry.id),
        path: job.entry.path.display().to_string(),
        ignored: None,
    };
    let of_stale = |(target, id, path)| Listed { name: name(session, target, id), path, ignored: None };
    session.jobs.iter().map(of_job).chain(stale(session).map(of_stale)).collect()
}

/// Prints each test as it ends, and tells how many jobs that was: under `--fail-fast`, it may not be all.
pub(super) fn print(session: &Session, printer: &mut Printer, options: &Options) -> Result<usize> {
    let (palette, flags) = (options.palette(), &options.libtest);
    let shows_progress = palette.is_coloured && flags.logfile.is_none() && progress::is_possible();
    let names: Vec<String> = listed(session).into_iter().map(|test| test.name).collect();
    printer.announce(&names)?;
    for (index, (job, name)) in session.jobs.iter().zip(&names).enumerate() {
        printer.begin(name)?;
        let (_, result) = session.outcome(job, shows_progress);
        printer.end(name, ending(session, job, palette), result.duration)?;
        if flags.fail_fast && result.verdict.fails_the_run() {
            return Ok(index + 1);
        }
    }
    for ((_, id, path), name) in stale(session).zip(&names[session.jobs.len()..]) {
        let account = inert_line(&format!("{id}: {path} lists it, but that entry names no case"))
            + "\n  help    remove the entry, or run again with --update-expectations";
        printer.begin(name)?;
        printer.end(name, Ending::Failed(account), Duration::ZERO)?;
    }
    Ok(session.jobs.len())
}

/// In a matrix, each test has its implementation in front.
fn name(session: &Session, target: usize, id: &str) -> String {
    match &session.targets[..] {
        [_] => inert_line(id),
        several => format!("[{}] {}", several[target].label, inert_line(id)),
    }
}

/// The target, the id and the file of each entry that names no case.
fn stale(session: &Session) -> impl Iterator<Item = (usize, &str, String)> {
    session.targets.iter().zip(&session.stale).enumerate().flat_map(|(index, (target, ids))| {
        let path = target.expectations.as_ref().map(|it| it.path.display().to_string()).unwrap_or_default();
        ids.iter().map(move |id| (index, id.as_str(), path.clone()))
    })
}

fn ending(session: &Session, job: &Job, palette: Palette) -> Ending {
    let (case, result) = session.outcome(job, false);
    let ignored = |prefix: &str| {
        let reason = inert_line(result.reason.as_deref().unwrap_or_default());
        Ending::Ignored(format!("{prefix}{reason}").trim_end_matches([':', ' ']).to_owned())
    };
    match result.verdict {
        Verdict::Passed => Ending::Passed,
        Verdict::KnownFailure if result.was_skipped() => ignored("skipped: "),
        Verdict::KnownFailure => ignored("known failure: "),
        Verdict::AllowedDifference => ignored("optional, and got another answer: "),
        Verdict::Unsupported => ignored(""),
        Verdict::Failed | Verdict::UnexpectedPass => {
            let (id, statement) = (&job.entry.id, &|id: &str| session.statement(id));
            let rerun = &session.targets[job.target].rerun(id);
            Ending::Failed(Explanation { id, case, result, statement, rerun: Some(rerun) }.render(palette))
        }
    }
}
