use serde_json::{Value, json};

use super::{CLAUSES, Project, assert_has, case};

fn project() -> Project {
    let marked = "heat: 200\nheat: 180 // want error\nfan: bool // want incomplete";
    Project::with(&[
        ("clauses/baking.yaml", CLAUSES),
        ("cases/one.txtar", &case("One\nclauses: [bake.heat]", marked, r#"{"heat": 200}"#)),
        ("cases/two.txtar", &case("Two\nclauses: [bake.heat]", "heat: 90", r#"{"heat": 90}"#)),
    ])
}

#[test]
fn each_clause_has_its_checks_and_who_passes_them() {
    let project = project();
    let hot = project.parrot("hot", r#"{"heat": 200}"#);
    let text = project.call(&format!("coverage --suite . --json --impl reference {hot}"), 1);
    let report: Value = serde_json::from_str(&text).unwrap();
    let heat = &report["clauses"]["bake.heat"];
    assert_eq!([&heat["accepting"], &heat["refusing"], &heat["cases"]], [&json!(2), &json!(2), &json!(["one", "two"])]);
    let passed = json!([
        {"accepting": 2, "refusing": 2, "failed": [], "ignored": []},
        {"accepting": 1, "refusing": 0, "failed": ["one", "two"], "ignored": []},
    ]);
    assert_eq!(heat["passed"], passed);
}

#[test]
fn only_a_testable_clause_with_no_case_is_a_gap() {
    let project = project();
    let text = project.call("coverage --suite .", 1);
    assert_has(
        &text,
        &["no case", "untestable: It is a matter of taste.", "3 clauses: 1 with cases, 1 untestable, 1 with"],
    );
    let gaps = project.call("coverage --suite . --gaps", 1);
    assert!(gaps.contains("bake.time") && !gaps.contains("bake.heat") && !gaps.contains("bake.taste"), "{gaps}");
    project.call("coverage --suite . bake.heat bake.taste", 0);
    assert_has(&project.call("coverage --suite . fry.", 2), &["no clause starts with `fry.`"]);
}
