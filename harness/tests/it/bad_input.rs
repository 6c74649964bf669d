//! A malformed case fails by itself, and a job that cannot be done is never a green run.

use crate::project::{CUE_CONFORM, Project, Ran, SOUND};

#[test]
fn a_malformed_case_fails_alone_with_its_file_and_line() {
    let program = "-- in.cue --\na: 1\n";
    let want = "-- want.json --\n{\"a\": 1}\n";
    for (text, line, cause) in [
        (format!("title: A rule\nclauses: a: b\n{program}{want}"), 2, "mapping values are not allowed"),
        (format!("title: A rule\nfeature: [x]\n{program}{want}"), 2, "unknown field `feature`"),
        (format!("clauses: [x]\n{program}{want}"), 1, "no `title`"),
        (format!("title: A rule\nsince: soon\n{program}{want}"), 2, "no language version"),
        (format!("title: A rule\n{program}a: 2 // want eror\n{want}"), 4, "mistyped marker"),
        (format!("title: A rule\n{program}a: 2 // want error: clash\n{want}"), 4, "no kind of error"),
        (format!("title: A rule\n{program}// want error\na: 2\n{want}"), 4, "needs a `// end`"),
        (format!("title: A rule\n{want}"), 2, "has no program"),
        (format!("title: A rule\n{program}"), 3, "has no `-- want.json --`"),
        (format!("title: A rule\n{program}-- want.json --\n{{a: 1}}\n"), 5, "not valid JSON"),
        (format!("title: A rule\n{program}{program}{want}"), 4, "is a duplicate"),
        (format!("title: A rule\n{program}-- ../out.cue --\n{want}"), 4, "stays inside the case"),
        (String::new(), 1, "no `title`"),
    ] {
        let ran = Project::with_cases(&[("bad", &text), ("good", SOUND)]).run(&[]).exits(1);
        let ran = ran.has_tests(&["bad FAILED", "good ok"]).says("bad: the case is malformed");
        ran.says(&format!("--> suite/bad.txtar:{line}\n")).says(cause);
    }
}

#[test]
fn a_malformed_case_is_not_hidden_by_a_selection_or_an_expectation() {
    let project = Project::with_cases(&[("bad", "title: [\n")]);
    project.run(&["--feature", "aliasv2"]).exits(1);
    project.write("known.yaml", "version: 1\nfailures:\n  bad: never mind\n");
    project.run(&["--expect", "known.yaml"]).exits(1).has_tests(&["bad FAILED"]);
}

#[test]
fn an_empty_or_missing_suite_is_refused() {
    let project = Project::with_cases(&[]);
    project.run(&[]).refuses("the suite suite is empty");
    project.cue_conform(&["run", "--suite", "nowhere"]).refuses("cannot read the suite nowhere");
}

#[test]
fn an_implementation_that_cannot_be_started_is_refused() {
    let project = Project::with_cases(&[("good", SOUND)]);
    project.write("my-evaluator", "true");
    for (spec, cause) in [
        ("cue:./absent", "`./absent` is not found"),
        ("command:no-such-program export", "`no-such-program` is not found on PATH"),
        ("adapter:no-such-program", "is not found on PATH"),
        ("command:./my-evaluator", "no executable file"),
        ("command:my-evaluator", "write ./my-evaluator"),
        ("command:", "the command is empty"),
        ("command:sh -c 'true", "not closed"),
        ("cue:false", "prints no version"),
        ("adapter:true", "did not answer `hello`: ended with status 0"),
        ("adapter:cat", "did not answer `hello`"),
        (r#"adapter:sh -c 'read l; echo {\"protocol\":2}'"#, "\"protocol\":1"),
        ("absent.yaml", "cannot read the profile absent.yaml"),
        ("cue", "names no implementation"),
    ] {
        project.run(&["--impl", spec]).refuses(cause);
    }
}

#[test]
fn a_filter_that_selects_nothing_is_refused_but_a_list_and_a_shard_may_be_empty() {
    let project = Project::with_cases(&[("good", SOUND)]);
    for filter in [&["absent"][..], &["--exact", "goo"], &["--feature", "absent"], &["--skip", "good"]] {
        project.run(filter).refuses("selects no case");
    }
    assert_eq!(project.run(&["--list", "absent"]).exits(0).stdout, "0 tests, 0 benchmarks\n");
    project.run(&["--shard", "2/2"]).exits(0).says("running 0 tests");
}

#[test]
fn a_bad_flag_is_refused() {
    let project = Project::with_cases(&[("good", SOUND)]);
    for (flags, cause) in [
        (&["--timeout", "0"][..], "above 0"),
        (&["--timeout", "NaN"], "above 0"),
        (&["--shard", "0/2"], "K from 1 to N"),
        (&["--shard", "3/2"], "K from 1 to N"),
        (&["--test-threads", "0"], "at least 1"),
        (&["--language-version", "new"], "no language version"),
        (&["--logfile", "absent/log"], "cannot write absent/log"),
        (&["--update-expectations"], "--expect FILE"),
        (&["--expect", "a", "--expect", "b"], "takes one --expect"),
    ] {
        project.run(flags).refuses(cause);
    }
}

#[test]
fn a_temporary_folder_that_is_unusable_is_no_fault_of_the_implementation() {
    let project = Project::with_cases(&[("good", SOUND)]);
    let run = |folder: &str| {
        let mut command = project.command(CUE_CONFORM);
        command.args(["run", "--suite", "suite", "--impl", "command:true"]).env("TMPDIR", project.path(folder));
        Ran::from(command.output().unwrap())
    };
    run("absent").refuses("cannot write a temporary folder");
    project.write("cue.mod/module.cue", "module: \"example.test\"\n");
    run("tmp").refuses("inside a CUE module");
}
