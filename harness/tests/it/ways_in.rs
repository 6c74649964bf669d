//! `command:`, `adapter:`, `cue:`, profiles and plain files.

use serde_json::{Value, json};

use crate::project::{CUE_CONFORM, Project, SOUND};

const PORT: &str = r#"grep -q http in.cue && exit "${REFUSAL:-1}"; echo '{"port": 8080}'"#;

#[test]
fn the_reference_behind_the_protocol_gives_the_same_verdicts() {
    let project = Project::with_cases(&[]);
    let run = |spec: &str| project.cue_conform(&["run", "--impl", spec, "self/", "modules/", "migration/aliases/"]);
    assert_eq!(run(&format!("adapter:'{CUE_CONFORM}' serve")).says(" ok\n").tests(), run("reference").tests());
}

#[test]
fn a_command_gets_its_own_words_then_the_tags_and_the_names() {
    let case = "title: Words\ntags: [env=prod]\n-- a b.cue --\n-- not a marker\n-- -x.cue --\n-- sub/c.cue --\n\
        -- want.json --\n\"two words|$HOME|-t|env=prod|a b.cue|./-x.cue|-- not a marker\"\n";
    let project = Project::with_cases(&[("words", case)]);
    project.write("my tools/impl.sh", r#"test -f sub/c.cue && IFS='|' && echo "\"$*|$(cat 'a b.cue')\"""#);
    project.run(&["--impl", r#"command:sh "my tools/impl.sh" 'two words' $HOME"#]).exits(0).has_tests(&["words ok"]);
}

#[test]
fn a_bare_command_is_given_all_but_drafts_migrations_and_other_languages() {
    let project = Project::with_cases(&[
        ("draft", &format!("features: [draftmust]\n{SOUND}")),
        ("scheme", "title: One\nlanguage: scheme\n-- in.scm --\n(write 1)\n-- want.txt --\n1\n"),
        ("try", &format!("features: [try, stdlib]\n{SOUND}")),
    ]);
    project.write("impl.sh", PORT);
    let tests = ["draft ignored (needs draftmust)", "scheme ignored (needs an implementation of Scheme)", "try ok"];
    project.run(&["--impl", "command:sh impl.sh"]).exits(0).has_tests(&tests);
}

#[test]
fn a_profile_gives_a_name_features_a_refusal_status_and_expectations() {
    let project = Project::with_cases(&[
        ("known", crate::project::UNSOUND),
        ("library", &format!("features: [stdlib]\n{SOUND}")),
        ("port", SOUND),
    ]);
    project.write("ci/impl.sh", PORT);
    project.write("ci/known.yaml", "failures: {known: no sums}\n");
    let profile = "version: 1\nname: mine\ncommand: env REFUSAL=65 sh impl.sh\nfeatures: []\nexpect: known.yaml\n";
    project.write("ci/mine.yaml", profile);
    project.run(&["--impl", "ci/mine.yaml"]).exits(1).says("port: crashed").says("ended with status 65");
    project.write("ci/mine.yaml", format!("{profile}refusal-status: 65\n"));
    let ran = project.run(&["--impl", "ci/mine.yaml"]).exits(0).says("mine: 1 passed");
    ran.has_tests(&["known ignored (known failure: no sums)", "library ignored (needs stdlib)", "port ok"]);
}

#[test]
fn a_program_may_be_found_under_another_name() {
    let project = Project::with_cases(&[("port", SOUND)]);
    project.write("impl.sh", PORT);
    project.write("mine.yaml", "command: no-such-shell impl.sh\nprogram-aliases: [nor-this-one, sh]\n");
    project.run(&["--impl", "mine.yaml"]).exits(0).has_tests(&["port ok"]);
}

#[test]
fn a_malformed_profile_is_refused_with_its_line() {
    let project = Project::with_cases(&[("port", SOUND)]);
    for (text, cause) in [
        ("name: mine\n", "mine.yaml:1: a profile needs exactly one of"),
        ("command: a\nadapter: b\n", "exactly one of"),
        ("command: sh\nfeature: [x]\n", "mine.yaml:2: unknown field `feature`"),
        ("command: sh\nrefusal-status: 0\n", "mine.yaml:2"),
        ("adapter: sh\nrefusal-status: 3\n", "mine.yaml:2: `refusal-status` goes only with `command`"),
        ("command: sh\nlanguage-version: new\n", "mine.yaml:2"),
        ("version: 9\n", "has version 9"),
        ("impl: mine.yaml\n", "names no implementation"),
    ] {
        project.write("mine.yaml", text);
        project.run(&["--impl", "mine.yaml"]).refuses(cause);
    }
}

#[test]
fn a_binary_like_cue_is_asked_for_its_version_and_experiments_and_tells_error_from_incomplete() {
    let script = r#"#!/bin/sh
        [ "$CUE_REGISTRY" = none ] || exit 3
        case $1 in
        version) printf 'cue version v0.15.2\n\nCUE language version v0.15.0\n' ;;
        vet) ! grep -q http in.cue ;;
        export)
            grep experiment in.cue | grep -qv aliasv2 && exit 1
            grep -q ready in.cue && exec echo '{"ready": true}'
            grep -qE 'http|int' in.cue && exit 1
            echo '{"port": 8080}' ;;
        *) exit 1 ;;
        esac"#;
    let project = Project::with_cases(&[
        ("alias", &format!("features: [aliasv2]\n{SOUND}")),
        ("error", &SOUND.replace("error: conflict at port", "incomplete")),
        ("incomplete", &SOUND.replace("port: \"http\"", "host: int")),
        ("later", &format!("since: v0.15.1\n{SOUND}")),
        ("open", &format!("features: [explicitopen, fix]\n{SOUND}")),
    ]);
    project.write("script", script);
    // Another process makes the copy: a file that this one had open for writing could be busy in a fork of it.
    assert!(project.command("install").args(["script", "my cue"]).status().unwrap().success());
    let ran = project.run(&["--impl", "cue:./my cue"]).exits(1).says("cue v0.15.2: 1 passed");
    let ran = ran.says("error: called an error what is only incomplete").says("incomplete: called incomplete what is");
    ran.has_tests(&[
        "alias ok",
        "error FAILED",
        "incomplete FAILED",
        "later ignored (needs language v0.15.1 or later)",
        "open ignored (needs explicitopen, fix)",
    ]);
}

