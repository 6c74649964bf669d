//! Known failures stay quiet, all else is loud, and an update loses nothing.

use crate::project::{Project, Ran, SOUND, UNSOUND};

fn project(listed: &str) -> Project {
    let renamed = format!("was: [old-name]\n{UNSOUND}");
    let project = Project::with_cases(&[("fails", UNSOUND), ("passes", SOUND), ("renamed", &renamed)]);
    project.write("known.yaml", format!("version: 1\nfailures:\n{listed}"));
    project
}

fn run(project: &Project, more: &[&str]) -> Ran {
    project.run(&[&["--expect", "known.yaml"], more].concat())
}

#[test]
fn a_known_failure_is_ignored_with_its_reason_under_a_former_id_too() {
    let ran = run(&project("  fails: no sums yet\n  old-name: later\n"), &[]).exits(0).says("1/3  33.3%");
    ran.has_tests(&[
        "fails ignored (known failure: no sums yet)",
        "passes ok",
        "renamed ignored (known failure: later)",
    ]);
}

#[test]
fn a_new_failure_fails_the_run() {
    run(&project("  fails: no sums yet\n"), &[]).exits(1).says("renamed: gave a wrong value");
}

#[test]
fn a_listed_case_that_passes_fails_the_run() {
    let ran = run(&project("  passes: once broken\n"), &["passes"]).exits(1).has_tests(&["passes FAILED"]);
    ran.says("passed, though it is listed as a known failure").says("once broken");
}

#[test]
fn an_entry_that_names_no_case_fails_the_run() {
    let ran = run(&project("  gone: why\n"), &["passes"]).exits(1).has_tests(&["passes ok", "gone FAILED"]);
    ran.says("known.yaml lists it, but that entry names no case");
}

#[test]
fn each_file_goes_with_the_implementation_before_it() {
    let project = project("  passes: it refuses all\n");
    let flags = ["passes", "--impl", "reference", "--impl", "command:false", "--expect", "known.yaml"];
    project.run(&flags).exits(0).says("1 passed; 0 failed; 1 ignored");
    project.run(&["passes", "--impl", "reference", "--expect", "known.yaml", "--impl", "command:false"]).exits(1);
}

#[test]
fn a_malformed_file_is_refused_and_is_not_overwritten() {
    let project = project("");
    for (text, cause) in [
        ("version: 1\nfailures:\n  a: b: c\n", "known.yaml:3"),
        ("version: 1\nfailure:\n", "known.yaml:2: unknown field `failure`"),
        ("version: 1\nfailures: [a]\n", "`CASE: REASON`"),
        ("version: 1\nfailures:\n  a: one\n  a: two\n", "a is listed twice"),
        ("version: 1\nfailures:\n\ta: one\n", "indented with a tab"),
        ("version:\u{a0}1\nfailures:\n", "no-break space"),
        ("version: 2\nnew-key: 1\n", "known.yaml:1: the file has version 2"),
    ] {
        project.write("known.yaml", text);
        run(&project, &[]).refuses(cause);
        run(&project, &["--update-expectations"]).refuses(cause);
        assert_eq!(project.read("known.yaml"), text);
    }
    project.run(&["--expect", "absent.yaml"]).refuses("cannot read the expectations absent.yaml");
}

#[test]
fn an_update_writes_a_new_file_that_makes_the_run_pass() {
    let project = project("");
    project.run(&["--expect", "ci/new.yaml", "--update-expectations"]).exits(0).says("added   fails");
    let written = "version: 1\njudged: 3\nfailures:\n  fails: gave a wrong value\n  renamed: gave a wrong value\n";
    assert_eq!(project.read("ci/new.yaml"), written);
    project.run(&["--expect", "ci/new.yaml"]).exits(0);
    project.run(&["--expect", "ci/new.yaml", "--update-expectations"]).exits(0).says("is up to date");
}

