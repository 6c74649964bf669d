//! What the conformance cases cannot see of the parser: where its errors point, its limits, and that it never panics.

use cue_ref::{ErrorKind, Outline, OutlineKind};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const PIECES: &[&str] = &[
    "a", "#D", "_", "é", "if ", "for ", " in ", "let ", "try ", "else", "package ", "import ", "1", "0x", ".5", "1e",
    "K", " ", "\n", "\r", "\t", ",", ":", "=", "~", "?", "!", "*", "|", "&", "+", "==", "<", ".", "...", ".*", "(",
    ")", "[", "]", "{", "}", "\"", "'", "\"\"\"\n", "\n\"\"\"", "#", "\\", "\\(", "\\u", "d800", "//", "@x(", "_|_",
    "\u{feff}", "a: ", "\"s\"",
];

fn is_well_nested(part: &Outline, text: &str) -> bool {
    let mut end = part.range().start;
    let in_order =
        part.children().iter().all(|child| std::mem::replace(&mut end, child.range().end) <= child.range().start);
    in_order && end <= part.range().end && text.get(part.range()).is_some()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2_000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_text_gives_a_tree_or_a_placed_error(pieces in prop::collection::vec(prop::sample::select(PIECES), 0..9)) {
        let text = format!("x: {}", pieces.concat());
        match Outline::parse(&text) {
            Ok(file) => prop_assert!(file.descendants().all(|part| is_well_nested(part, &text))),
            Err(error) => {
                prop_assert_eq!(error.kind(), ErrorKind::Compile);
                prop_assert!(error.to_string().contains("--> -:"));
            }
        }
    }
}

#[test]
fn a_syntax_error_points_at_its_cause() {
    for (text, line, column, words) in [
        ("a: {\n\tb: [1, 2\n}", 3, 1, "expected `]`, found `}`"),
        ("a: 1 b: 2", 1, 6, "expected `,` or a new line, found `b`"),
        ("a: (1 +\n)", 2, 1, "expected a value"),
        ("a: \"open\nb: 1", 1, 9, "closing quote"),
        ("a: \"ok \\(b.) \"", 1, 12, "a selector"),
        ("a: \"\\q\"", 1, 5, "unknown escape"),
        ("a: \"\"\"\n\t\tone\n\ttwo\n\t\t\"\"\"", 3, 1, "whitespace"),
        ("for k, v of x {}", 1, 10, "expected `in`"),
        ("a: 012", 1, 5, "the end of the number"),
        ("a: *1 & int | 2", 1, 4, "default mark"),
        ("a?~X: 1", 1, 3, "before the `?`"),
    ] {
        let error = Outline::parse(text).unwrap_err();
        let position = &error.diagnostics()[0].positions()[0];
        assert_eq!((position.line(), position.column()), (line, column), "{error}");
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn an_error_on_a_very_long_line_is_shown_briefly() {
    let shown =
        Outline::parse(&format!("a: \"{}\" ; {}", "é".repeat(50_000), "x".repeat(50_000))).unwrap_err().to_string();
    assert!(shown.len() < 1_000 && shown.contains("-:1:100007"), "{shown}");
}

#[test]
fn nesting_is_taken_up_to_the_limit_and_refused_past_it() {
    let forms = [
        ("(", ")"),
        ("[", "]"),
        ("{a: ", "}"),
        ("{", "}"),
        ("f(", ")"),
        ("\"\\(", ")\""),
        ("-", ""),
        ("", " .a"),
        ("", "[0]"),
        ("a: ", ""),
        ("{[", "]: 1}"),
        ("{if ", " {}}"),
        ("1|(", ")"),
    ];
    let small_stack = std::thread::Builder::new().stack_size(2 << 20);
    let run = small_stack.spawn(move || {
        for (open, close) in forms {
            let nested = |depth: usize| Outline::parse(&format!("x: {}1{}", open.repeat(depth), close.repeat(depth)));
            assert!(nested(300).is_ok(), "{open}{close}");
            for depth in [1_001, 10_000] {
                assert_eq!(nested(depth).err().map(|error| error.kind()), Some(ErrorKind::Limit), "{open}{close}");
            }
        }
        assert!(Outline::parse(&format!("{}{}", "{a: ".repeat(998), "1}".to_owned() + &"}".repeat(997))).is_ok());
    });
    run.unwrap().join().unwrap();
}

#[test]
fn an_unclosed_nest_is_refused_without_backtracking() {
    for open in ["(", "[", "{a: ", "{if (", "[for x in ", "\"\\(", "{b: 1 @x(("] {
        assert_eq!(
            Outline::parse(&format!("x: {}", open.repeat(100))).unwrap_err().kind(),
            ErrorKind::Compile,
            "{open}"
        );
    }
}

#[test]
fn a_flat_expression_costs_no_depth() {
    let file = Outline::parse(&format!("1{}", " + 1".repeat(99_999))).unwrap();
    assert_eq!(file.children()[0].kind(), OutlineKind::Operation);
    assert_eq!(file.children()[0].children().len(), 100_000);
}
