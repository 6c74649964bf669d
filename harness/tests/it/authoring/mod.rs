//! The spec author's commands.

mod bless;
mod coverage;
mod doc;
mod impact;
mod lint;
mod new;
mod register;

use std::process::Command;

/// A register for the suites of these tests.
const CLAUSES: &str = "\
document: {title: Baking}
clauses:
  - {id: bake.heat, heading: Ovens, statement: An oven has one heat.}
  - {id: bake.time, heading: Clocks, statement: A loaf takes its time.}
  - {id: bake.taste, heading: Clocks, statement: Bread is good., untestable: It is a matter of taste.}
";

/// A folder to run commands in.
struct Desk(tempfile::TempDir);

impl Desk {
    fn with(files: &[(&str, &str)]) -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| desk.write(name, text));
        desk
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        let path = self.0.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, bytes).unwrap();
    }

    fn bytes(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.0.path().join(name)).unwrap()
    }

    fn read(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).unwrap()
    }

    /// Adds an implementation, `command:sh NAME`, that gives the same JSON for every program.
    fn parrot(&self, name: &str, json: &str) {
        self.write(name, format!("echo '{json}'\n"));
    }

    /// Runs `cue-conform`, checks its status, and gives all that it printed. `$DESK` stands for the folder.
    #[track_caller]
    fn run(&self, line: &str, status: i32) -> String {
        let words = shlex::split(line).unwrap().into_iter();
        let words =
            words.map(|word| word.replace("$DESK", &shlex::try_quote(self.0.path().to_str().unwrap()).unwrap()));
        let mut command = Command::new(env!("CARGO_BIN_EXE_cue-conform"));
        let output = command.args(words).current_dir(&self.0).env("NO_COLOR", "1").output().unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert_eq!(output.status.code(), Some(status), "{line}\n{text}");
        text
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
