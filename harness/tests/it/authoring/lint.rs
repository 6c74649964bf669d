use super::{CLAUSES, Project, assert_has, case};

pub(super) fn lint(cases: &[String], status: i32) -> String {
    let project = Project::with(&[("clauses/baking.yaml", CLAUSES)]);
    cases.iter().zip('a'..).for_each(|(case, name)| project.write(&format!("cases/{name}.txtar"), case));
    project.call("lint --suite .", status)
}

pub(super) fn heat(header: &str, program: &str, want: &str) -> String {
    case(&format!("Heat\nclauses: [bake.heat]\n{header}"), program, want)
}

#[test]
fn clauses_must_be_there_and_be_known() {
    let headers = ["A", "B\nclauses: [bake.haet]", "C\nclauses: [bake.taste]", "D\nclauses: [bake.heat, bake.heat]"];
    let cases: Vec<String> = headers.iter().zip(1..).map(|(it, n)| case(it, &n.to_string(), &n.to_string())).collect();
    let expected = [
        "a.txtar:1: missing clause",
        "b.txtar:2: unknown clause bake.haet",
        "c.txtar:2: the register calls bake.taste untestable",
        "d.txtar:2: the clause bake.heat is listed twice",
        "4 faults in 4 cases",
    ];
    assert_has(&lint(&cases, 1), &expected);
}

#[test]
fn spacing_and_comments_hide_no_duplicate() {
    let second = case("heat.\nclauses: [bake.time]\nwas: [a]", "// Again.\n\nheat:   200", r#"{"heat": 200}"#);
    let text = lint(&[heat("", "heat: 200", r#"{"heat": 200}"#), second], 1);
    assert_has(
        &text,
        &["b.txtar:1: duplicate title: a", "b.txtar:3: the former id a", "b.txtar:4: duplicate program: a"],
    );
}

#[test]
fn a_case_must_check_something() {
    assert_has(&lint(&[heat("", "#Oven: heat: int", "{}")], 1), &["a.txtar:6: the case checks nothing"]);
    assert_has(
        &lint(&[heat("", "1\n// want error: other\n\n// end", "1")], 1),
        &["a.txtar:6: this marker checks nothing"],
    );
    lint(&[heat("", "#Oven: heat: int\n#Oven: heat: true // want error: conflict at #Oven.heat", "{}")], 0);
}

#[test]
fn each_feature_is_a_fault_until_it_is_declared() {
    let module =
        |version| format!("\n-- cue.mod/module.cue --\nmodule: \"bake.test\"\nlanguage: version: \"{version}\"");
    for (feature, program) in [
        ("stdlib", "import \"strings\"\nstrings.Contains(\"rye\", \"y\")".to_owned()),
        ("structcmp", "{heat: 1} == {heat: 1}".to_owned()),
        ("modules", "true".to_owned() + &module("v0.14.0")),
    ] {
        let text = lint(&[heat("features: []", &program, "true")], 1);
        assert_has(&text, &[&format!("undeclared feature {feature}"), "1 fault in"]);
        lint(&[heat(&format!("features: [{feature}]"), &program, "true")], 0);
    }
    let text = lint(&[heat("features: [modules]", &("true".to_owned() + &module("v0.16.0")), "true")], 1);
    assert_has(&text, &["the module needs `since: v0.16.0`"]);
}

#[test]
fn an_experiment_needs_its_attribute() {
    assert_has(&lint(&[heat("", "_hot~Hot: true\nHot", "true")], 1), &["undeclared feature aliasv2"]);
    lint(&[heat("", "@experiment(aliasv2)\n_hot~Hot: true\nHot", "true")], 0);
    lint(&[heat("since: v0.18.0", "_hot~Hot: true\nHot", "true")], 0);
}

#[test]
fn a_mistyped_feature_and_a_malformed_case_are_faults() {
    let text = lint(&[heat("features: [stdlb]", "1", "1"), heat("colour: red", "2", "2")], 1);
    assert_has(&text, &["a.txtar:3: unknown feature stdlb", "b.txtar:3: unknown field `colour`"]);
}
