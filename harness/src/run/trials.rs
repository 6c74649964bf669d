//! A plan as tests: one for each job, and one for each entry of the expectations that names no case.
//!
//! Each test only waits for its job. So the lines come in the order of the ids, however the work was shared.

use std::sync::Arc;

use super::options::Options;
use super::plan::Plan;
use super::session::{Job, Session};
use crate::console::libtest::{Ending, Listed, Runner, Test};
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

/// Runs the tests of a plan that is being worked on, and tells whether none failed.
///
/// libtest-mimic cannot stop at a failure, so under `--fail-fast` the tests start once it is known how many there are.
/// Nor can it fail a run in which no test failed. Where that is not known beforehand, the last case's test fails for it.
pub(super) fn run(plan: &Arc<Plan>, runner: &mut Runner, options: &Options) -> Result<bool> {
    let (session, palette) = (&plan.session, options.palette());
    let shows_progress = palette.is_coloured && options.libtest.logfile.is_none() && progress::is_possible();
    let count = session.reach(shows_progress);
    let is_doomed = count == session.jobs.len() && plan.is_doomed();
    let of_job = |(index, job): (usize, &Job)| {
        let plan = Arc::clone(plan);
        Test::new(name(session, job.target, &job.entry.id), move || {
            let (session, job) = (&plan.session, &plan.session.jobs[index]);
            let time = session.outcome(job, shows_progress).1.duration;
            let complaint = (index + 1 == count && !is_doomed).then(|| plan.complaint()).flatten();
            match (ending(session, job, palette), complaint) {
                (Ending::Passed | Ending::Ignored(_), Some(complaint)) => (Ending::Failed(complaint), None),
                (ignored @ Ending::Ignored(_), None) => (ignored, None),
                (ending, _) => (ending, Some(time)),
            }
        })
    };
    let mut tests: Vec<Test> = session.jobs.iter().take(count).enumerate().map(of_job).collect();
    for (target, id, path) in stale(session).filter(|_| count == session.jobs.len()) {
        let account = inert_line(&format!("{id}: {path} lists it, but that entry names no case"))
            + "\n  help    remove the entry, or run again with --update-expectations";
        tests.push(Test::ended(name(session, target, id), Ending::Failed(account)));
    }
    runner.run(tests, plan.filtered_out + session.jobs.len() - count, is_doomed)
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
