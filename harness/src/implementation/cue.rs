//! `cue:`, a stock `cue` binary or one with the same command line.
//!
//! Every failure of cue has status 1, and its messages are not read, so its errors have no kind and no path.
//! `vet -c=false` tells an error from what is merely incomplete.

use std::collections::BTreeMap;
use std::time::Duration;

use super::Implementation;
use super::command::{arguments, operand, scratch, value};
use super::process::{Invocation, Output, Process, Scratch};
use crate::cue::dialect::{MODULE_FILE, is_own_source};
use crate::cue::{Language, Version};
use crate::files::{json, text};
use crate::protocol::{Answer, Complaint, Eval, Fault, Files, Fix, Fixed, Hello, Reply};

pub(super) struct Cue {
    invocation: Invocation,
    timeout: Duration,
    hello: Hello,
    /// Whether it could not be asked for its experiments, because it cannot export the simplest program.
    pub(super) is_undeclared: bool,
}

impl Cue {
    /// Asks the binary for its version, its experiments and its `fix`.
    pub(super) fn open(invocation: Invocation, timeout: Duration) -> Result<Self, Fault> {
        let mut cue = Self { invocation, timeout, hello: Hello::default(), is_undeclared: false };
        let versions = match cue.ask(&["version"]) {
            Ok(None) | Err(Fault::Crash(_)) => cue.ask(&["--version"]).ok().flatten(),
            other => other?,
        };
        cue.is_undeclared = cue.exports_with("") != Some(true);
        let hello = introduction(versions.as_deref().unwrap_or_default(), cue.invocation.name());
        if hello.version.is_empty() && cue.is_undeclared {
            let why = "its `version` prints no version, and its `export in.cue` does not give {\"ready\": true} for \
                `ready: true`: for a program with another command line than cue's, write command:COMMAND";
            return Err(Fault::Unreadable(why.to_owned()));
        }
        let has_fix = cue.ask(&["fix", "--help"]).ok().flatten().is_some_and(|help| help.contains("--exp"));
        let experiments = if cue.is_undeclared { Vec::new() } else { cue.experiments() };
        cue.hello = hello.with_features(experiments).with_features(["modules", "stdlib"]);
        cue.hello.features.extend(has_fix.then(|| "fix".to_owned()));
        Ok(cue)
    }

    /// Those that its help lists, and those of the reference that it does not refuse.
    fn experiments(&self) -> Vec<String> {
        let mut names = listed_experiments(&self.ask(&["help", "experiments"]).ok().flatten().unwrap_or_default());
        let accepts = |name: &str| self.exports_with(&format!("@experiment({name})\n")) != Some(false);
        // A release from before experiments takes any attribute.
        if !accepts("nosuchexperiment") {
            let unlisted = cue_ref::experiments().into_iter().filter(|name| !names.iter().any(|it| it == name));
            let accepted: Vec<String> = unlisted.filter(|name| accepts(name)).map(String::from).collect();
            names.extend(accepted);
        }
        names
    }

    /// Whether it exports a small program after this first line or refuses it, if it does either.
    fn exports_with(&self, first_line: &str) -> Option<bool> {
        let folder = scratch(&Files::from([("in.cue".to_owned(), format!("{first_line}ready: true\n"))])).ok()?;
        let output = self.run(&folder, &["export", "in.cue"], []).ok()?;
        let is_right = |text: &str| json::parse(text).is_ok_and(|value| value["ready"] == true);
        if output.status.success() {
            str::from_utf8(&output.stdout).is_ok_and(is_right).then_some(true)
        } else {
            Some(false)
        }
    }

    /// What a command that needs no files prints, if it succeeds.
    fn ask(&self, words: &[&str]) -> Result<Option<String>, Fault> {
        let output = self.run(&scratch(&Files::new())?, words, [])?;
        Ok(output.status.success().then(|| String::from_utf8_lossy(&output.stdout).into_owned()))
    }

    /// Its output, which has status 0 or 1.
    fn run(&self, folder: &Scratch, words: &[&str], more: impl IntoIterator<Item = String>) -> Result<Output, Fault> {
        let mut command = self.invocation.command();
        command.args(words).args(more).current_dir(folder.path()).env("CUE_REGISTRY", "none");
        let output = Process::run(&mut command, self.timeout)?;
        if matches!(output.status.code(), Some(0 | 1)) { Ok(output) } else { Err(output.crash()) }
    }
}

