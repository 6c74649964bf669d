use super::{Project, assert_has, case, utf16};

const BLESS: &str = "bless --impl reference";

#[test]
fn only_the_wanted_value_is_rewritten() {
    let archive = |want| format!("# A note.\ntitle:   Heat \n-- want.json --\n{want}\n--  in.cue  --\nheat: 2.50 \t");
    let (old, new) = (archive(r#"{"heat": 1}"#), archive(r#"{"heat": 2.50}"#));
    let savings: [fn(&str) -> Vec<u8>; 3] =
        [|it| it.into(), |it| format!("\u{feff}{}", it.replace('\n', "\r\n")).into(), utf16];
    for saved in savings {
        let project = Project::with(&[]);
        project.write("a.txtar", saved(&old));
        project.call(&format!("{BLESS} --check a.txtar"), 1);
        assert_eq!(std::fs::read(project.path("a.txtar")).unwrap(), saved(&old));
        assert_has(
            &project.call(&format!("{BLESS} a.txtar"), 0),
            &[r#"- {"heat": 1}"#, r#"+ {"heat": 2.50}"#, "1 blessed"],
        );
        assert_eq!(std::fs::read(project.path("a.txtar")).unwrap(), saved(&new));
        assert_eq!(std::fs::read_dir(project.path("")).unwrap().flatten().filter(|it| it.path().is_file()).count(), 1);
    }
}

#[test]
fn a_right_value_keeps_its_layout_and_a_missing_or_broken_one_is_written() {
    let right = case("A", "a: 1.0, b: 2", "{ \"b\":2,\n\"a\":1.00 }");
    let project = Project::with(&[
        ("a.txtar", &right),
        ("b.txtar", "title: B\n-- in.cue --\n7"),
        ("c.txtar", &case("C", "8", "{")),
    ]);
    assert_has(&project.call(&format!("{BLESS} ."), 0), &["2 blessed, 1 unchanged"]);
    assert_eq!(
        ["a", "b", "c"].map(|it| project.read(&format!("{it}.txtar"))),
        [right, case("B", "7", "7"), case("C", "8", "8")]
    );
}

#[test]
fn a_case_that_would_not_pass_is_left_alone() {
    for (program, why) in [
        ("heat: 1 & 2", "a.txtar:2: refused: on cue-ref"),
        ("heat: int", "gives no value"),
        ("heat: 1\nfan: true // want error", "a.txtar:4: refused: the case would not pass"),
        ("heat: 1\nheat: 2 // want error: cycle", "wrong kind"),
    ] {
        let old = case("A", program, "0");
        let project = Project::with(&[("a.txtar", &old), ("b.txtar", &case("B", "5", "0"))]);
        assert_has(&project.call(&format!("{BLESS} ."), 1), &[why, "1 blessed", "1 refused"]);
        assert_eq!(project.read("a.txtar"), old);
    }
}

#[test]
fn a_second_implementation_must_agree() {
    let project = Project::with(&[("a.txtar", &case("A", "5", "0"))]);
    let (six, five) = (project.parrot("six", "6"), project.parrot("five", "5"));
    assert_has(&project.call(&format!("{BLESS} {six} a.txtar"), 1), &["gave a wrong value"]);
    assert_eq!(project.read("a.txtar"), case("A", "5", "0"));
    project.call(&format!("{BLESS} {five} a.txtar"), 0);
    assert_eq!(project.read("a.txtar"), case("A", "5", "5"));
}
