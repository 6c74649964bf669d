//! `cue-conform hunt`.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use clap::builder::PossibleValuesParser;
use indicatif::ProgressBar;

use super::Outcome;
use crate::case::Language;
use crate::error::{Error, Result};
use crate::hunt::{Bag, Hunt, Panel, Probe, SharedBag, summary};
use crate::implementation::{Subject, parse_timeout};
use crate::process::on_interrupt;
use crate::terminal::lines::{note, say};

/// How long a hunt goes on when neither `--seconds` nor `--programs` is given.
const DEFAULT_SECONDS: u64 = 60;

/// How often progress is printed where there is no terminal to redraw.
const PRINT_INTERVAL: Duration = Duration::from_secs(10);

const REDRAW_INTERVAL: Duration = Duration::from_millis(100);

/// Look for faults with random programs, and write each cause as a small case
#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The implementation to hunt in
    #[arg(long = "impl", value_name = "SPEC")]
    implementation: String,
    /// The folder for the cases
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The same seed gives the same programs
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Stop after this time [default: 60, unless --programs is given]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    seconds: Option<u64>,
    /// Stop after this many programs
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    programs: Option<u64>,
    /// How many programs to work on at once [default: one for each core]
    #[arg(long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    method: Method,
}

/// How faults are to be shown. `reduce` takes the same flags.
#[derive(clap::Args)]
pub(super) struct Method {
    /// The implementation to compare with
    #[arg(long, value_name = "SPEC", default_value = "reference")]
    against: String,
    /// Check only these laws; crashes and hangs always count
    #[arg(long = "law", value_name = "NAME", value_delimiter = ',')]
    #[arg(value_parser = PossibleValuesParser::new(Probe::all().map(Probe::name)))]
    laws: Vec<String>,
    /// How long one program may take before it counts as a hang
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = parse_timeout)]
    timeout: Duration,
}

impl Method {
    /// Starts the implementations, and chooses the probes that apply to them.
    pub(super) fn open(&self, spec: &str) -> Result<(Panel, Vec<Probe>)> {
        let open = |spec: &str| match Subject::open(spec, self.timeout)? {
            subject if subject.language == Language::Cue => Ok(subject),
            _ => Err(Error::new(format!("`{spec}` is no implementation of CUE"))),
        };
        let rival = (self.against != "reference").then(|| open(&self.against)).transpose()?;
        let panel = Panel { subject: open(spec)?, rival, reference: open("reference")? };
        let is_named = |probe: &Probe| self.laws.iter().any(|name| name == probe.name());
        if let Some(useless) = Probe::all().filter(is_named).find(|probe| !panel.can_use(*probe)) {
            let why = match useless {
                Probe::Comparison => "there is no second implementation: give one with --against",
                _ => "the implementation does not declare the features that it needs",
            };
            return Err(Error::new(format!("--law {} cannot be checked: {why}", useless.name())));
        }
        let is_chosen = |probe: &Probe| self.laws.is_empty() || is_named(probe) || matches!(probe, Probe::Answer);
        let probes = Probe::all().filter(is_chosen).filter(|probe| panel.can_use(*probe)).collect();
        Ok((panel, probes))
    }
}

pub(super) fn run(arguments: Arguments) -> Result<Outcome> {
    let Arguments { implementation, out, seed, seconds, programs, jobs, method } = arguments;
    let (panel, probes) = method.open(&implementation)?;
    let limit = seconds.or(programs.is_none().then_some(DEFAULT_SECONDS)).map_or(Duration::MAX, Duration::from_secs);
    let (bag, bar) = (SharedBag::new(&out)?, ProgressBar::new_spinner());
    let report = {
        let (bar, title) = (bar.clone(), format!("{}, seed {seed}", panel.subject.label()));
        move |bag: &Bag| {
            bar.finish_and_clear();
            let saved = bag.backlog.save();
            say(&summary::whole(bag, saved.as_deref().unwrap_or_default(), &title));
            saved.map(drop)
        }
    };
    let (last_bag, last_report) = (bag.clone(), report.clone());
    on_interrupt(move || {
        let bag = last_bag.lock();
        if let Err(error) = last_report(&bag) {
            note(&error.to_string());
        }
        // The bag stays locked, so that the process does not end while a case is being written.
        std::mem::forget(bag);
    })
    .map_err(|error| Error::new(format!("cannot listen for Ctrl-C: {error}")))?;
    let start = Instant::now();
    let hunt = Hunt {
        panel: &panel,
        probes,
        seed,
        programs: programs.unwrap_or(u64::MAX),
        jobs: jobs.or(thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get),
        stop: &|| start.elapsed() >= limit,
        bag: &bag,
    };
    let ended = thread::scope(|scope| {
        let (_running, finished) = mpsc::channel();
        scope.spawn(|| show_progress(finished, &bag, &bar));
        hunt.run()
    });
    let bag = bag.lock();
    ended.and(report(&bag))?;
    if bag.hits == 0 && bag.values == 0 {
        let label = panel.subject.label();
        return Err(Error::new(format!("{label} exported none of the programs, so nothing was checked")));
    }
    Ok(Outcome::of(bag.hits == 0))
}

/// Shows the counts until the other end of `finished` is dropped.
fn show_progress(finished: Receiver<()>, bag: &SharedBag, bar: &ProgressBar) {
    let (start, interval) = (Instant::now(), if bar.is_hidden() { PRINT_INTERVAL } else { REDRAW_INTERVAL });
    while finished.recv_timeout(interval) == Err(RecvTimeoutError::Timeout) {
        let line = format!("{} s: {}", start.elapsed().as_secs(), summary::counts(&bag.lock()));
        if bar.is_hidden() { note(&line) } else { bar.set_message(line) }
    }
}
