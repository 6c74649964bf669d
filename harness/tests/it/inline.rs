//! cue's own test format: true assertions hold, false ones fail, and what cannot be seen never counts as passed.

use serde_json::Value;

use crate::project::Project;
use crate::reports::json;

/// A result as `VERDICT passed/partly/not-checked`, and the cause and line of each failure.
fn told(result: &Value) -> String {
    let failures =
        result["failures"].as_array().into_iter().flatten().map(|it| format!(" {}@{}", it["cause"], it["line"]));
    let counts = ["checks_passed", "partly_checked", "not_checked"].map(|key| result[key].to_string()).join("/");
    format!("{} {counts}{}", result["verdict"], failures.collect::<String>()).replace('"', "")
}

/// Runs each program as an archive of its own, in which it starts on line 2.
fn check_on(project: &Project, flags: &str, rows: &[(&str, &str)]) {
    for (index, (program, _)) in rows.iter().enumerate() {
        project.write(&format!("suite/{index}.txtar"), format!("-- in.cue --\n{program}\n"));
    }
    project.typed(&format!("run --suite suite --report json=report {flags}"));
    let results = &json(project, "report")["implementations"][0]["results"];
    let got: Vec<_> = rows.iter().enumerate().map(|(index, row)| (row.0, told(&results[index.to_string()]))).collect();
    pretty_assertions::assert_eq!(
        rows.iter().map(|(program, want)| (*program, want.to_string())).collect::<Vec<_>>(),
        got
    );
}

fn check(rows: &[(&str, &str)]) {
    check_on(&Project::with_cases(&[]), "", rows);
}

#[test]
fn true_assertions_hold() {
    let project = Project::with_cases(&[]);
    let suite = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/inline/holds");
    project.typed(&format!("run --suite '{suite}' --report json=report")).exits(0).says("partly checked");
    let results = &json(&project, "report")["implementations"][0]["results"];
    let got = ["constraints", "structs", "values"].map(|id| told(&results[id]));
    assert_eq!(got, ["passed 3/6/0", "passed 10/1/0", "passed 8/1/1"]);
}

#[test]
fn a_false_eq_fails() {
    let wrong = "failed 0/0/0 wrong-value@2";
    check(&[
        ("a: 1 @test(eq, 2)", wrong),
        ("a: 1 @test(eq, 1.0)", wrong),
        ("a: {b: 1, c: 2} @test(eq, {b: 1})", wrong),
        ("a: {b: 1} @test(eq, {b: 1, #C: 2})", wrong),
        ("a: {_b: 1} @test(eq, {_b: 2})", wrong),
        ("a: {b: 1, c: int} @test(eq, {b: 2, c: int})", wrong),
        ("a: {b: 1, c: 2, d: 3} @test(eq, {b: 1, c: _ @test(ignore)})", wrong),
        ("a: [1, 2] @test(eq, [1])", wrong),
        ("a: {1, #b: 2} @test(eq, {3, #b: 2})", wrong),
        ("a: 1 @test(eq, int)", wrong),
        ("a: int @test(eq, string)", wrong),
        ("a: >5 @test(eq, >=5)", wrong),
        ("a: *1 | 2 @test(eq, *1 | 3)", wrong),
        ("a: 1 @test(eq, 1, at=b)", wrong),
        ("a: int @test(eq, 1)", "failed 0/0/0 refused@2"),
        ("a: {b: 1} @test(eq, {b: _|_ @test(err)})", "failed 0/0/0 accepted@2"),
        ("a: {b: 1, c: 2} @test(eq, {c: 2, b: 1, @test(checkOrder)})", "failed 0/0/0 wrong-order@2"),
        ("a: 1 @test(eq, 1)\nb: {\n@test(eq, {})\nc: 1}", "failed 1/0/0 wrong-value@4"),
        ("a: nowhere @test(err)", "failed 0/0/1 refused@1"),
    ]);
}

#[test]
fn the_other_directives_fail_when_false() {
    let (accepted, wrong) = ("failed 0/0/0 accepted@2", "failed 0/0/0 wrong-value@2");
    check(&[
        ("a: 1 @test(err)", accepted),
        ("a: {b: 1 & 2, c: 1} @test(err, at=c)", accepted),
        ("a: {b: 1} @test(err, any, code=incomplete)", accepted),
        ("a: int @test(err, code=eval)", "failed 0/0/0 incomplete-for-error@2"),
        ("a: 1 & 2 @test(err, code=incomplete)", "failed 0/0/0 error-for-incomplete@2"),
        ("a: 1 & 2 @test(err, code=structural_cycle)", "failed 0/0/0 wrong-kind@2"),
        ("a: 1.0 @test(kind=int|string)", wrong),
        ("a: 'x' @test(kind=string)", wrong),
        ("a: int @test(kind=string)", wrong),
        ("a: number @test(kind=int)", wrong),
        ("a: int @test(kind=top)", wrong),
        ("a: {b: 1} @test(closed)", accepted),
        ("a: {b: 1} @test(closed)\nc: {...}", accepted),
        ("#A: {b?: 1} @test(allows=false, b)", accepted),
        ("#A: {b: 1} @test(closed=false)", "failed 0/0/0 refused@2"),
        ("a: close({b: 1}) @test(allows, c)", "failed 0/0/0 refused@2"),
        ("a: [1] @test(allows, int)", "failed 0/0/0 refused@2"),
        // A comprehension sees fields in their order, so this list truly depends on it.
        ("a: {@test(permute), b: 1, c: 2, d: e}\ne: [for k, _ in a {k}]", wrong),
    ]);
}

