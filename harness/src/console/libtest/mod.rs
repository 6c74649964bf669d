//! The conventions of Rust's test harness, which cargo, nextest and editors rely on: its flags, its lines and its events.
//!
//! The libtest-mimic crate cannot stop at a failure, time a test, list as JSON, or fail a run in which no test failed.

mod events;
mod flags;
mod lines;

use std::fs::File;
use std::io::{self, Write};
use std::time::{Duration, Instant};

pub(crate) use flags::{Flags, Format};

use crate::files::error::{Error, Result};

/// How one test ended.
pub(crate) enum Ending {
    Passed,
    /// With all that is to be told about it.
    Failed(String),
    /// With the reason.
    Ignored(String),
}

/// A test as `--list` shows it.
pub(crate) struct Listed {
    pub(crate) name: String,
    pub(crate) path: String,
    /// Why it would be ignored.
    pub(crate) ignored: Option<String>,
}

/// Prints the tests of one run, in the order in which it is told of them. Their names must be safe to print.
pub(crate) struct Printer {
    out: Box<dyn Write>,
    format: Format,
    is_coloured: bool,
    shows_times: bool,
    name_width: usize,
    start: Instant,
    passed: usize,
    ignored: usize,
    /// The name and the account of each.
    failed: Vec<(String, String)>,
}

impl Printer {
    pub(crate) fn open(flags: &Flags) -> Result<Self> {
        let out: Box<dyn Write> = match &flags.logfile {
            Some(path) => Box::new(File::create(path).map_err(Error::cannot("write", path))?),
            None => Box::new(io::stdout()),
        };
        Ok(Self {
            out,
            format: flags.format(),
            is_coloured: flags.is_coloured(),
            shows_times: flags.report_time,
            name_width: 0,
            start: Instant::now(),
            passed: 0,
            ignored: 0,
            failed: Vec::new(),
        })
    }

    /// A reader that has gone is no error here.
    pub(crate) fn list(mut self, tests: &[Listed]) -> Result<()> {
        let text = if self.format == Format::Json { events::list(tests) } else { lines::list(tests, self.format) };
        match self.out.write_all(text.as_bytes()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(unwritten(error)),
            _ => Ok(()),
        }
    }

    pub(crate) fn announce(&mut self, names: &[String]) -> Result<()> {
        self.name_width = names.iter().map(|name| name.chars().count()).max().unwrap_or(0);
        self.print(|_| lines::announcement(names.len()), |_| events::announcement(names.len()))
    }

    pub(crate) fn begin(&mut self, name: &str) -> Result<()> {
        self.print(|printer| lines::beginning(printer, name), |_| events::beginning(name))
    }

    pub(crate) fn end(&mut self, name: &str, ending: Ending, time: Duration) -> Result<()> {
        let time = Some(time).filter(|_| self.shows_times && !matches!(ending, Ending::Ignored(_)));
        self.print(|printer| lines::ending(printer, &ending, time), |_| events::ending(name, &ending, time))?;
        match ending {
            Ending::Passed => self.passed += 1,
            Ending::Ignored(_) => self.ignored += 1,
            Ending::Failed(account) => self.failed.push((name.to_owned(), account)),
        }
        Ok(())
    }

    /// Prints the failures and the last line, which says "ok" only if no test failed and the run `is_sound` besides.
    pub(crate) fn conclude(mut self, filtered_out: usize, is_sound: bool) -> Result<bool> {
        let is_ok = is_sound && self.failed.is_empty();
        self.print(|it| lines::conclusion(it, filtered_out, is_ok), |it| events::conclusion(it, filtered_out, is_ok))?;
        Ok(is_ok)
    }

    fn print(&mut self, line: impl FnOnce(&Self) -> String, event: impl FnOnce(&Self) -> String) -> Result<()> {
        let text = match self.format {
            Format::Pretty | Format::Terse => line(self),
            Format::Json => event(self),
            Format::Junit => return Ok(()),
        };
        self.write(&text)
    }

    /// Writes a text where the tests go, as a whole run in [`Format::Junit`] is.
    pub(crate) fn write(&mut self, text: &str) -> Result<()> {
        self.out.write_all(text.as_bytes()).and_then(|()| self.out.flush()).map_err(unwritten)
    }
}

fn unwritten(error: io::Error) -> Error {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Error::new("the run was stopped: its output was closed"),
        _ => Error::new(format!("cannot write the output: {error}")),
    }
}
