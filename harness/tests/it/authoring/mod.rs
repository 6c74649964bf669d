//! The spec author's commands.

mod bless;
mod claims;
mod coverage;
mod doc;
mod impact;
mod lint;
mod lint_programs;
mod new;
mod proposals;
mod register;

use crate::project::{CUE_CONFORM, Project, Ran};

/// A register for the suites of these tests.
const CLAUSES: &str = "\
document: {title: Baking}
clauses:
  - {id: bake.heat, heading: Ovens, statement: An oven has one heat.}
  - {id: bake.time, heading: Clocks, statement: A loaf takes its time.}
  - {id: bake.taste, heading: Clocks, statement: Bread is good., untestable: It is a matter of taste.}
";

impl Project {
    fn with(files: &[(&str, &str)]) -> Self {
        let project = Self::with_cases(&[]);
        files.iter().for_each(|(name, text)| project.write(name, text));
        project
    }

    /// The flag for an implementation that gives the same JSON for every program.
    fn parrot(&self, name: &str, json: &str) -> String {
        self.write(name, format!("echo '{json}'\n"));
        let command = shlex::try_join(["sh", self.path(name).to_str().unwrap()]).unwrap();
        shlex::try_join(["--impl", &format!("command:{command}")]).unwrap()
    }

    /// Runs `cue-conform` with a command line, checks its status, and gives all that it printed.
    #[track_caller]
    fn call(&self, line: &str, status: i32) -> String {
        let mut command = self.command(CUE_CONFORM);
        command.args(shlex::split(line).unwrap()).env("XDG_CACHE_HOME", self.path("cache"));
        let ran = Ran::from(command.output().unwrap()).exits(status);
        assert_eq!(self.temporary_files(), 0, "a temporary folder outlived the run");
        ran.stdout + &ran.stderr
    }
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part:?} in:\n{text}");
    }
}

/// An archive with one file. The title may be followed by more lines of the header.
fn case(title: &str, program: &str, want: &str) -> String {
    format!("title: {title}\n-- in.cue --\n{program}\n-- want.json --\n{want}\n")
}

fn utf16(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}
