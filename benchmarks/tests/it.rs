//! The benchmark command, on scripts that stand in for the two evaluators.

#![allow(clippy::unwrap_used)]

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;
use std::sync::Mutex;

/// A script cannot be started while another thread's child holds it open for writing.
static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());

fn check(ours: &str, cue: &str, row: &str) -> (Option<i32>, String) {
    let _turn = ONE_AT_A_TIME.lock();
    let folder = tempfile::tempdir().unwrap();
    let programs = folder.path().join("language/benchmarks");
    fs::create_dir_all(&programs).unwrap();
    fs::write(programs.join("port.txtar"), "-- in.cue --\nport: 80\n").unwrap();
    for (name, script) in [("ours", ours), ("cue", cue)] {
        fs::write(folder.path().join(name), format!("#!/bin/sh\n{script}\n")).unwrap();
        fs::set_permissions(folder.path().join(name), fs::Permissions::from_mode(0o755)).unwrap();
    }
    let output = Command::new(env!("CARGO_BIN_EXE_cue-bench"))
        .args(["--check", "--corpus=.", "--work=work", "--cue-ref=./ours", "--cue=./cue", row])
        .current_dir(folder.path())
        .output()
        .unwrap();
    (output.status.code(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

#[test]
fn answers_are_compared() {
    let (value, incomplete) = (r#"echo '{"port": 80}'"#, r#"test "$1" = vet"#);
    for (ours, cue, status, said) in [
        (value, value, 0, "same bytes"),
        (r#"echo '{"port":80}'"#, value, 0, "same value"),
        (incomplete, incomplete, 0, "same `vet` status"),
        (r#"echo '{"port": 81}'"#, value, 1, "DIFFERENT: at $.port"),
        ("true", value, 1, "is no JSON"),
        ("exit 3", value, 1, "status 3 against cue's status 0"),
        ("exit 1", incomplete, 1, "status 1 against cue's status 0"),
        (value, "kill -9 $$", 1, "status 0 against cue's a signal"),
    ] {
        let (got, output) = check(ours, cue, "corpus");
        assert!(got == Some(status) && output.contains(said), "{ours} against {cue}: {got:?}\n{output}");
    }
}

#[test]
fn a_growth_program_is_checked_even_when_both_agree() {
    let wrong = r#"echo '{"codes": []}'"#;
    let (status, output) = check(wrong, wrong, "growth/enum");
    assert!(status == Some(1) && output.contains("DIFFERENT: at $.codes"), "{output}");
}

#[test]
fn a_hostile_program_must_be_refused_by_the_name_of_its_limit() {
    for (ours, status) in [
        ("echo 'the size of a number' >&2; exit 3", 0),
        ("echo 'the size of a number' >&2; exit 1", 1),
        ("echo 'the nesting depth' >&2; exit 3", 1),
    ] {
        assert_eq!(check(ours, "true", "limits/exponent").0, Some(status), "{ours}");
    }
}

#[test]
fn a_row_that_does_not_exist_is_no_success() {
    for row in ["speed", "corpus/none", "growth/none"] {
        assert_eq!(check("true", "true", row).0, Some(2), "{row}");
    }
}
