//! `doc` on the notation of the v0.18 specification: `cue vet`, `cue ! vet` and `// =>`.

use super::assert_has;
use super::doc::{doc, fails_at, fence, passes};

/// A block whose claim stands on line 4.
fn claimed(tag: &str, declaration: &str, claim: &str) -> String {
    fence(tag, &format!("#Oven: {{heat: int, tray: cm: 30}}\nspare: 1\n{declaration} // => {claim}"))
}

#[test]
fn vet_allows_what_is_incomplete_and_no_error() {
    passes(&fence("cue vet", "heat: int\nfan: heat + 1"));
    fails_at(&fence("cue vet", "heat: 1\nfan: 1 & 2"), 3);
    passes(&fence("cue ! vet", "heat: 1 & 2"));
    passes(&fence("cue ! vet", "heat: nowhere"));
    fails_at(&fence("cue ! vet", "heat: int"), 1);
    fails_at(&fence("cue ! vet", "heat: 1\nfan: * /"), 3);
}

#[test]
fn a_vet_block_stands_alone_at_the_newest_version() {
    passes(&fence("cue vet", "#Oven: heat: 1\nbig~(Big): {#Oven..., fan: true}\nheat: Big.heat // => 1"));
    fails_at(&fence("cue vet", "H=heat: 1\nfan: H"), 2);
    fails_at(&fence("cue vet", "#Oven: heat: 1\nbig: {#Oven, fan: true}"), 3);
    fails_at(&fence("cue vet", "racks: [1] & [1, 2]"), 2);
    fails_at(&(fence("cue vet", "heat: 1") + &fence("cue vet", "fan: heat")), 5);
    doc(&fence("cue vet", "H=heat: 1\nfan: H"), "--language-version v0.17.0", 0);
    assert_has(&doc(&fence("cue vet", "a: 1"), "--language-version v0.99.0", 2), &["and not v0.99.0"]);
}

#[test]
fn a_claimed_value_must_be_that_of_the_field() {
    for (declaration, right, wrong) in [
        ("a: spare + 1", "2", &["3", "2.0", "int", "error: conflicting values"][..]),
        ("a: #Oven.heat", "int", &["number", "string", "7", "error: undefined field"]),
        (
            "a: #Oven",
            "{heat: int, tray: {cm: 30}}",
            &["{heat: int}", "{heat: int, tray: {cm: 3}}", "{heat: _, tray: cm: 30}"],
        ),
        ("a: 'ab'", "'ab'", &["\"YWI=\""]),
        ("a: {b!: int, c?: 1}", "{b!: int, c?: 1}", &["{b!: int, c?: 2}", "OK"]),
        ("a: *1 | 2", "1", &["2"]),
        ("a: *1 | 2 | 3", "1 | 2 | 3", &["1 | 2", "1 | 2 | 3 | 4"]),
        ("a: *1 | 2", "*1 | 2", &["1 | *2", "*1 | 3"]),
        ("a: {b: 1} | {c: 2}", "{c: 2} | {b: 1}", &["{b: 1}", "{b: 3} | {c: 2}"]),
        ("a: #Oven & {heat: 9}", "OK", &["error: field not allowed"]),
        ("a: #Oven", "OK", &[]),
        ("a: {}.b", "error: undefined field: b", &["OK", "_", "error: structural cycle"]),
    ] {
        passes(&claimed("cue vet", declaration, right));
        wrong.iter().for_each(|wrong| fails_at(&claimed("cue vet", declaration, wrong), 4));
    }
}

#[test]
fn a_claimed_error_must_have_its_place_and_its_kind() {
    let claim = |text| claimed("cue ! vet", "a: #Oven & {tray: tin: true}", text);
    passes(&claim("error: field not allowed"));
    passes(&claim("error: tray.tin: field not allowed"));
    for wrong in ["OK", "{}", "error: tin: field not allowed", "error: conflicting values", "error: too hot"] {
        fails_at(&claim(wrong), 4);
    }
    passes(&fence("cue ! vet", "a: 1 & 2 // => error: conflicting values 2 and 1\nb: 3 // => 3"));
    fails_at(&fence("cue ! vet", "a: 1 & 2\nb: 3 // => error: conflicting values"), 3);
    fails_at(&fence("cue ! vet", "a: nowhere\nb: 3 // => error: reference \"nowhere\" not found"), 3);
}

#[test]
fn an_error_in_other_words_is_neither_passed_nor_failed() {
    let text = doc(&fence("cue ! vet", "a: 1 & 2 // => error: conflicting values 1 and 3"), "", 2);
    assert_has(&text, &["as claimed, but in other words", "1 ignored"]);
}

#[test]
fn a_claim_after_the_last_declaration_is_about_the_whole_block() {
    passes(&fence("cue vet", "[string]: {b: 1}\na: {}\n// => {a: {b: 1}}"));
    fails_at(&fence("cue vet", "a: 1\nb: 2\n// => {a: 1}"), 4);
}

#[test]
fn a_claim_that_would_go_unchecked_is_a_fault() {
    fails_at(&fence("cue vet", "a: 1\n// => 1\nb: 2"), 3);
    fails_at(&fence("cue vet", "a: 1, b: 1 // => 1"), 2);
    fails_at(&fence("cue vet", "a: 1 // => one and a half"), 2);
    fails_at(&fence("cue ! vet", "a: 1 & 2 // error: they differ"), 2);
    fails_at(&fence("cue parse", "a: 1 // => 1"), 2);
    fails_at(&fence("cue", "a: 1 // => 2"), 2);
    passes(&fence("cue vet", "a: \"// => 1\" // => \"// => 1\""));
}

#[test]
fn an_implementation_that_gives_one_answer_to_all_passes_no_claim() {
    let blocks = fence("cue vet", "a: 1 // => 1") + &fence("cue ! vet", "a: 1 & 2 // => error: conflicting values");
    assert_has(&doc(&blocks, "--impl command:false", 1), &["0 passed; 2 failed"]);
    assert_has(&doc(&blocks, "--impl \"command:sh -c 'echo {}'\"", 1), &["0 passed"]);
}
