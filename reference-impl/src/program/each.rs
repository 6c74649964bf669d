//! Many programs in one run. They are shared out among a few threads, in runs of neighbours, and each thread resolves
//! and evaluates a package once for all its programs. Values cannot cross threads, but syntax trees do.

use super::Program;
use crate::diagnostic::{Error, Problem};
use crate::load::{Build, Entry, Loader};
use crate::threads;

/// Each thread has its own values of what it imports, so more would mostly cost memory.
const THREADS: usize = 4;

/// How many values of earlier programs may be kept in any case, for the sake of those that the next one needs.
const KEPT_NODES: usize = 50_000;

impl Loader {
    /// Does some work on each program that [`Self::load_all`] would give, and returns the results in their order.
    ///
    /// It is faster, as the programs share what they import, and run in parallel. The work is done again for a program
    /// that reaches a limit, with nothing shared.
    ///
    /// ```
    /// let loader = cue_ref::Loader::in_memory([]).file("a/a.cue", "package a, n: 1").file("b/b.cue", "package b, n: 2");
    /// let exports = loader.each(&["./..."], |program| program.root().to_json().unwrap())?;
    /// assert_eq!(exports, [r#"{"n":1}"#, r#"{"n":2}"#]);
    /// # Ok::<(), cue_ref::Error>(())
    /// ```
    pub fn each<T: Send>(
        &self,
        arguments: &[impl AsRef<str>],
        work: impl Fn(&Program) -> T + Sync,
    ) -> Result<Vec<T>, Error> {
        let build = self.build_all(arguments)?;
        let length = build.programs.len().div_ceil(threads::available(THREADS.min(build.programs.len()))).max(1);
        let parts: Vec<Build> = build.programs.chunks(length).map(|programs| build.part(programs)).collect();
        // Each tree is to be freed once its threads have resolved it.
        let sources = { build }.sources;
        let (mut results, mut problems) = (Vec::new(), Vec::new());
        for outcome in threads::map(parts, THREADS, |part| self.run(part, &work)) {
            match outcome {
                Ok(some) => results.extend(some),
                Err(some) => problems.extend(some),
            }
        }
        if problems.is_empty() {
            results.into_iter().collect()
        } else {
            Err(Error::new(Problem::in_order(problems), &sources))
        }
    }

    fn run<T>(&self, build: Build, work: &impl Fn(&Program) -> T) -> Result<Vec<Result<T, Error>>, Vec<Problem>> {
        let entries = build.programs.clone();
        let program = Program::resolved(build)?;
        let mut room = KEPT_NODES;
        let results = entries.iter().map(|entry| program.take_turn(entry, &mut room, work)).collect();
        if self.is_last_work {
            std::mem::forget(program);
        }
        Ok(results)
    }
}

impl Program {
    /// The values of earlier programs are dropped when there are more than `room`. That is over twice what the first of
    /// them needed, so to evaluate the imports again never takes more work than has been done since.
    fn take_turn<T>(&self, entry: &Entry, room: &mut usize, work: &impl Fn(&Program) -> T) -> Result<T, Error> {
        let is_halted = || self.with(|evaluator, _| evaluator.halted().is_some());
        let nodes = || self.state.borrow().heap.nodes();
        loop {
            if is_halted() || nodes() > *room {
                self.state.borrow_mut().forget();
            }
            let is_alone = nodes() == 0;
            let result = self.begin(entry).map(|()| work(self));
            if is_alone {
                *room = KEPT_NODES + 2 * nodes();
            }
            if is_alone || !is_halted() {
                return result;
            }
        }
    }
}
