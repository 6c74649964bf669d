//! The harness, tested with wrong answers.

use crate::project::{Project, Ran, SOUND};

fn case(header: &str, program: &str, want: &str) -> String {
    format!("title: A rule\n{header}-- in.cue --\n{program}\n-- want.json --\n{want}\n")
}

fn judged(header: &str, program: &str, want: &str) -> Ran {
    Project::with_cases(&[("case", &case(header, program, want))]).run(&[])
}

#[test]
fn a_right_value_and_a_right_refusal_pass() {
    Project::with_cases(&[("sound", SOUND)]).run(&[]).exits(0).has_tests(&["sound ok"]);
    judged("", "a: 3.0, b: 1", r#"{"b": 1, "a": 3.00}"#).exits(0);
}

#[test]
fn a_wrong_value_fails() {
    for (program, want) in [
        ("a: 1", r#"{"a": 2}"#),
        ("a: 1", r#"{"a": "1"}"#),
        ("a: 3", r#"{"a": 3.0}"#),
        ("a: 1, b: null", r#"{"a": 1}"#),
        ("a: 1", r#"{"a": 1, "b": null}"#),
        ("a: [1, 2]", r#"{"a": [2, 1]}"#),
    ] {
        judged("", program, want).exits(1).says("case: gave a wrong value");
    }
}

#[test]
fn a_wrong_last_digit_fails() {
    for number in ["10000000000000000000000000000000000000001", "0.3333333333333333333333333333333331"] {
        judged("", &format!("a: {number}"), &format!("{{\"a\": {number}}}")).exits(0);
        let near = format!("{}2", &number[..number.len() - 1]);
        let ran = judged("", &format!("a: {number}"), &format!("{{\"a\": {near}}}"));
        ran.exits(1).says(&format!("-   \"a\": {near}")).says(&format!("+   \"a\": {number}"));
    }
}

#[test]
fn the_order_of_fields_counts_when_the_case_says_so() {
    judged("ordered: true\n", "a: 1, b: 2", r#"{"b": 2, "a": 1}"#).exits(1).says("gave the fields in a wrong order");
}

#[test]
fn a_marked_line_must_fail_as_marked() {
    for (line, cause) in [
        ("a: int // want error", "accepted what it should refuse"),
        ("a: int // want incomplete", "accepted what it should refuse"),
        ("b: int // want error", "called incomplete what is an error"),
        ("a: 2 // want incomplete", "called an error what is only incomplete"),
        ("a: 2 // want error: cycle", "refused with a wrong kind of error"),
        ("a: 2 // want error: conflict at b", "refused at a wrong path"),
    ] {
        judged("", &format!("a: 1\n{line}"), r#"{"a": 1}"#).exits(1).says(cause).says("suite/case.txtar:4");
    }
}

#[test]
fn one_marked_line_does_not_cover_for_another() {
    let ran = judged("", "a: 1\na: 2 // want error\na: >0 // want error", r#"{"a": 1}"#);
    assert!(!ran.exits(1).says("case.txtar:5").stdout.contains("case.txtar:4"));
}

#[test]
fn an_implementation_that_refuses_everything_passes_no_case() {
    let project = Project::with_cases(&[]);
    let ran = project.cue_conform(&["run", "--impl", "command:false", "aliases/"]);
    ran.exits(1).says("test result: FAILED. 0 passed;").says("refused what it should accept");
}

#[test]
fn an_implementation_that_accepts_everything_passes_no_marked_line() {
    let project = Project::with_cases(&[("sound", SOUND)]);
    project.write("yes.sh", r#"echo '{"port": 8080}'"#);
    project.run(&["--impl", "command:sh yes.sh"]).exits(1).says("sound: accepted what it should refuse");
}

#[test]
fn an_optional_case_may_get_another_answer_but_may_not_crash() {
    let project = Project::with_cases(&[("case", &case("optional: the text allows both\n", "a: 1", r#"{"a": 2}"#))]);
    let ignored = "case ignored (optional, and got another answer: the text allows both)";
    project.run(&[]).exits(0).has_tests(&[ignored]);
    project.run(&["--impl", "command:sh -c 'exit 3'"]).exits(1).says("case: crashed");
}

#[test]
fn a_migration_is_judged_by_its_meaning() {
    let migration = case("fix: [aliasv2]\n", "X=a: 1\nb: X\nb: 2 // want error", r#"{"a": 1, "b": 1}"#);
    let project = Project::with_cases(&[("case", &migration)]);
    project.run(&[]).exits(0).has_tests(&["case ok"]);
    project.run(&["--impl", "command:false"]).exits(2).has_tests(&["case ignored (needs fix)"]);
    // It hands all but `fix` to the reference.
    let adapter = r#"while read -r line; do case $line in
        *'"op":"fix"'*) id=${line#*'"id":'}; printf '{"id":%s,%s}\n' "${id%%,*}" "$(cat reply)" ;;
        *) printf '%s\n' "$line" | "$1" serve ;;
    esac; done"#;
    project.write("adapter.sh", adapter);
    let spec = format!("adapter:sh adapter.sh '{}'", crate::project::CUE_CONFORM);
    for (reply, cause) in [
        (r#""files":{}"#, "refused what it should accept"),
        (r#""files":{"in.cue":"a: 1\nb: 5\n"}"#, "gave a wrong value"),
        (r#""files":{"in.cue":"a: 1\nb: 1\n"}"#, "accepted what it should refuse"),
        (r#""rejected":{"message":"too hard"}"#, "could not migrate the program"),
    ] {
        project.write("reply", reply);
        project.run(&["--impl", &spec]).exits(1).says(cause);
    }
}

/// Another answer to an optional case fails no run, yet the reference is to take the readings that the cases record.
#[test]
fn the_reference_gives_the_recorded_answer_to_each_optional_case() {
    let ran = Project::with_cases(&[]).cue_conform(&["run", "--skip-feature", "scheme"]);
    let others: Vec<&str> = ran.stdout.lines().filter(|line| line.contains("another answer")).collect();
    assert!(others.is_empty(), "{others:#?}");
    ran.exits(0);
}