#[test]
fn the_suite_is_written_out_with_each_marked_line_expanded() {
    let project = Project::with_cases(&[("net/port", SOUND)]);
    let expand = || project.cue_conform(&["expand", "--suite", "suite", "--out", "plain"]);
    expand().exits(0);
    assert_eq!(project.read("plain/net/port/control/in.cue"), "port: 8080\n\n");
    assert_eq!(project.read("plain/net/port/control/want.json"), "{\"port\": 8080}\n");
    assert!(project.read("plain/net/port/line-4/in.cue").contains("port: \"http\""));
    assert_eq!(project.read("plain/net/port/line-4/want.error"), "error: conflict at port\n");
    let checks = json!([
        {"want": "value", "file": "want.json", "folder": "net/port/control"},
        {"want": "error", "kind": "conflict", "path": "port", "folder": "net/port/line-4"},
    ]);
    let case =
        json!({"id": "net/port", "title": "A port is a number", "features": [], "entry": ["in.cue"], "checks": checks});
    let index: Value = serde_json::from_str(&project.read("plain/index.json")).unwrap();
    assert_eq!(index, json!({"version": 1, "cases": [case]}));
    expand().refuses("plain is not empty");
}

#[test]
fn a_malformed_case_is_named_and_left_out_of_the_plain_files() {
    let project = Project::with_cases(&[("bad", "title: Alone\n"), ("good", SOUND)]);
    let ran = project.cue_conform(&["expand", "--suite", "suite", "--out", "plain"]).exits(1).says("1 of 2 cases");
    assert!(ran.stderr.contains("suite/bad.txtar:1"));
}
