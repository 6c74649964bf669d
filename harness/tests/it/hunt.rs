//! `hunt` and `reduce`.

use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::process::Stdio;

use rustix::process::{Pid, Signal, kill_process};

use crate::misbehaviour::eventually;
use crate::project::{CUE_CONFORM, Project};

/// An implementation that exports nothing at all.
const EMPTY: &str = "command:sh -c 'echo {}'";

const SHOP: &str = "// A shop.\nopen: true\nstock: {kettles: 3, mugs: 12}\nstock: mugs: <10\nname: \"Corner\"\n";

fn hunt_in<'a>(spec: &'a str, out: &'a str, more: &[&'a str]) -> Vec<&'a str> {
    [&["hunt", "--impl", spec, "--out", out, "--timeout", "600", "--jobs", "1"], more].concat()
}

#[test]
fn findings_are_cases_that_fail_there_and_pass_on_the_reference() {
    let project = Project::with_cases(&[]);
    project.cue_conform(&hunt_in(EMPTY, "suite", &["--programs", "2"])).exits(1).says("2 programs (2 exported)");
    project.run(&["--impl", EMPTY]).exits(1).says(" 0 passed");
    project.run(&[]).exits(0);
}

#[test]
fn the_same_seed_gives_the_same_findings_and_replaces_no_file() {
    let project = Project::with_cases(&[]);
    let arguments = hunt_in(EMPTY, "suite", &["--programs", "1", "--seed", "4", "--law", "comparison"]);
    project.cue_conform(&arguments).exits(1);
    project.cue_conform(&arguments).exits(1);
    let cases: Vec<_> =
        fs::read_dir(project.path("suite")).unwrap().map(|it| fs::read(it.unwrap().path()).unwrap()).collect();
    assert!(matches!(&cases[..], [first, second] if first == second));
}

#[test]
fn a_clean_hunt_succeeds_and_writes_nothing() {
    let project = Project::with_cases(&[]);
    project.cue_conform(&hunt_in("reference", "suite", &["--programs", "5"])).exits(0).says("0 hits, 0 causes");
    assert_eq!(fs::read_dir(project.path("suite")).unwrap().count(), 0);
}

#[test]
fn the_model_is_compared_with_and_can_be_hunted_in() {
    let project = Project::with_cases(&[]);
    let compared = project.cue_conform(&hunt_in(EMPTY, "suite", &["--programs", "1", "--seed", "4", "--law", "model"]));
    compared.exits(1).says("the model answered 1 of the programs");
    project.run(&["--impl", "model"]).exits(0);
    project.cue_conform(&hunt_in("model", "out", &["--programs", "8"])).exits(0).says("0 hits");
    project.cue_conform(&hunt_in("model", "out", &["--law", "model"])).refuses("the model itself");
}

#[test]
fn shards_of_an_exhaustive_hunt_hold_each_program_once() {
    let project = Project::with_cases(&[]);
    let tried = |more: &[&str]| {
        let arguments = [&["--exhaustive", "3", "--family", "closedness"], more].concat();
        let ran = project.cue_conform(&hunt_in("reference", "suite", &arguments)).exits(0);
        let total = ran.stdout.lines().find_map(|line| line.strip_prefix("all ")).unwrap();
        let counts: Vec<u64> = total.split_whitespace().map(|count| count.parse().unwrap()).collect();
        assert_eq!(counts[0], counts[1], "{}", ran.stdout);
        counts[1]
    };
    assert_eq!(tried(&["--shard", "1/2"]) + tried(&["--shard", "2/2"]), tried(&[]));
}

#[test]
fn an_exhaustive_hunt_writes_cases_and_says_what_it_left() {
    let project = Project::with_cases(&[]);
    project.cue_conform(&hunt_in(EMPTY, "suite", &["--exhaustive", "2", "--family", "defaults"])).exits(1);
    project.run(&["--impl", EMPTY]).exits(1).says(" 0 passed");
    project.run(&[]).exits(0);
    let too_many = hunt_in(EMPTY, "out", &["--exhaustive", "6", "--family", "defaults", "--seconds", "2"]);
    assert!(project.cue_conform(&too_many).stdout.contains("stopped early"));
}

#[test]
fn a_users_files_are_edited_however_they_were_saved() {
    let project = Project::with_cases(&[]);
    project.write("mine/my café.CUE", "\u{feff}open: true\r\nstock: {mugs: 12}");
    project.write("mine/broken.cue", "a: {");
    let arguments = hunt_in("reference", "suite", &["--mutate", "mine", "--programs", "9", "--law", "answer"]);
    let ran = project.cue_conform(&arguments).exits(0).says("9 programs");
    assert!(ran.stderr.contains("editing 1 program; 1 left out"), "{}", ran.stderr);
    project.cue_conform(&hunt_in("reference", "out", &["--mutate", "suite"])).refuses("no .cue or .txtar file");
}

