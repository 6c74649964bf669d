//! The readers' rules, on valid inputs with a few seeded edits.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed, TestRunner};

const PROGRAMS: &[&str] = &[
    "@experiment(aliasv2,explicitopen)\n#Bin: {size: *1 | int, tag?: string}\nbins: [string]~(K,_): {#Bin..., name: K}\nbins: top: {}\n",
    "import \"strings\"\nlet stem = \"é\\u00e9\"\nnames: [for i, n in [1.50, 2Ki, 0x1f] if n > 1 {strings.ToUpper(\"\\(stem)-\\(i)\")}]\n",
    "package notes\nX=\"a-b\": V={n: 1e3, m: V.n / 3} @tag(x)\ntext: #\"\"\"\n\tsum \\#(X.m)\n\t\"\"\"#\nraw: '\\xff' // end\n",
];

const CASE: &str = "title: A port is a number\nclauses: [bounds]\n-- in.cue --\nport: int\nport: \"80\" // want error: \
    conflict at port\n// want incomplete\nhost: string\n// end\nport: 80\n-- sub/b.cue --\n-- want.json --\n{\"port\": 80}\n";

const REPLIES: &[&str] = &[
    r##"{"id":1,"results":[{"status":"error","kind":"cycle","path":["a",0,{"def":"#D"}]},{"status":"value","json":"[1.0]"}]}"##,
    r#"{"id":2,"results":[{"status":"error","errors":[{"message":"m","path":"a.\"b c\".0"},{"kind":"other"}]}]}"#,
    r#"{"id":3,"rejected":{"message":"no"}}"#,
    r#"{"id":4,"files":{"in.cue":"a: 1"}}"#,
];

const DATA: &[&str] = &[
    r#"{"a": [1, -2.50e3, null, "\u00e9"], "b": {"c": true}, "b": {}}"#,
    "base: &b {size: 0x1f, signs: [+, -]}\nmore:\n  <<: *b\n  text: |\n    one\n",
    "when = 07:32:00\n[[bins]]\nsize = 1_000\nname = 'top'\n",
];

const MODULE_FILE: &str = "module: \"a.example/m@v1\"\nlanguage: version: \"v0.17.0\"\n\
    deps: {\"b.example/l@v0\": {v: \"v0.1.0\", default: true}}\ncustom: legacy: sizes: [1, -2]\n";

const SCHEMAS: &[&str] = &[
    "#A: {a?: #B, b: *1 | int}\n#B: [...{c!: >=0 & <9}] @x(y)\n_#C: null | #\"x\"#\n#D: {[string]: _#C, ...}\n",
    "import \"list\"\n#A: int\n#B: list.MaxItems(2) & [\"a\\n\", -1.5, ...]\n#C: {if: 1, for?: (#B | *#A), #A}\n",
    "let L = #B\n#A: x: y: L\n#B: close({\"a b\"?: used}) // c\n#A: z: 1\n",
    "import \"list\"\n#A: 1\n#B: {lost: 1, x: list.MinItems(1), y: {lisp?: _}}\n",
];

const PIECES: &[&str] = &[
    "",
    "\n",
    "\r\n",
    " ",
    "\"",
    "\\",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    ":",
    ",",
    ".",
    "...",
    "#",
    "_",
    "~",
    "?",
    "!",
    "*",
    "|",
    "&",
    "=",
    "0",
    "é",
    "\u{feff}",
    "\0",
    "/",
    "..",
    "-- ",
    " --",
    "// ",
    "; ",
    "null",
    "self",
    "want error",
];

fn holds(rule: fn(&[u8]), valid: &'static [&'static str]) {
    holds_for(2_000, rule, valid);
}

fn holds_for(cases: u32, rule: fn(&[u8]), valid: &'static [&'static str]) {
    let edits = prop::collection::vec((any::<Index>(), 0..3_usize, select(PIECES)), 0..4);
    let config = Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    let result = TestRunner::new(config).run(&(select(valid), edits), |(text, edits)| {
        let mut bytes = text.as_bytes().to_vec();
        for (place, removed, piece) in edits {
            let start = place.index(bytes.len() + 1);
            bytes.splice(start..bytes.len().min(start + removed), piece.bytes());
        }
        rule(&bytes);
        Ok(())
    });
    result.unwrap();
}

#[test]
fn the_unedited_inputs_are_valid() {
    for text in PROGRAMS {
        let loader = cue_ref::Loader::in_memory([]).file("in.cue", *text);
        loader.load(&["in.cue"]).unwrap().root().to_json().unwrap();
    }
    assert_eq!(super::Case::parse(CASE.as_bytes()).unwrap().checks().count(), 3);
    let line = |text| serde_json::from_str::<super::ReplyLine>(text).unwrap();
    for text in REPLIES {
        assert!((1..3).any(|paths| line(text).into_reply(paths).is_ok()) || line(text).into_fixed().is_ok(), "{text}");
    }
}

#[test]
fn cue() {
    holds(super::cue, PROGRAMS);
}

#[test]
fn archives() {
    holds(super::archive, &[CASE]);
}

#[test]
fn markers() {
    holds(super::markers, &[CASE]);
}

#[test]
fn replies() {
    holds(super::reply, REPLIES);
}

#[test]
fn data() {
    holds_for(300, super::data, DATA);
}

#[test]
fn module_files() {
    holds(super::module_file, &[MODULE_FILE]);
}

#[test]
fn unused_definitions() {
    holds_for(500, super::unused_definitions, SCHEMAS);
}
