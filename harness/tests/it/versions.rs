//! A case runs at every language version that it applies to.

use crate::project::{Project, SOUND};

const POSTFIX: &str = "-- in.cue --\n@experiment(aliasv2)\na~X: 1\nb: X\n-- want.json --\n{\"a\": 1, \"b\": 1}\n";
const PREFIX: &str = "-- in.cue --\nX=a: 1\nb: X\n-- want.json --\n{\"a\": 1, \"b\": 1}\n";

fn project() -> Project {
    let unmarked = POSTFIX.replace("@experiment(aliasv2)\n", "");
    Project::with_cases(&[
        ("both", &format!("title: Both\n{POSTFIX}")),
        ("new", &format!("title: New\nsince: v0.18.0\n{unmarked}")),
        ("old", &format!("title: Old\nuntil: v0.17.1\n{PREFIX}")),
    ])
}

/// All the files that a command is sent for one case, with more keys in its profile.
fn sent(project: &Project, keys: &str, flags: &str) -> String {
    project.write("spy.sh", r#"cat cue.mod/module.cue in.cue > "$PROJECT/sent"; exit 1"#);
    project.write("spy.yaml", format!("command: sh spy.sh\n{keys}\n"));
    project.typed(&format!("run --suite suite --impl spy.yaml {flags}")).exits(1);
    project.read("sent")
}

#[test]
fn the_reference_gets_old_and_new_cases() {
    let project = project();
    project.run(&[]).exits(0).has_tests(&["both ok", "new ok", "old ok"]);
    project.run(&["--language-version", "v0.18.0"]).exits(0).has_tests(&["both ok", "new ok"]);
    project.run(&["--language-version", "v0.15.0"]).exits(0).has_tests(&["both ok", "old ok"]);
    project.run(&["--language-version", "v0.14.0"]).exits(0).has_tests(&["old ok"]);
}

#[test]
fn a_wrong_case_of_the_newest_version_fails() {
    let project = Project::with_cases(&[("n", &format!("since: v0.18.0\n{}", SOUND.replace("8080}", "80}")))]);
    project.run(&[]).exits(1).has_tests(&["n FAILED"]);
    project.run(&["--language-version", "v0.18.0"]).exits(1).says("--language-version v0.18.0 --exact n");
}

#[test]
fn the_files_say_what_the_implementation_must_be_told() {
    let project = project();
    let (v17, v18) = ("language-version: v0.17.1", "language-version: v0.18.0\nfeatures: [modules]");
    assert_eq!(sent(&project, v17, "both"), "@experiment(aliasv2)\na~X: 1\nb: X\n");
    assert!(sent(&project, v18, "both").ends_with("version: \"v0.18.0\"\n\na~X: 1\nb: X\n"));
    assert!(sent(&project, v18, "old").ends_with("version: \"v0.17.1\"\nX=a: 1\nb: X\n"));
    assert!(sent(&project, v17, "both --language-version v0.15.0").contains("\"v0.15.0\"\n@experiment(aliasv2)\n"));
}

#[test]
fn an_implementation_gets_only_the_versions_that_it_has() {
    let project = project();
    for (keys, tests) in [
        ("language-version: v0.18.0", ["both ok", "new ok", "old ok"]),
        ("language-version: v0.17.1", ["both ok", "new ignored (needs language v0.18.0 or later)", "old ok"]),
        ("features: []", ["both ignored (needs aliasv2)", "new ignored (needs aliasv2, explicitopen)", "old ok"]),
        (
            "language-version: v0.18.0\nfeatures: []",
            ["both ok", "new ok", "old ignored (needs language v0.17.1 or earlier)"],
        ),
        (
            "language-version: v0.18.0\noldest-language-version: v0.18.0",
            ["both ok", "new ok", "old ignored (needs language v0.17.1 or earlier)"],
        ),
    ] {
        project.write("mine.yaml", format!("impl: reference\n{keys}\n"));
        project.run(&["--impl", "mine.yaml"]).exits(0).has_tests(&tests);
    }
}

#[test]
fn a_listed_experiment_is_named_where_the_program_needs_it() {
    let unmarked = POSTFIX.replace("@experiment(aliasv2)\n", "");
    let project = Project::with_cases(&[
        ("needed", &format!("title: Needed\nfeatures: [aliasv2]\n{unmarked}")),
        ("off-on-purpose", &format!("title: Off\nfeatures: [aliasv2]\n{PREFIX}")),
    ]);
    project.run(&[]).exits(0).has_tests(&["needed ok", "off-on-purpose ok"]);
}

#[test]
fn a_module_file_keeps_its_version_or_is_given_one() {
    let module = "-- cue.mod/module.cue --\nmodule: \"shop.example\"\n";
    let project = Project::with_cases(&[
        ("pinned", &format!("title: Pinned\n{module}language: version: \"v0.14.0\"\n{PREFIX}")),
        ("unpinned", &format!("title: Unpinned\n{module}{PREFIX}")),
    ]);
    project.run(&[]).exits(0).has_tests(&["pinned ok", "unpinned ok"]);
    project.run(&["--language-version", "v0.18.0"]).exits(1).has_tests(&["pinned ok", "unpinned FAILED"]);
}

#[test]
fn an_optional_case_may_be_required_from_a_version_on() {
    let case = format!("optional: it was open\nrequired-since: v0.18.0\n{}", crate::project::UNSOUND);
    let project = Project::with_cases(&[("a", &case)]);
    project.run(&[]).exits(0).says("ignored (optional");
    project.run(&["--language-version", "v0.18.0"]).exits(1).has_tests(&["a FAILED"]);
}

#[test]
fn a_waiting_case_runs_only_on_whoever_declares_its_feature() {
    let project = Project::with_cases(&[
        ("by-clause", &format!("clauses: [next.rule]\n{SOUND}")),
        ("by-header", &format!("waiting: it is a proposal\nfeatures: [telepathy]\n{SOUND}")),
        ("plain", SOUND),
    ]);
    let register =
        "document: {title: Next, waiting: it is a draft}\nclauses: [{id: next.rule, heading: H, statement: S}]";
    project.write("suite/clauses/next.yaml", register);
    let waits = "by-clause ignored (waits for the reference: it is a draft)";
    let tests = [waits, "by-header ignored (waits for the reference: it is a proposal)", "plain ok"];
    project.run(&[]).exits(0).has_tests(&tests);
    project.write("ahead.yaml", "impl: reference\nfeatures: [telepathy]\n");
    project.run(&["--impl", "ahead.yaml"]).exits(0).has_tests(&[waits, "by-header ok", "plain ok"]);
    project.write("other.yaml", "impl: reference\nname: other\n");
    project.run(&["--impl", "other.yaml", "by-clause"]).exits(0).has_tests(&["by-clause ok"]);
}

#[test]
fn a_fix_must_mark_each_file_where_the_case_says_so() {
    let case = |keys: &str| {
        format!("title: Fix\nfix: [explicitopen]\n{keys}-- in.cue --\na: 1\n-- want.json --\n{{\"a\": 1}}\n")
    };
    let project = Project::with_cases(&[("any", &case("")), ("marks", &case("marks: true\n"))]);
    project.run(&[]).exits(0).has_tests(&["any ok", "marks ok"]);
    let idle = r#"read -r line; echo '{"protocol":1,"name":"idle","features":["fix","explicitopen"]}'
        while read -r line; do
            id=${line#*'"id":'}; id=${id%%,*}
            case $line in
            *'"op":"fix"'*) echo '{"id":'$id',"files":{}}' ;;
            *) printf '%s\n' '{"id":'$id',"results":[{"status":"value","json":"{\"a\":1}"}]}' ;;
            esac
        done"#;
    project.write("idle.sh", idle);
    let ran = project.run(&["--impl", "adapter:sh idle.sh"]).exits(1).has_tests(&["any ok", "marks FAILED"]);
    ran.says("migrated a file and did not mark it");
}

#[test]
fn the_model_is_not_asked_for_cues_order_of_fields_and_passes_the_rest() {
    let project = Project::with_cases(&[]);
    for spec in ["model".to_owned(), format!("adapter:'{}' serve --impl model", crate::project::CUE_CONFORM)] {
        let ran = project.cue_conform(&["run", "--impl", &spec, "order/", "self/list", "--timeout", "600"]).exits(0);
        ran.says("ignored (needs cue's order of fields)").says("... ok");
    }
}

/// An implementation of v0.18 alone is judged on nearly all that the reference is, less what needs an older language.
#[test]
fn a_profile_of_the_newest_version_alone_is_given_nearly_every_case() {
    let project = Project::with_cases(&[]);
    project.write("new.yaml", "impl: reference\nlanguage-version: v0.18.0\noldest-language-version: v0.18.0\n");
    let count = |flags: &str| {
        let listed = project.typed(&format!("run --list --format json --language-version v0.18.0 {flags}")).exits(0);
        listed.stdout.matches(r#""ignore": false"#).count()
    };
    let (given, all) = (count("--impl new.yaml"), count(""));
    assert!(all > 1_000 && given * 100 >= all * 95, "{given} of {all}");
}
