//! `fix --to`: a whole module, or files that are in none, go to language v0.18.0.

use crate::folder::Folder;

const TO: &str = "fix --to v0.18.0";
const MODULE: &str = "cue.mod/module.cue";
const CLASSIC: &str = "package van\n\n#Car: seats: 2\n#Van: {#Car, load: 9}\nfleet: [Id=string]: plate: Id\n";
const MIGRATED: &str = "package van\n\n#Car: seats: 2\n#Van: {#Car..., load: 9}\nfleet: [string]~(Id,_): plate: Id\n";

fn module(version: &str) -> String {
    format!("// Ours.\nmodule: \"fleet.example/m\"\nlanguage: {{\n\tversion: \"{version}\" // why\n}}\n")
}

fn with_module(version: &str, files: &[(&str, &str)]) -> Folder {
    let folder = Folder::with(files);
    folder.write(MODULE, module(version));
    folder
}

#[test]
fn every_file_that_takes_the_version_of_the_module_is_migrated() {
    let names = ["a/a.cue", "sub/testdata/b.cue", ".ci/c.cue", "sub/_d.cue", "cue.mod/gen/other.example/van/e.cue"];
    let folder = with_module("v0.9.0", &names.map(|name| (name, CLASSIC)));
    folder.write("nested/cue.mod/module.cue", module("v0.9.0"));
    folder.write("nested/f.cue", CLASSIC);
    folder.run(&format!("-C sub {TO}")).ok();
    assert_eq!(names.map(|name| folder.read(name)), [MIGRATED; 5]);
    assert_eq!([folder.read(MODULE), folder.read("nested/f.cue")], [&module("v0.18.0"), CLASSIC]);
    assert_eq!(folder.run(TO).ok(), "");
    assert_eq!(folder.run("fix --exp=all").ok(), "");
}

#[test]
fn attributes_that_the_version_makes_stale_are_taken_out() {
    for (before, after) in [
        ("@experiment(aliasv2,explicitopen)\n\npackage p\n", "package p\n"),
        ("// Licence\r\n\r\n@experiment(aliasv2)\r\n\r\npackage p\r\n", "// Licence\r\n\r\npackage p\r\n"),
        ("@if(!x)\n@experiment(explicitopen)\n\npackage p\n", "@if(!x)\n\npackage p\n"),
        ("@experiment(try, aliasv2)\npackage p\n", "@experiment(try)\npackage p\n"),
        ("@version(v0.16.0)\npackage p\n", "package p\n"),
    ] {
        let folder = with_module("v0.16.0", &[("a.cue", before)]);
        folder.run(TO).ok();
        assert_eq!(folder.read("a.cue"), after);
    }
}

#[test]
fn a_file_outside_a_module_states_its_version() {
    let folder = Folder::with(&[
        ("a/a.cue", CLASSIC),
        ("b/b.cue", &format!("@version(v0.12.0)\n\n{CLASSIC}")),
        ("c/c.cue", &format!("@experiment(aliasv2,explicitopen)\n\n{MIGRATED}")),
    ]);
    folder.run(TO).ok();
    let stated = format!("@version(v0.18.0)\n\n{MIGRATED}");
    assert_eq!(["a/a.cue", "b/b.cue", "c/c.cue"].map(|name| folder.read(name)), [&*stated; 3]);
    assert_eq!(folder.run(TO).ok(), "");
}

#[test]
fn a_selector_that_the_new_rule_closes_is_opened() {
    let text = |used: &str, unused: &str| {
        format!(
            "package p\n#Lid: n?: 1\n#Jar: {{a: {{}}, b: lid: #Lid}}\nx: #Jar\nused: {used} & {{z: 1}}\nunused: {unused}\n"
        )
    };
    let exact = with_module("v0.17.1", &[("a.cue", &text("x.a", "x.b"))]);
    exact.run(TO).fails(0, "a guard");
    assert_eq!(exact.read("a.cue"), text("x.a...", "x.b... & {\"lid\"?: #Lid}"));
    let minimal = with_module("v0.17.1", &[("a.cue", &text("x.a", "x.b"))]);
    let run = minimal.run(&format!("{TO} --minimal"));
    run.fails(0, "a.cue:6:9: unused: it admits the fields that it does not declare only before");
    assert_eq!(minimal.read("a.cue"), text("x.a...", "x.b"));
}

