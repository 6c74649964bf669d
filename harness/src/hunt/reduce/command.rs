//! `cue-conform reduce`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use indicatif::ProgressBar;

use super::case::Reduced;
use super::files;
use crate::console::Outcome;
use crate::console::lines::note;
use crate::cue::Version;
use crate::files::error::{Error, Result};
use crate::files::text;
use crate::hunt::command::Method;
use crate::hunt::{Finding, Observation, Sample, allowance, reduce, summary};
use crate::suite::Suite;

/// Make a failing case or program as small as it can be while it keeps its fault
#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// A case's id or file; or the files of a program, or one folder, whose own files are the program
    #[arg(required = true, value_name = "ID|PATH")]
    paths: Vec<PathBuf>,
    /// The implementation that fails on it
    #[arg(long = "impl", value_name = "SPEC", default_value = "reference")]
    implementation: String,
    /// Keep a refusal or crash whose message holds this text, whether or not it is right
    #[arg(long, value_name = "TEXT", conflicts_with_all = ["laws", "against", "out"])]
    message: Option<String>,
    /// Also write the result as a case, to a file that does not exist yet
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Stop after this time, with the smallest program so far
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    seconds: Option<u64>,
    /// A folder of cases to find the id in, in place of the built-in suite
    #[arg(long, value_name = "DIR")]
    suite: Option<PathBuf>,
    /// Send the case at this version of the language
    #[arg(long, value_name = "VERSION")]
    language_version: Option<Version>,
    #[command(flatten)]
    method: Method,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    if let Some(out) = arguments.out.as_ref().filter(|out| out.exists()) {
        return Err(Error::new(format!("{} exists already: --out takes a new file", out.display())));
    }
    let (start, limit) = (Instant::now(), arguments.seconds.map_or(Duration::MAX, Duration::from_secs));
    let bar = ProgressBar::new_spinner().with_message("reducing");
    let stop = || {
        bar.tick();
        start.elapsed() >= limit
    };
    match &arguments.paths[..] {
        [name] if names_a_case(name) => of_case(&name.to_string_lossy(), &arguments, &bar, &stop),
        paths => of_program(files::read(paths)?, &arguments, &bar, &stop),
    }
}

fn names_a_case(name: &Path) -> bool {
    let has = |extension: &str| name.extension().is_some_and(|it| it.eq_ignore_ascii_case(extension));
    has("txtar") || !name.exists() && !has("cue")
}

fn of_case(name: &str, arguments: &Arguments, bar: &ProgressBar, stop: &dyn Fn() -> bool) -> Result<Outcome> {
    let (suite, entry) = Suite::with_case(arguments.suite.as_deref(), name)?;
    let case = suite.read(&entry).map_err(|malformed| malformed.in_file(entry.path.display()))?;
    let (panel, _) = arguments.method.open(&arguments.implementation)?;
    let message = arguments.message.as_deref();
    let reduced = Reduced::of(&case, arguments.language_version, message, &panel, stop);
    bar.finish_and_clear();
    let reduced = match reduced {
        Ok(reduced) => reduced,
        Err(why) => {
            note(&format!("nothing to reduce: {} {why}", entry.id));
            return Ok(Outcome::NotAsExpected);
        }
    };
    let _ = write!(std::io::stdout(), "{}", reduced.program());
    note(&reduced.account(&panel.subject));
    if let Some(out) = &arguments.out {
        text::write_atomically(out, reduced.as_case(&panel)?.as_bytes())?;
    }
    Ok(Outcome::AsExpected)
}

fn of_program(program: Sample, arguments: &Arguments, bar: &ProgressBar, stop: &dyn Fn() -> bool) -> Result<Outcome> {
    let (panel, probes) = arguments.method.open(&arguments.implementation)?;
    bar.set_message(format!("reducing {} lines", program.lines()));
    let got = Observation::of(&program, &panel.subject);
    let unfit = |what: String| {
        bar.finish_and_clear();
        let _ = writeln!(std::io::stderr(), "{what}\n{} gave: {}", panel.subject.label(), summary::one_line(&got));
        Ok(Outcome::NotAsExpected)
    };
    if let Some(message) = &arguments.message {
        let says_it = |got: &Observation| !matches!(got, Observation::Value(_)) && got.to_string().contains(message);
        if !says_it(&got) {
            return unfit(format!("nothing to reduce: the program does not fail with `{message}`"));
        }
        let reduced = reduce(program, |candidate| says_it(&Observation::of(candidate, &panel.subject)), stop);
        bar.finish_and_clear();
        let _ = write!(std::io::stdout(), "{reduced}");
        return Ok(Outcome::AsExpected);
    }
    // A plain difference costs half as much to follow as a law.
    let mut by_cost = probes.clone();
    by_cost.sort_by_key(|probe| probe.opponent().is_none());
    let Some(hit) = panel.first_hit(&by_cost, &program, &got) else {
        return unfit("nothing to reduce: no crash, broken law or difference; to keep an error, give --message".into());
    };
    let evidence = panel.minimize(program, hit, &probes, stop);
    bar.finish_and_clear();
    let _ = write!(std::io::stdout(), "{}", evidence.program);
    note(&format!("{}\n{}", panel.headline(&evidence), summary::answers(&evidence)));
    if let Some(case) = allowance(&evidence, &panel) {
        note(&format!("  note    the optional case {case} may allow this difference"));
    }
    if let Some(out) = &arguments.out {
        let finding = Finding::confirm(evidence, &panel);
        let finding = finding.ok_or_else(|| Error::new("the fault does not show again when it is run as a case"))?;
        text::write_atomically(out, finding.case.as_bytes())?;
    }
    Ok(Outcome::AsExpected)
}
