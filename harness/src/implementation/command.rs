//! `command:`, any program that takes file names, prints the result and refuses by its exit status.

use std::time::Duration;

use super::Implementation;
use super::process::{Invocation, Output, Process, Scratch};
use crate::cue::Language;
use crate::files::json;
use crate::protocol::{Answer, Eval, Fault, Files, Hello, Reply};

pub(super) struct Command {
    pub(super) invocation: Invocation,
    pub(super) language: Language,
    pub(super) refusal_status: i32,
    pub(super) timeout: Duration,
}

impl Command {
    /// Its output, whose status is 0 or that of a refusal.
    pub(super) fn run(&self, request: &Eval) -> Result<Output, Fault> {
        let folder = scratch(&request.files)?;
        let mut command = self.invocation.command();
        let output = Process::run(command.args(arguments(request)).current_dir(folder.path()), self.timeout)?;
        match output.status.code() {
            Some(status) if status == 0 || status == self.refusal_status => Ok(output),
            _ => Err(output.crash()),
        }
    }
}

impl Implementation for Command {
    fn hello(&self) -> Hello {
        Hello::new(self.invocation.name(), "")
    }

    fn eval(&self, request: &Eval) -> Result<Reply, Fault> {
        let output = self.run(request)?;
        let whole =
            if output.status.success() { value(output, self.language)? } else { Answer::Refused(output.stderr) };
        Ok(Reply::for_whole_program(request, &whole))
    }
}

pub(super) fn scratch(files: &Files) -> Result<Scratch, Fault> {
    Scratch::with(files).map_err(|error| Fault::Crash(format!("cannot write a temporary folder: {error}")))
}

/// The tags and the entry, as on cue's command line.
pub(super) fn arguments(request: &Eval) -> impl Iterator<Item = String> {
    let tags = request.tags.iter().flat_map(|tag| ["-t".to_owned(), tag.clone()]);
    tags.chain(request.entry.iter().map(|name| operand(name)))
}

/// A file's name, spelled so that it is no flag.
pub(super) fn operand(name: &str) -> String {
    if name.starts_with('-') { format!("./{name}") } else { name.to_owned() }
}

/// What a process printed when it succeeded.
pub(super) fn value(output: Output, language: Language) -> Result<Answer, Fault> {
    let text = utf8(output.stdout)?;
    match language {
        Language::Scheme => Ok(Answer::Value(text)),
        Language::Cue if text.trim().is_empty() => {
            Err(Fault::Unreadable(format!("status 0 and no output\n{}", output.stderr).trim_end().to_owned()))
        }
        Language::Cue => match json::parse(&text) {
            Ok(_) => Ok(Answer::Value(text)),
            Err(malformed) => Err(Fault::Unreadable(format!("it is not JSON ({}): {text}", malformed.message))),
        },
    }
}

pub(super) fn utf8(bytes: Vec<u8>) -> Result<String, Fault> {
    String::from_utf8(bytes).map_err(|error| {
        let start = &error.as_bytes()[..error.as_bytes().len().min(1 << 10)];
        Fault::Unreadable(format!("it is not valid UTF-8: {}", start.escape_ascii()))
    })
}
