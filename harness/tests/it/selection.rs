//! Which cases run.

use crate::project::{Project, SOUND};

fn project() -> Project {
    let alias = SOUND.replace("-- in.cue --\n", "-- in.cue --\n@experiment(aliasv2)\n");
    Project::with_cases(&[
        ("alias/new", &format!("clauses: [aliases.self.value]\nsince: v0.15.0\n{alias}")),
        ("alias/old", &format!("clauses: [aliases.selfish]\nuntil: v0.17.1\n{SOUND}")),
        ("library/strings", &format!("features: [stdlib]\n{SOUND}")),
    ])
}

#[test]
fn by_name_glob_feature_clause_and_language_version() {
    let project = project();
    for (flags, ids) in [
        (&[][..], "alias/new alias/old library/strings"),
        (&["alias/"], "alias/new alias/old"),
        (&["new", "strings"], "alias/new library/strings"),
        (&["--exact", "alias/old"], "alias/old"),
        (&["--skip", "alias"], "library/strings"),
        (&["*/o?d"], "alias/old"),
        (&["--glob", "l*", "--glob", "*w"], "alias/new library/strings"),
        (&["--feature", "aliasv2"], "alias/new"),
        (&["--feature", "core,stdlib"], "alias/old library/strings"),
        (&["--skip-feature", "stdlib"], "alias/new alias/old"),
        (&["--clause", "aliases.self"], "alias/new"),
        (&["--clause", "aliases"], "alias/new alias/old"),
        (&["--language-version", "v0.14.1"], "alias/old library/strings"),
        (&["--language-version", "v0.18.0", "alias"], "alias/new"),
    ] {
        let passing: Vec<String> = ids.split(' ').map(|id| format!("{id} ok")).collect();
        let ran = project.run(flags).exits(0).says(&format!("; {} filtered out", 3 - passing.len()));
        assert_eq!(ran.tests(), passing, "{flags:?}");
    }
}

#[test]
fn shards_hold_each_selected_case_once() {
    let project = project();
    project.run(&["--shard", "1/2"]).exits(0).has_tests(&["alias/new ok", "library/strings ok"]);
    project.run(&["--shard", "2/2"]).exits(0).has_tests(&["alias/old ok"]);
    project.run(&["--shard", "2/2", "--skip", "new"]).exits(0).has_tests(&["library/strings ok"]);
}

#[test]
fn what_is_unsupported_is_ignored_with_the_reason_and_counted_apart() {
    let project = project();
    project.write("old.yaml", "impl: reference\nname: old\nfeatures: [aliasv2]\nlanguage-version: v0.14.0\n");
    let ran = project.run(&["--impl", "old.yaml"]).exits(0).says("1 passed; 0 failed; 2 ignored");
    ran.says("1 passed, 2 unsupported").has_tests(&[
        "alias/new ignored (needs language v0.15.0 or later)",
        "alias/old ok",
        "library/strings ignored (needs stdlib)",
    ]);
    project.run(&["--impl", "old.yaml", "library", "new"]).refuses("nothing was judged");
}

/// cargo-nextest starts a process for each test. The implementation tells how much the harness has read.
#[test]
#[cfg(target_os = "linux")]
fn selecting_one_case_by_name_reads_no_other() {
    let size = 4 << 20;
    let project = Project::with_cases(&[("large", &"#".repeat(size)), ("small", SOUND)]);
    project.write("impl.sh", r#"cat /proc/$PPID/io > "$PROJECT/io"; exit 1"#);
    project.run(&["--exact", "small", "--impl", "command:sh impl.sh"]).has_tests(&["small FAILED"]);
    let read = project.read("io").lines().find_map(|line| line.strip_prefix("rchar: ")?.parse::<usize>().ok());
    assert!(read.unwrap() < size);
}

#[test]
fn a_tier_takes_in_those_before_it_and_only_the_first_two_decide_conformance() {
    let project = Project::with_cases(&[
        ("easy", &format!("tier: basic\n{SOUND}")),
        ("quirk", &format!("tier: as-cue\n{}", crate::project::UNSOUND)),
        ("rule", SOUND),
    ]);
    project.run(&["--tier", "basic"]).exits(0).has_tests(&["easy ok"]);
    project.run(&["--tier", "standard"]).exits(0).has_tests(&["easy ok", "rule ok"]);
    let ran = project.run(&["--tier", "as-cue"]).exits(1).says("conforms on the 2 basic and standard cases");
    let rows = ran.stdout.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
    let tiers: Vec<String> = rows.skip_while(|row| !row.starts_with("tier ")).skip(1).take(3).collect();
    assert_eq!(tiers, ["basic 1/1 100.0%", "standard 1/1 100.0%", "as-cue 0/1 0.0%"]);
}
