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

/// Without pruning and merging, the few cases about many disjunctions have too many alternatives. That is no answer.
/// Without sharing, the one about a graph takes minutes to reach its limit.
#[test]
fn no_shortcut_changes_the_answer_to_a_case() {
    let arguments = ["run", "--impl", "reference:plain", "--timeout", "600", "--skip", "graph-of-shared-nodes"];
    let ran = Project::with_cases(&[]).cue_conform(&arguments);
    let summary = ran.stdout.lines().find_map(|line| line.strip_prefix("cue-ref-plain ")?.split_once(": ")).unwrap().1;
    let count = |what| summary.split(", ").find_map(|it| it.strip_suffix(what)).map_or(0, |it| it.parse().unwrap());
    assert!(count(" passed") > 1_000 && count(" failed") < 10, "{summary}");
    let limited = ran.stdout.matches("got     the number of alternatives of one value is past the limit").count();
    assert_eq!((count(" failed"), count(" optional with another answer")), (limited, 0), "{}", ran.stdout);
}
