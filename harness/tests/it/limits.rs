//! A limit of the reference is an outcome of its own: in process, and through the protocol.

use crate::project::{CUE_CONFORM, Project};

#[test]
fn a_limit_satisfies_no_marked_line() {
    let case = |line: &str| format!("title: Huge\n-- in.cue --\n{line} // want error\n-- want.json --\n{{}}\n");
    let (loading, evaluating) = (case("size: 1e999999999"), case("text: \"ab\" * 1000000000000"));
    let project = Project::with_cases(&[("loading", &loading), ("evaluating", &evaluating)]);
    for implementation in ["reference".to_owned(), format!("adapter:'{CUE_CONFORM}' serve")] {
        let ran = project.run(&["--impl", &implementation]);
        assert_eq!(ran.status, Some(1));
        for words in ["loading: reached a limit", "evaluating: reached a limit", "size of a number", "size of a string"]
        {
            assert!(ran.stdout.contains(words), "no {words:?} in {}", ran.stdout);
        }
    }
}
