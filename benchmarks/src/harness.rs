//! The rows about the harness: the whole suite, what the harness adds to cue's own time, and a larger suite.

use std::ffi::OsString;
use std::path::PathBuf;

use crate::meter::{Job, Setting, Usage};
use crate::report::{Bound, Report};
use crate::{Options, Result, folder, in_checkout, timing};

pub fn measure(options: &Options, report: &mut Report) -> Result<()> {
    if options.selects("suite") || options.selects("overhead") {
        let mut on_cue = OsString::from("cue:");
        on_cue.push(&options.cue);
        let expectations = in_checkout("spec-tests/expectations/cue-v0.17.1.yaml");
        let on_cue = ["--impl".into(), on_cue, "--expect".into(), expectations.into()];
        let [reference, cue] = in_turn([("suite/reference", &[]), ("suite/cue", &on_cue)], options, report)?;
        let speedup = cue.wall_seconds / reference.wall_seconds;
        let overhead =
            cue.cpu_over_children.ok_or("this system does not tell a process's CPU time from its children's")?;
        report.target("suite: seconds on the reference", reference.wall_seconds, Bound::AtMost(1.0));
        report.target("suite: times faster than through `cue:`", speedup, Bound::AtLeast(30.0));
        report.target("overhead: the harness's CPU time, in % of cue's", 100.0 * overhead, Bound::AtMost(10.0));
    }
    if options.selects("scaling") {
        let once = ["--suite".into(), copies(1, options)?.into()];
        let tenfold = ["--suite".into(), copies(10, options)?.into()];
        let [once, tenfold] = in_turn([("scaling/once", &once), ("scaling/tenfold", &tenfold)], options, report)?;
        let growth = tenfold.wall_seconds / once.wall_seconds;
        report.target("scaling: time for ten times the cases", growth, Bound::AtMost(12.0));
    }
    Ok(())
}

/// Times two runs of the suite, each with its name and its arguments.
fn in_turn(runs: [(&str, &[OsString]); 2], options: &Options, report: &mut Report) -> Result<[Usage; 2]> {
    std::fs::create_dir_all(&options.work)?;
    let jobs = runs.map(|(name, arguments)| {
        let output = options.work.join(name.replace('/', "-")).with_extension("out");
        let setting = Setting::new(options.work.clone(), output, options);
        Job { command: [&[options.cue_conform.clone().into(), "run".into()], arguments].concat(), setting }
    });
    let usages = timing::in_turn(jobs.each_ref(), options)?;
    for (((name, _), job), usage) in runs.iter().zip(&jobs).zip(usages) {
        report.run(name, job, usage, (usage.status == Some(0)).then_some("as expected"));
    }
    Ok(usages)
}

/// A suite that holds each case several times.
fn copies(count: usize, options: &Options) -> Result<PathBuf> {
    let suite = folder::fresh(options.work.join(format!("suite-times-{count}")))?;
    (0..count)
        .try_for_each(|copy| folder::copy(&in_checkout("spec-tests/cases"), &suite.join(format!("copy-{copy}"))))?;
    Ok(suite)
}
