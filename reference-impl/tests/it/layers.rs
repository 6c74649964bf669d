//! The parts of the evaluator depend on one another in one direction. They are all methods of one type, so the compiler
//! does not check that.

use std::fs;
use std::path::{Path, PathBuf};

use regex::Regex;

const PARTS: [&str; 12] = [
    "store",
    "closedness",
    "cycles",
    "values",
    "references",
    "print",
    "expressions",
    "shortcuts",
    "unification",
    "disjunction",
    "evaluate",
    "inspection",
];

const WAYS_BACK: [&str; 3] = ["expand", "judge", "is_known_twin"];

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src/eval")
}

fn source(part: &str) -> String {
    let text: String = match fs::read_dir(folder().join(part)) {
        Ok(files) => files.map(|file| fs::read_to_string(file.unwrap().path()).unwrap()).collect(),
        Err(_) => fs::read_to_string(folder().join(part).with_extension("rs")).unwrap(),
    };
    text.split_inclusive('\n').filter(|line| !line.trim_start().starts_with("//")).collect()
}

fn matches(pattern: &str, text: &str) -> Vec<String> {
    Regex::new(pattern).unwrap().captures_iter(text).map(|it| it[1].to_owned()).collect()
}

fn methods(source: &str) -> Vec<String> {
    matches(r"(?ms)^impl Evaluator<'_> \{(.*?)^\}", source).iter().flat_map(|it| matches(r"fn (\w+)", it)).collect()
}

#[test]
fn no_part_of_the_evaluator_uses_a_later_one() {
    assert_eq!(fs::read_dir(folder()).unwrap().count(), PARTS.len() + 1, "a part is not listed");
    let sources = PARTS.map(source);
    let mut wrong = Vec::new();
    for (position, (part, text)) in PARTS.iter().zip(&sources).enumerate() {
        let own = matches(r"fn (\w+)", text);
        let (called, imported) = (matches(r"(?:self|this)\s*\.(\w+)\(", text), matches(r"(?:eval|super)::(\w+)", text));
        for (later, source) in PARTS.iter().zip(&sources).skip(position + 1) {
            let is_used = |it: &String| called.contains(it) && !own.contains(it) && !WAYS_BACK.contains(&it.as_str());
            wrong.extend(methods(source).into_iter().filter(is_used).map(|it| format!("{part} calls {later}::{it}")));
            wrong.extend(imported.iter().find(|it| it == later).map(|_| format!("{part} imports {later}")));
        }
    }
    assert!(methods(&sources[10]).contains(&"expand".to_owned()));
    assert_eq!(wrong, [""; 0]);
}
