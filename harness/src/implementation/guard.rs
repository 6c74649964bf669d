//! Runs an implementation that lives in this process on threads of its own, so that a panic or a hang costs one case.
//!
//! A thread cannot be killed. One that hangs is left behind, and ends with the process.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{io, thread};

use rustix::process::{Resource, getrlimit};

use super::Implementation;
use crate::console::panic;
use crate::protocol::{Eval, Fault, Fix, Fixed, Hello, Reply};

/// Evaluators recurse deeply. Only the part of the stack that is used takes memory.
const STACK_SIZE: usize = 128 << 20;

/// The address space that one evaluation at a time takes: its stack, the allocator's arenas, and room to work in.
const SPACE_OF_A_THREAD: u64 = 640 << 20;

type Job = Box<dyn FnOnce() + Send>;

/// The threads that wait for a job. All implementations share them.
static IDLE: Mutex<Vec<Sender<Job>>> = Mutex::new(Vec::new());
static ONE_IS_IDLE: Condvar = Condvar::new();

/// How many evaluations can run at once under the process's limits on memory, as `ulimit -v` and `-d` set them.
pub(crate) fn affordable_threads() -> usize {
    let limit = [Resource::As, Resource::Data].into_iter().filter_map(|it| getrlimit(it).current).min();
    limit.and_then(|limit| usize::try_from(limit / SPACE_OF_A_THREAD).ok()).map_or(usize::MAX, |threads| threads.max(1))
}

pub(crate) struct Guard {
    inner: Arc<dyn Implementation>,
    timeout: Duration,
}

impl Guard {
    /// Starts the first thread at once, so that a lack of memory is not laid at a case's door.
    pub(crate) fn new(inner: Arc<dyn Implementation>, timeout: Duration) -> io::Result<Self> {
        let waiting = idle().pop();
        release(waiting.map_or_else(start_worker, Ok)?);
        Ok(Self { inner, timeout })
    }

    fn call<T: Send + 'static>(
        &self,
        work: impl FnOnce(&dyn Implementation) -> Result<T, Fault> + Send + 'static,
    ) -> Result<T, Fault> {
        let worker = self.worker()?;
        let (inner, (sender, receiver)) = (Arc::clone(&self.inner), mpsc::sync_channel(1));
        // If the worker is gone, the job is dropped, and the receiver reports that.
        let _ = worker.send(Box::new(move || {
            let _ = sender.send(panic::catch(|| work(&*inner)).unwrap_or_else(|panic| Err(Fault::Crash(panic))));
        }));
        let result = receiver.recv_timeout(self.timeout).map_err(|error| match error {
            RecvTimeoutError::Timeout => Fault::Hang(self.timeout),
            RecvTimeoutError::Disconnected => Fault::Crash("its thread ended".to_owned()),
        })?;
        release(worker);
        result
    }

    /// An idle thread, or a new one. Where none can be started, it waits for as long as another may be busy.
    fn worker(&self) -> Result<Sender<Job>, Fault> {
        let waiting = idle().pop();
        waiting.map_or_else(start_worker, Ok).or_else(|error| {
            let waited = ONE_IS_IDLE.wait_timeout_while(idle(), self.timeout.saturating_mul(2), |idle| idle.is_empty());
            let worker = waited.unwrap_or_else(PoisonError::into_inner).0.pop();
            worker.ok_or_else(|| Fault::Crash(format!("its threads hang, and no other can be started: {error}")))
        })
    }
}

fn idle() -> MutexGuard<'static, Vec<Sender<Job>>> {
    IDLE.lock().unwrap_or_else(PoisonError::into_inner)
}

fn release(worker: Sender<Job>) {
    idle().push(worker);
    ONE_IS_IDLE.notify_one();
}

fn start_worker() -> io::Result<Sender<Job>> {
    let (sender, jobs) = mpsc::channel::<Job>();
    let builder = thread::Builder::new().name("implementation".to_owned()).stack_size(STACK_SIZE);
    builder.spawn(move || jobs.into_iter().for_each(|job| job())).map(|_| sender)
}

impl Implementation for Guard {
    fn hello(&self) -> Hello {
        self.inner.hello()
    }

    fn eval(&self, request: &Eval) -> Result<Reply, Fault> {
        let request = request.clone();
        self.call(move |inner| inner.eval(&request))
    }

    fn fix(&self, request: &Fix) -> Result<Fixed, Fault> {
        let request = request.clone();
        self.call(move |inner| inner.fix(&request))
    }
}
