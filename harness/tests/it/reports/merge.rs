use super::{every_verdict, json, sum};
use crate::project::Project;

/// Of its nine shards, two are empty.
fn sharded() -> Project {
    let project = every_verdict();
    for shard in 1..=9 {
        project.typed(&format!("run --suite suite --expect known.yaml --shard {shard}/9 --report json={shard}"));
    }
    project
}

#[test]
fn shards_in_any_order_give_the_report_of_the_whole_run() {
    let project = sharded();
    project.typed("run --suite suite --expect known.yaml --report json=whole.json --report html=whole.html").exits(1);
    let ran = project.typed("merge 9 3 1 2 8 7 4 6 5 --report json=merged.json --report html=merged.html").exits(1);
    ran.says("wrong on cue-ref").says("1 passed, 2 failed");
    assert_eq!(project.read("merged.json"), project.read("whole.json"));
    assert_eq!(project.read("merged.html"), project.read("whole.html"));
    assert_eq!(project.typed("merge whole.json --report json=-").stdout, project.read("whole.json"));
}

#[test]
fn a_missing_shard_is_no_green_run() {
    let project = sharded();
    project.typed("merge 1 2 3 4 5 6 6 8 9").refuses("shard 7/9");
}

#[test]
fn shards_of_another_suite_or_selection_do_not_complete_each_other() {
    let project = sharded();
    project.typed("run --suite suite --expect known.yaml --shard 7/9 --tier standard --report json=narrowed");
    project.typed("merge 1 2 3 4 5 6 narrowed 8 9").refuses("shard 7/9");
    project.write("suite/cases/zero.txtar", sum("5"));
    project.typed("run --suite suite --expect known.yaml --shard 7/9 --report json=later");
    project.typed("merge 1 2 3 4 5 6 later 8 9").refuses("is missing, for the suite");
}

#[test]
fn implementations_become_columns() {
    let project = every_verdict();
    project.write("other.yaml", "name: other\nimpl: reference\n");
    project.typed("run right --suite suite --report json=a").exits(0);
    project.typed("run right --suite suite --impl other.yaml --report json=b").exits(0);
    project.typed("run right --suite suite --impl reference --impl other.yaml --report json=both").exits(0);
    project.typed("merge a b --report json=merged").exits(0).says("other");
    assert_eq!(json(&project, "merged"), json(&project, "both"));
}

#[test]
fn reports_that_contradict_each_other_are_refused() {
    let project = every_verdict();
    project.typed("run known --suite suite --report json=a");
    project.typed("run known --suite suite --expect known.yaml --report json=b");
    project.typed("merge a b").refuses("b: the case \"known\" has another verdict");
    project.write("suite/cases/known.txtar", sum("6"));
    project.typed("run known --suite suite --report json=c");
    project.typed("merge a c").refuses("c: the case \"known\" has another text");
}

#[test]
fn what_is_no_report_is_refused() {
    let project = Project::with_cases(&[]);
    for (text, message) in [
        ("<xml/>", "line 1 column 1"),
        ("{\"version\": 2}", "a report of version 2"),
        ("{\"version\": 1, \"cases\": {}}", "missing field `implementations`"),
        ("{\"version\": 1, \"cases\": {}, \"implementations\": []}", "no implementation"),
    ] {
        project.write("report", text);
        project.typed("merge report").refuses(message);
    }
    project.typed("diff nowhere report").refuses("cannot read nowhere");
}