#[test]
fn what_cannot_be_seen_is_not_passed() {
    let (nothing, part) = ("unsupported 0/0/1", "passed 0/1/0");
    check(&[
        ("a: 1 @test(debugCheck, \"(int){ 1 }\")", nothing),
        ("a: 1 @test(shareID=A)", nothing),
        ("a: 1 @test(eq, 1, incorrect)", nothing),
        ("a: 1 @test(eq:v2, 1)", nothing),
        ("a?: 1 @test(eq, 1)", nothing),
        ("[string]: {b: 1 @test(eq, 1)}", nothing),
        ("a: int @test(err)", nothing),
        ("a: close({...}) @test(closed)", nothing),
        ("a: 1 & 2 @test(err, contains=\"any words\")", part),
        ("a: {b: 1} @test(eq, {b: 1, c?: 2})", part),
        ("a: {b: 1} @test(eq, {b: 1 @test(shareID=B)})", part),
    ]);
}

#[test]
fn what_json_and_a_bare_error_hide_is_not_passed() {
    let (wrong, part) = ("failed 0/0/0 wrong-value@2", "passed 0/1/0");
    check(&[
        ("a: 1 & 2 @test(err, code=user)", "failed 0/0/0 wrong-kind@2"),
        ("a: {b: a} @test(err, code=eval)", "failed 0/0/0 wrong-kind@2"),
        ("a: error(\"no\") @test(err, code=eval)", part),
        ("a: 1 & 2 @test(err, contians=\"x\")", "failed 0/0/0 malformed@2"),
        ("a: 1 @test(eq, 1, incorect)", "failed 0/0/0 malformed@2"),
        ("a: *1 | 2 @test(eq, 1)", wrong),
        ("a: b @test(eq, 1)\nb: *1 | \"s\"", wrong),
        ("a: b + 0 @test(eq, 1)\nb: *1 | 2", "passed 1/0/0"),
        ("a: {b: *1 | 2} @test(eq, {b: 1})", part),
        ("a: *1 | \"s\" @test(kind=int)", wrong),
        ("a: {b: 1, c?: int} @test(eq, {b: 1})", part),
        ("a: {b: 1, #c: 2} @test(eq, {b: 1})", part),
        ("a: {b: 1 @foo()} @test(eq, {b: 1})", part),
        ("a: b @test(eq, {})\nb: {_c: 2}", part),
        ("a: {b: 1} @test(eq, {b: 1})\nunrelated: {c?: *1 | 2}", "passed 1/0/0"),
        ("a: 'a' @test(eq, \"YQ==\")", wrong),
        ("a: \"YQ==\" @test(eq, 'a')", wrong),
        ("a: ['a'] @test(eq, [\"YQ==\"])", part),
    ]);
}

#[test]
fn skip_and_todo_cover_their_own_field_alone() {
    check(&[
        ("a: {b: 1 @test(eq, 2)} @test(skip, why=\"later\")\nc: 1 @test(eq, 1)", "passed 1/0/1"),
        ("a: 1 @test(eq, 2) @test(skip)\nc: 1 @test(eq, 2)", "failed 0/0/1 wrong-value@3"),
        ("a: 1 @test(eq, 2) @test(skip:v2)", "failed 0/0/0 wrong-value@2"),
        ("a: 1 @test(eq, 2, skip:v3)", "unsupported 0/0/1"),
        ("a: 1 @test(eq, 2) @test(todo, p=1)\nc: 1 @test(eq, 1)", "passed 1/0/1"),
        ("a: 1 @test(eq, 1) @test(eq:todo, 2) @test(err:todo)", "passed 1/0/2"),
    ]);
    let project = Project::with_cases(&[]);
    project.write("done.txtar", "-- in.cue --\na: 1 @test(eq, 1)\nb: 1 @test(eq:todo, 1)\n");
    project.typed("run --suite done.txtar").exits(0).says("the todo on line 3 now holds");
}

#[test]
fn a_mistake_in_an_assertion_fails_its_archive() {
    let mistakes =
        ["", "equal, 1", "eq, 1 +", "kind=integer", "err, code=oops", "allows", "closed=maybe", "permute, count=3"];
    let programs = mistakes.map(|mistake| format!("a: 1\nb: {{\n@test({mistake})\nc: 1}}"));
    check(&programs.each_ref().map(|program| (&**program, "failed 0/0/0 malformed@4")));
}

#[test]
fn a_broken_case_is_not_taken_for_this_format() {
    let project = Project::with_cases(&[]);
    project.write("suite/untitled.txtar", "-- in.cue --\na: 1 @test(eq, 1)\n-- want.json --\n{}\n");
    project.write("suite/unwanted.txtar", "title: T\n-- in.cue --\na: 1 @test(eq, 1)\n");
    project.write("suite/golden.txtar", "-- in.cue --\na: 1\n-- out/eval --\n(struct){}\n");
    project.write("suite/excluded.txtar", "#inlinetest:exclude too slow\n-- in.cue --\na: 1 @test(eq, 2)\n");
    project.typed("run --suite suite").exits(1).says("0 passed; 2 failed; 2 ignored").says("too slow");
}

#[test]
fn a_command_that_refuses_everything_passes_no_field() {
    let rows = [("a: 1 & 2 @test(err)\nb: 1 @test(eq, 1)", "unsupported 0/0/2")];
    check_on(&Project::with_cases(&[]), "--impl command:false", &rows);
}
