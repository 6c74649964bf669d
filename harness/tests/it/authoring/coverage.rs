use serde_json::{Value, json};

use super::{CLAUSES, Desk, assert_has, case};

fn desk() -> Desk {
    let marked = "heat: 200\nheat: 180 // want error\nfan: bool // want incomplete";
    let desk = Desk::with(&[
        ("clauses/baking.yaml", CLAUSES),
        ("cases/one.txtar", &case("One\nclauses: [bake.heat]", marked, r#"{"heat": 200}"#)),
        ("cases/two.txtar", &case("Two\nclauses: [bake.heat]", "heat: 90", r#"{"heat": 90}"#)),
    ]);
    desk.parrot("hot", r#"{"heat": 200}"#);
    desk
}

#[test]
fn each_clause_has_its_checks_and_who_passes_them() {
    let text = desk().run("coverage --suite . --json --impl reference --impl 'command:sh $DESK/hot'", 1);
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
    let desk = desk();
    let text = desk.run("coverage --suite .", 1);
    assert_has(
        &text,
        &["no case", "untestable: It is a matter of taste.", "3 clauses: 1 with cases, 1 untestable, 1 with"],
    );
    let gaps = desk.run("coverage --suite . --gaps", 1);
    assert!(gaps.contains("bake.time") && !gaps.contains("bake.heat") && !gaps.contains("bake.taste"), "{gaps}");
    desk.run("coverage --suite . bake.heat bake.taste", 0);
    assert_has(&desk.run("coverage --suite . fry.", 2), &["no clause starts with `fry.`"]);
}
