use super::{Project, assert_has};

const NEW: &str = "new --impl reference";

#[test]
fn a_file_becomes_a_case_that_passes_and_lints() {
    let program =
        "import \"strings\"\nloud: strings.ToUpper(\"rye\")\nsame: {} == {}\nloud: 1 // want error: conflict at loud";
    let project = Project::with(&[("loaf.cue", &program.replace('\n', "\r\n"))]);
    let line = format!("{NEW} loaf.cue --title 'Rye: loud' --clause stdlib.strings.rewrite --out cases/loaf.txtar");
    assert_eq!(project.call(&line, 0), "");
    let header = "title: 'Rye: loud'\nclauses: [stdlib.strings.rewrite]\nfeatures: [stdlib, structcmp]";
    let want = r#"{"loud": "RYE", "same": true}"#;
    assert_eq!(
        project.read("cases/loaf.txtar"),
        format!("{header}\n-- in.cue --\n{program}\n-- want.json --\n{want}\n")
    );
    project.call("run --suite cases", 0);
    project.call("lint --suite cases", 0);
    assert_has(&project.call(&line, 2), &["exists already"]);
}

#[test]
fn the_files_of_a_module_keep_their_paths() {
    let project = Project::with(&[
        ("m/cue.mod/module.cue", "module: \"bake.test\"\nlanguage: version: \"v0.16.0\"\n"),
        ("m/oven/oven.cue", "package oven\nheat: 200\n"),
        ("m/rye-loaf.cue", "import \"bake.test/oven\"\noven.heat\n"),
    ]);
    let text = project.call(&format!("{NEW} m/rye-loaf.cue m/oven/oven.cue m/cue.mod/module.cue"), 0);
    let header = "title: rye loaf\nfeatures: [modules]\nsince: v0.16.0\n-- rye-loaf.cue --";
    assert_has(&text, &[header, "-- oven/oven.cue --", "-- want.json --\n200\n", "missing clause"]);
}

#[test]
fn a_bad_file_is_reported_at_its_own_line() {
    for (program, status, why) in [
        ("a: 1\nb: 2 // want error\n", 1, "x.cue:2: the case would not pass"),
        ("a: 1 & 2\n", 1, "gives no value"),
        ("a: 1\n\nb: 2 // want eror\n", 2, "x.cue:3: mistyped marker"),
        ("a: \"\"\"\n-- b --\n\"\"\"\n", 2, "x.cue:2: in an archive"),
    ] {
        let project = Project::with(&[("x.cue", program)]);
        assert_has(&project.call(&format!("{NEW} x.cue --out x.txtar"), status), &[why]);
        assert!(!project.path("x.txtar").exists());
    }
}

#[test]
fn the_range_of_versions_is_found_by_trial() {
    for (program, header) in [
        ("H=heat: 1\nfan: H", "title: a\nuntil: v0.17.1\n--"),
        ("racks: [\n1\n2\n]", "title: a\nsince: v0.17.0\n--"),
        ("heat~(H): 1\nfan: H", "title: a\nsince: v0.18.0\n--"),
        ("@experiment(openlists)\nracks: [1] & [_, 2]", "title: a\n--"),
    ] {
        assert_has(&Project::with(&[("a.cue", program)]).call("new a.cue --impl reference", 0), &[header]);
    }
}
