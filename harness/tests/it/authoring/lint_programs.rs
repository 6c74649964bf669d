//! What lint asks of a case's program: exact markers, a control that uses the syntax, and a true range.

use super::lint::{heat, lint};
use super::{Project, assert_has};

/// Lints a case whose control gives `{"heat": 1}`. Its further lines start at line 6.
#[track_caller]
fn with(header: &str, lines: &str, status: i32) -> String {
    lint(&[heat(header, &format!("heat: 1\n{lines}"), r#"{"heat": 1}"#)], status)
}

#[test]
fn a_marker_names_its_kind_and_its_path() {
    let advice = "write `want error: conflict at heat`";
    assert_has(&with("", "heat: 2 // want error", 1), &["a.txtar:6: this marker names no kind", advice]);
    assert_has(&with("", "heat: 2 // want error: conflict", 1), &["a.txtar:6: this marker names no path", advice]);
    for exact in [
        "heat: 2 // want error: conflict at heat",
        "7 // want error: conflict",
        "fan: nowhere // want error: compile",
        "fan: on: fan // want error: cycle",
        "fan: int // want incomplete",
    ] {
        with("", exact, 0);
    }
}

#[test]
fn the_kind_syntax_is_for_what_the_grammar_refuses() {
    assert_has(&with("", "fan: 1 2 // want error: compile", 1), &["write `want error: syntax`"]);
    assert_has(&with("", "fan: nowhere // want error: syntax", 1), &["the grammar accepts this line"]);
    with("", "fan: 1 2 // want error: syntax\nfan: *1 // want error: compile", 0);
    with("since: v0.18.0", "F=fan: 1, copy: F // want error: syntax", 0);
}

#[test]
fn the_control_uses_the_new_syntax_of_the_marked_lines() {
    for (experiment, used, marked, form) in [
        ("explicitopen", "_b: {}...", "a: int... // want incomplete", "postfix `...`"),
        ("aliasv2", "_b: self.heat", "a: self.b // want incomplete", "`self`"),
        ("aliasv2", "_b: {c~(K,_): K}", "a~(_,_): 1 // want error: syntax", "`~(K,V)`"),
        ("try", "_b: {try {}}", "try {a: int} // want incomplete", "`try`"),
        ("openlists", "_b: #[]", "a: #[int] // want incomplete", "`#[...]`"),
        ("draftselect", "_b: [1].0", "a: [int].0 // want incomplete", "the syntax of draftselect"),
    ] {
        let aliased = if experiment == "aliasv2" { "_c~C: 1, _d: C" } else { "" };
        let case = |used| {
            heat("", &format!("@experiment({experiment})\nheat: 1\n{aliased}\n{used}\n{marked}"), r#"{"heat": 1}"#)
        };
        assert_has(&lint(&[case("")], 1), &[&format!("a.txtar:9: {form} stands only on marked lines"), "1 fault in"]);
        lint(&[case(used)], 0);
    }
    assert_has(&with("since: v0.18.0", "a: int... // want incomplete", 1), &["stands only on marked lines"]);
    with("until: v0.17.1", "a: {}... // want error: compile", 0);
}

#[test]
fn a_case_holds_at_both_ends_of_its_range() {
    let (old, new) = ("H=_hot: 1, _copy: H", "_list: [\n1\n2\n]");
    assert_has(&with("", old, 1), &["at language v0.18.0, the reference refused", "give it `until`"]);
    assert_has(&with("", new, 1), &["at language v0.14.0, the reference refused", "give it `since`"]);
    with("until: v0.17.1", old, 0);
    with("since: v0.17.0", new, 0);
}

#[test]
fn a_case_for_a_later_version_is_run_too() {
    let wrong = |header| lint(&[heat(header, "heat: 1", r#"{"heat": 2}"#)], 1);
    assert_has(&wrong("since: v0.18.0"), &["at language v0.18.0, the reference gave a wrong value"]);
    assert_has(&wrong("optional: Ovens differ."), &["gave a wrong value"]);
    assert_has(&wrong("since: v0.99.0"), &["a.txtar:3: the reference never runs the case", "`waiting`"]);
}

#[test]
fn a_waiting_case_is_linted_and_not_run() {
    let waiting = "waiting: Nobody has grills yet.";
    let grill =
        |marker| heat(waiting, &format!("@experiment(grills)\nheat: grill(1)\nfan: 1 // {marker}"), "{\"heat\": 1}");
    lint(&[grill("want error: other at fan")], 0);
    assert_has(&lint(&[grill("want error")], 1), &["names no kind"]);
    assert_has(&with(waiting, "", 1), &["a.txtar:3: the case waits for the reference, which passes it"]);
}

#[test]
fn a_case_waits_with_its_document() {
    let register = "document: {title: Grills, waiting: A draft.}\nclauses: [{id: bake.heat, heading: A, statement: B}]";
    let case = heat("", "@experiment(grills)\nheat: grill(1)", "{\"heat\": 1}");
    let project = Project::with(&[("clauses/grills.yaml", register), ("cases/a.txtar", &case)]);
    project.call("lint --suite .", 0);
    assert_has(&project.call("coverage --suite .", 0), &["waiting: A draft."]);
}

#[test]
fn a_basic_case_is_not_optional() {
    assert_has(&with("tier: basic\noptional: Ovens differ.", "", 1), &["a.txtar:3: a basic case"]);
}
