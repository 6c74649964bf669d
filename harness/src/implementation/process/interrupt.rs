//! Ctrl-C, SIGTERM and SIGHUP: the processes and temporary folders that exist at that moment go with the harness.

use std::io;
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError, RwLock, RwLockReadGuard};
use std::time::Duration;
use std::{fs, thread};

use rustix::process::{Pid, Signal, WaitOptions, kill_process_group, waitpid};
use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
use signal_hook::iterator::Signals;

/// Something that must not outlive the harness.
#[derive(Clone, PartialEq)]
pub(super) enum Resource {
    Group(Pid),
    Folder(PathBuf),
}

static RESOURCES: Mutex<Vec<Resource>> = Mutex::new(Vec::new());

/// An interrupt takes this for good. So nothing is made after the clean-up, and no thread gets to report that the
/// implementation crashed when it was the harness that killed it.
static GATE: RwLock<()> = RwLock::new(());

/// What a command has to say when it is interrupted.
static LAST_WORDS: Mutex<Option<Box<dyn FnOnce() + Send>>> = Mutex::new(None);

/// Has `last_words` run after the clean-up. It must not start a process or make a temporary folder.
pub(crate) fn on_interrupt(last_words: impl FnOnce() + Send + 'static) -> io::Result<()> {
    *LAST_WORDS.lock().unwrap_or_else(PoisonError::into_inner) = Some(Box::new(last_words));
    Pause::listening().map(drop)
}

/// Holds off an interrupt while a resource is made or released.
pub(super) struct Pause {
    _gate: RwLockReadGuard<'static, ()>,
}

impl Pause {
    pub(super) fn new() -> Self {
        Self { _gate: GATE.read().unwrap_or_else(PoisonError::into_inner) }
    }

    /// A pause in which to make a resource. The first one starts to listen for signals.
    pub(super) fn listening() -> io::Result<Self> {
        static LISTENER: OnceLock<Result<(), String>> = OnceLock::new();
        LISTENER.get_or_init(|| listen().map_err(|error| error.to_string())).clone().map_err(io::Error::other)?;
        Ok(Self::new())
    }

    pub(super) fn track(&self, resource: Resource) {
        resources().push(resource);
    }

    pub(super) fn forget(&self, resource: &Resource) {
        resources().retain(|tracked| tracked != resource);
    }
}

fn resources() -> MutexGuard<'static, Vec<Resource>> {
    RESOURCES.lock().unwrap_or_else(PoisonError::into_inner)
}

fn listen() -> io::Result<()> {
    let hangup = (!is_ignored(SIGHUP)).then_some(SIGHUP);
    let mut signals = Signals::new([SIGINT, SIGTERM].into_iter().chain(hangup))?;
    let wait = move || {
        if let Some(signal) = signals.forever().next() {
            let _closed = GATE.write();
            clean_up(&resources());
            crate::console::progress::erase();
            if let Some(last_words) = LAST_WORDS.lock().unwrap_or_else(PoisonError::into_inner).take() {
                last_words();
            }
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    };
    thread::Builder::new().name("interrupt".to_owned()).spawn(wait).map(drop)
}

/// Whether the harness was started with a signal ignored, as by `nohup`. Only Linux tells.
fn is_ignored(signal: i32) -> bool {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    mask.is_some_and(|mask| mask >> (signal - 1) & 1 == 1)
}

fn clean_up(resources: &[Resource]) {
    for resource in resources {
        if let Resource::Group(group) = resource
            && kill_process_group(*group, Signal::KILL).is_ok()
        {
            let _ = waitpid(Some(*group), WaitOptions::empty());
        }
    }
    for resource in resources {
        if let Resource::Folder(folder) = resource
            && fs::remove_dir_all(folder).is_err()
        {
            // A process that was being killed has added a last file.
            thread::sleep(Duration::from_millis(50));
            let _ = fs::remove_dir_all(folder);
        }
    }
}
