//! Times two jobs fairly: in turn, so that both meet the same machine, and by the median of their runs.

use std::time::{Duration, Instant};

use crate::Result;
use crate::meter::{Job, Usage};

const MOST_ROUNDS: usize = 25;

/// No new round begins after this long.
const BUDGET: Duration = Duration::from_secs(5);

pub fn in_turn([first, second]: [&Job; 2]) -> Result<[Usage; 2]> {
    let (start, mut rounds) = (Instant::now(), Vec::new());
    while rounds.is_empty() || rounds.len() < MOST_ROUNDS && start.elapsed() < BUDGET {
        rounds.push([first.run()?, second.run()?]);
    }
    Ok([0, 1].map(|side| typical(&rounds.iter().map(|round| round[side]).collect::<Vec<_>>())))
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
