//! `cue-conform init`: from an implementation that has never been tried to a CI job that is green.

mod smoke;
mod workflow;

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::features;
use super::session::{Job, Session};
use super::target::Target;
use crate::console::lines::{plural, quoted, say};
use crate::console::{Outcome, progress};
use crate::cue::versions::BASE;
use crate::files::error::{Error, Result};
use crate::files::text;
use crate::implementation::{DEFAULT_TIMEOUT, Subject, parse_timeout};
use crate::judge::expectations::{self, Expectations};
use crate::judge::verdict::{CaseResult, Cause, Verdict};
use crate::report::account;
use crate::report::record::Run;
use crate::report::terminal::{Palette, summary};
use crate::suite::Suite;

const EXPECTATIONS: &str = "known-failures.yaml";
const WORKFLOW: &str = ".github/workflows/cue-conform.yml";

/// Try the connection to an implementation, and write its expectations and a CI workflow
#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The top of the implementation's repository, where the two files go
    #[arg(value_name = "DIR", default_value = ".")]
    folder: PathBuf,
    /// command:COMMAND, parser:COMMAND, adapter:COMMAND, cue:PATH or FILE.yaml
    #[arg(long = "impl", value_name = "SPEC")]
    spec: String,
    /// The repository that CI installs cue-conform from [default: the Actions variable CUE_CONFORM_GIT]
    #[arg(long, value_name = "URL")]
    git: Option<String>,
    /// A folder of cases, in place of the built-in suite
    #[arg(long, value_name = "DIR")]
    suite: Option<PathBuf>,
    /// How long one evaluation may take [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = parse_timeout)]
    timeout: Option<Duration>,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    let in_folder = |name: &str| Path::new(arguments.folder.strip_prefix(".").unwrap_or(&arguments.folder)).join(name);
    let (known, workflow) = (in_folder(EXPECTATIONS), in_folder(WORKFLOW));
    if let Some(path) = [&known, &workflow].into_iter().find(|path| path.symlink_metadata().is_ok()) {
        let advice = "to bring expectations up to date, use `run --expect FILE --update-expectations`";
        return Err(Error::new(format!("{} exists already, and nothing was written: {advice}", path.display())));
    }
    if arguments.folder.exists() && !arguments.folder.is_dir() {
        return Err(Error::cannot("write to", &arguments.folder)("it is no folder"));
    }
    let suite = Suite::open(arguments.suite.as_deref())?;
    let subject = Subject::open(&arguments.spec, arguments.timeout.unwrap_or(DEFAULT_TIMEOUT))?;
    features::check(&subject.hello.features, &subject.spec, &suite)?;
    smoke::test(&subject)?;
    let advice = undeclared(&subject);
    say(&format!("running {}...\n", plural(suite.entries().len(), "case")));
    let jobs = suite.entries().iter().map(|entry| Job::new(entry, 0)).collect();
    let session = Session::new(suite, vec![Target::plain(subject)], jobs, Vec::new(), false);
    let mut run = session.complete(progress::is_possible());
    if let Some(why) = account::idleness(&run) {
        return Err(Error::new(why));
    }
    session.complete_record(&mut run);
    crate::report::print(&summary::render(&run, Palette::of_stdout()))?;
    let listed = expect(run, &known, &session.suite)?;
    let (text, remarks) = workflow::of(&arguments);
    text::write_atomically(&workflow, text.as_bytes())?;
    let (known, workflow) = (known.display().to_string(), workflow.display());
    let command = format!("cue-conform run -q {} --expect {}", arguments.flags(str::to_owned), quoted(&known));
    say(&format!("\nwrote {known}, with {}\nwrote {workflow}{remarks}", plural(listed, "known failure")));
    say(&format!("\nThis is green now, and turns red when any verdict changes:\n  {command}"));
    say("After a fix, run it with --update-expectations. To begin with the easiest cases, add --tier basic.");
    advice.iter().for_each(|advice| say(advice));
    Ok(Outcome::AsExpected)
}

/// What an implementation that says little of itself should know.
fn undeclared(subject: &Subject) -> Option<String> {
    let (kind, command) = subject.spec.split_once(':')?;
    let profile = format!("  {kind}: {}\n  language-version: {BASE}\n  features: []", serde_json::json!(command));
    match kind {
        "command" | "parser" => Some(format!(
            "\nIt is given the cases of every experiment. To have only the features that you list, put these lines in a\n\
             file cue-conform.yaml, give that to --impl, in the workflow too, and update the expectations:\n{profile}"
        )),
        "adapter" if subject.version.is_none() => {
            Some(format!("\nIts `hello` gives no `language`, such as {BASE}, so no case is ignored for its version."))
        }
        _ => None,
    }
}

impl Arguments {
    /// Those that a run shares with it. `placed` respells a value that may have paths in it.
    fn flags(&self, mut placed: impl FnMut(&str) -> String) -> String {
        let mut flags = format!("--impl {}", quoted(&placed(&self.spec)));
        flags.extend(self.suite.as_ref().map(|it| format!(" --suite {}", quoted(&placed(&it.to_string_lossy())))));
        flags.extend(self.timeout.map(|timeout| format!(" --timeout {}", timeout.as_secs_f64())));
        flags
    }
}

/// Writes the expectations, and tells how many cases they list. One that hangs is skipped, or it would slow every run.
fn expect(mut run: Run, path: &Path, suite: &Suite) -> Result<usize> {
    let mut column = run.implementations.swap_remove(0);
    let is_malformed = |result: &CaseResult| result.verdict == Verdict::Failed && !expectations::is_listable(result);
    if let Some((id, _)) = column.results.iter().find(|(_, result)| is_malformed(result)) {
        return Err(Error::new(format!("the case {id} is malformed, so no run can be green: `run` says where")));
    }
    for result in column.results.values_mut().filter(|it| it.failures.iter().any(|it| it.cause == Cause::Hang)) {
        *result = CaseResult::skipped(&Cause::Hang.to_string());
    }
    Expectations::read_or_start(path)?.update(&column.results, Some((None, column.accounted_for())), suite)?;
    Ok(column.results.values().filter(|result| expectations::is_listable(result)).count())
}
