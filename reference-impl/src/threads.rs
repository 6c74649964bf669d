//! Work on several threads, with results that do not depend on how many there are.

use std::sync::Mutex;

/// As much stack as the main thread mostly has.
const STACK: usize = 8 << 20;

/// Does the work for each job, on at most `most` threads, and gives the results in the order of the jobs.
pub(crate) fn map<J: Send, T: Send>(jobs: Vec<J>, most: usize, work: impl Fn(J) -> T + Sync) -> Vec<T> {
    let (threads, jobs) = (available(most.min(jobs.len())), Mutex::new(jobs.into_iter().enumerate()));
    let share = || {
        let taken = std::iter::from_fn(|| jobs.lock().ok()?.next());
        taken.map(|(index, job)| (index, work(job))).collect::<Vec<_>>()
    };
    let mut results = std::thread::scope(|scope| {
        // If no thread can be had, this one does all the work.
        let spawn = |_| std::thread::Builder::new().stack_size(STACK).spawn_scoped(scope, share).ok();
        let others: Vec<_> = (1..threads).filter_map(spawn).collect();
        let mut results = share();
        for other in others {
            results.extend(other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        results
    });
    results.sort_by_key(|(index, _)| *index);
    results.into_iter().map(|(_, result)| result).collect()
}

/// How many threads to use, of the `most` that would be of use.
pub(crate) fn available(most: usize) -> usize {
    if most < 2 { 1 } else { std::thread::available_parallelism().map_or(1, usize::from).min(most) }
}
