//! `cue-conform hunt`.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use clap::builder::PossibleValuesParser;
use indicatif::ProgressBar;

use super::{
    Extent, FAMILIES, Hunt, MAX_SIZE, Originals, Panel, Party, Probe, Results, SharedResults, is_model, summary,
};
use crate::console::Outcome;
use crate::console::lines::{note, plural, say};
use crate::cue::Language;
use crate::files::error::{Error, Result};
use crate::implementation::process::on_interrupt;
use crate::implementation::{Subject, parse_timeout};
use crate::suite::Shard;

/// How long a hunt goes on when neither `--seconds` nor `--programs` is given.
const DEFAULT_SECONDS: u64 = 60;

/// How often progress is printed where there is no terminal to redraw.
const PRINT_INTERVAL: Duration = Duration::from_secs(10);

const REDRAW_INTERVAL: Duration = Duration::from_millis(100);

/// Look for faults with random programs or with every small one, and write each cause as a small case
#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The implementation to hunt in
    #[arg(long = "impl", value_name = "SPEC")]
    implementation: String,
    /// The folder for the cases
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The same seed gives the same programs
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Stop after this time [default: 60, unless --programs or --exhaustive is given]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    seconds: Option<u64>,
    /// Stop after this many programs
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    programs: Option<u64>,
    /// In place of random programs, every program up to this size
    #[arg(long, value_name = "SIZE", value_parser = clap::value_parser!(u8).range(1..=i64::from(MAX_SIZE)))]
    #[arg(conflicts_with_all = ["seed", "programs", "mutate"])]
    exhaustive: Option<u8>,
    /// Only the programs of these families
    #[arg(long = "family", value_name = "NAME", value_delimiter = ',', requires = "exhaustive")]
    #[arg(value_parser = PossibleValuesParser::new(FAMILIES.iter().map(|family| family.name)))]
    families: Vec<String>,
    /// Only the Kth of N parts of those programs
    #[arg(long, value_name = "K/N", requires = "exhaustive")]
    shard: Option<Shard>,
    /// In place of random programs, small edits of the suite's cases, or of the .cue and .txtar files in a folder
    #[arg(long, value_name = "DIR")]
    mutate: Option<Option<PathBuf>>,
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
        let (subject, reference) = (open(spec)?, open("reference")?);
        let plain = (subject.hello.name == reference.hello.name).then(|| open("reference:plain")).transpose()?;
        let panel = Panel { subject, rival, reference, model: Some(open("model")?), plain };
        let is_named = |probe: &Probe| self.laws.iter().any(|name| name == probe.name());
        if let Some(useless) = Probe::all().filter(is_named).find(|probe| !panel.can_use(*probe)) {
            let why = match useless {
                Probe::Comparison => "there is no second implementation: give one with --against",
                Probe::Model => "the implementation is the model itself",
                Probe::Shortcuts => "only the reference has shortcuts that can be turned off",
                _ => "the implementation does not declare the features that it needs",
            };
            return Err(Error::new(format!("--law {} cannot be checked: {why}", useless.name())));
        }
        let is_chosen = |probe: &Probe| self.laws.is_empty() || is_named(probe) || matches!(probe, Probe::Answer);
        let mut probes: Vec<Probe> = Probe::all().filter(is_chosen).filter(|probe| panel.can_use(*probe)).collect();
        if is_model(panel.party(Party::Rival)) && probes.iter().any(|probe| matches!(probe, Probe::Model)) {
            probes.retain(|probe| !matches!(probe, Probe::Comparison));
        }
        Ok((panel, probes))
    }
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    let Arguments { implementation, out, seed, seconds, programs, exhaustive, families, shard, mutate, jobs, method } =
        arguments;
    let (panel, mut probes) = method.open(&implementation)?;
    if method.laws.is_empty() && exhaustive.is_some() {
        let comparison = probes.iter().copied().find(|probe| probe.opponent().is_some());
        probes = [Probe::Answer].into_iter().chain(comparison).collect();
    } else if method.laws.is_empty() && is_model(&panel.subject) && panel.rival.is_none() {
        // The model is the arbiter, so a difference would say nothing about it.
        probes.retain(|probe| probe.opponent().is_none());
    }
    let originals = mutate.map(|folder| originals(folder.as_deref(), &panel)).transpose()?;
    let is_endless = programs.is_none() && exhaustive.is_none();
    let limit = seconds.or(is_endless.then_some(DEFAULT_SECONDS)).map_or(Duration::MAX, Duration::from_secs);
    let (results, bar) = (SharedResults::new(&out)?, ProgressBar::new_spinner());
    let report = {
        let source = exhaustive.map_or_else(|| format!("seed {seed}"), |size| format!("up to size {size}"));
        let part = shard.map(|shard| format!(", shard {shard}")).unwrap_or_default();
        let (bar, title) = (bar.clone(), format!("{}, {source}{part}", panel.subject.label()));
        move |results: &Results| {
            bar.finish_and_clear();
            let saved = results.backlog.save();
            say(&summary::whole(results, saved.as_deref().unwrap_or_default(), &title));
            saved.map(drop)
        }
    };
    let (last_bag, last_report) = (results.clone(), report.clone());
    on_interrupt(move || {
        let results = last_bag.lock();
        if let Err(error) = last_report(&results) {
            note(&error.to_string());
        }
        // The results stay locked, so that the process does not end while a case is being written.
        std::mem::forget(results);
    })
    .map_err(|error| Error::new(format!("cannot listen for Ctrl-C: {error}")))?;
    let start = Instant::now();
    let hunt = Hunt {
        panel: &panel,
        probes,
        jobs: jobs.or(thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get),
        stop: &|| start.elapsed() >= limit,
        results: &results,
    };
    let ended = thread::scope(|scope| {
        let (_running, finished) = mpsc::channel();
        scope.spawn(|| show_progress(finished, &results, &bar));
        let programs = programs.unwrap_or(u64::MAX);
        match (exhaustive, &originals) {
            (Some(size), _) => hunt.exhaustive(&Extent { size, families, shard }),
            (None, Some(originals)) => hunt.mutated(originals, seed, programs),
            (None, None) => hunt.generated(seed, programs),
        }
    });
    let results = results.lock();
    ended.and(report(&results))?;
    if results.hits == 0 && results.values == 0 {
        let label = panel.subject.label();
        return Err(Error::new(format!("{label} exported none of the programs, so nothing was checked")));
    }
    Ok(Outcome::of(results.hits == 0))
}

