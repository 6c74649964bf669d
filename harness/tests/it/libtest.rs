//! libtest's flags and formats mean what they do in a test binary of Rust.

use serde_json::{Value, json};

use crate::project::{Project, Ran, SOUND, UNSOUND};

fn project() -> Project {
    let project =
        Project::with_cases(&[("a", SOUND), ("b", UNSOUND), ("c", &format!("features: [telepathy]\n{SOUND}"))]);
    project.write("known.yaml", "failures: {b: no sums}\n");
    project
}

fn events(ran: &Ran, event: &str) -> Vec<Value> {
    let all = ran.stdout.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    all.filter(|it| it["type"] == "test" && it["event"] == event).collect()
}

fn keys(events: &[Value], key: &str) -> Value {
    events.iter().map(|event| event[key].clone()).collect()
}

#[test]
fn an_ignored_event_has_its_reason() {
    let ran = project().run(&["--format", "json", "--expect", "known.yaml"]).exits(0);
    assert_eq!(keys(&events(&ran, "ignored"), "message"), json!(["known failure: no sums", "needs telepathy"]));
}

#[test]
fn a_failed_event_has_its_output_as_it_is() {
    let failed = events(&project().run(&["--format", "json"]).exits(1), "failed");
    assert!(failed[0]["stdout"].as_str().unwrap().starts_with("b: gave a wrong value\n"), "{failed:?}");
}

#[test]
fn each_test_of_a_matrix_has_a_name_of_its_own_and_is_listed() {
    let (project, flags) = (project(), "run --suite suite --impl reference --impl command:false --exact a");
    let names = keys(&events(&project.typed(&format!("{flags} --format json")), "started"), "name");
    let reference = format!("[cue-ref {}] a", env!("CARGO_PKG_VERSION"));
    assert_eq!(names, json!([reference, "[false] a"]));
    let list = project.typed(&format!("{flags} --list")).exits(0).stdout;
    assert_eq!(list, format!("{reference}: test\n[false] a: test\n\n2 tests, 0 benchmarks\n"));
}

#[test]
fn a_list_comes_in_each_format() {
    let project = project();
    assert_eq!(project.run(&["--list", "a"]).stdout, "a: test\n\n1 test, 0 benchmarks\n");
    assert_eq!(project.run(&["--list", "a", "--format", "terse"]).stdout, "a: test\n");
    let ran = project.run(&["--list", "--format", "json", "--expect", "known.yaml"]).exits(0);
    let found = events(&ran, "discovered");
    assert_eq!((keys(&found, "name"), keys(&found, "ignore")), (json!(["a", "b", "c"]), json!([false, true, true])));
    ran.says(r#"{ "type": "suite", "event": "completed", "tests": 3, "benchmarks": 0, "total": 3, "ignored": 2 }"#);
}

#[test]
fn the_flags_for_ignored_tests_run_the_known_failures() {
    let (project, unsupported) = (project(), "c ignored (needs telepathy)");
    let ran = project.run(&["--expect", "known.yaml", "--include-ignored"]).exits(1).says("b: gave a wrong value");
    ran.says("--include-ignored --exact b").has_tests(&["a ok", "b FAILED", unsupported]);
    project.run(&["--expect", "known.yaml", "--ignored"]).exits(1).has_tests(&["b FAILED", unsupported]);
    project.run(&["--ignored", "--include-ignored"]).refuses("cannot be used with");
}

#[test]
fn junit_and_times_are_given_when_asked_for() {
    let project = project();
    let junit = project.run(&["--format", "junit"]).exits(1).stdout;
    let document = roxmltree::Document::parse(&junit).unwrap();
    assert_eq!(["tests", "failures"].map(|name| document.root_element().attribute(name).unwrap()), ["3", "1"]);
    let line = project.run(&["--report-time", "-Z", "unstable-options", "a"]).exits(0).tests().remove(0);
    assert!(line.strip_prefix("a ok <").unwrap().strip_suffix("s>").unwrap().parse::<f64>().is_ok(), "{line}");
    assert!(events(&project.run(&["--report-time", "--format", "json", "a"]), "ok")[0]["exec_time"].is_number());
}

#[test]
fn fail_fast_stops_at_the_first_failure_that_is_not_expected() {
    let project = Project::with_cases(&[("a", UNSOUND), ("b", UNSOUND), ("c", UNSOUND), ("d", UNSOUND)]);
    project.write("known.yaml", "judged: 4\nfailures: {a: known}\n");
    project.write("impl.sh", r#"echo >> "$PROJECT/calls"; exit 1"#);
    let flags = "run --suite suite --expect known.yaml --impl 'command:sh impl.sh' --fail-fast";
    let tests = ["a ignored (known failure: known)", "b FAILED"];
    let ran = project.typed(&format!("{flags} --test-threads 1")).exits(1).has_tests(&tests);
    assert!(!ran.says("stopped at the first failure").stdout.contains("fewer cases"));
    assert_eq!(project.read("calls").len(), 2);
    project.typed(&format!("{flags} --test-threads 4")).exits(1).has_tests(&tests);
}

#[test]
fn a_log_file_has_the_tests_in_each_format() {
    let project = project();
    for (flags, text) in [
        ("a", "test a ... ok\n\ntest result: ok. 1 passed; 0 failed; 0 ignored; 0 measured; 2 filtered out"),
        ("a --report-time", "test a ... ok <"),
        ("a --format json", r#""event": "ok", "passed": 1"#),
        ("a --format junit", "<testcase name=\"a\""),
        ("a --list", "a: test\n\n1 test, 0 benchmarks\n"),
    ] {
        assert_eq!(project.typed(&format!("run --suite suite --logfile log {flags}")).exits(0).stdout, "");
        assert!(project.read("log").contains(text), "{flags}: {}", project.read("log"));
    }
}
