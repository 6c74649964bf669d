//! The way in for Rust. This binary starts itself again as a user's test, with an implementation that has faults.

use std::env;
use std::process::ExitCode;

use cue_conform::{Eval, Fault, Harness, Hello, Implementation, Reference, Reply};
use libtest_mimic::Trial;

use crate::project::{Project, Ran, SOUND, UNSOUND};
use crate::test;

const AS_A_USERS_TEST: &str = "CUE_CONFORM_TEST_AS_USER";

struct Unfinished;

impl Implementation for Unfinished {
    fn hello(&self) -> Hello {
        Hello::new("unfinished", "0.0.1")
    }

    fn eval(&self, request: &Eval) -> Result<Reply, Fault> {
        let mentions = |word: &str| request.files.values().any(|text| text.contains(word));
        assert!(!mentions("panic"), "no lists yet");
        while mentions("hang") {
            std::thread::park();
        }
        Reference::default().eval(request)
    }
}

pub fn stand_in_for_a_users_test() -> Option<ExitCode> {
    env::var_os(AS_A_USERS_TEST).map(|_| Harness::new(Unfinished).suite("suite").expectations("known.yaml").run())
}

pub fn trials() -> Vec<Trial> {
    vec![
        test("embedded::a_panic_or_a_hang_fails_one_case", a_panic_or_a_hang_fails_one_case),
        test("embedded::a_filter_may_select_nothing", a_filter_may_select_nothing),
        test("embedded::a_variable_names_another_implementation", a_variable_names_another_implementation),
        test("embedded::speaks_as_nextest_expects", speaks_as_nextest_expects),
        test("embedded::judging_nothing_is_status_2", judging_nothing_is_status_2),
        test("embedded::updates_its_expectations", updates_its_expectations),
    ]
}

fn project(cases: &[(&str, &str)], listed: &str) -> Project {
    let project = Project::with_cases(cases);
    project.write("known.yaml", format!("version: 1\nfailures:\n{listed}"));
    project
}

fn run(project: &Project, arguments: &[&str], spec: &str) -> Ran {
    let mut command = project.command(env::current_exe().unwrap());
    command.args(arguments).env(AS_A_USERS_TEST, "1").env("CUE_CONFORM_IMPL", spec).output().unwrap().into()
}

fn a_panic_or_a_hang_fails_one_case() {
    let (panics, hangs) = (SOUND.replace("port", "panic"), SOUND.replace("port", "hang"));
    let project = project(&[("a", &panics), ("b", &hangs), ("c", SOUND)], "");
    let ran = run(&project, &["--timeout", "3", "--test-threads", "1"], "").exits(1);
    let ran = ran.has_tests(&["a FAILED", "b FAILED", "c ok"]).says("a: crashed").says("b: timed out");
    let ran = ran.says("embedded.rs").says("no lists yet").says("rerun   cargo test --test tools -- ");
    assert_eq!(ran.stderr, "");
}

fn a_filter_may_select_nothing() {
    run(&project(&[("a", SOUND)], "  gone: why\n"), &["a_unit_test"], "").exits(0).says("running 0 tests");
}

fn a_variable_names_another_implementation() {
    let project = project(&[("a", SOUND)], "  a: these are the failures of the test's own implementation\n");
    run(&project, &[], "reference").exits(0).has_tests(&["a ok"]);
    run(&project, &[], "command:false").exits(1).says("--impl command:false");
    run(&project, &[], "cue:./absent").refuses("is not found");
}

fn speaks_as_nextest_expects() {
    let library = format!("features: [stdlib]\n{SOUND}");
    let project = project(&[("a", SOUND), ("library", &library)], "  gone: why\n");
    let list = |more: &[&str]| run(&project, &[&["--list", "--format", "terse"], more].concat(), "").exits(0).stdout;
    assert_eq!(list(&[]), "a: test\nlibrary: test\ngone: test\n");
    assert_eq!(list(&["--ignored"]), "library: test\n");
    run(&project, &["--exact", "a", "--nocapture"], "").exits(0).has_tests(&["a ok"]);
    run(&project, &["--exact", "gone", "--nocapture"], "").exits(1).has_tests(&["gone FAILED"]);
}

fn judging_nothing_is_status_2() {
    let project = project(&[("a", SOUND), ("library", &format!("features: [stdlib]\n{SOUND}"))], "");
    run(&project, &["library"], "").refuses("1 case: needs stdlib");
    run(&project, &["--tier", "basic"], "").refuses("selects no case");
    // These are how nextest runs an ignored test, and what cargo gives to every test binary.
    for arguments in [
        &["--exact", "library", "--nocapture"][..],
        &["--exact", "library", "--nocapture", "--ignored"],
        &["--ignored"],
    ] {
        run(&project, arguments, "").exits(0).has_tests(&["library ignored (needs stdlib)"]);
    }
    run(&project, &["--shard", "3/3"], "").exits(0).says("running 0 tests");
}

fn updates_its_expectations() {
    let project = Project::with_cases(&[("a", UNSOUND)]);
    run(&project, &[], "").refuses("--update-expectations");
    run(&project, &["--update-expectations"], "").exits(0);
    run(&project, &[], "").exits(0).has_tests(&["a ignored (known failure: gave a wrong value)"]);
}
