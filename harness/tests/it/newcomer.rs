//! From a partial implementation to a first fixed cause and a green CI: `init`, `show` and `reduce`.

use crate::project::{CUE_CONFORM, Project, Ran, SOUND, UNSOUND};

/// A command that is right but for what its first argument matches.
const PARTIAL: &str = r#"grep -qE "$1" "$2" && { echo "$2:1: not implemented" >&2; exit 1; }
    text=$(sed 's/["\\]/\\&/g; s/$/\\n/' "$2" | tr -d '\n')
    reply=$(printf '{"op":"eval","id":1,"files":{"in.cue":"%s"},"entry":["in.cue"]}\n' "$text" | "$CONFORM" serve)
    case $reply in *'"json":'*) ;; *) exit 1 ;; esac
    reply=${reply#*'"json":"'}; printf '%s\n' "${reply%'"}]}'}" | sed 's/\\"/"/g'"#;

fn project() -> Project {
    let case = |program: &str, want: &str| format!("title: T\n-- in.cue --\n{program}\n-- want.json --\n{want}\n");
    let project = Project::with_cases(&[("port", SOUND)]);
    for size in 1..7 {
        let list = vec!["0"; size].join(", ");
        project.write(
            &format!("suite/len/{size}.txtar"),
            case(&format!("l: [{list}]\nn: len(l)"), &format!(r#"{{"l": [{list}], "n": {size}}}"#)),
        );
        project.write(
            &format!("suite/list/{size}.txtar"),
            case(&format!("l: [{list}]\nn: l[0]"), &format!(r#"{{"l": [{list}], "n": 0}}"#)),
        );
    }
    project.write("my/impl.sh", PARTIAL.replace("$CONFORM", CUE_CONFORM));
    project
}

#[test]
fn init_writes_what_makes_ci_green_and_a_fix_turns_it_red_until_it_is_recorded() {
    let project = project();
    project.write("my/cue.sh", r#"exec sh "$(dirname "$0")/impl.sh" len "$@""#);
    let ran = project.typed("init --suite suite --impl 'command:sh my/cue.sh'").exits(0);
    ran.says("1. 6 cases: with `len`, it refused").says("smallest  len/1").says("known-failures.yaml, with 6 known");
    let workflow: serde_yaml::Value = serde_yaml::from_str(&project.read(".github/workflows/cue-conform.yml")).unwrap();
    let script = workflow["jobs"]["conformance"]["steps"][2]["run"].as_str().unwrap();
    let script = script.replace("cue-conform run", &format!("'{CUE_CONFORM}' run"));
    let job =
        || Ran::from(project.command("sh").args(["-c", &script]).env("GITHUB_STEP_SUMMARY", "s.md").output().unwrap());
    job().exits(0);
    assert!(project.read("s.md").contains("with `len`") && project.path("conformance/badge.svg").is_file());
    project.write("my/cue.sh", r#"exec sh "$(dirname "$0")/impl.sh" nothing "$@""#);
    job().exits(1).says("FAILED: 6 known failures pass now. To record that, run again with --update-expectations");
    project.typed("run --suite suite --impl 'command:sh my/cue.sh' --expect known-failures.yaml --update-expectations");
    job().exits(0);
    project.typed("init --suite suite --impl reference").refuses("known-failures.yaml exists already");
}

#[test]
fn init_spells_paths_from_the_folder_that_it_is_given() {
    let project = project();
    let ran =
        project.typed("init my --suite suite --impl 'command:sh my/impl.sh len' --git https://git.example/c").exits(0);
    ran.says("suite lies outside the repository");
    let workflow = project.read("my/.github/workflows/cue-conform.yml");
    assert!(
        workflow.contains("--impl 'command:sh ./impl.sh len'") && workflow.contains("\"https://git.example/c\""),
        "{workflow}"
    );
}

#[test]
fn init_skips_a_case_that_hangs() {
    let project = Project::with_cases(&[("slow", &SOUND.replace("port", "slow")), ("sum", UNSOUND)]);
    project.write("parse.sh", r#"grep -q slow "$1" && sleep 600; ! grep -qF ')' "$1""#);
    project.typed("init --suite suite --impl 'parser:sh parse.sh' --timeout 5").exits(0);
    assert_eq!(project.read("known-failures.yaml"), "version: 1\njudged: 2\nfailures:\nskip:\n  slow: timed out\n");
}

#[test]
fn init_explains_the_first_thing_that_is_wrong_and_writes_nothing() {
    let project = project();
    let exports = r#"grep -q 'a: 1' "$1" && exec echo '{"a":1}'; grep -q two "$1" && exec echo '{"b":"two"}'"#;
    for (kind, script, explanation) in [
        ("command", "echo 'usage: mine export FILE' >&2; exit 1", "a subcommand such as `export`"),
        ("command", "cat", "not standard input"),
        ("command", r#"echo loading; echo '{"a":1}'"#, "logs go to standard error"),
        ("command", r#"echo '{"a":1}'"#, "must read the file that is named last"),
        ("command", &format!("{exports}; echo {{}}"), "exit status 1 when it refuses"),
        ("command", &format!("{exports}; exit 65"), "refusal-status"),
        ("parser", "exit 0", "exit status 1 when it refuses"),
        ("adapter", "exit 0", r#"reads the line {"op":"hello""#),
        (
            "adapter",
            r#"read -r l; echo '{"protocol":1,"name":"a"}'; read -r l; echo '{"a":1}'; cat"#,
            "A reply is one line",
        ),
    ] {
        project.write("try.sh", script);
        project.typed(&format!("init --suite suite --impl '{kind}:sh try.sh'")).refuses(explanation);
        assert!(!project.path("known-failures.yaml").exists() && !project.path(".github").exists());
    }
}

#[test]
fn a_refused_control_shows_its_program_and_what_it_should_give() {
    let ran = project().run(&["--impl", "command:false", "--exact", "len/1"]).exits(1);
    let ran = ran
        .says("want    {\"l\": [0], \"n\": 1}\n")
        .says("sent    -- in.cue --\n          l: [0]\n          n: len(l)\n");
    assert!(!ran.stdout.contains("| -- want.json"));
}

#[test]
fn a_long_program_is_cut_to_the_screen_and_show_has_the_rest() {
    let fields: String = (0..100).map(|number| format!("_f{number}: 1\n")).collect();
    let project = Project::with_cases(&[("long", &UNSOUND.replace("sum: 1", &format!("{fields}sum: 1")))]);
    let ran = project.run(&[]).exits(1).says("`cue-conform show suite/long.txtar` prints");
    assert!(ran.stdout.lines().count() < 55, "{}", ran.stdout);
    project.typed("show suite/long.txtar").exits(0).says(&format!("-- in.cue --\n{fields}sum: 1 + 1\n"));
}

#[test]
fn show_prints_the_clauses_and_each_program_as_it_is_sent() {
    let case = SOUND.replace("-- in.cue --\n", "clauses: [shop.port]\n-- in.cue --\n@experiment(aliasv2)\n");
    let project = Project::with_cases(&[("net/port", &case)]);
    project.write(
        "suite/clauses/s.yaml",
        "document: {title: Shop}\nclauses: [{id: shop.port, heading: Ports, statement: It is 8080.}]",
    );
    let ran = project.typed("show net/port --suite suite").exits(0).says("shop.port: It is 8080.");
    ran.says("@experiment(aliasv2)\nport: 8080\n\n== want.json").says("== with line 6: want error: conflict at port");
    let ran = project.typed("show net/port --suite suite --language-version v0.18.0 --impl reference").exits(0);
    ran.says("version: \"v0.18.0\"\n-- in.cue --\n\nport: 8080\n").says(" passes\n");
    project.typed("show net/port --suite suite --impl command:false").says("=> false refused what it should accept");
    project.typed("show net/prot --suite suite").refuses("the nearest is `net/port`");
    project.typed("show self/list").exits(0).says("== the control");
}

#[test]
fn a_case_is_reduced_by_its_id_or_its_file() {
    let project = project();
    for name in ["len/6 --suite suite", "suite/len/6.txtar"] {
        let ran = project.typed(&format!("reduce {name} --impl 'command:sh my/impl.sh len'")).exits(0).says("len(");
        assert!(ran.stdout.len() < 20 && ran.stderr.contains("refused what it should accept"), "{}", ran.stdout);
    }
    let ran = project.typed("reduce list/1 --suite suite --impl 'command:sh my/impl.sh len'").exits(1);
    assert!(ran.stderr.contains("does not fail on sh"), "{}", ran.stderr);
    project.typed("reduce no/such-case").refuses("the suite has no case `no/such-case`");
}

#[test]
fn a_marked_line_that_is_accepted_is_reduced_and_written_as_a_case() {
    let program = "host: \"a\"\nport: 80\nport: <10 // want error: conflict at port\nextra: [1, 2]";
    let want = r#"{"host": "a", "port": 80, "extra": [1, 2]}"#;
    let project = project();
    project.write("suite/cap.txtar", format!("title: A cap\n-- in.cue --\n{program}\n-- want.json --\n{want}\n"));
    project.write("lax.sh", r#"sed -i 's/<[0-9]*/_/' in.cue; exec sh "$PROJECT/my/impl.sh" nothing in.cue"#);
    let ran = project.typed("reduce cap --suite suite --impl 'command:sh lax.sh' --out small.txtar").exits(0).says("<");
    assert!(!ran.stdout.contains(['[', '"']), "{}", ran.stdout);
    project.typed("run --suite small.txtar").exits(0);
    project.typed("run --suite small.txtar --impl 'command:sh lax.sh'").exits(1).says("accepted what it should refuse");
}

#[test]
fn a_binary_like_cue_may_print_any_version() {
    let project = Project::with_cases(&[("a", UNSOUND), ("b", UNSOUND)]);
    let script = "#!/bin/sh\ncase $1 in version) cat \"$PROJECT/version\" ;; export) echo '{\"ready\": true}' ;; *) exit 1 ;; esac";
    project.write("script", script);
    // Another process makes the copy: a file that this one had open for writing could be busy in a fork of it.
    assert!(project.command("install").args(["script", "mine"]).status().unwrap().success());
    for (version, label) in [
        ("mycue 0.3.0 (abc123 2026-01-01)", "mycue 0.3.0"),
        ("My CUE v0.3.0", "My CUE v0.3.0"),
        ("0.3.0", "mine 0.3.0"),
        ("a nightly build", "mine"),
    ] {
        project.write("version", version);
        project.run(&["--impl", "cue:./mine"]).exits(1).says(&format!("\n{label}: 2 failed"));
    }
}
