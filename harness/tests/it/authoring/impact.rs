use super::{CLAUSES, Project, assert_has, case};

const EXTENDS: &str = "#Oven: heat: 200\noven: {#Oven, fan: true}";

#[test]
fn changed_cases_are_listed_by_clause_with_both_results() {
    let marked = "#Loaf: {}\nloaf: {#Loaf, {_crumb: 1}}\n_x: {close({}), a: 1}, y: _x.b // want error: not-allowed";
    let project = Project::with(&[
        ("clauses/baking.yaml", CLAUSES),
        ("cases/extends.txtar", &case("A\nclauses: [bake.heat, bake.time]", EXTENDS, "{}")),
        ("cases/marked.txtar", &case("B\nclauses: [bake.time]", marked, "{}")),
        ("cases/opted.txtar", &case("C", "@experiment(explicitopen)\n#A: {}\nb: #A...", "{}")),
        ("cases/plain.txtar", &case("D", "heat: 1\nheat: 2 // want error", "{}")),
    ]);
    let text = project.call("impact --experiment explicitopen .", 1);
    let expected = [
        "bake.heat: An oven has one heat.\n  extends ",
        r#"off  {"oven":{"fan":true,"heat":200}}"#,
        "on   error: not-allowed at oven.fan",
        "bake.time: A loaf takes its time.\n  extends  (see bake.heat)\n  marked  ./cases/marked.txtar:6",
        "do not compile without it\n  opted",
        "4 programs: 2 changed, 1 the same",
    ];
    assert_has(&text, &expected);
    assert!(!text.contains("plain"), "{text}");
}

#[test]
fn a_module_is_compared_package_by_package_and_left_as_it_is() {
    let module = "module: \"bake.test\"\nlanguage: version: \"v0.16.0\"\n";
    let project = Project::with(&[
        ("cue.mod/module.cue", module),
        ("oven/a.cue", "package oven\n#Oven: heat: 200\n"),
        ("shop/a.cue", "package shop\nimport \"bake.test/oven\"\nbig: {oven.#Oven, fan: true}\n"),
        ("shop/b.cue", "package shop\nopen: true\n"),
        ("notes/loose.cue", "X=a: 1\nb: X\n"),
    ]);
    assert_has(
        &project.call("impact --language v0.18.0 .", 1),
        &["shop:shop", "loose.cue", "3 programs: 2 changed, 1 the same"],
    );
    assert_has(&project.call("impact --language v0.18.0 shop", 1), &["not-allowed at big.fan", "1 program: 1 changed"]);
    project.call("impact --language v0.17.0 .", 0);
    assert_has(&project.call("impact --experiment shortcircuit .", 2), &["v0.16.0 is too old", "--from"]);
    project.call("impact --experiment shortcircuit --from v0.17.0 .", 0);
    assert_eq!(project.read("cue.mod/module.cue"), module);
}

#[test]
fn a_value_that_changes_is_found_even_beside_an_incomplete_one() {
    let program = "#Oven: heat: 200\npick: *{#Oven, fan: true} | \"none\"\nsame: 1\n";
    let project = Project::with(&[("whole.cue", program), ("schema.cue", &format!("{program}open: int\n"))]);
    for file in ["whole.cue", "schema.cue"] {
        let text = project.call(&format!("impact --experiment explicitopen {file}"), 1);
        assert_has(&text, &[r#"off  pick: {"fan":true,"heat":200}"#, r#"on   pick: "none""#]);
        assert!(!text.contains("same: "), "{text}");
    }
}

#[test]
fn several_files_are_one_program() {
    let project =
        Project::with(&[("a/x.cue", "package p\n#Oven: {}\n"), ("b/y.CUE", "package p\nbig: {#Oven, fan: 1}\n")]);
    let text = project.call("impact --experiment explicitopen a/x.cue b/y.CUE", 1);
    assert_has(&text, &["a/x.cue and 1 more", "not-allowed at big.fan", "1 program: 1 changed"]);
    assert_has(&project.call("impact --experiment explicitopen a b", 2), &["a is no .cue file"]);
}

#[test]
fn a_change_that_cannot_be_made_is_no_clean_run() {
    let project = Project::with(&[("a.cue", "same: {} == {}\n"), ("empty/notes.txt", ""), ("broken/a.cue", "a: {")]);
    assert_has(&project.call("impact --experiment explictopen a.cue", 2), &["explictopen"]);
    assert_has(&project.call("impact --language v9.0.0 a.cue", 2), &["v9.0.0"]);
    assert_has(&project.call("impact --experiment try empty", 2), &["holds no CUE program"]);
    assert_has(&project.call("impact --experiment try broken", 2), &["compiles in neither way"]);
    assert_has(&project.call("impact --experiment structcmp a.cue", 2), &["always on", "--from"]);
    assert_has(&project.call("impact --experiment structcmp --from v0.14.0 a.cue", 1), &[r#"on   {"same":true}"#]);
}

#[test]
fn an_experiment_is_tried_from_the_version_that_has_it() {
    let project = Project::with(&[("a.cue", "racks: *([1] & [1, 2]) | \"none\"\n")]);
    assert_has(&project.call("impact --experiment openlists a.cue", 1), &["1 changed", "[1,2]"]);
}
