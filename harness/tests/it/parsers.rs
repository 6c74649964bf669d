//! A parser must refuse what is marked `syntax`, and accept every other program.

use crate::project::{Project, SOUND};

fn project() -> Project {
    let case = |header: &str, line: &str| {
        format!("title: T\n{header}-- in.cue --\na: 1\n{line}\n-- want.json --\n{{\"a\": 1}}\n")
    };
    Project::with_cases(&[
        ("conflict", SOUND),
        ("grammar", &case("", "b: ) // want error: syntax")),
        ("library", &case("features: [stdlib, modules]\n", "b: nowhere // want error: compile")),
        ("newer", &case("since: v0.18.0\n", "")),
        ("stored", &case("", "b: ) // want error: compile")),
    ])
}

const NEWER: &str = "newer ignored (needs language v0.18.0 or later)";

#[test]
fn a_command_is_given_the_files_and_answers_by_its_status() {
    let project = project();
    let run = |script: &str| {
        project.write("parse.sh", script);
        project.run(&["--impl", "parser:sh parse.sh"])
    };
    let ran = run(r#"! grep -F ')' "$@""#).exits(0).says("conforms as a parser");
    ran.has_tests(&["conflict ok", "grammar ok", "library ok", NEWER, "stored ok"]);
    let ran = run("exit 0").exits(1).says("grammar: accepted what it should refuse");
    ran.has_tests(&["conflict ok", "grammar FAILED", "library ok", NEWER, "stored ok"]);
    let ran = run(r#"! grep -E '\)|nowhere|http' "$@""#).exits(1).says("got     b: nowhere");
    ran.has_tests(&["conflict FAILED", "grammar ok", "library FAILED", NEWER, "stored ok"]);
    run("exit 1").exits(1).says("0 passed; 4 failed");
    run(r#"grep -qF ')' "$@" && exit 3; exit 0"#).exits(1).says("grammar: crashed");
}

#[test]
fn a_form_of_another_dialect_may_be_refused_or_not() {
    let case = |header: &str, line: &str| {
        format!("title: T\n{header}-- in.cue --\n{line} // want error: compile\n-- want.json --\n{{}}\n")
    };
    let (early, late) = (case("", "a~X: 1, b: X"), case("since: v0.18.0\n", "X=a: 1, b: X"));
    let project = Project::with_cases(&[("early", &early), ("late", &late)]);
    project.write("strict.sh", r#"! grep X "$@""#);
    for (case, version) in [("early", "v0.17.1"), ("late", "v0.18.0")] {
        for command in ["true", "sh strict.sh"] {
            project.write("p.yaml", format!("parser: '{command}'\nlanguage-version: {version}\n"));
            project.run(&["--impl", "p.yaml", case]).exits(0).says("1 passed");
        }
    }
}

#[test]
fn a_profile_gives_a_parser_its_version() {
    let project = project();
    project.write("parse.sh", r#"! grep -F ')' "$@" || exit 9"#);
    project.write("p.yaml", "parser: sh parse.sh\nlanguage-version: v0.18.0\nrefusal-status: 9\n");
    project.run(&["--impl", "p.yaml"]).exits(0).says("5 passed");
}

#[test]
fn an_adapter_that_only_parses_is_asked_about_no_path() {
    let project = project();
    let adapter = r#"read -r line; echo '{"protocol":1,"name":"p","parser":true,"language":"v0.17.1"}'
        while read -r line; do
            id=${line#*'"id":'}; id=${id%%,*}
            case $line in
            *'b: )'*) echo '{"id":'$id',"rejected":{}}' ;;
            *'"paths":[]'*) echo '{"id":'$id',"results":[]}' ;;
            *) exit ;;
            esac
        done"#;
    project.write("a.sh", adapter);
    let ran = project.run(&["--impl", "adapter:sh a.sh"]).exits(0);
    ran.has_tests(&["conflict ok", "grammar ok", "library ok", NEWER, "stored ok"]);
}

#[test]
fn an_evaluator_need_not_tell_syntax_from_compile() {
    let project = project();
    project.write("suite/late.txtar", SOUND.replace("conflict at port", "syntax"));
    project.run(&["grammar", "late"]).has_tests(&["grammar ok", "late FAILED"]).says("a wrong kind of error");
}
