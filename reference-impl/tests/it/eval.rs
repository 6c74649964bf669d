//! What `eval` prints is CUE.

use cue_ref::{Loader, Program};

use crate::folder::Folder;

fn load(text: &str) -> Program {
    Loader::in_memory([]).file("in.cue", text).load(&["in.cue"]).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

fn eval(text: &str) -> String {
    load(text).root().to_cue().unwrap()
}

#[test]
fn what_is_not_concrete_is_printed_as_cue() {
    for (value, printed) in [
        ("int & >0 & >5", "int & >5"),
        ("int & >=0 & <=255", "uint8"),
        ("float64", "float64"),
        ("*1 | int", "1"),
        ("\"a\" | \"b\" | \"a\"", "\"a\" | \"b\""),
        ("[1, ...string]", "[1]"),
        ("< -1", "< -1"),
        ("matchN(1, [int, >3])", "matchN(1, [int, >3])"),
        ("{a!: int, b?: int}", "{\n    a!: int\n}"),
        ("{5, #unit: \"m\"}", "{\n    5\n    #unit: \"m\"\n}"),
        ("\"one\\n\\n\\\"two\\\"\"", "\"\"\"\n    one\n\n    \"two\"\n    \"\"\""),
    ] {
        assert_eq!(eval(&format!("x: {value}")), format!("x: {printed}\n"));
    }
}

#[test]
fn values_line_up_as_far_as_the_next_struct_or_list() {
    let text = "a:     1\n\"b-c\": 2\nlist: [3]\nd:  4\nef: 5\n";
    assert_eq!(eval(text), text);
}

#[test]
fn validators_bring_their_imports() {
    let text = "import (\nl \"list\"\n\"strings\"\n)\nname: strings.MinRunes(2)\ntags: [...] & l.MinItems(1)";
    let printed =
        "import (\n    \"list\"\n    \"strings\"\n)\n\nname: strings.MinRunes(2)\ntags: [...] & list.MinItems(1)\n";
    assert_eq!(eval(text), printed);
}

/// The printed text must give what the source gives, once both have the missing data.
#[test]
fn what_waits_can_be_completed_from_the_output() {
    for source in [
        "double: n * 2",
        "let Twice = n + n\nsquare: Twice * Twice",
        "_step: -3\nnext: n - _step",
        "box: {if n > 1 {large: true}, label: \"box\"}",
        "if n > 1 {large: true}",
        "slots: {\"slot\\(n)\": 1, (\"\\(n)\" + \"b\"): 2}",
        "rows: [for i in [1, 2] if i < n {i}]",
        "for name, price in {tea: 2, jam: 3} {(name): \"\\(name): \\(price * n)\"}",
        "sizes: {a: {w: n + 1}}\nareas: [for s in sizes {s.w * s.w}]",
        "cost: [Name=string]: \"\\(Name)\\(n)\"\ncost: tea: _",
        "lib: {rate: n + 1, #Fee: {fee: rate * 2}}\nbill: lib.#Fee & {}",
        "Rate=\"tax-rate\": n + 1\nbox: {inner: Rate + 1}",
        "import s \"strings\"\nrule: s.Repeat(\"-\", n)",
        "import \"time\"\nwait: n * time.Second",
        "page: {\n\ttext: \"\"\"\n\t\t  \\(n) of\n\n\t\tmany\n\t\t\"\"\"\n}",
        "pick: {[{a: 1}, {b: 2}, {c: 3}][n], d: 4}",
    ] {
        let source = format!("{source}\nn: int\n");
        let export = |text: &str| load(&format!("{text}\nn: 2")).root().to_json().unwrap_or_else(|it| panic!("{it}"));
        let letters = |json: String| {
            let mut fields: Vec<String> = json.split([',', '{', '}']).map(String::from).collect();
            fields.sort();
            fields
        };
        let printed = eval(&source);
        assert_eq!(letters(export(&printed)), letters(export(&source)), "{printed}");
    }
}

#[test]
fn flags_choose_the_fields() {
    let folder = Folder::with(&[("in.cue", "#Node: next?: #Node\n_seed: 1\nnote?: string\nid: 2\n")]);
    assert_eq!(folder.run("eval in.cue").compact(), "#Node:{}id:2");
    assert_eq!(folder.run("eval -c in.cue").compact(), "id:2");
    assert_eq!(folder.run("eval -H in.cue").compact(), "#Node:{}_seed:1id:2");
    assert_eq!(folder.run("eval -O in.cue").compact(), "#Node:{next?:#Node}note?:stringid:2");
    assert_eq!(folder.run("eval -a in.cue").compact(), "#Node:{next?:#Node}_seed:1note?:stringid:2");
}