#[test]
fn an_update_keeps_reasons_and_comments_and_follows_was() {
    let project = project("");
    let old = "# Ours.\nversion: 1\nfailures:\n    gone: removed upstream\n    # See the tracker.\n    \
        old-name: 'slow: ask Ana'\n    passes: fixed since\n    zebra: gone too\n# The end.\n";
    project.write("known.yaml", old);
    run(&project, &["--update-expectations"]).exits(0).says("renamed old-name to renamed").says("removed upstream");
    let new = "# Ours.\nversion: 1\njudged: 3\nfailures:\n    fails: gave a wrong value\n    # See the tracker.\n    \
        renamed: 'slow: ask Ana'\n# The end.\n";
    assert_eq!(project.read("known.yaml"), new);
    run(&project, &[]).exits(0);
}

#[test]
fn an_update_leaves_alone_what_did_not_run() {
    let kept = "  fails: >-\n    a long reason,\n\n    # in two parts\n  passes: \"untried\" # for now\n";
    let project = project(kept);
    run(&project, &["--update-expectations", "renamed"]).exits(0);
    assert_eq!(project.read("known.yaml"), format!("version: 1\nfailures:\n{kept}  renamed: gave a wrong value\n"));
}

#[test]
fn an_update_can_empty_the_list_and_fill_one_written_on_one_line() {
    let project = project("  passes: fixed since\n");
    run(&project, &["--update-expectations", "passes"]).exits(0);
    run(&project, &["passes"]).exits(0);
    project.write("known.yaml", "# Ours.\nversion: 1\nfailures: {fails: why}\n");
    run(&project, &["--update-expectations"]).exits(0);
    assert_eq!(
        project.read("known.yaml"),
        "# Ours.\nversion: 1\njudged: 3\nfailures:\n  fails: why\n  renamed: gave a wrong value\n"
    );
}

#[test]
fn the_built_in_expectations_name_only_cases_of_the_suite() {
    project("").cue_conform(&["run", "--expect", "cue-v0.17.1", "--include-ignored", "--exact", "self/list"]).exits(0);
}

/// It logs each call, and would take a minute over the case `slow`.
fn with_a_slow_case(known: &str) -> Project {
    let project =
        Project::with_cases(&[("slow", &format!("was: [older]\n{}", SOUND.replace("port", "slow"))), ("sum", UNSOUND)]);
    project.write("impl.sh", r#"cat in.cue >> "$PROJECT/log"; grep -q slow in.cue && sleep 60; echo '{"sum": 3}'"#);
    project.write("known.yaml", known);
    project
}

#[test]
fn a_skipped_case_is_not_run_and_counts_as_a_failure() {
    let project = with_a_slow_case("version: 1\nskip:\n  slow: it hangs\n");
    let ran = run(&project, &["--impl", "command:sh impl.sh"]).exits(0).says("1/2  50.0%").says("1 passed, 1 skipped");
    ran.has_tests(&["slow ignored (skipped: it hangs)", "sum ok"]);
    assert!(!project.read("log").contains("slow"));
    run(&project, &["--impl", "command:sh impl.sh", "slow"]).refuses("1 case: skipped by the expectations");
    run(&project, &["--impl", "command:sh impl.sh", "--ignored", "--timeout", "0.2"]).exits(1).says("slow: timed out");
}

#[test]
fn an_update_keeps_the_skips_and_follows_their_cases() {
    let project = with_a_slow_case("version: 1\nskip:\n  gone: why\n  # See the tracker.\n  older: it hangs\n");
    run(&project, &["--impl", "command:sh impl.sh"]).exits(1).says("gone: known.yaml lists it");
    run(&project, &["--impl", "command:sh impl.sh", "--update-expectations"]).exits(0);
    let updated = "version: 1\njudged: 2\nskip:\n  # See the tracker.\n  slow: it hangs\nfailures:\n";
    assert_eq!(project.read("known.yaml"), updated);
}