#[test]
fn a_selector_that_cannot_be_opened_exactly_keeps_the_version_unless_the_migration_is_minimal() {
    let text = "package p\n#Jar: a: lid: close({})\nx: #Jar\nunused: x.a\n";
    let folder = with_module("v0.14.0", &[("a.cue", text)]);
    let run = folder.run(TO);
    run.fails(1, "unused.lid: the migration changes the meaning");
    run.fails(1, "`--minimal`");
    assert_eq!([folder.read("a.cue"), folder.read(MODULE)], [text, &module("v0.14.0")]);
    folder.run(&format!("{TO} --minimal")).fails(0, "warning: a.cue:4:9: unused: it admits");
    assert_eq!([folder.read("a.cue"), folder.read(MODULE)], [text, &module("v0.18.0")]);
}

#[test]
fn a_call_does_not_close_a_struct_by_what_only_the_new_rule_closes() {
    let text = |own: &str| format!("package p\n#Jar: sizes: [{{n: 1}}]\nx: #Jar\ny: {own} & {{z: 1}}\n");
    let folder = with_module("v0.17.1", &[("a.cue", &text("{x.sizes[0], m: 1}"))]);
    assert_eq!(folder.run(TO).status, 0);
    assert_eq!(folder.read("a.cue"), text("{x.sizes[0]..., m: 1}"));
}

#[test]
fn a_file_that_stays_behind_keeps_the_module_at_its_version() {
    let files = [("a/a.cue", CLASSIC), ("b/b.cue", "package b\n[K=string]: K & missing\n")];
    let folder = with_module("v0.15.0", &files);
    let run = folder.run(TO);
    run.fails(1, "the identifier missing is not declared");
    run.fails(1, "cannot be raised until b/b.cue is migrated");
    assert_eq!(folder.read(MODULE), module("v0.15.0"));
    assert_eq!(folder.read("a/a.cue"), format!("@experiment(aliasv2,explicitopen)\n\n{MIGRATED}"));
    folder.write("b/b.cue", "package b\n");
    folder.run(TO).ok();
    assert_eq!([folder.read(MODULE), folder.read("a/a.cue")], [&module("v0.18.0"), MIGRATED]);

    let old = with_module("v0.12.0", &files);
    old.run(TO).fails(1, "no file was changed");
    assert_eq!(old.read("a/a.cue"), CLASSIC);
}

#[test]
fn a_file_that_does_not_load_and_has_nothing_to_migrate_gets_a_warning() {
    let folder = with_module("v0.15.0", &[("a.cue", CLASSIC), ("b/b.cue", "x: missing\n"), ("testdata/c.cue", "[")]);
    let run = folder.run(TO);
    run.fails(0, "warning: b/b.cue");
    run.fails(0, "warning: testdata/c.cue");
    assert_eq!(folder.read(MODULE), module("v0.18.0"));
}

#[test]
fn files_that_are_not_named_do_not_change() {
    let folder = with_module("v0.15.0", &[("a/a.cue", CLASSIC), ("b/b.cue", CLASSIC)]);
    folder.run(&format!("{TO} ./a")).fails(1, "b/b.cue must change too");
    assert_eq!(folder.read("a/a.cue"), CLASSIC);
}

#[test]
fn check_shows_the_module_file_and_writes_nothing() {
    let folder = with_module("v0.15.0", &[("a.cue", CLASSIC)]);
    let run = folder.run(&format!("{TO} --check"));
    run.fails(1, "2 places would break");
    assert!(run.out.contains("+\tversion: \"v0.18.0\" // why"), "{}", run.out);
    assert_eq!(folder.read(MODULE), module("v0.15.0"));
}

#[test]
fn only_a_version_with_both_experiments_is_a_goal() {
    for version in ["v0.17.1", "0.18", "v0.19.0"] {
        Folder::with(&[]).run(&format!("fix --to {version}")).fails(2, "there is one to v0.18.0");
    }
}
