//! `doc` on a proposal, which shows sketches, the language as it was, and what may come later.

use super::assert_has;
use super::doc::{doc, fence, passes};

/// The block is ignored for a reason, and fails under `--strict`. With a slip added, it fails in any case.
#[track_caller]
fn is_excused(code: &str, flags: &str, reason: &str) {
    let text = |code: &str| fence("cue", "plain: 1") + &fence("cue", code);
    assert_has(&doc(&text(code), flags, 0), &[&format!("ignored ({reason}"), "1 passed; 0 failed; 1 ignored"]);
    doc(&text(code), &format!("{flags} --strict"), 1);
    assert_has(&doc(&text(&format!("{code}\nslip: 1 & 2")), flags, 1), &["1 passed; 1 failed"]);
}

#[test]
fn a_sketch_need_not_use_its_aliases() {
    let code = "oven~(Name,Oven): {\n\tlet Own = self\n\tsign: Name\n}\ntray~Tray: 1";
    is_excused(code, "--experiment aliasv2", "a fragment that does not use Oven, Own, Tray");
    is_excused("Oven=oven: Own={}", "", "a fragment that does not use Oven, Own");
}

#[test]
fn a_block_may_show_the_language_without_the_experiment() {
    is_excused("#Tin: cm: 9\nloaf: {#Tin, rye: true}", "--experiment explicitopen", "valid only without explicitopen");
    is_excused("H=heat: 1\nfan: H", "--experiment aliasv2", "valid only without aliasv2");
}

#[test]
fn a_block_may_need_a_draft_or_an_experiment() {
    is_excused("heat: {must(self > 0)} & 5", "--experiment aliasv2", "valid only with draftmust");
    is_excused("heat: {must(self > 0)} & 5", "", "valid only with aliasv2 and draftmust");
    is_excused("racks: #[1]", "", "valid only with openlists");
}

#[test]
fn a_block_may_show_both_syntaxes_of_aliases() {
    is_excused("H=heat: 1\nold: H\n\nfan~F: 2\nnew: F", "--experiment aliasv2", "old and new syntax side by side");
}

#[test]
fn new_syntax_with_the_old_meaning_is_a_slip() {
    let code = "#Tin: cm: 9\n#Loaf: {#Tin, rye: true}\nany: #Tin...";
    for flags in ["", "--experiment explicitopen"] {
        assert_has(&doc(&fence("cue", code), flags, 1), &["--> d.md:3\n", "not-allowed at #Loaf.rye"]);
    }
    assert_has(&doc(&fence("cue", "racks: [1] & [1, 2]"), "", 1), &["incompatible list lengths"]);
}

#[test]
fn an_experiment_brings_the_version_that_has_it() {
    passes(&fence("cue", "@experiment(openlists)\nracks: [1] & [_, 2] // => [1, 2]"));
    assert_has(&doc(&fence("cue", "racks: [1] & [_, 2]"), "--experiment openlists", 0), &["1 passed"]);
}
