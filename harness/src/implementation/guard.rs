//! Runs an implementation that lives in this process on threads of its own, so that a panic or a hang costs one case.
//!
//! A thread cannot be killed. One that hangs is left behind, and ends with the process.

use std::cell::RefCell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, Once, PoisonError};
use std::thread;
use std::time::Duration;

use super::{Eval, Fault, Fix, Fixed, Hello, Implementation, Reply};

/// Evaluators recurse deeply. Only the part of the stack that is used takes memory.
const STACK_SIZE: usize = 128 << 20;

const THREAD_NAME: &str = "implementation";

type Job = Box<dyn FnOnce() + Send>;

thread_local! {
    /// The message and place of this thread's last panic.
    static LAST_PANIC: RefCell<Option<String>> = const { RefCell::new(None) };
}

pub(crate) struct Guard {
    inner: Arc<dyn Implementation>,
    timeout: Duration,
    idle: Mutex<Vec<Sender<Job>>>,
}

impl Guard {
    pub(crate) fn new(inner: impl Implementation + 'static, timeout: Duration) -> Self {
        static HOOK: Once = Once::new();
        HOOK.call_once(|| {
            let previous = panic::take_hook();
            panic::set_hook(Box::new(move |panic| match thread::current().name() {
                Some(THREAD_NAME) => LAST_PANIC.set(Some(panic.to_string().replacen('\n', " ", 1))),
                _ => previous(panic),
            }));
        });
        Self { inner: Arc::new(inner), timeout, idle: Mutex::default() }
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
            let crash = |_| Err(Fault::Crash(LAST_PANIC.take().unwrap_or_else(|| "panicked".to_owned())));
            let _ = sender.send(panic::catch_unwind(AssertUnwindSafe(|| work(&*inner))).unwrap_or_else(crash));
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
    let builder = thread::Builder::new().name(THREAD_NAME.to_owned()).stack_size(STACK_SIZE);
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
