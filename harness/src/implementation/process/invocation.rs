//! A command line that means the same in whatever folder it runs.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use rustix::fs::{Access, access};

/// A program that is known to exist, and its first arguments.
#[derive(Clone, Debug)]
pub(crate) struct Invocation {
    program: PathBuf,
    arguments: Vec<OsString>,
}

impl Invocation {
    /// Splits a command into words as a shell would. Relative paths in it start from `base`.
    ///
    /// If its program is missing, the first of the `aliases` that exists stands in for it.
    pub(crate) fn parse(command: &str, aliases: &[String], base: &Path) -> Result<Self, String> {
        let words = shlex::split(command).ok_or("a quote in the command is not closed")?;
        let (program, arguments) = words.split_first().ok_or("the command is empty")?;
        let arguments = arguments.iter().map(|word| anchored(word, base)).collect();
        Ok(Self { arguments, ..Self::of_program(program, aliases, base)? })
    }

    /// A program with no arguments, whose path may have spaces in it.
    pub(crate) fn of_program(name: &str, aliases: &[String], base: &Path) -> Result<Self, String> {
        let alias = |error| aliases.iter().find_map(|alias| locate(alias, base).ok()).ok_or(error);
        Ok(Self { program: locate(name, base).or_else(alias)?, arguments: Vec::new() })
    }

    /// The program's file name.
    pub(crate) fn name(&self) -> String {
        self.program.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    pub(crate) fn command(&self) -> Command {
        let mut command = Command::new(&self.program);
        command.args(&self.arguments);
        command
    }
}

fn locate(name: &str, base: &Path) -> Result<PathBuf, String> {
    let is_program = |path: &PathBuf| path.is_file() && access(path, Access::EXEC_OK).is_ok();
    let here = match (name.strip_prefix("~/"), env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => base.join(name),
    };
    let found = if name.is_empty() {
        Err("the program's name is empty".to_owned())
    } else if !name.contains('/') {
        let folders = env::var_os("PATH").unwrap_or_default();
        let hint = if here.is_file() { format!(": for the file of that name, write ./{name}") } else { String::new() };
        let found = env::split_paths(&folders).map(|folder| folder.join(name)).find(is_program);
        found.ok_or_else(|| format!("the program `{name}` is not found on PATH{hint}"))
    } else if is_program(&here) {
        Ok(here)
    } else if here.exists() {
        Err(format!("`{name}` is no executable file"))
    } else {
        Err(format!("the program `{name}` is not found"))
    };
    std::path::absolute(found?).map_err(|error| format!("cannot find `{name}`: {error}"))
}

/// A word that names a file, such as a script, as an absolute path. Only a word with a slash can name a folder.
fn anchored(word: &str, base: &Path) -> OsString {
    let start = word.find('=').filter(|_| word.starts_with('-')).map_or(0, |equals| equals + 1);
    let (flag, name) = word.split_at(start);
    let path = base.join(name);
    let is_path = path.is_file() || name.trim_start_matches("./").contains('/') && path.is_dir();
    match std::path::absolute(path) {
        Ok(path) if is_path => [flag.as_ref(), path.as_os_str()].into_iter().collect(),
        _ => word.into(),
    }
}
