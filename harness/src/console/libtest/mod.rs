//! Runs tests through libtest-mimic, so that cargo, nextest and editors see what they see of any Rust test.
//!
//! The tests have been selected already, and run in their order on one thread. Where the crate differs from libtest, the
//! rest is added here: the last line of a list, two [`amendments`] to its lines, and the format `json`, in [`events`].

mod amendments;
mod events;
mod flags;

use std::fs::{self, File};
use std::io::{self, Write};
use std::sync::mpsc;
use std::time::Duration;

use libtest_mimic::{Arguments, ColorSetting, Completion, Trial};

pub(crate) use flags::{Flags, Format};

use super::lines::plural;
use super::panic;
use crate::files::error::{Error, Result};

/// The name of the trials that are there only to be counted as filtered out. No test can have it.
const LEFT_OUT: &str = "\0";

/// How one test ended.
pub(crate) enum Ending {
    Passed,
    /// With all that is to be told about it.
    Failed(String),
    /// With the reason.
    Ignored(String),
}

pub(crate) struct Test {
    /// It is safe to print.
    name: String,
    /// Gives its ending, and the time that it took unless it was not run.
    body: Box<dyn FnOnce() -> (Ending, Option<Duration>) + Send>,
}

impl Test {
    pub(crate) fn new(name: String, body: impl FnOnce() -> (Ending, Option<Duration>) + Send + 'static) -> Self {
        Self { name, body: Box::new(body) }
    }

    /// One whose ending is known already.
    pub(crate) fn ended(name: String, ending: Ending) -> Self {
        Self::new(name, || (ending, None))
    }
}

/// A test as `--list` shows it.
pub(crate) struct Listed {
    pub(crate) name: String,
    pub(crate) path: String,
    /// Why it would be ignored.
    pub(crate) ignored: Option<String>,
}

/// Where the tests of one run go, and in which form.
pub(crate) struct Runner<'f> {
    flags: &'f Flags,
    /// It writes after all that the crate has written.
    out: Box<dyn Write>,
}

impl<'f> Runner<'f> {
    pub(crate) fn open(flags: &'f Flags) -> Result<Self> {
        let Some(path) = &flags.logfile else { return Ok(Self { flags, out: Box::new(io::stdout()) }) };
        let file = File::create(path).and_then(|_| File::options().append(true).open(path));
        Ok(Self { flags, out: Box::new(file.map_err(Error::cannot("write", path.as_ref()))?) })
    }

    /// A reader that has gone is no error here.
    pub(crate) fn list(mut self, tests: &[Listed]) -> Result<()> {
        let mut list = || {
            if self.flags.format() == Format::Json {
                return self.out.write_all(events::list(tests).as_bytes());
            }
            let trials = tests.iter().map(|test| unrun(&test.name)).collect();
            mimic(&Arguments { list: true, ..self.arguments() }, trials)?;
            match (self.flags.format(), if tests.is_empty() { "" } else { "\n" }) {
                (Format::Terse, _) => Ok(()),
                (_, gap) => writeln!(self.out, "{gap}{}, 0 benchmarks", plural(tests.len(), "test")),
            }
        };
        list().or_else(|error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(unwritten(error)) })
    }

    /// Runs the tests, and tells whether none failed. A run that `is_doomed` has failed even then, and its last line
    /// says so. In [`Format::Junit`], what to [write](Self::write) is left open.
    pub(crate) fn run(&mut self, tests: Vec<Test>, filtered_out: usize, is_doomed: bool) -> Result<bool> {
        let (format, is_timed) = (self.flags.format(), self.flags.report_time);
        if format == Format::Json {
            return events::run(tests, filtered_out, is_timed, is_doomed, &mut self.out).map_err(unwritten);
        }
        let (sender, times) = mpsc::channel();
        let trials = tests.into_iter().map(|test| trial(test, sender.clone()));
        let trials = trials.chain((0..filtered_out).map(|_| unrun(LEFT_OUT))).collect();
        let is_timed = is_timed && format == Format::Pretty;
        if !(is_timed || is_doomed || format == Format::Junit) {
            return mimic(&self.arguments(), trials).map_err(unwritten);
        }
        let (has_passed, lines) = self.captured(trials).map_err(unwritten)?;
        let lines = if is_timed { amendments::timed(&lines, times.try_iter()) } else { lines };
        if format != Format::Junit {
            self.write(&if is_doomed { amendments::failed(&lines) } else { lines })?;
        }
        Ok(has_passed)
    }

    /// Writes a text where the tests go.
    pub(crate) fn write(&mut self, text: &str) -> Result<()> {
        self.out.write_all(text.as_bytes()).and_then(|()| self.out.flush()).map_err(unwritten)
    }

    fn arguments(&self) -> Arguments {
        Arguments {
            skip: vec![LEFT_OUT.to_owned()],
            exact: true,
            test_threads: Some(1),
            quiet: self.flags.format() == Format::Terse,
            logfile: self.flags.logfile.clone(),
            color: Some(if self.flags.is_coloured() { ColorSetting::Always } else { ColorSetting::Never }),
            ..Arguments::default()
        }
    }

    /// Whether no trial failed, and what the crate would have printed.
    fn captured(&self, trials: Vec<Trial>) -> io::Result<(bool, String)> {
        let log = tempfile::NamedTempFile::new()?;
        let logfile = Some(log.path().to_string_lossy().into_owned());
        Ok((mimic(&Arguments { logfile, ..self.arguments() }, trials)?, fs::read_to_string(log)?))
    }
}

fn trial(Test { name, body }: Test, times: mpsc::Sender<Option<Duration>>) -> Trial {
    Trial::ignorable_test(name, move || {
        let (ending, time) = body();
        let _ = times.send(time);
        match ending {
            Ending::Passed => Ok(Completion::Completed),
            Ending::Failed(account) => Err(account.into()),
            Ending::Ignored(reason) => Ok(Completion::ignored_with(reason)),
        }
    })
}

/// A trial that is only listed or counted.
fn unrun(name: &str) -> Trial {
    Trial::test(name, || Err("it is not meant to be run".into()))
}

/// Whether no trial failed. The crate panics when it cannot write.
fn mimic(arguments: &Arguments, trials: Vec<Trial>) -> io::Result<bool> {
    panic::catch(|| !libtest_mimic::run(arguments, trials).has_failed()).map_err(|panic| {
        match panic.contains("BrokenPipe") {
            true => io::ErrorKind::BrokenPipe.into(),
            false => io::Error::other(panic.rsplit("value: ").next().unwrap_or_default()),
        }
    })
}

fn unwritten(error: io::Error) -> Error {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Error::new("the run was stopped: its output was closed"),
        _ => Error::new(format!("cannot write the output: {error}")),
    }
}