#[test]
fn an_interrupt_keeps_and_reports_what_was_found() {
    let project = Project::with_cases(&[]);
    let mut hunt = project.command(CUE_CONFORM);
    hunt.args(hunt_in(EMPTY, "suite", &["--seconds", "6000", "--law", "comparison"]));
    let hunt = hunt.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let is_case = |entry: fs::DirEntry| entry.path().extension().is_some_and(|it| it == "txtar");
    let has_found = eventually(|| fs::read_dir(project.path("suite")).unwrap().flatten().any(is_case));
    kill_process(Pid::from_child(&hunt), Signal::INT).unwrap();
    let output = hunt.wait_with_output().unwrap();
    assert!(has_found);
    assert_eq!(output.status.signal(), Some(Signal::INT.as_raw()));
    assert!(String::from_utf8_lossy(&output.stdout).contains("--> suite/"));
    assert_eq!(project.temporary_files(), 0);
    project.run(&[]).exits(0);
}

#[test]
fn hangs_after_the_first_are_saved_for_reduce() {
    let project = Project::with_cases(&[]);
    let hangs = "command:sh -c 'sleep 600'";
    let arguments = ["hunt", "--impl", hangs, "--out", "suite", "--timeout", "0.05", "--jobs", "1", "--programs", "2"];
    project.cue_conform(&arguments).exits(1).says("--> suite/unreduced/program-1\n");
    project.cue_conform(&arguments).exits(1).says("--> suite/unreduced/program-1-2\n");
    assert!(!project.path("suite/unreduced/program-0").exists());
    project.cue_conform(&["reduce", "suite/unreduced/program-1", "--impl", EMPTY, "--timeout", "600"]).exits(0);
    project.run(&[]).exits(0);
}

#[test]
fn a_hunt_that_cannot_check_anything_is_no_success() {
    let project = Project::with_cases(&[]);
    project.write("file", "");
    project.cue_conform(&hunt_in("reference", "file/out", &[])).refuses("cannot create file/out");
    project.cue_conform(&hunt_in("reference", "suite", &["--law", "comparison"])).refuses("no second implementation");
    project.cue_conform(&hunt_in(EMPTY, "suite", &["--law", "fix"])).refuses("does not declare the features");
    let refuses_all = hunt_in("command:false", "suite", &["--programs", "2", "--law", "top"]);
    project.cue_conform(&refuses_all).refuses("nothing was checked");
}

#[test]
fn reduce_keeps_a_message_however_the_file_was_saved() {
    let project = Project::with_cases(&[]);
    for text in [SHOP.to_owned(), format!("\u{feff}{}", SHOP.replace('\n', "\r\n").trim_end())] {
        project.write("my café.cue", &text);
        let ran = project.cue_conform(&["reduce", "my café.cue", "--message", "<10"]).exits(0);
        assert!(ran.stdout.contains("<10") && !ran.stdout.contains("stock"), "{}", ran.stdout);
        assert!(ran.stdout.lines().count() <= 2, "{}", ran.stdout);
        assert_eq!(project.read("my café.cue"), text);
    }
}

#[test]
fn reduce_writes_a_difference_as_a_case() {
    let project = Project::with_cases(&[]);
    project.write("shop.cue", SHOP);
    let arguments = ["reduce", "shop.cue", "--impl", EMPTY, "--timeout", "600", "--out", "suite/shop.txtar"];
    project.cue_conform(&arguments).exits(0);
    project.run(&["--impl", EMPTY]).exits(1);
    project.run(&[]).exits(0);
    project.cue_conform(&arguments).refuses("exists already");
}

#[test]
fn reduce_says_why_it_has_nothing_to_do() {
    let project = Project::with_cases(&[]);
    project.write("shop.cue", SHOP);
    project.write("broken.cue", "a: 1\nb: {\n");
    assert!(project.cue_conform(&["reduce", "shop.cue"]).exits(1).stderr.contains("nothing to reduce"));
    project.cue_conform(&["reduce", "broken.cue"]).refuses("broken.cue does not parse");
    project.cue_conform(&["reduce", "absent.cue"]).refuses("cannot read absent.cue");
    project.cue_conform(&["reduce", "suite"]).refuses("has no .cue file");
}
