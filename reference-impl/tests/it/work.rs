//! Programs with a small answer, whose work would double at each level. Any doubling ends at a limit, so no clock is needed.

use cue_ref::{Loader, Selector, Status};

const LEVELS: usize = 40;

fn json_of_x(source: &str) -> String {
    let program = Loader::in_memory([]).file("in.cue", source).load(&["in.cue"]).unwrap();
    program.root().to_json().unwrap_or_else(|error| panic!("{error}\n{source}"));
    program.root().lookup(&[Selector::Field("x".to_owned())]).unwrap().to_json().unwrap()
}

/// A line for each level from 2 on, in which `N`, `M` and `L` are its number and those of the two before it.
fn levels(line: &str) -> String {
    let fill = |n: usize| {
        line.replace('N', &n.to_string()).replace('M', &(n - 1).to_string()).replace('L', &(n - 2).to_string())
    };
    (2..LEVELS).map(|n| fill(n) + "\n").collect()
}

#[test]
fn a_graph_of_typed_references_is_judged_node_by_node() {
    for (schema, node) in [
        ("#T: {a?: #T, b?: #T}", "#T & {a: _nM, b: _nL}"),
        ("#T: {a: *null | #T, b: *null | #T}", "#T & {a: _nM, b: _nL}"),
        ("#B: {d: [...#B], ...}\n#T: {#B, w: 1}", "#T & {d: [_nM, _nL]}"),
        ("#B: d: [string]: #B\n#T: #B & {}", "#T & {d: {a: _nM, b: #B & _nL}}"),
        ("#T: {k: 1, d: [...(#T | #U)]}\n#U: {k: 2}", "#T & {d: [_nM, _nL]}"),
        ("#T: {k: 1, d: [...{k: int, ...}]}", "#T & {if true {d: [_nM, _nL]}}"),
    ] {
        let source = format!("{schema}\n_n0: #T\n_n1: #T\n{}x: _n39 != _|_", levels(&format!("_nN: {node}")));
        assert_eq!(json_of_x(&source), "true", "{schema}");
    }
}

#[test]
fn an_error_deep_in_such_a_graph_is_still_found() {
    let source = format!("#T: {{a?: #T, b?: #T}}\n_n0: {{}}\n_n1: {{c: 1}}\n{}", levels("_nN: {a: _nM, b: _nL}"));
    assert_eq!(json_of_x(&format!("{source}x: (#T & _n39) == _|_")), "true");
}

#[test]
fn a_disjunction_at_each_level_of_a_recursion_is_crossed_once_there() {
    for (schema, level) in [
        ("#T: *{c?: #T, p?: int} | {c?: #T, q?: int}", ""),
        ("#T: {c?: #T, *{p: 1} | {q: 1}}", ""),
        ("#T: {c?: #T, k?: >0} | {c?: #T, k?: <0}", "k: _one, "),
    ] {
        let data = (0..LEVELS).fold(format!("{{{level}}}"), |inner, _| format!("{{{level}c: {inner}}}"));
        assert_eq!(
            json_of_x(&format!("_one: 1\n{schema}\nx: #T & {data}")).matches("\"c\"").count(),
            LEVELS,
            "{schema}"
        );
    }
}

#[test]
fn so_is_one_whose_recursion_passes_an_argument_on() {
    for (choice, level) in
        [("*{p: d} | {q: d}", ""), ("*{p: 1} | {q: 1}, {r: 1} | *{s: 1}", ""), ("{k: d > 0} | {k: d < 0}", "k: true, ")]
    {
        let data = (0..LEVELS).fold(format!("{{{level}}}"), |inner, _| format!("{{{level}c: {inner}}}"));
        let source = format!("#T: {{let D = d, c?: #T & {{d: D + 1}}, d: int, {choice}}}\nx: #T & {{d: 1}} & {data}");
        assert!(json_of_x(&source).contains(&format!("\"d\":{}", LEVELS + 1)), "{choice}");
    }
}

#[test]
fn terms_that_name_equal_scalars_are_one() {
    let fields = levels("_nN: {one: 1, c: one | int}\nx: _nN.c");
    assert_eq!(json_of_x(&format!("{fields}x: *1 | int")), "1");
}

#[test]
fn disjunctions_on_a_cycle_are_crossed_once_for_each_way_in() {
    let ring = levels("#TN: null | {n: #TM} | {m: #TM}");
    assert_eq!(json_of_x(&format!("{ring}#T1: null | {{n: #T39}}\nx: #T9 & {{n: m: null}}")), r#"{"n":{"m":null}}"#);
}

#[test]
fn alternatives_with_the_same_recursive_member_are_equal_without_unfolding_it() {
    let source = "_p: {}\nx: {n?: x & x, (*_p | {}) & (*_p | {})} & {[=~\"^a\"]: int, *_p | {}}";
    assert_eq!(json_of_x(source), "{}");
}

#[test]
fn the_search_for_further_errors_ends_before_any_limit() {
    let endless = "_f: {A=arg: _, ret: (A & {arg: A}).ret}\nlater: (_f & {arg: _f}).ret";
    let doubling = "#A: {n?: #A, m: {null | {}, _w: [], s: 1, m: {n: m}, ...}, b: *2 | 5, n: m}";
    for source in [format!("first: 1 & 2\n{endless}\nlast: close({{}}) & {{a: 1}}"), doubling.to_owned()] {
        let program = Loader::in_memory([]).file("in.cue", &*source).load(&["in.cue"]).unwrap();
        let Status::Error(error) = program.root().status() else { panic!("{source}") };
        assert!(!error.diagnostics().is_empty());
    }
}
