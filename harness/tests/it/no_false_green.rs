//! A run that judges nothing, or less than it used to, is not green.

use crate::project::{CUE_CONFORM, Project, Ran, SOUND};

fn project() -> Project {
    let project = Project::with_cases(&[("core", SOUND), ("library", &format!("features: [stdlib]\n{SOUND}"))]);
    project.write("bare.yaml", "impl: reference\nfeatures: []\n");
    project
}

#[test]
fn a_run_that_judges_nothing_has_status_2_and_says_why() {
    let project = project();
    project.typed("run srfi-212/").refuses("cases: needs an implementation of Scheme");
    project.run(&["--impl", "bare.yaml", "library"]).refuses("nothing was judged: every selected case is ignored");
    project.run(&["--ignored"]).refuses("nothing was judged: no case was selected");
    let ran = project.run(&["--impl", "bare.yaml", "library", "--format", "json"]).exits(2);
    assert!(ran.stdout.lines().last().unwrap().contains(r#""event": "failed""#), "{}", ran.stdout);
}

#[test]
fn nor_are_its_reports_green_and_it_updates_nothing() {
    let project = project();
    let reports =
        "--report badge=b.svg --report markdown=m.md --report junit=j.xml --report json=r.json --report github";
    let update = "--expect new.yaml --update-expectations";
    project.typed(&format!("run --suite suite --impl bare.yaml library {update} {reports}")).exits(2).says("::error");
    assert!(project.read("b.svg").contains("nothing judged") && project.read("m.md").contains("nothing was judged"));
    assert!(project.read("j.xml").contains("failures=\"1\"") && !project.path("new.yaml").exists());
    project.typed("merge r.json").refuses("nothing was judged");
}

#[test]
fn a_shard_may_judge_nothing_if_another_does() {
    let project = project();
    project.run(&["--impl", "bare.yaml", "--shard", "2/2"]).exits(0).has_tests(&["library ignored (needs stdlib)"]);
    project.run(&["--impl", "bare.yaml", "--shard", "1/2", "library"]).refuses("nothing was judged");
}

#[test]
fn a_misspelled_feature_is_refused_with_the_one_that_is_meant() {
    let project = project();
    project.write("p.yaml", "impl: reference\nfeatures: [alaisv2]\n");
    project.run(&["--impl", "p.yaml"]).refuses("p.yaml: unknown feature `alaisv2`: did you mean `aliasv2`?");
    project.write("a.sh", r#"read -r line; echo '{"protocol":1,"name":"a","features":["Modules"]}'; cat"#);
    project.run(&["--impl", "adapter:sh a.sh"]).refuses("did you mean `modules`?");
    project.run(&["--skip-feature", "stdlbi"]).refuses("did you mean `stdlib`?");
    project.typed("expand --out plain --feature explictopen").refuses("did you mean `explicitopen`?");
}

#[test]
fn any_other_unknown_feature_is_noted_unless_a_case_needs_it() {
    let project = project();
    project.write("p.yaml", "impl: reference\nfeatures: [stdlib, stdlibextras]\n");
    let warning = project.run(&["--impl", "p.yaml"]).exits(0).stderr;
    assert!(warning.contains("unknown feature `stdlibextras`") && warning.contains("`stdlib`"), "{warning}");
    project.write("suite/extra.txtar", format!("features: [stdlibextras]\n{SOUND}"));
    assert_eq!(project.run(&["--impl", "p.yaml"]).exits(0).stderr, "");
}

#[test]
fn fewer_judged_cases_than_the_expectations_were_written_with_fail_the_run() {
    let project = project();
    let run = |flags: &str| project.typed(&format!("run --suite suite --expect known.yaml {flags}"));
    run("--update-expectations").exits(0);
    let ran = run("--impl bare.yaml --report junit=j.xml --report badge=b.svg").exits(1).says("test result: FAILED");
    let ran = ran.has_tests(&["core ok", "library ignored (needs stdlib)"]);
    assert!(project.read("b.svg").contains("too few judged"));
    ran.says("fewer cases were judged than the expectations were written with: 1 of 2");
    assert!(project.read("j.xml").contains("failures=\"1\""));
    // A narrowed run judges fewer by right, and an update from one leaves the count alone.
    run("--impl bare.yaml core --update-expectations").exits(0);
    run("--impl bare.yaml core").exits(0);
    for shard in ["1", "2"] {
        run(&format!("--impl bare.yaml --shard {shard}/2 --report json={shard}.json")).exits(0);
    }
    project.typed("merge 1.json 2.json").exits(1).says("1 of 2");
    run("--impl bare.yaml --update-expectations").exits(0).says("counted 1 judged cases, where it had 2");
    run("--impl bare.yaml").exits(0);
}

#[test]
fn cases_that_are_declined_only_when_they_are_asked_fail_the_run_too() {
    let project = project();
    project.write("known.yaml", "judged: 2\n");
    let declines = r#"read -r line; echo '{"protocol":1,"name":"a","features":["stdlib"]}'
        while read -r line; do id=${line#*'"id":'}; echo "{\"id\":${id%%,*},\"unsupported\":\"no\"}"; done"#;
    project.write("a.sh", declines);
    project.run(&["--impl", "adapter:sh a.sh"]).refuses("nothing was judged");
    let flags = ["--impl", "adapter:sh a.sh", "--expect", "known.yaml", "--impl", "reference"];
    project.run(&flags).exits(1).says("test result: FAILED").says("0 of 2");
}

#[test]
fn a_count_from_a_narrowed_run_holds_for_the_same_flags() {
    let project = project();
    let run = |flags: &str| project.typed(&format!("run --suite suite --expect known.yaml {flags}"));
    run("--tier standard --update-expectations").exits(0);
    assert_eq!(project.read("known.yaml"), "version: 1\njudged: 2\njudged-with: --tier standard\nfailures:\n");
    run("--tier standard --impl bare.yaml").exits(1).says("1 of 2");
    run("--feature core --impl bare.yaml").exits(0);
}

#[test]
#[cfg(target_os = "linux")]
fn many_threads_under_a_cap_on_memory_fail_no_case() {
    let project = Project::with_cases(&[]);
    let capped = |kilobytes: u32| {
        let script = format!("ulimit -v {kilobytes}; exec '{CUE_CONFORM}' run -q --test-threads 16 self/");
        Ran::from(project.command("sh").args(["-c", &script]).output().unwrap())
    };
    capped(2_000_000).exits(0);
    capped(600_000).exits(0);
    capped(130_000).refuses("cannot start a thread");
}