/// Reads `cue version v0.17.1`, and the later line `CUE language version v0.17.1`.
///
/// In any other first line, the version is the first word that looks like one, and the name is what stands before it.
fn introduction(versions: &str, program: String) -> Hello {
    let words: Vec<&str> =
        versions.lines().find(|line| !line.trim().is_empty()).unwrap_or_default().split_whitespace().collect();
    let bare = |word: &str| word.trim_matches(['(', ')', ',', ':']).to_owned();
    let (name, version) = match (&words[..], words.iter().position(|word| bare(word).parse::<Version>().is_ok())) {
        ([name, "version", version, ..], _) => ((*name).to_owned(), (*version).to_owned()),
        (_, Some(at)) => {
            let name = words[..at].iter().map(|word| bare(word)).filter(|word| !word.eq_ignore_ascii_case("version"));
            (name.collect::<Vec<_>>().join(" "), bare(words[at]))
        }
        (_, None) => Default::default(),
    };
    let stated = versions.lines().find_map(|line| line.split_once("language version ")).map(|(_, it)| it.trim());
    let language = stated.or((name == "cue").then_some(&version)).filter(|it| it.parse::<Version>().is_ok());
    Hello { language: language.map(String::from), ..Hello::new(if name.is_empty() { program } else { name }, &version) }
}

/// The names in lines such as `aliasv2 (preview: v0.15.0)`, up to the part on global experiments.
fn listed_experiments(help: &str) -> Vec<String> {
    let lines = help.lines().skip_while(|line| !line.starts_with("Available per-file"));
    let entries = lines.take_while(|line| !line.starts_with('#')).filter_map(|line| line.split_once(" (preview: "));
    entries.filter(|(_, dates)| !dates.contains("withdrawn")).map(|(name, _)| name.trim().to_owned()).collect()
}

impl Implementation for Cue {
    fn hello(&self) -> Hello {
        self.hello.clone()
    }

    fn eval(&self, request: &Eval) -> Result<Reply, Fault> {
        let folder = scratch(&request.files)?;
        let export = self.run(&folder, &["export"], arguments(request))?;
        let whole = if export.status.success() {
            value(export, Language::Cue)?
        } else if self.run(&folder, &["vet", "-c=false"], arguments(request))?.status.success() {
            Answer::Incomplete(export.stderr)
        } else {
            Answer::Error(vec![Complaint::new(export.stderr)])
        };
        Ok(Reply::for_whole_program(request, &whole))
    }

    fn fix(&self, request: &Fix) -> Result<Fixed, Fault> {
        let folder = scratch(&request.files)?;
        for operands in fix_operands(&request.files) {
            let output = self.run(&folder, &["fix", &format!("--exp={}", request.experiments.join(","))], operands)?;
            if !output.status.success() {
                return Ok(Fixed::Refused(output.stderr));
            }
        }
        let read = |name: &String| match text::read(&folder.path().join(name)) {
            Ok(text) => Ok((name.clone(), text)),
            Err(error) => Err(Fault::Unreadable(format!("after the fix: {error}"))),
        };
        request.files.keys().map(read).collect::<Result<_, _>>().map(Fixed::Files)
    }
}

/// The operands of each call of `fix`. None is empty: outside a module, that would reach far beyond the folder.
fn fix_operands(files: &Files) -> Vec<Vec<String>> {
    let mut packages = BTreeMap::<_, Vec<String>>::new();
    for (name, text) in files.iter().filter(|(name, _)| is_own_source(name)) {
        let package = text.lines().find_map(|line| line.strip_prefix("package ")?.split_whitespace().next());
        packages.entry((name.rsplit_once('/').map(|(folder, _)| folder), package)).or_default().push(operand(name));
    }
    // A package may span folders, and then is best seen whole. But `./...` passes over a file with no package clause.
    let are_packages = packages.keys().all(|(_, package)| package.is_some());
    if packages.len() > 1 && are_packages && files.contains_key(MODULE_FILE) {
        return vec![vec!["./...".to_owned()]];
    }
    packages.into_values().collect()
}
