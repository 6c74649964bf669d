//! Turns a SPEC, as `--impl` takes it, into an implementation.

use std::fmt::Display;
use std::path::Path;
use std::time::Duration;

use super::adapter::Adapter;
use super::command::{Command, scratch};
use super::cue::Cue;
use super::model::Model;
use super::parser::Parser;
use super::process::Invocation;
use super::profile::Profile;
use super::{Implementation, Plain, Reference, Subject};
use crate::cue::dialect::MODULE_FILE;
use crate::files::error::{Error, Result};
use crate::files::text;
use crate::protocol::Files;
use crate::suite::built_in_named;

/// How the SPECs of other programs start.
pub(crate) const KINDS: [&str; 4] = ["cue:", "command:", "adapter:", "parser:"];

/// What stands for the SPEC of a Rust test's own implementation.
pub(crate) const IN_PROCESS: &str = "in-process";

const FORMS: &str = "reference, reference:plain, model, cue:PATH, command:COMMAND, adapter:COMMAND, parser:COMMAND, or a profile, FILE.yaml";

const GREETING: &str = "  help    An adapter reads the line {\"op\":\"hello\",\"protocol\":1}, writes one such as \
    {\"protocol\":1,\"name\":\"my-cue\",\"features\":[]}, and flushes. A program that takes file names is command:COMMAND.";

impl Subject {
    /// Starts the implementation that a SPEC names. Each of its requests may take `timeout`.
    pub(crate) fn open(spec: &str, timeout: Duration) -> Result<Self> {
        let path = Path::new(spec);
        let is_yaml = path.extension().is_some_and(|it| ["yaml", "yml"].iter().any(|y| it.eq_ignore_ascii_case(y)));
        let has_kind = KINDS.iter().any(|kind| spec.starts_with(kind));
        let bytes = match built_in_named("profiles/", spec) {
            Some(bytes) => bytes.to_vec(),
            None if is_yaml && !has_kind => text::read_bytes(path).map_err(Error::cannot("read the profile", path))?,
            None => return Self::start(spec, spec, &Profile::default(), Path::new(""), timeout),
        };
        let (profile, inner) = Profile::parse(&bytes).map_err(|malformed| malformed.in_file(spec))?;
        let base = path.parent().unwrap_or(Path::new(""));
        let mut subject = Self::start(spec, &inner, &profile, base, timeout)?;
        profile.apply(&mut subject, base)?;
        Ok(subject)
    }

    /// Starts `inner`, which is `spec` itself or what its profile wraps.
    fn start(spec: &str, inner: &str, profile: &Profile, base: &Path, timeout: Duration) -> Result<Self> {
        let unusable = |why: &dyn Display| Error::new(format!("cannot use `{spec}`: {why}"));
        let parse = |command| Invocation::parse(command, &profile.program_aliases, base).map_err(|it| unusable(&it));
        let (implementation, is_undeclared): (Box<dyn Implementation>, bool) = match inner.split_once(':') {
            None if inner == "reference" => return Self::in_process(spec, Reference, timeout),
            None if inner == "model" => return Self::in_process(spec, Model, timeout),
            Some(("reference", "plain")) => return Self::in_process(spec, Plain, timeout),
            Some(("cue", path)) => {
                check_scratch().map_err(|it| unusable(&it))?;
                let program = Invocation::of_program(path, &profile.program_aliases, base);
                let cue = Cue::open(program.map_err(|it| unusable(&it))?, timeout).map_err(|it| unusable(&it))?;
                let is_undeclared = cue.is_undeclared;
                (Box::new(cue), is_undeclared)
            }
            Some((kind @ ("command" | "parser"), command)) => {
                check_scratch().map_err(|it| unusable(&it))?;
                let refusal_status = profile.refusal_status.map_or(1, |status| status.get().into());
                let command =
                    Command { invocation: parse(command)?, language: profile.language, refusal_status, timeout };
                if kind == "parser" { (Box::new(Parser(command)), true) } else { (Box::new(command), true) }
            }
            Some(("adapter", command)) => {
                let adapter = Adapter::open(parse(command)?, timeout);
                (
                    Box::new(adapter.map_err(|it| unusable(&format!("it did not answer `hello`: {it}\n{GREETING}")))?),
                    false,
                )
            }
            _ => return Err(unusable(&format!("`{inner}` names no implementation: write {FORMS}"))),
        };
        let mut subject = Self::new(spec, implementation.hello(), implementation)?;
        subject.is_undeclared = is_undeclared;
        subject.speaks_the_protocol = inner.starts_with("adapter:");
        Ok(subject)
    }
}

/// A fault of the machine's temporary folder must not look like one of the implementation.
fn check_scratch() -> Result<(), String> {
    let folder = scratch(&Files::new()).map_err(|fault| fault.to_string())?;
    match folder.path().ancestors().find(|it| it.join(MODULE_FILE).is_file()) {
        Some(module) => Err(format!(
            "the temporary folder lies inside a CUE module, {}, which would change the cases: set TMPDIR to another",
            module.display()
        )),
        None => Ok(()),
    }
}
