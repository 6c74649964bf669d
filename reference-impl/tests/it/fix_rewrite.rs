//! The text that `fix` writes. The suite's migration cases judge only its meaning.

const PRELUDE: &str = "#A: a: int\n#B: b: int\n#Box: {item: #A, all: [...#A]}\nplain: c: 1\n";

fn fix(text: &str, experiment: &str) -> String {
    let fixed = cue_ref::fix([("in.cue".to_owned(), text.to_owned())], &[experiment]);
    fixed.unwrap_or_else(|error| panic!("{text}\n{error}")).remove("in.cue").unwrap()
}

#[track_caller]
fn rewrites(experiment: &str, rows: &[(&str, &str)]) {
    for (before, after) in rows {
        let fixed = fix(&format!("{PRELUDE}{before}"), experiment);
        assert_eq!(fixed.strip_prefix(&format!("@experiment({experiment})\n\n{PRELUDE}")), Some(*after));
        assert_eq!(fix(&fixed, experiment), fixed);
    }
}

#[test]
fn each_prefix_alias_has_its_postfix_form() {
    rewrites(
        "aliasv2",
        &[
            ("X=x: 1, y: X", "x~(X): 1, y: X"),
            ("X = \"x-1\"?: 1, y?: X", "\"x-1\"~(X)?: 1, y?: X"),
            ("X=(\"x\"): 1, y: X", "(\"x\")~(X): 1, y: X"),
            ("(K=\"x\"): k: K", "(\"x\")~(K,_): k: K"),
            ("x: [K=string]: k: K", "x: [string]~(K,_): k: K"),
            ("x: V=[string]: k: V.j", "x: [string]~(V): k: V.j"),
            ("x: V=[K=string]: (K): V.j", "x: [string]~(K,V): (K): V.j"),
            ("x: V={j: 1, k: V.j}", "x: {let V = self, j: 1, k: V.j}"),
            ("x: V={self: 1, k: V.self}", "x: {let V = __self, self: 1, k: V.self}"),
            ("x: V=plain & {k: V.c}", "x: plain & {let V = self, k: V.c}"),
            ("x: V=[1, V[0]]", "x: {let V = self, [1, V[0]]}"),
        ],
    );
}

#[test]
fn an_embedding_that_needs_no_opening_is_left_alone() {
    let rows = [
        "x: {#A}",
        "x: {#A, a: 1}",
        "x: {#A, _hidden: 1, #Inner: 2}",
        "x: {plain, d: 1}",
        "x: {#Box, all: [{a: 1}]}",
        "x: {{a: 1} | {b: 1}, d: 1}",
        "x: {for part in [plain, {d: 1}] {part}}",
        "x: [for part in [#A, #B] {part}]",
        "x: {1, #unit: \"m\"}",
        "#Any: _, x: {*#Any | {a: 1}, d: 1} & {e: 1}",
    ];
    rewrites("explicitopen", &rows.map(|row| (row, row)));
}

