//! Runs an implementation that lives in this process on threads of its own, so that a panic or a hang costs one case.
//!
//! A thread cannot be killed. One that hangs is left behind, and ends with the process.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use super::{Implementation, panic};
use crate::protocol::{Eval, Fault, Fix, Fixed, Hello, Reply};

/// Evaluators recurse deeply. Only the part of the stack that is used takes memory.
const STACK_SIZE: usize = 128 << 20;

type Job = Box<dyn FnOnce() + Send>;

pub(crate) struct Guard {
    inner: Arc<dyn Implementation>,
    timeout: Duration,
    idle: Mutex<Vec<Sender<Job>>>,
}

impl Guard {
    pub(crate) fn new(inner: Arc<dyn Implementation>, timeout: Duration) -> Self {
        Self { inner, timeout, idle: Mutex::default() }
    }

    fn call<T: Send + 'static>(
        &self,
        work: impl FnOnce(&dyn Implementation) -> Result<T, Fault> + Send + 'static,
    ) -> Result<T, Fault> {
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let waiting = idle().pop();
        let worker = waiting.map_or_else(start_worker, Ok)?;
        let (inner, (sender, receiver)) = (Arc::clone(&self.inner), mpsc::sync_channel(1));
        // If the worker is gone, the job is dropped, and the receiver reports that.
        let _ = worker.send(Box::new(move || {
            let _ = sender.send(panic::catch(|| work(&*inner)).unwrap_or_else(|panic| Err(Fault::Crash(panic))));
        }));
        let result = receiver.recv_timeout(self.timeout).map_err(|error| match error {
            RecvTimeoutError::Timeout => Fault::Hang(self.timeout),
            RecvTimeoutError::Disconnected => Fault::Crash("its thread ended".to_owned()),
        })?;
        idle().push(worker);
        result
    }
}

fn start_worker() -> Result<Sender<Job>, Fault> {
    let (sender, jobs) = mpsc::channel::<Job>();
    let builder = thread::Builder::new().name("implementation".to_owned()).stack_size(STACK_SIZE);
    let started = builder.spawn(move || jobs.into_iter().for_each(|job| job()));
    started.map(|_| sender).map_err(|error| Fault::Crash(format!("cannot start a thread: {error}")))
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
