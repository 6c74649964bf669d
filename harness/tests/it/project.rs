//! A user's folder, and `cue-conform` run in it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

/// A case that the reference passes, with a value and a marked line, which is line 4.
pub const SOUND: &str = "title: A port is a number\n-- in.cue --\nport: 8080\n\
    port: \"http\" // want error: conflict at port\n-- want.json --\n{\"port\": 8080}\n";

/// A case that the reference fails.
pub const UNSOUND: &str = "title: A wrong sum\n-- in.cue --\nsum: 1 + 1\n-- want.json --\n{\"sum\": 3}\n";

pub const CUE_CONFORM: &str = env!("CARGO_BIN_EXE_cue-conform");

pub struct Project(tempfile::TempDir);

impl Project {
    /// It has the cases in `suite/`, and a folder `tmp/` for the temporary files of its runs.
    pub fn with_cases(cases: &[(&str, &str)]) -> Self {
        let project = Self(tempfile::tempdir().unwrap());
        fs::create_dir(project.path("tmp")).unwrap();
        fs::create_dir(project.path("suite")).unwrap();
        cases.iter().for_each(|(id, text)| project.write(&format!("suite/{id}.txtar"), text));
        project
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// A program that is to run in the folder, free of the settings of whoever runs the tests.
    pub fn command(&self, program: impl AsRef<Path>) -> Command {
        let mut command = Command::new(program.as_ref());
        command.current_dir(self.0.path()).env("TMPDIR", self.path("tmp")).env("PROJECT", self.0.path());
        for name in ["NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE", "CUE_CONFORM_IMPL", "CUE_CONFORM_EXPECT"] {
            command.env_remove(name);
        }
        command.stdin(Stdio::null());
        command
    }

    pub fn cue_conform(&self, arguments: &[&str]) -> Ran {
        let ran = Ran::from(self.command(CUE_CONFORM).args(arguments).output().unwrap());
        assert_eq!(self.temporary_files(), 0, "a temporary folder outlived the run");
        ran
    }

    /// `cue-conform run` on the folder's own suite.
    pub fn run(&self, arguments: &[&str]) -> Ran {
        self.cue_conform(&[&["run", "--suite", "suite"], arguments].concat())
    }

    pub fn temporary_files(&self) -> usize {
        fs::read_dir(self.path("tmp")).unwrap().count()
    }
}

pub struct Ran {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { status: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }
}

impl Ran {
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{}{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(self.stdout.contains(text), "no {text:?} in:\n{}{}", self.stdout, self.stderr);
        self
    }

    /// The job could not be done, for this cause.
    #[track_caller]
    pub fn refuses(self, cause: &str) {
        assert!(self.stderr.contains(cause), "no {cause:?} in:\n{}{}", self.stdout, self.stderr);
        assert!(!self.stdout.contains("test result: ok"), "{}", self.stdout);
        self.exits(2);
    }

    /// Each test's line as `NAME OUTCOME`.
    pub fn tests(&self) -> Vec<String> {
        let lines = self.stdout.lines().filter_map(|line| line.strip_prefix("test ")?.split_once(" ... "));
        lines
            .map(|(name, outcome)| format!("{} {outcome}", name.split_whitespace().collect::<Vec<_>>().join(" ")))
            .collect()
    }

    #[track_caller]
    pub fn has_tests(self, tests: &[&str]) -> Self {
        assert_eq!(self.tests(), tests, "{}{}", self.stdout, self.stderr);
        self
    }
}