/// Reads the programs to edit, and says which files were of no use.
fn originals(folder: Option<&Path>, panel: &Panel) -> Result<Originals> {
    let originals = Originals::read(folder, panel)?;
    originals.unreadable.iter().for_each(|error| note(&format!("left out: {error}")));
    let why = "they do not load alone, need a module, or use what an implementation lacks";
    if originals.len() == 0 {
        let place = folder.map_or("the suite".into(), |folder| folder.display().to_string());
        return Err(Error::new(format!("{place} has no .cue or .txtar file that can be edited")));
    }
    let rest = (originals.unfit > 0).then(|| format!("; {} left out, as {why}", originals.unfit));
    note(&format!("editing {}{}", plural(originals.len(), "program"), rest.unwrap_or_default()));
    Ok(originals)
}

/// Shows the counts until the other end of `finished` is dropped.
fn show_progress(finished: Receiver<()>, results: &SharedResults, bar: &ProgressBar) {
    let (start, interval) = (Instant::now(), if bar.is_hidden() { PRINT_INTERVAL } else { REDRAW_INTERVAL });
    while finished.recv_timeout(interval) == Err(RecvTimeoutError::Timeout) {
        let line = format!("{} s: {}", start.elapsed().as_secs(), summary::counts(&results.lock()));
        if bar.is_hidden() { note(&line) } else { bar.set_message(line) }
    }
}
