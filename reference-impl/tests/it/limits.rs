//! Past a limit comes a refusal that names it. The limits that take long to reach are tried by the benchmark command.

use cue_ref::{Error, ErrorKind, Loader, limits};

fn export(text: &str) -> Result<String, Error> {
    Loader::in_memory([]).file("in.cue", text).load(&["in.cue"])?.root().to_json()
}

#[track_caller]
fn refused(result: Result<String, Error>, limit: &str) {
    let error = result.map(drop).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
    assert!(error.to_string().contains(limit), "{error}");
}

/// Hidden fields, each of which uses the one before it as `X`, and `out`, which is the last.
fn doubling(first: &str, next: &str, count: usize) -> String {
    let fields = (0..count).map(|index| format!("_a{}: {}\n", index + 1, next.replace('X', &format!("_a{index}"))));
    format!("_a0: {first}\n{}out: _a{count}", fields.collect::<String>())
}

#[test]
fn a_value_that_doubles_is_refused() {
    refused(export(&doubling("1", "[X, X]", 30)), "size of an export");
    refused(export(&doubling("1", "{left: X, right: X}", 30)), "size of an export");
    refused(export(&doubling(r#"{("k" * 100000): 1}"#, "[X, X]", 13)), "size of an export");
    refused(export(&doubling("1e90000", "[X, X]", 13)), "size of an export");
    refused(export(&doubling("3", "X * X", 30)), "size of a number");
    let program = Loader::in_memory([]).file("in.cue", doubling("int", "[X, X]", 30)).load(&["in.cue"]).unwrap();
    refused(program.root().to_cue(), "size of an export");
}

#[test]
fn a_shared_value_within_the_limit_is_written_in_full() {
    assert_eq!(export(&doubling("1", "[X, X]", 2)).unwrap(), r#"{"out":[[1,1],[1,1]]}"#);
}

#[test]
fn no_disjunction_or_test_takes_a_limit_for_an_error() {
    for (expression, limit) in [
        ("1e999999999", "size of a number"),
        (r#""ab" * 1000000000000"#, "size of a string"),
        (r#"strings.Repeat("ab", 1000000000000)"#, "size of a string"),
        ("list.Range(0, 1000000000000, 1)", "length of a list"),
        ("list.Repeat([1], 1000000000000)", "length of a list"),
        ("list.Range(1e9000, 2e9000, 1e8994)", "size of a result"),
        (r#"("a" =~ ("a" * 300000))"#, "size of a regular expression"),
        (r#"("a" & =~("a" * 300000))"#, "size of a regular expression"),
        (&format!(r#"("a" & =~"{}a{}")"#, "(".repeat(300), ")".repeat(300)), "nesting of a regular expression"),
    ] {
        for program in ["X", "X | 1", "X == _|_", "[if X != _|_ {1}]"] {
            let imports = "import (\"list\", \"strings\")\n_uses: [list.Sum([]), strings.ToUpper(\"\")]";
            refused(export(&format!("{imports}\nout: {}", program.replace('X', expression))), limit);
        }
    }
}

#[test]
fn a_long_expression_is_no_deep_one() {
    let terms = |term: &str, operator: &str| format!("out: {}", vec![term; 10_000].join(operator));
    assert_eq!(export(&terms("1", "+")).unwrap(), r#"{"out":10000}"#);
    assert_eq!(export(&terms("{a: 1}", "&")).unwrap(), r#"{"out":{"a":1}}"#);
    let bounds: Vec<String> = (0..100).map(|number| format!("!={number}")).collect();
    assert_eq!(export(&format!("out: {} & 99", bounds.join(" & "))).unwrap_err().kind(), ErrorKind::Conflict);
    assert_eq!(export(&format!("out: {} & 100", bounds.join(" & "))).unwrap(), r#"{"out":100}"#);
}

#[test]
fn a_product_of_disjunctions_of_bounds_is_refused() {
    let factor = |first: usize| (first..first + 150).map(|term| format!("!={term}")).collect::<Vec<_>>().join("|");
    refused(export(&format!("out: {}\nout: {}", factor(0), factor(150))), "alternatives");
}

#[test]
fn a_large_file_is_refused() {
    refused(export(&" ".repeat(limits::FILE_SIZE + 1)), "size of in.cue");
}

#[test]
fn a_message_shows_only_the_start_of_a_long_string() {
    let error = export(r#"out: "é" * 100000 & "b""#).unwrap_err();
    assert!(error.diagnostics()[0].message().contains("éé\"...") && error.to_string().len() < 2_000, "{error}");
}
