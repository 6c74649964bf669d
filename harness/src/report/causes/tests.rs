//! The ranking on made-up witnesses. [`planted`](super::planted) measures it on the suite.

use super::symptom::{self, Symptom};
use super::traits::Trait;
use super::witness::Witness;
use crate::judge::verdict::{Cause, Failure};
use crate::suite::case::Tier;

/// Cases with some constructs, and how they fail: `""` is a pass, `"value"` a wrong value, and any other text a refusal.
type Row<'r> = (usize, &'r [&'r str], &'r str);

/// The size and the summary of each cause.
fn ranked(rows: &[Row]) -> Vec<(usize, String)> {
    let witnesses = rows.iter().flat_map(|(count, constructs, outcome)| {
        let cause = if *outcome == "value" { Cause::WrongValue } else { Cause::Refused };
        let failure = (!outcome.is_empty()).then(|| Failure::new(cause, 1, *outcome));
        let witness = Witness {
            id: "case",
            tier: Tier::Standard,
            clauses: &[],
            size: 1,
            traits: constructs.iter().map(|name| Trait::Construct((*name).to_owned())).collect(),
            symptom: failure.as_ref().map(|failure| Symptom::of(failure, |_| false)),
            message: failure.as_ref().and_then(symptom::message),
        };
        std::iter::repeat_n(witness, *count)
    });
    super::ranked(&Vec::from_iter(witnesses)).into_iter().map(|cause| (cause.cases.len(), cause.summary)).collect()
}

#[track_caller]
fn assert_causes(rows: &[Row], causes: &[(usize, &str)]) {
    let found = ranked(rows);
    let names = found.iter().map(|(size, summary)| (*size, summary.split(", it ").next().unwrap()));
    assert_eq!(Vec::from_iter(names), causes);
}

#[test]
fn a_construct_that_only_comes_with_the_cause_is_not_blamed() {
    let rows: [Row; 5] = [
        (200, &["a field"], ""),
        (20, &["a list"], ""),
        (30, &["a list", "`for`"], "error"),
        (10, &["`for`"], "error"),
        (3, &["a list", "`len`"], "error"),
    ];
    assert_causes(&rows, &[(40, "with `for`"), (3, "with `len`")]);
}

#[test]
fn passes_alone_have_no_cause_and_failures_alone_have_one() {
    assert_causes(&[(3, &["a field"], "")], &[]);
    assert_eq!(ranked(&[(3, &["a field"], "error")]).len(), 1);
}

#[test]
fn two_constructs_may_fail_only_together() {
    let rows: [Row; 4] =
        [(200, &["a field"], ""), (60, &["`let`"], ""), (50, &["a list"], ""), (20, &["`let`", "a list"], "error")];
    assert_causes(&rows, &[(20, "with a list and `let`")]);
}

#[test]
fn a_wrong_rule_is_one_cause_however_it_shows() {
    let rows: [Row; 6] = [
        (300, &["a field"], ""),
        (8, &["`+`"], ""),
        (40, &["`+`"], "value"),
        (12, &["`+`", "a string"], "invalid operands"),
        (40, &["a string"], ""),
        (2, &["`len`"], "no such function"),
    ];
    assert_causes(&rows, &[(52, "with `+`"), (2, "with `len`")]);
}

#[test]
fn where_most_cases_fail_a_construct_that_all_have_joins_nothing() {
    let rows: [Row; 5] = [
        (20, &["a field"], ""),
        (200, &["a field", "an attribute"], "unexpected attribute"),
        (90, &["a field", "a float"], "bad number"),
        (50, &["a field"], "value"),
        (40, &["a field", "an import"], "expected a colon"),
    ];
    assert_eq!(Vec::from_iter(ranked(&rows).into_iter().map(|(size, _)| size)), [200, 90, 50, 40]);
}

#[test]
fn scattered_failures_are_not_laid_to_what_most_programs_have() {
    let rows: [Row; 5] = [
        (400, &["a field"], ""),
        (900, &["a field", "a reference"], ""),
        (9, &["a field", "a reference"], "cycle"),
        (8, &["a field", "a reference"], "not allowed"),
        (7, &["a field", "a reference"], "incomplete"),
    ];
    let refused = "refused what it should accept";
    assert_causes(&rows, &[(9, refused), (8, refused), (7, refused)]);
}

#[test]
fn a_message_chooses_between_functions_that_have_the_same_case() {
    let rows = |message| [(300, &["a field"][..], ""), (1, &["`div`", "`mod`"][..], message)];
    assert_causes(&rows("error"), &[(1, "with `div` or `mod`")]);
    assert_causes(&rows("undefined: div"), &[(1, "with `div`")]);
}

#[test]
fn a_symptom_has_no_word_of_the_program_but_a_construct() {
    let wording = |message: &str| {
        let program = [("in.cue".to_owned(), "port: len(host)".to_owned())].into();
        let failure = Failure { program, ..Failure::new(Cause::Refused, 1, message) };
        Symptom::of(&failure, |word| word == "len").wording.join(" ")
    };
    assert_eq!(wording("in.cue:3:7: port: conflicting values 80 and \"host\""), "conflicting values and");
    assert_eq!(wording("reference \"len\" isn't found"), "reference isnt found len");
    assert_eq!(wording("unexpected ':' in `port: len(host)`"), "unexpected in :");
}
