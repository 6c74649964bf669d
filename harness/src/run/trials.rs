//! Shows a session as libtest's tests, one for each job.
//!
//! libtest runs them on one thread, where each only waits for its job. So the lines come in the order of the ids.

use std::sync::Arc;

use libtest_mimic::{Arguments, ColorSetting, Completion, Failed, Trial};

use super::options::Options;
use super::session::{Job, Session};
use crate::console::{inert_line, progress};
use crate::files::error::{Error, Result};
use crate::judge::verdict::Verdict;
use crate::report::terminal::Palette;
use crate::report::terminal::failure::Explanation;

/// The name of the tests that are there only for libtest to count as filtered out. No case can have it.
const LEFT_OUT: &str = "\0";

pub(super) fn of(session: &Arc<Session>, options: &Options) -> Vec<Trial> {
    let palette = options.palette();
    let shows_progress = palette.is_coloured && options.libtest.logfile.is_none() && progress::is_possible();
    let kind = |target: usize| match &session.targets[..] {
        [_] => "",
        several => &several[target].label,
    };
    let mut trials = Vec::new();
    for (index, job) in session.jobs.iter().enumerate() {
        let session = Arc::clone(session);
        let conclude = move || conclude(&session, &session.jobs[index], palette, shows_progress);
        trials.push(Trial::ignorable_test(inert_line(&job.entry.id), conclude).with_kind(kind(job.target)));
    }
    for (index, (target, stale)) in session.targets.iter().zip(&session.stale).enumerate() {
        let path = target.expectations.as_ref().map(|it| it.path.display().to_string()).unwrap_or_default();
        for id in stale {
            let message = inert_line(&format!("{id}: {path} lists it, but that entry names no case"))
                + "\n  help    remove the entry, or run again with --update-expectations";
            trials.push(Trial::test(inert_line(id), move || Err(message.into())).with_kind(kind(index)));
        }
    }
    trials
}

/// Tests that can only be listed.
pub(super) fn named<'i>(ids: impl Iterator<Item = &'i str>) -> Vec<Trial> {
    ids.map(|id| Trial::test(inert_line(id), || Err(Failed::without_message()))).collect()
}

fn conclude(session: &Session, job: &Job, palette: Palette, shows_progress: bool) -> Result<Completion, Failed> {
    let (case, result) = session.outcome(job, shows_progress);
    let ignored = |prefix: &str| {
        let reason = inert_line(result.reason.as_deref().unwrap_or_default());
        Ok(Completion::ignored_with(format!("{prefix}{reason}").trim_end_matches([':', ' '])))
    };
    match result.verdict {
        Verdict::Passed => Ok(Completion::Completed),
        Verdict::KnownFailure => ignored("known failure: "),
        Verdict::AllowedDifference => ignored("optional, and got another answer: "),
        Verdict::Unsupported => ignored(""),
        Verdict::Failed | Verdict::UnexpectedPass => {
            let (id, statement) = (&job.entry.id, &|id: &str| session.statement(id));
            let rerun = &session.targets[job.target].rerun(id);
            Err(Explanation { id, case, result, statement, rerun: Some(rerun) }.render(palette).into())
        }
    }
}

/// Runs or lists the tests, which have been selected already.
pub(super) fn print(mut trials: Vec<Trial>, left_out: usize, options: &Options) -> Result<()> {
    trials.extend((0..left_out).map(|_| Trial::test(LEFT_OUT, || Err(Failed::without_message()))));
    let arguments = Arguments {
        filter: None,
        skip: vec![LEFT_OUT.to_owned()],
        exact: true,
        ignored: false,
        test_threads: Some(1),
        color: Some(if options.palette().is_coloured { ColorSetting::Always } else { ColorSetting::Never }),
        ..options.libtest.clone()
    };
    if let Some(path) = &arguments.logfile {
        std::fs::File::create(path).map_err(Error::cannot("write", path.as_ref()))?;
    }
    libtest(&arguments, trials).map(drop)
}

/// Hands tests to libtest, and tells whether none failed.
pub(crate) fn libtest(arguments: &Arguments, trials: Vec<Trial>) -> Result<bool> {
    // libtest-mimic panics when it cannot write.
    match crate::implementation::panic::catch(|| libtest_mimic::run(arguments, trials)) {
        Ok(conclusion) => Ok(!conclusion.has_failed()),
        Err(panic) if panic.contains("BrokenPipe") && arguments.list => Ok(true),
        Err(panic) if panic.contains("BrokenPipe") => Err(Error::new("the run was stopped: its output was closed")),
        Err(panic) => {
            Err(Error::new(format!("cannot write the output: {}", panic.rsplit("value: ").next().unwrap_or_default())))
        }
    }
}
