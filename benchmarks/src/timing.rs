//! Times jobs fairly: in turn, so that they meet the same machine, and by the median of their runs.

use std::time::{Duration, Instant};

use crate::meter::{Job, Usage};
use crate::{Options, Result};

const MOST_ROUNDS: usize = 25;

/// No new round begins after this long.
const BUDGET: Duration = Duration::from_secs(5);

pub fn in_turn<const N: usize>(jobs: [&Job; N], options: &Options) -> Result<[Usage; N]> {
    at_least(1, jobs, options)
}

/// As [`in_turn`], with some rounds that run however long they take.
pub fn at_least<const N: usize>(rounds: usize, jobs: [&Job; N], options: &Options) -> Result<[Usage; N]> {
    let (start, mut runs) = (Instant::now(), jobs.map(|_| Vec::new()));
    for round in 1..=if options.check { 1 } else { MOST_ROUNDS } {
        for (job, runs) in jobs.iter().zip(&mut runs) {
            runs.push(job.run()?);
        }
        if round >= rounds && start.elapsed() > BUDGET {
            break;
        }
    }
    Ok(runs.map(|runs| typical(&runs)))
}

/// The median of each figure. A run that failed is not outvoted.
fn typical(runs: &[Usage]) -> Usage {
    let median = |figure: fn(&Usage) -> f64| {
        let mut figures: Vec<f64> = runs.iter().map(figure).collect();
        figures.sort_by(f64::total_cmp);
        figures[figures.len() / 2]
    };
    Usage {
        wall_seconds: median(|run| run.wall_seconds),
        cpu_seconds: median(|run| run.cpu_seconds),
        peak_bytes: median(|run| run.peak_bytes),
        ..*runs.iter().find(|run| run.status != Some(0)).unwrap_or(&runs[0])
    }
}
