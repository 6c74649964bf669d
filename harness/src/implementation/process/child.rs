//! A child process in a group of its own. Dropping it kills the group, so that what it started goes too.

use std::fs::File;
use std::io::{self, Write};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::process::{Pid, Signal, WaitId, WaitIdOptions, kill_process_group, waitid};

use super::interrupt::{Pause, Resource};
use super::pipe::{OUTPUT_SIZE, Pipe, is_transient, non_blocking};
use crate::protocol::Fault;

/// How much of the standard error is kept, in bytes.
const ERRORS_KEPT: usize = 16 << 10;

/// How long a process's pipes may stay open after it has ended, and how long it has to end after its input has.
const GRACE: Duration = Duration::from_millis(500);

/// How often a silent process is looked at, to see whether it has ended.
const TICK: Duration = Duration::from_millis(50);

pub(crate) struct Process {
    child: Child,
    input: Option<File>,
    output: Pipe,
    errors: Pipe,
    /// It is there once the group has been killed.
    status: Option<ExitStatus>,
}

/// What a process left when it ended.
pub(crate) struct Output {
    pub(crate) status: ExitStatus,
    pub(crate) stdout: Vec<u8>,
    pub(crate) stderr: String,
}

impl Output {
    /// The fault of a process that should not have ended in this way.
    pub(crate) fn crash(&self) -> Fault {
        let how = match (self.status.code(), self.status.signal()) {
            (Some(code), _) => format!("ended with status {code}"),
            (_, signal) => {
                let name = signal.and_then(signal_hook::low_level::signal_name).unwrap_or("unknown");
                format!("died on signal {} ({name})", signal.unwrap_or_default())
            }
        };
        Fault::Crash(format!("{how}\n{}", self.stderr).trim_end().to_owned())
    }
}

impl Process {
    /// Runs a command to its end, with no input.
    pub(crate) fn run(command: &mut Command, timeout: Duration) -> Result<Output, Fault> {
        let mut process = Self::spawn(command.stdin(Stdio::null()))?;
        process.pump(&[], timeout, false)?;
        Ok(process.end())
    }

    /// Starts a command that answers lines with lines.
    pub(crate) fn start(command: &mut Command) -> Result<Self, Fault> {
        Self::spawn(command.stdin(Stdio::piped()))
    }

    /// Sends a line, and gives all that it has written once that holds a whole line.
    pub(crate) fn exchange(&mut self, line: &[u8], timeout: Duration) -> Result<Vec<u8>, Fault> {
        if !self.pump(line, timeout, true)? {
            return Err(self.end().crash());
        }
        self.errors.take();
        Ok(self.output.take())
    }

    /// Closes its input, and gives it a moment to end by itself.
    pub(crate) fn dismiss(mut self) {
        self.input = None;
        let _ = self.pump(&[], GRACE, false);
    }

    fn spawn(command: &mut Command) -> Result<Self, Fault> {
        let mut spawn = || -> io::Result<Self> {
            let pause = Pause::listening()?;
            let child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).process_group(0).spawn()?;
            pause.track(Resource::Group(Pid::from_child(&child)));
            drop(pause);
            let closed = || Pipe::new(None::<File>, 0);
            let mut process = Self { child, input: None, output: closed()?, errors: closed()?, status: None };
            process.input = process.child.stdin.take().map(non_blocking).transpose()?;
            process.output = Pipe::new(process.child.stdout.take(), OUTPUT_SIZE)?;
            process.errors = Pipe::new(process.child.stderr.take(), ERRORS_KEPT)?;
            Ok(process)
        };
        spawn().map_err(|error| Fault::Crash(format!("cannot start {}: {error}", command.get_program().display())))
    }

    /// Writes and reads until the process has ended, or until a line has come if one is wanted. Says whether one has.
    fn pump(&mut self, mut input: &[u8], timeout: Duration, wants_line: bool) -> Result<bool, Fault> {
        let (start, mut ended, mut nap) = (Instant::now(), None, Duration::from_micros(100));
        loop {
            let is_open = self.output.file.is_some() || self.errors.file.is_some();
            if ended.is_none() && (!is_open || start.elapsed() >= TICK.min(timeout)) && self.has_ended() {
                ended = Some(Instant::now());
            }
            let left = timeout.saturating_sub(start.elapsed());
            let pause = if is_open { TICK } else { nap };
            nap = if is_open { nap } else { TICK.min(nap * 2) };
            let is_ready = match ended {
                Some(_) if !is_open => return Ok(false),
                None if left.is_zero() => return Err(Fault::Hang(timeout)),
                Some(_) => self.wait(false, pause),
                None => self.wait(!input.is_empty(), pause.min(left)),
            };
            // On a busy machine, the grace may pass before the last output has been read.
            if ended.is_some_and(|ended| ended.elapsed() >= GRACE) && (!is_ready || left.is_zero()) {
                return Err(Fault::StrayChild);
            }
            self.write(&mut input);
            let known = self.output.bytes.len();
            self.output.read()?;
            self.errors.read()?;
            if wants_line && self.output.bytes[known..].contains(&b'\n') {
                return Ok(true);
            }
        }
    }

    /// Sleeps until a pipe is ready, or for so long. Says whether one may be.
    fn wait(&self, has_input: bool, longest: Duration) -> bool {
        let readable = self.output.file.iter().chain(&self.errors.file).map(|file| PollFd::new(file, PollFlags::IN));
        let writable = self.input.iter().filter(|_| has_input).map(|file| PollFd::new(file, PollFlags::OUT));
        let mut pipes: Vec<PollFd<'_>> = readable.chain(writable).collect();
        poll(&mut pipes, Some(&Timespec::try_from(longest).unwrap_or_default())) != Ok(0)
    }

    fn write(&mut self, input: &mut &[u8]) {
        match self.input.as_mut().filter(|_| !input.is_empty()).map(|file| file.write(input)) {
            Some(Ok(count)) => *input = &input[count..],
            Some(Err(error)) if !is_transient(&error) => self.input = None,
            _ => {}
        }
    }

    /// It does not reap the process, whose id thus stays ours until its group has been killed.
    fn has_ended(&self) -> bool {
        let options = WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
        !matches!(waitid(WaitId::Pid(Pid::from_child(&self.child)), options), Ok(None) | Err(rustix::io::Errno::INTR))
    }

    fn end(&mut self) -> Output {
        let stderr = String::from_utf8_lossy(&self.errors.take()).trim_end().to_owned();
        Output { status: self.kill(), stdout: self.output.take(), stderr }
    }

    fn kill(&mut self) -> ExitStatus {
        *self.status.get_or_insert_with(|| {
            let (pause, group) = (Pause::new(), Pid::from_child(&self.child));
            let _ = kill_process_group(group, Signal::KILL);
            // It may have left its group.
            let _ = self.child.kill();
            pause.forget(&Resource::Group(group));
            self.child.wait().unwrap_or_else(|_| ExitStatus::from_raw(Signal::KILL.as_raw()))
        })
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.kill();
    }
}
