use pretty_assertions::assert_eq;

use super::{every_verdict, sum};

#[test]
fn every_change_is_listed_and_a_renamed_case_is_followed() {
    let project = every_verdict();
    project.typed("run --suite suite --report json=old");
    for (id, case) in [
        ("wrong", sum("3")),
        ("known", sum("1 & 2")),
        ("mended", format!("features: [telepathy]\n{}", sum("3"))),
        ("renamed", format!("was: [right]\n{}", sum("4"))),
        ("fresh", sum("3")),
        ("fresh-and-wrong", sum("4")),
    ] {
        project.write(&format!("suite/cases/{id}.txtar"), case);
    }
    project.typed("run --suite suite --skip right --skip optional --report json=new");
    let ran = project.typed("diff old new").exits(1);
    let want = "  now failing (1)
    - renamed: gave a wrong value
  passed, and now ignored (1)
    - mended: needs telepathy
  new, and failing (1)
    - fresh-and-wrong: gave a wrong value
  failing in another way (1)
    - known: refused what it should accept
  now passing (1)
    - wrong
  new (1)
    - fresh
  no longer run (1)
    - optional
";
    assert_eq!(ran.stdout.split_once('\n').unwrap().1, want);
}

#[test]
fn only_a_change_for_the_worse_is_status_1() {
    let project = every_verdict();
    project.typed("run --suite suite --report json=old");
    project.typed("run --suite suite --expect known.yaml --report json=listed");
    project.typed("diff old listed").exits(0).says("no change");
    project.write("suite/cases/wrong.txtar", sum("3"));
    project.typed("run --suite suite --report json=new");
    project.typed("diff old new").exits(0).says("now passing (1)");
    project.typed("diff new old").exits(1).says("now failing (1)");
}

#[test]
fn implementations_are_paired_whatever_their_order() {
    let project = every_verdict();
    project.write("seer.yaml", "name: seer\nimpl: reference\nfeatures: [telepathy]\n");
    project.typed("run --suite suite --impl reference --impl seer.yaml --report json=both");
    project.typed("run --suite suite --impl seer.yaml --report json=seer");
    project.typed("run --suite suite --report json=reference");
    project.typed("diff both seer").exits(0).says("no change").says("only in both");
    project.typed("diff reference seer").exits(0).says("-> seer").says("now passing (1)");
}
