//! Runs one process, and reads what it used.
//!
//! The kernel counts a parent's peak memory into that of the child it starts. So each process is started by a fresh,
//! small copy of this command, the meter, which reports on its standard output.

use std::ffi::OsString;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use nix::sys::resource::{Resource, UsageWho, getrusage, setrlimit};
use nix::sys::signal::{Signal, kill};
use nix::sys::time::TimeValLike;
use nix::unistd::Pid;
use serde::{Deserialize, Serialize};

use crate::{Options, Result};

/// The first argument of a meter. The job follows as JSON, and then the command.
const METER: &str = "--meter";

/// A process to run.
pub struct Job {
    pub command: Vec<OsString>,
    pub setting: Setting,
}

#[derive(Serialize, Deserialize)]
pub struct Setting {
    pub folder: PathBuf,
    /// Takes the standard output. The standard error goes beside it, with the extension `err`.
    pub output: PathBuf,
    pub timeout_seconds: u64,
    /// The most bytes of virtual memory, as with `ulimit -v`.
    pub address_space: Option<u64>,
}

/// What a process used, with the processes that it waited for.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Usage {
    /// `None` when a signal ended the process.
    pub status: Option<i32>,
    pub timed_out: bool,
    pub wall_seconds: f64,
    pub cpu_seconds: f64,
    /// The CPU time of the process itself over that of the processes it started, where the system tells.
    pub cpu_over_children: Option<f64>,
    pub peak_bytes: f64,
}

impl Usage {
    pub fn ending(&self) -> String {
        match self.status {
            Some(status) => format!("status {status}"),
            None if self.timed_out => "a timeout".to_owned(),
            None => "a signal".to_owned(),
        }
    }
}

impl Job {
    pub fn run(&self) -> Result<Usage> {
        let setting = serde_json::to_string(&self.setting)?;
        let meter = Command::new(std::env::current_exe()?).args([METER, &setting]).args(&self.command).output()?;
        let complaint = || String::from_utf8_lossy(&meter.stderr).trim().trim_start_matches("cue-bench: ").into();
        serde_json::from_slice(&meter.stdout).map_err(|_| complaint())
    }

    pub fn errors(&self) -> PathBuf {
        self.setting.errors()
    }
}

impl Setting {
    pub fn new(folder: PathBuf, output: PathBuf, options: &Options) -> Self {
        Self { folder, output, timeout_seconds: options.timeout, address_space: None }
    }

    fn errors(&self) -> PathBuf {
        self.output.with_extension("err")
    }
}

/// Acts as the meter, if this process was started as one.
pub fn serve() -> Option<Result<bool>> {
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
    let [first, setting, program, arguments @ ..] = &arguments[..] else { return None };
    (first == METER).then(|| {
        let usage = measure(program.as_ref(), arguments, &serde_json::from_slice(setting.as_encoded_bytes())?)?;
        println!("{}", serde_json::to_string(&usage)?);
        Ok(true)
    })
}

fn measure(program: &Path, arguments: &[OsString], setting: &Setting) -> Result<Usage> {
    let mut command = Command::new(program);
    command.args(arguments).current_dir(&setting.folder).env("CUE_REGISTRY", "none");
    command.stdin(Stdio::null()).stdout(File::create(&setting.output)?).stderr(File::create(setting.errors())?);
    if let Some(most) = setting.address_space {
        setrlimit(Resource::RLIMIT_AS, most, most)?;
    }
    let timeout = Duration::from_secs(setting.timeout_seconds);
    let start = Instant::now();
    let mut child = command.spawn().map_err(|error| format!("cannot run {}: {error}", program.display()))?;
    let id = Pid::from_raw(i32::try_from(child.id())?);
    std::thread::spawn(move || {
        std::thread::sleep(timeout);
        kill(id, Signal::SIGKILL)
    });
    let (wall, cpu_over_children, status) = match wait_unreaped(id) {
        Some(()) => (start.elapsed(), cpu_over_children(id), child.wait()?),
        None => child.wait().map(|status| (start.elapsed(), None, status))?,
    };
    let used = getrusage(UsageWho::RUSAGE_CHILDREN)?;
    Ok(Usage {
        status: status.code(),
        timed_out: wall >= timeout,
        wall_seconds: wall.as_secs_f64(),
        cpu_seconds: (used.user_time() + used.system_time()).num_microseconds() as f64 / 1e6,
        cpu_over_children,
        peak_bytes: used.max_rss() as f64 * if cfg!(target_vendor = "apple") { 1.0 } else { 1024.0 },
    })
}

/// Waits for the end of a process, and leaves its entry in `/proc` to be read.
#[cfg(target_os = "linux")]
fn wait_unreaped(id: Pid) -> Option<()> {
    use nix::sys::wait::{Id, WaitPidFlag, waitid};
    waitid(Id::Pid(id), WaitPidFlag::WEXITED | WaitPidFlag::WNOWAIT).ok().map(drop)
}

#[cfg(not(target_os = "linux"))]
fn wait_unreaped(_: Pid) -> Option<()> {
    None
}

fn cpu_over_children(id: Pid) -> Option<f64> {
    let stat = std::fs::read_to_string(format!("/proc/{id}/stat")).ok()?;
    // Fields 14 to 17, of which the name in parentheses is the second.
    let fields = stat.rsplit_once(')')?.1.split_whitespace().skip(11).take(4);
    let ticks: Vec<f64> = fields.map_while(|field| field.parse().ok()).collect();
    let [user, system, children_user, children_system] = ticks[..] else { return None };
    let children = children_user + children_system;
    (children > 0.0).then(|| (user + system) / children)
}
