//! What a run prints.

use std::process::Stdio;

use pretty_assertions::assert_eq;

use crate::project::{CUE_CONFORM, Project, Ran, SOUND, UNSOUND};

const REGISTER: &str =
    "document: {title: Shop}\nclauses:\n  - {id: shop.sum, heading: Sums, statement: Sums add up.}\n";

#[test]
fn a_failure_tells_the_place_the_answer_the_clause_and_how_to_run_it_again() {
    let case = "title: A cap holds\nclauses: [shop.sum]\n-- in.cue --\nn: 1\nn: <5 // want error\n-- want.json --\n{\"n\": 1}\n";
    let project = Project::with_cases(&[("shop/a cap", case)]);
    project.write("suite/clauses/shop.yaml", REGISTER);
    project.run(&["--impl", "reference"]).exits(1).says(
        "
shop/a cap: accepted what it should refuse
  --> suite/shop/a cap.txtar:5
   |
 5 | n: <5 // want error
   |
  got     {\"n\":1}
  title   A cap holds
  clause  shop.sum: Sums add up.
  rerun   cue-conform run --suite suite --impl reference --exact 'shop/a cap'
",
    );
}

#[test]
fn a_diff_shows_the_fault_however_large_the_value() {
    let list = |last: &str| format!("[{}\"{}{last}\"]", "0, ".repeat(500), "x".repeat(900));
    let case = format!("title: Long\n-- in.cue --\n{}\n-- want.json --\n{}\n", list("got"), list("wanted"));
    let ran = Project::with_cases(&[("long", &case)]).run(&[]).exits(1).says("xgot\"").says("xwanted\"");
    assert!(ran.stdout.lines().count() < 40 && ran.stdout.lines().all(|line| line.len() < 250), "{}", ran.stdout);
}

#[test]
fn the_summary_gives_rates_by_feature_and_names_where_failures_gather() {
    let failing = format!("features: [stdlib]\nclauses: [shop.sum]\n{UNSOUND}");
    let passing = format!("features: [stdlib]\n{SOUND}");
    let project = Project::with_cases(&[("a", &failing), ("b", &failing), ("c", &passing), ("d", SOUND)]);
    project.write("suite/clauses/shop.yaml", REGISTER);
    let ran = project.run(&["--impl", "reference", "--impl", "command:false"]).exits(1);
    let row = |name: &str| {
        let line = ran.stdout.lines().find(|line| line.starts_with(name)).unwrap();
        line.split_whitespace().collect::<Vec<_>>().join(" ")
    };
    assert_eq!(row("core "), "core 1/1 100.0% 0/1 0.0%");
    assert_eq!(row("stdlib "), "stdlib 1/3 33.3% 0/3 0.0%");
    assert_eq!(row("all "), "all 2/4 50.0% 0/4 0.0%");
    ran.says("most failures by feature: stdlib (3), core (1)").says("   2  shop.sum: Sums add up.");
}

#[test]
fn the_output_is_the_same_whatever_the_order_of_the_work() {
    let ids: Vec<String> = (0..40).map(|number| format!("case-{number}")).collect();
    let cases: Vec<(&str, &str)> = ids.iter().map(String::as_str).zip([SOUND, UNSOUND].into_iter().cycle()).collect();
    let project = Project::with_cases(&cases);
    let output = |threads: &str| {
        let ran = project.run(&["--test-threads", threads]).exits(1);
        ran.stdout.lines().map(|line| line.split("finished in").next().unwrap().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(output("1"), output("8"));
}

/// Each process answers only once the other has begun.
#[test]
fn cases_run_side_by_side() {
    let case = "title: Nothing\n-- in.cue --\n-- want.json --\n{}\n";
    let project = Project::with_cases(&[("a", case), ("b", case)]);
    project
        .write("impl.sh", r#"cd "$PROJECT"; touch on.$$; until set -- on.*; [ $# = 2 ]; do sleep 0.1; done; echo {}"#);
    project.run(&["--impl", "command:sh impl.sh", "--test-threads", "2", "--timeout", "60"]).exits(0);
}

#[test]
fn a_pipe_gets_colour_only_when_it_is_asked_for() {
    let project = Project::with_cases(&[("a", SOUND), ("b", UNSOUND)]);
    let ran = project.run(&[]);
    assert!(!ran.stdout.contains('\x1b') && ran.stderr.is_empty());
    project.run(&["--color", "always"]).says("\x1b[1;31mgave a wrong value");
}

#[test]
fn json_events_stand_alone_on_standard_output() {
    let ran = Project::with_cases(&[("a", SOUND), ("b", UNSOUND)]).run(&["--format", "json"]).exits(1);
    let events: Vec<serde_json::Value> = ran.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(events.last().unwrap()["failed"], 1);
}

#[test]
fn text_from_cases_and_implementations_stays_text() {
    let case = SOUND.replace("A port is a number", r#""A \e[2J title""#);
    let project = Project::with_cases(&[("odd\x1b[0m", &case), ("::plain", SOUND)]);
    project.write("impl.sh", r"printf '\033]0;owned\007\rok\n::error::no\n##[error]no\ntest x ... ok' >&2; exit 1");
    let ran = project.run(&["--impl", "command:sh impl.sh"]).exits(1).says(r"\u{1b}]0;owned\u{7}\rok");
    assert!(!ran.stdout.contains(['\x1b', '\x07', '\r']) && !ran.stdout.contains("##["), "{}", ran.stdout);
    assert!(!ran.stdout.lines().any(|line| line.trim_start().starts_with("::")), "{}", ran.stdout);
    assert_eq!(ran.tests().len(), 2);
}

#[test]
fn a_closed_pipe_is_no_panic_and_no_green_run() {
    let project = Project::with_cases(&[("a", SOUND)]);
    let run = |flags: &[&str]| {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = project.command(CUE_CONFORM);
        Ran::from(command.arg("run").args(flags).stdout(writer).stderr(Stdio::piped()).output().unwrap())
    };
    run(&[]).refuses("its output was closed");
    assert_eq!(run(&["--list"]).exits(0).stderr, "");
}