#[test]
fn an_opened_embedding_is_closed_again_as_far_as_it_was() {
    rewrites(
        "explicitopen",
        &[
            ("#X: {#A, plain, d: 1}", "#X: {#A..., plain, d: 1}"),
            ("x: {#A, d: 1}", "x: __closeAll({#A..., d: 1})"),
            ("x: {{#A, d: 1}, e: 1}", "x: __closeAll({{#A..., d: 1}, e: 1})"),
            ("x: {#A, {...}, d: e: f: 1}", "x: __closeAll({#A..., {...}, d: e: f: 1})"),
            ("x: {#Box, all: [{d: 1}]}", "x: __closeAll({#Box..., all: [{d: 1}]})"),
            ("x: {close({a: #A}), d: 1}", "x: close({{a: #A}, d: 1})"),
            ("x: {#A | #B, d: 1}", "x: {_#closed: {#A... | #B..., d: 1}}._#closed"),
            ("x: {on: true, if on {#A}}", r#"x: {on: true, if on {#A..., __closeAll({"on"?: _, "a"?: _})}}"#),
            ("f: {in: _, out: {in, d: 1}}", "f: {in: _, out: __reclose({in..., d: 1})}"),
            ("#X: {#Box, d: 1}, x: #X, y: x.item", "#X: {#Box..., d: 1}, x: #X, y: {_#closed: x.item}._#closed"),
        ],
    );
}

#[test]
fn comments_and_layout_survive() {
    let before = "x:   V={ // own\n\n    // base\n    #A  // why\n    if V.a > 0 {\n        d: 1\n    }\n} @keep(me)\n";
    let after = "x:   {_#closed: { // own\n    let V = self\n\n    // base\n    #A...  // why\n    if V.a > 0 {\n        d: 1\n    }\n}}._#closed @keep(me)\n";
    assert_eq!(fix(&format!("{PRELUDE}{before}"), "all").split_once(PRELUDE).unwrap().1, after);
}

#[test]
fn a_guard_gets_a_line_of_its_own() {
    let before = "x: {\n\ton: true\n\tif on {\n\t\t#A // why\n\t}\n}";
    let after = "x: {\n\ton: true\n\tif on {\n\t\t#A... // why\n\t\t__closeAll({\"on\"?: _, \"a\"?: _})\n\t}\n}";
    rewrites("explicitopen", &[(before, after)]);
}

#[test]
fn a_guard_names_the_definition_that_it_stands_for() {
    let home = "#Home: {rooms: [string]: {...}} & {rooms: [string]: #A}\n";
    let wide = "#Wide: {a?: 1, b?: 1, c?: 1, d?: 1, e?: 1, f?: 1}\n";
    rewrites(
        "explicitopen",
        &[
            (
                &format!("{home}#Flat: {{#Home, z: 1}}"),
                &format!("{home}#Flat: {{#Home..., \"rooms\"?: [string]: #A, z: 1}}"),
            ),
            (
                "y: {l: [...#A], m: close({n: 1})}, x: {y, m: z: 1}",
                r#"y: {l: [...#A], m: close({n: 1})}, x: {y..., "l"?: [...#A], "m"?: close({"z"?: _, "n"?: _}), m: z: 1}"#,
            ),
            (
                &format!("{wide}x: {{on: true, if on {{#Wide}}}}"),
                &format!("{wide}x: {{on: true, if on {{#Wide..., __closeAll({{#Wide..., \"on\"?: _}})}}}}"),
            ),
        ],
    );
}

#[test]
fn a_long_guard_has_a_line_for_each_field() {
    let fields = "first: 1, second: 2, third: 3, fourth: 4";
    let before = format!("y: m: close({{{fields}}})\nx: {{\n\ty\n\tm: z: 1\n}}");
    let listed: String = ["z", "first", "second", "third", "fourth"].map(|it| format!("\t\t\"{it}\"?: _\n")).concat();
    let after = format!("y: m: close({{{fields}}})\nx: {{\n\ty...\n\t\"m\"?: close({{\n{listed}\t}})\n\tm: z: 1\n}}");
    rewrites("explicitopen", &[(&before, &after)]);
}

#[test]
fn a_let_of_self_is_not_written_where_cue_misreads_it() {
    rewrites(
        "aliasv2",
        &[
            ("x: V=*{j: 1, k: V.j} | null", "x: *{j: 1, k: j} | null"),
            ("#D: V={k: V.j, \"j\": 1}, x: *#D | null", "#D: {let V_j = self.j, k: V_j, \"j\": 1}, x: *#D | null"),
            ("x: V={i: 1, j: V.i, k: j: V.j + 1}", "x: {let V_j = self.j, i: 1, j: i, k: j: V_j + 1}"),
            ("x: V={j: close({i: 1}), k: V.j.i}", "x: {j: close({i: 1}), k: j.i}"),
        ],
    );
}

#[test]
fn a_conjunction_behind_a_reference_is_opened_as_cue_can_read_it() {
    rewrites(
        "explicitopen",
        &[
            ("#T: #A & {a: 1}, #X: {#T, z: 1}", "#T: #A & {a: 1}, #X: {#T..., z: 1}"),
            ("#T: #A & {a: 1}, #X: {#A, #T, z: 1}", "#T: #A & {a: 1}, #X: {#A..., ((#T & {})... & {})..., z: 1}"),
        ],
    );
}

#[test]
fn an_attribute_goes_after_a_licence_and_before_the_documentation() {
    let fixed = fix("// Licence\n\n// Package p.\npackage p\n", "aliasv2");
    assert_eq!(fixed, "// Licence\n\n@experiment(aliasv2)\n\n// Package p.\npackage p\n");
    assert_eq!(fix("@if(!x)\n\npackage p\n", "aliasv2"), "@if(!x)\n@experiment(aliasv2)\n\npackage p\n");
}

#[test]
fn an_experiment_joins_those_that_the_file_has() {
    assert_eq!(fix("@experiment(try)\npackage p\n", "all"), "@experiment(try,aliasv2,explicitopen)\npackage p\n");
}

#[test]
fn the_proof_ends_on_a_member_that_holds_its_own_failed_disjunction() {
    let program = |host| format!("x: #C\n#C: {{{{}} | ({{a: 1}} & {{b: 1}}), c: {{d: 1}} | {{}}}}\nx: {host}");
    let before = program("{X=c: {e: 1, d: X}, a: X, #C}");
    let after = program("{_#closed: {c~(X): {e: 1, d: X}, a: X, #C...}}._#closed");
    assert_eq!(fix(&before, "all"), format!("@experiment(aliasv2,explicitopen)\n\n{after}"));
}
