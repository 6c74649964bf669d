//! `fix --minimal`: the text that it writes, and what it reports.

use cue_ref::{Goal, Loader};

const PRELUDE: &str = "#A: a: int\n#B: b: int\n#Box: {item: #A, all: [...#A]}\nplain: c: 1\n";

/// The text after the prelude, and the path and the line of each warning.
#[track_caller]
fn fix(text: &str) -> (String, Vec<String>) {
    let (imports, text) = text.split_once("\n\n").unwrap_or(("", text));
    let before = format!("{imports}\n{PRELUDE}{text}");
    let loader = Loader::in_memory([]).file("in.cue", &*before);
    let migration = loader.migrate_to(&["in.cue"], &Goal::experiments(&["all"]).unwrap().minimal()).unwrap();
    assert!(migration.left_out().is_empty() && migration.guards().is_empty(), "{text}: {:#?}", migration.left_out());
    let after = migration.changes().first().map_or(&before, |change| &change.after);
    let warnings = migration.warnings().iter().map(|it| {
        let line = after.lines().nth(it.positions()[0].line() - 1).unwrap();
        let word = line[it.positions()[0].column() - 1..].split([',', '}', ' ']).next().unwrap();
        format!("{} at {word}", it.path().unwrap_or_default())
    });
    (after.split_once(PRELUDE).unwrap().1.to_owned(), warnings.collect())
}

#[track_caller]
fn rewrites(rows: &[(&str, &str, &[&str])]) {
    for (before, after, warnings) in rows {
        assert_eq!(fix(before), ((*after).to_owned(), warnings.iter().map(|it| (*it).to_owned()).collect()));
    }
}

#[test]
fn one_call_closes_a_struct_again_where_that_is_enough() {
    rewrites(&[
        ("#X: {#A, d: 1}", "#X: {#A..., d: 1}", &[]),
        ("#X: null | {#A, d: 1}", "#X: null | {#A..., d: 1}", &[]),
        ("x: {#A, d: 1}", "x: __closeAll({#A..., d: 1})", &[]),
        ("x: {close({a: 1}), d: 1}", "x: close({{a: 1}, d: 1})", &[]),
        ("y: {i: #A}, x: {y.i, d: 1}", "y: {i: #A}, x: __reclose({y.i..., d: 1})", &[]),
        ("x: {#A, ...}", "x: {#A..., ...}", &[]),
    ]);
}

#[test]
fn nothing_is_opened_where_nothing_changes() {
    for text in [
        "x: {#A}",
        "x: {plain, d: 1}",
        "y: {i: #A}, x: {y.i, a: 1}",
        "x: {on: true, if on {i: #A}, if !on {i: #B}}",
        "x: {plain, for k in [\"p\"] {(k): #A, \"\\(k)2\": #B}}",
    ] {
        rewrites(&[(text, text, &[])]);
    }
}

#[test]
fn a_struct_that_admits_more_is_reported_with_its_place() {
    let home = "#Home: {rooms: [string]: {...}} & {rooms: [string]: #A}\n";
    rewrites(&[
        (
            &format!("{home}#Flat: {{#Home, d: 1}}"),
            &format!("{home}#Flat: {{#Home..., d: 1}}"),
            &["#Flat.rooms.[string] at #Home..."],
        ),
        ("x: {on: true, if on {#A}}", "x: {on: true, if on {#A...}}", &["x at {#A..."]),
        ("x: {#A | #B, d: 1}", "x: {#A... | #B..., d: 1}", &["x at #A..."]),
        ("#X: {#Box, d: 1}, x: #X, y: x.item", "#X: {#Box..., d: 1}, x: #X, y: x.item", &["y at x.item"]),
        // Neither of these is evaluated with a closed value.
        ("f: {in: _, out: {in, d: 1}}", "f: {in: _, out: {in..., d: 1}}", &["f.out at in..."]),
        ("if false {x: {#A | #B, d: 1}}", "if false {x: {#A... | #B..., d: 1}}", &["x at #A..."]),
    ]);
}

#[test]
fn closers_that_a_value_or_a_refusal_rests_on_are_kept() {
    rewrites(&[
        ("x: {#A | #B, d: 1} & {a: 1}", "x: {_#closed: {#A... | #B..., d: 1}}._#closed & {a: 1}", &[]),
        (
            "#X: {#Box, d: 1}, x: #X, refused: (x.item & {z: 1}) == _|_",
            "#X: {#Box..., d: 1}, x: #X, refused: ({_#closed: x.item}._#closed & {z: 1}) == _|_",
            &[],
        ),
    ]);
}

#[test]
fn an_embedding_is_opened_where_only_evaluation_shows_the_need() {
    assert!(fix("y: {}, [=~\"^y\"]: #A, x: {y, d: 1}").0.contains("{y..., d: 1}"));
    assert!(fix("#In: _, if true {#In: #A}, x: {#In, d: 1}").0.contains("{#In..., d: 1}"));
    let optional = "#C: {on?: true, if on != _|_ {e?: int}}\n";
    assert_eq!(fix(&format!("{optional}#X: {{#C, e: 1}}")).0, format!("{optional}#X: {{#C..., e: 1}}"));
}

#[test]
fn the_order_of_fields_is_kept_where_a_value_is_made_of_it() {
    let program = |own: &str| format!("#Z: z: 1, #X: {own}, #Y: {{#A..., e: 1}}, text: json.Marshal(#X)");
    let before = format!("import \"encoding/json\"\n\n{}", program("{#Z, d: 1}").replace("...", ""));
    let twice = "t: {plain, n: 1}, text: json.Marshal({t, plain})";
    rewrites(&[
        (&before, &program("{d: 1, #Z...}"), &[]),
        (&format!("import \"encoding/json\"\n\n{twice}"), twice, &[]),
        (
            "x: {close({d: 1}), e: 1}, keys: [for k, _ in x {k}]",
            "x: close({close({d: 1})..., e: 1}), keys: [for k, _ in x {k}]",
            &[],
        ),
    ]);
}

#[test]
fn an_embedding_whose_fields_go_between_others_stays_a_reference_under_a_hash() {
    let program = |own: &str| {
        let name = "name: hex.Encode(sha1.Sum(json.Marshal(#X)))";
        format!("#M: {{b: 1, y: 1}}, #X: {{a: 1, {own}, n: 1}}, #Y: {{#M..., c: 1}}, {name}")
    };
    let imports = "import (\"crypto/sha1\", \"encoding/hex\", \"encoding/json\")";
    let before = format!("{imports}\n\n{}", program("#M").replace("...", ""));
    rewrites(&[(&before, &program("{_open: #M...}._open"), &[])]);
}

#[test]
fn a_file_gets_only_the_experiments_that_concern_it() {
    let loader =
        Loader::in_memory([]).file("data.cue", "n: 1\n").file("alias.cue", "[K=string]: K\n").file("bad.cue", "x: y\n");
    let migration = loader.migrate_to(&["./..."], &Goal::experiments(&["all"]).unwrap().minimal()).unwrap();
    let texts: Vec<&str> = migration.changes().iter().map(|change| &*change.after).collect();
    assert_eq!((texts, migration.left_out().len()), (vec!["@experiment(aliasv2)\n\n[string]~(K,_): K\n"], 0));
}
