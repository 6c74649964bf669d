//! The harness on real programs: Chez Scheme, cue, and a terminal.

use std::process::{Command, Stdio};

use libtest_mimic::Trial;

use crate::needing;
use crate::project::{CUE_CONFORM, Project, Ran, SOUND, UNSOUND};

const CHEZ: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../spec-tests/profiles/chez.yaml");

pub fn trials() -> Vec<Trial> {
    let chez = |name: &str, test: Box<dyn FnOnce() + Send>| needing("Chez Scheme (chezscheme)", has_chez, name, test);
    let cue = |name, test: fn()| needing("cue v0.17.1 on PATH", || prints("cue", "version", "v0.17.1"), name, test);
    let has_script = || prints("script", "--version", "util-linux");
    let mut trials = vec![
        chez("chez::wrong_answers_fail", Box::new(wrong_scheme_answers_fail)),
        cue("cue::tells_errors_from_incomplete_values", cue_tells_errors_from_incomplete_values),
        cue("cue::migrates_files_and_modules", cue_migrates_files_and_modules),
        needing("script, from util-linux", has_script, "terminal::gets_colour_and_a_bar", a_terminal_gets_colour),
    ];
    let cases = cue_conform_suite::FILES.iter().filter_map(|(path, _)| path.strip_prefix("cases/"));
    for id in cases.filter(|path| path.starts_with("srfi-212/")).filter_map(|path| path.strip_suffix(".txtar")) {
        trials.push(chez(&format!("chez::{id}"), Box::new(move || chez_conforms(id))));
    }
    trials
}

fn prints(program: &str, argument: &str, text: &str) -> bool {
    let output = Command::new(program).arg(argument).stdin(Stdio::null()).output();
    output.is_ok_and(|output| String::from_utf8_lossy(&output.stdout).contains(text))
}

fn has_chez() -> bool {
    ["chezscheme", "chez"].iter().any(|program| prints(program, "--version", ""))
}

fn chez_conforms(id: &str) {
    let ran = Project::with_cases(&[]).cue_conform(&["run", "--impl", CHEZ, "--timeout", "60", "--exact", id]).exits(0);
    assert!(ran.stdout.contains("... ok") || ran.stdout.contains("... ignored (optional"), "{}", ran.stdout);
}

fn wrong_scheme_answers_fail() {
    let case = |program: &str| format!("title: One\nlanguage: scheme\n-- in.scm --\n{program}\n-- want.txt --\n1\n");
    let project = Project::with_cases(&[
        ("accepted", &case("(write 1)\n(car '(1)) ; want error")),
        ("sound", &case("(write 1)\n(car 1) ; want error")),
        ("wrong", &case("(write 2)")),
    ]);
    let ran = project.run(&["--impl", "chez", "--timeout", "60"]).exits(1);
    ran.has_tests(&["accepted FAILED", "sound ok", "wrong FAILED"]);
}

fn cue_tells_errors_from_incomplete_values() {
    let project = Project::with_cases(&[
        ("draft", &format!("features: [draftmust]\n{SOUND}")),
        ("incomplete", &SOUND.replace("port: \"http\"", "host: string")),
        ("sound", &format!("features: [aliasv2, explicitopen, try]\n{SOUND}")),
    ]);
    let ran = project.run(&["--impl", "cue:cue"]).exits(1).says("called incomplete what is an error");
    ran.has_tests(&["draft ignored (needs draftmust)", "incomplete FAILED", "sound ok"]);
}

fn cue_migrates_files_and_modules() {
    let program = "package shop\n\nP=price: 4\ndouble: P * 2\ndouble: 9 // want error\n";
    let want = "-- want.json --\n{\"price\": 4, \"double\": 8}\n";
    let module = "-- cue.mod/module.cue --\nmodule: \"example.test\"\nlanguage: version: \"v0.17.0\"\n";
    let case = |header: &str, files: &str| format!("title: Prices\nfix: [aliasv2]\n{header}{files}{want}");
    let shop = format!("{module}-- shop/in.cue --\n{program}");
    let top = "import \"example.test/shop\"\nP=price: shop.price\ndouble: shop.double & P * 2\n";
    let project = Project::with_cases(&[
        ("files", &case("", &format!("-- in.cue --\n{program}"))),
        ("importer", &case("", &format!("{shop}-- in.cue --\n{top}"))),
        ("module", &case("", &format!("{shop}-- in.cue --\npackage top\n{top}"))),
        ("package", &case("package: ./shop\n", &shop)),
    ]);
    project.run(&["--impl", "cue:cue"]).exits(0).has_tests(&["files ok", "importer ok", "module ok", "package ok"]);
}

fn a_terminal_gets_colour() {
    let project = Project::with_cases(&[("a", SOUND), ("b", UNSOUND)]);
    project.write("slow.sh", "sleep 1; exit 1");
    let on_a_terminal = |no_colour: &str| {
        let run = format!("'{CUE_CONFORM}' run --suite suite --impl 'command:sh slow.sh' --test-threads 1");
        let mut command = project.command("script");
        command.args(["--quiet", "--return", "--command", &run, "/dev/null"]);
        Ran::from(command.env("TERM", "xterm").env("NO_COLOR", no_colour).output().unwrap()).exits(1)
    };
    on_a_terminal("").says("\x1b[31mFAILED").says("] 1/2, \x1b[31m1 failed");
    assert!(!on_a_terminal("1").says("FAILED").stdout.contains('\x1b'));
}
