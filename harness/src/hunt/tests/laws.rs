//! What each law makes of a program, and the traps that it must stay out of.

use pretty_assertions::assert_eq;

use super::sample;
use crate::hunt::law::{LAWS, depends_on_field_order};
use crate::hunt::{Probe, Sample};

const OPEN: &str = "@experiment(explicitopen)\n";
const POSTFIX: &str = "@experiment(aliasv2)\n";

fn twin_of(law: &str, program: &Sample) -> Option<String> {
    LAWS.iter().find(|it| it.name == law).unwrap().twin(program).map(|it| it.to_string().trim_end().to_owned())
}

#[track_caller]
fn rewrites(law: &str, first_line: &str, program: &str, twin: &str) {
    assert_eq!(twin_of(law, &sample(&format!("{first_line}{program}"))), Some(format!("{first_line}{twin}")));
}

#[track_caller]
fn leaves(law: &str, first_line: &str, program: &str) {
    assert_eq!(twin_of(law, &sample(&format!("{first_line}{program}"))), None);
}

#[test]
fn each_law_names_a_clause_of_the_register() {
    let suite = crate::suite::Suite::built_in();
    let register = suite.register().unwrap();
    for probe in Probe::all() {
        assert!(register.get(probe.clause()).is_some(), "{}", probe.clause());
    }
}

#[test]
fn order_is_reversed_but_for_the_preamble_lists_and_clauses() {
    rewrites(
        "declaration-order",
        OPEN,
        "package p\nx: {a: 1, b: [1, 2]}\ny: 2",
        "package p\ny: 2\nx: {b: [1, 2], a: 1}",
    );
    leaves("declaration-order", "", "for v in [1] if v > 0 {a: v}");
    rewrites("operand-order", "", "x: *1 | int & >0 | 5 - 2", "x: 5 - 2 | >0 & int | *1");
}

#[test]
fn a_let_of_self_is_not_unified_where_a_selector_closes() {
    for (version, is_unified) in [("v0.17.1", true), ("v0.18.0", false)] {
        let module = format!("module: \"a.example\"\nlanguage: version: \"{version}\"\n");
        let files = [("cue.mod/module.cue", &*module), ("in.cue", "let X = self\na: X.b\nb: 1")];
        let program = Sample::parse(files.map(|(name, text)| (name.to_owned(), text.to_owned()))).unwrap();
        assert_eq!(twin_of("top", &program).unwrap().contains("self & _"), is_unified, "{version}");
    }
}

#[test]
fn files_change_places_and_keep_their_names() {
    let files = [("a.cue", "x: 1"), ("b.cue", "y: 2")].map(|(name, text)| (name.to_owned(), text.to_owned()));
    let twin = twin_of("file-order", &Sample::parse(files).unwrap());
    assert_eq!(twin.as_deref(), Some("-- a.cue --\ny: 2\n-- b.cue --\nx: 1"));
}

#[test]
fn identities_keep_defaults_in_their_own_parentheses() {
    rewrites("idempotence", "", "x: *1 | 2", "x: (*1 | 2) & (*1 | 2)");
    rewrites("top", "", "x: #A.a", "x: #A.a & _");
    rewrites("open-twice", OPEN, "x: #A...", "x: (#A...)...");
}

#[test]
fn idempotence_avoids_cross_terms_that_are_closed_later() {
    leaves("idempotence", "", "#D: {a: 1} | {b: 1}");
}

#[test]
fn idempotence_copies_only_so_much() {
    let disjunctions = twin_of("idempotence", &sample(&"x: {a: 1} | {b: 1}\n".repeat(5))).unwrap();
    assert_eq!(disjunctions.matches('|').count(), 5 + 2);
    let long = "x: \"0123456789\"\n".repeat(200);
    assert_eq!(twin_of("idempotence", &sample(&long)).unwrap().matches('&').count(), 100);
}

#[test]
fn braces_do_not_capture_self() {
    rewrites("braces", POSTFIX, "x: {a: 1, b: self.a}", "x: {{a: {1}, b: self.a}}");
}

#[test]
fn an_embedding_leaves_its_block_only_if_it_means_the_same_outside() {
    rewrites("embedding", OPEN, "x: {#A, b: 1}", "x: #A & {b: 1}");
    leaves("embedding", "", "x: {#A, b: 1}");
    leaves("embedding", OPEN, "x: {m, m: {}}");
    leaves("embedding", OPEN, "x: {1, #unit: \"kg\"}");
    leaves("embedding", "@experiment(aliasv2,explicitopen)\n", "x: {self.m, m: {}}");
}

#[test]
fn renaming_follows_scopes() {
    rewrites("rename", "", "let X = 1\nx: {let X = 2, a: X}\ny: X", "let Z2 = 1\nx: {let Z1 = 2, a: Z1}\ny: Z2");
}

#[test]
fn each_prefix_alias_becomes_postfix() {
    let twin = twin_of("alias-syntax", &sample("F=x?: V={a: V.b}\nE=[K=string]: {k: K, e: E.k}\ny: F"));
    let want = "x~F?: {let V = self, {a: V.b}}\n[string]~(K,E): {k: K, e: E.k}\ny: F";
    assert_eq!(twin, Some(format!("{POSTFIX}{want}")));
}

#[test]
fn an_unrelated_field_is_regular_only_where_nothing_can_see_it() {
    rewrites("unrelated-field", "", "x: {a: 1}", "_unrelatedx: *null | x & {}\nunrelated: 0\nx: {_unrelated: 0, a: 1}");
    leaves("unrelated-field", "", "[string]: int\nx: 1");
    leaves("unrelated-field", POSTFIX, "x: len(self)");
}

#[test]
fn parentheses_and_indexes_leave_paths_and_packages_alone() {
    rewrites("parentheses", "", "x: *#A.a | close(y)", "x: (*(#A.a) | (close((y))))");
    rewrites("index", "", "x: y.a._b.#C.d", "x: y[\"a\"]._b.#C[\"d\"]");
    leaves("index", "import \"math\"\n", "x: math.Pi");
}

#[test]
fn a_value_is_named_only_if_it_is_the_same_alone() {
    rewrites("let", "", "x: {a: b + 1, b: 2}\nx: {}", "x: {let Named1 = b + 1, a: Named1, b: 2}\nx: {}");
    rewrites("hidden-field", "", "x: {a: b + 1}", "_named1: {a: b + 1}, x: _named1");
    leaves("hidden-field", "", "x: {a: *1 | int, if a == 1 {_|_}}\nx: a: 2");
    leaves("hidden-field", "", "#A: {next?: #A}");
}

#[test]
fn no_law_holds_for_a_list_of_fields() {
    assert!(depends_on_field_order(&sample("x: {a: 1, b: 2}\ny: [for v in x {v}]")));
    assert!(!depends_on_field_order(&sample("x: [1, 2]\ny: [for v in x {v}]")));
}
