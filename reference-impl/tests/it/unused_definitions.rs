//! An imported definition that nothing uses is not parsed or evaluated, and no answer shows that.

use cue_ref::Loader;

/// What a package gives that imports `schemas` and has this value. The answer must be the same without shortcuts.
#[track_caller]
fn answer(schemas: &str, value: &str) -> String {
    let loader = Loader::in_memory([])
        .file("cue.mod/module.cue", "module: \"shop.example/site\"\nlanguage: version: \"v0.17.0\"\n")
        .file("shop.cue", format!("package shop\nimport \"shop.example/site/schemas\"\n{value}\n"))
        .file("schemas/a.cue", format!("@experiment(aliasv2)\npackage schemas\n{schemas}\n"))
        .file("schemas/b.cue", "package schemas\n#One: 1\n#Other: 2\n")
        .file("units/units.cue", "package units\n#Gram: \"g\"\n#Wrong: 1 & 2\n");
    let run = |loader: &Loader| {
        loader.load(&["."]).and_then(|program| program.root().to_json()).unwrap_or_else(|error| error.to_string())
    };
    let answer = run(&loader);
    assert_eq!(answer, run(&loader.without_shortcuts()));
    answer
}

const UNITS: &str = "import \"shop.example/site/units\"\n";

#[test]
fn every_way_to_a_definition_is_followed() {
    for (schemas, value, json) in [
        ("#A: {b: _#B}\n_#B: [#One]\n#A: c: 2", "schemas.#A", r#"{"b":[1],"c":2}"#),
        ("#A: 1 + #Other", "schemas.#A", "3"),
        ("", "let S = schemas\nS.#Other", "2"),
        ("", "(schemas).#Other", "2"),
        ("all: self.#Other\n#Other: int", "schemas.all", "2"),
        ("#Other~O: int\nall: O", "schemas.all", "2"),
        ("let L = #Other\n#A: 1\n#Unused: L", "schemas.#A", "1"),
        (&format!("{UNITS}#A: units.#Gram"), "schemas.#A", r#""g""#),
        (&format!("{UNITS}#Unused: units.#Wrong"), "schemas.#One", "1"),
    ] {
        assert_eq!(answer(schemas, value), json);
    }
}

#[test]
fn a_conflict_counts_only_if_it_is_reached() {
    assert_eq!(answer("#Wrong: 1 & 2", "schemas.#One"), "1");
    assert!(answer("#Wrong: 1 & 2", "all: schemas").contains("all.#Wrong"));
}

#[test]
fn a_static_error_counts_wherever_it_is() {
    for (schemas, words) in [
        ("#A: {b: #Gone}", "#Gone is not declared"),
        ("#A: {b: {c: 1}, d: c}", "c is not declared"),
        ("#A: *1", "default mark"),
        ("#A: 1 | *2 & int", "default mark"),
        ("#A: {__b: 1}", "reserved"),
        ("#A: {_: 1}", "cannot be a label"),
        ("#A: \"\\q\"", "unknown escape"),
        ("#A: {[string]?: 1}", "takes no `?`"),
        ("#A: 012", "the end of the number"),
        (&format!("{UNITS}#A: {{units: {{}}, b: units.#Gram}}"), "never used"),
    ] {
        assert!(answer(schemas, "schemas.#One").contains(words), "{schemas}");
    }
}
