//! A diagnostic gives the path, the kind and every position, with the lines shown.

use cue_ref::{Error, ErrorKind, Loader};

fn refusal(files: &[(&str, &str)]) -> Error {
    let loader = files.iter().fold(Loader::in_memory([]), |loader, (name, text)| loader.file(name, *text));
    let names: Vec<&str> = files.iter().map(|(name, _)| *name).collect();
    loader.load(&names).and_then(|program| program.root().to_json()).unwrap_err()
}

fn positions(error: &Error, path: &str) -> Vec<String> {
    let found = error.diagnostics().iter().find(|it| it.path() == Some(path)).unwrap_or_else(|| panic!("{error}"));
    found.positions().iter().map(|at| format!("{}:{}:{}", at.file(), at.line(), at.column())).collect()
}

#[test]
fn a_conflict_shows_both_sides_in_their_files() {
    let error = refusal(&[("a.cue", "\"web-1\": ports: [<1024]"), ("b.cue", "\n\"web-1\": ports: [8080]")]);
    assert_eq!(error.kind(), ErrorKind::Conflict);
    assert_eq!(positions(&error, "\"web-1\".ports.0"), ["a.cue:1:18", "b.cue:2:18"]);
    let shown = error.to_string();
    assert!(shown.starts_with("error[conflict]: \"web-1\".ports.0: "), "{shown}");
    assert!(
        shown.contains("1 | \"web-1\": ports: [<1024]") && shown.contains("2 | \"web-1\": ports: [8080]"),
        "{shown}"
    );
}

#[test]
fn a_refused_field_shows_its_label_and_what_closed_the_struct() {
    let error = refusal(&[("in.cue", "#Pet: {name: string}\ncat: #Pet\ncat: {name: \"Tom\", nmae: \"Tom\"}")]);
    assert_eq!(error.kind(), ErrorKind::NotAllowed);
    assert_eq!(positions(&error, "cat.nmae"), ["in.cue:3:20", "in.cue:2:6", "in.cue:1:7"]);
    assert!(error.to_string().contains("^^^^ this closes the struct"), "{error}");
}

#[test]
fn each_refused_field_names_the_closer_that_refuses_it() {
    let error = refusal(&[("in.cue", "x: close({a?: int})\nx: close({\"b-c\"?: int})\nx: a: 1\nx: \"b-c\": 2")]);
    assert!(positions(&error, "x.a").ends_with(&["in.cue:3:4".into(), "in.cue:2:4".into()]), "{error}");
    assert!(positions(&error, "x.\"b-c\"").ends_with(&["in.cue:4:4".into(), "in.cue:1:4".into()]), "{error}");
}

#[test]
fn each_kind_has_its_name() {
    for (text, start) in [
        ("a: b", "error[compile]: "),
        ("a: b: a", "error[cycle]: a.b: "),
        ("a: 1 / 0", "error[other]: a: "),
        ("a: b!: int", "error[incomplete]: a.b: field is required"),
    ] {
        let shown = refusal(&[("in.cue", text)]).to_string();
        assert!(shown.starts_with(start) && shown.contains(&format!("1 | {text}")), "{shown}");
    }
}

#[test]
fn every_wrong_field_is_reported() {
    let error = refusal(&[("in.cue", "a: 1 & 2\nb: int\nc: \"x\" & int")]);
    assert_eq!(error.diagnostics().iter().map(|it| it.path().unwrap()).collect::<Vec<_>>(), ["a", "c"]);
}

#[test]
fn an_expression_that_is_a_path_is_named_in_full() {
    let program = Loader::in_memory([]).file("in.cue", "#Car: engine: size: int").load(&["in.cue"]).unwrap();
    let error = program.evaluate("#Car.engine").unwrap().to_json().unwrap_err();
    assert_eq!(error.diagnostics()[0].path(), Some("#Car.engine.size"));
}
