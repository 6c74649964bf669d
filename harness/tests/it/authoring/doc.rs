use super::{Project, assert_has, utf16};

pub(super) fn fence(tag: &str, code: &str) -> String {
    format!("```{tag}\n{code}\n```\n")
}

fn tabs(input: &str, language: &str, output: &str) -> String {
    let tab =
        |language, code| ["{{< code-tab language=\"", language, "\" >}}\n", code, "\n{{< /code-tab >}}\n"].concat();
    ["{{< code-tabs >}}\n", &tab("cue", input), &tab(language, output), "{{< /code-tabs >}}\n"].concat()
}

#[track_caller]
pub(super) fn doc(text: &str, flags: &str, status: i32) -> String {
    Project::with(&[("d.md", text)]).call(&format!("doc d.md {flags}"), status)
}

#[track_caller]
pub(super) fn passes(text: &str) {
    assert_has(&doc(text, "", 0), &["1 passed; 0 failed; 0 ignored"]);
}

#[track_caller]
pub(super) fn fails_at(text: &str, line: usize) {
    assert_has(&doc(text, "", 1), &[&format!("--> d.md:{line}\n")]);
}

#[test]
fn each_block_is_a_test_at_the_line_of_the_document() {
    let (good, bad) = (fence("cue", "heat: int"), fence("cue", "fan: true\nheat: 1 & 2"));
    let text = format!("# Ovens\n\n{good}\n<!--\n{bad}-->\n{}\n{bad}", fence("json", "{"));
    for saved in [text.clone().into_bytes(), text.replace('\n', "\r\n").into_bytes(), utf16(&text)] {
        let project = Project::with(&[]);
        project.write("d.md", saved);
        assert_has(
            &project.call("doc d.md", 1),
            &["test d.md:3 ", "test d.md:17 ", "--> d.md:19\n", "1 passed; 1 failed"],
        );
    }
}

#[test]
fn the_tags_say_what_is_claimed() {
    passes(&fence("cue parse", "import \"list\"\nlet unused = 1\nnowhere.f(1 & 2)"));
    fails_at(&fence("cue parse", "a: 1\nb: * /"), 3);
    passes(&fence("cue ! parse", "a: {"));
    fails_at(&fence("cue ! parse", "a: undeclared & 1 & 2"), 1);
    fails_at(&fence("cue prase", "a: 1"), 1);
}

#[test]
fn a_run_in_which_every_block_is_ignored_is_not_green() {
    let untested = fence("cue untested", "}{");
    assert_has(&doc(&untested, "", 2), &["0 passed; 0 failed; 1 ignored", "nothing was checked"]);
    assert_has(&doc(&(untested + &fence("cue", "a: 1")), "", 0), &["1 passed; 0 failed; 1 ignored"]);
}

#[test]
fn only_the_start_of_a_document_is_front_matter() {
    let (good, bad) = (fence("cue", "a: 1"), fence("cue", "b: 1 & 2"));
    fails_at(&format!("{good}\n---\n{bad}---\n"), 7);
    fails_at(&format!("---\n{bad}---\n{good}"), 3);
    passes(&format!("---\nsample: |\n  ```cue\n  b: 1 & 2\n  ```\n---\n{good}"));
}

#[test]
fn a_row_may_declare_a_name_and_a_result_may_be_incomplete() {
    let rows = |row: &str| fence("cue rows", &format!("Field  Result\noven: {{heat: 200, fan: bool}}\n{row}"));
    passes(&rows("oven.heat + 20   220\ntop: oven.heat  200\noven.grill   _|_ (incomplete)\noven.heat & 1  _|_"));
    for wrong in
        ["top: oven.heat  20", "oven.fan  _|_ (incomplete)", "1 & 2  _|_ (incomplete)", "oven.grill  _|_", "7\n1  1"]
    {
        fails_at(&rows(wrong), 4);
    }
}

#[test]
fn marked_lines_are_checked_as_in_a_case() {
    passes(&fence("cue", "a: 1\na: 2 // want error: conflict at a\nb: int // want incomplete"));
    fails_at(&fence("cue", "a: 1\na: 1 // want error"), 3);
    fails_at(&fence("cue", "a: 1\na: 2 // want error: cycle"), 3);
    fails_at(&fence("cue", "a: 1\na: 2 // want eror"), 3);
    fails_at(&fence("cue", "a: int\nb: 2 // want incomplete"), 3);
    fails_at(&fence("cue", "a: 1 & 2\nb: 1 & 2 // want error"), 2);
}

#[test]
fn a_comment_that_announces_an_error_must_be_right() {
    passes(&fence("cue", "a: 1\na: 2 // error: it is 1"));
    fails_at(&fence("cue", "a: 1\n\"b-c\": 1 & 2 // no error"), 3);
    fails_at(&fence("cue", "a: 1\na: int // _|_"), 3);
}

#[test]
fn each_row_must_give_its_result() {
    let rows = |row: &str| fence("cue rows", &format!("Expression          Result\n1 + 1               2\n{row}"));
    passes(&rows("(1|2|3) & >1        3 | 2\n1 & 2               _|_\n{a: int} & {b: 1}   {a: int, b: 1}"));
    for wrong in
        ["2 * 3 => 6.0", "(1|2|3) & >1 => 1 | 2 | 3", "1 & int => _|_", "1 & 2 => 1", "\"tcp\" => tcp", "1 & => _|_"]
    {
        let (input, result) = wrong.split_once(" => ").unwrap();
        fails_at(&rows(&format!("{input:20}{result}")), 4);
    }
}

#[test]
fn an_output_tab_is_the_result_of_the_input_tab() {
    for (language, right, wrong) in [("cue", "a: 2", "a: 3"), ("json", "{\"a\": 2}", "{}"), ("yaml", "a: 2", "a: b")] {
        passes(&tabs("a: 1 + 1", language, right));
        fails_at(&tabs("a: 1 + 1", language, wrong), 6);
    }
    passes(&tabs("a: 1 & 2", "err", ""));
    fails_at(&tabs("a: 1", "err", ""), 1);
    fails_at(&tabs("a: 1 & 2", "cue", ""), 3);
}

#[test]
fn experiments_come_from_a_flag() {
    let text = format!("\n{}", fence("cue", "a~A: 1\nb: A\nc: A & 2"));
    fails_at(&text, 3);
    assert_has(&doc(&text, "--experiment aliasv2", 1), &["--> d.md:5\n", "conflict at c"]);
    assert_has(&doc(&text, "--experiment alias2", 2), &["does not have the experiment alias2"]);
}

#[test]
fn a_fragment_is_ignored_and_a_typing_mistake_is_not() {
    let text = |name| fence("cue", "#Oven: {}") + &fence("cue", &format!("big: {name}"));
    assert_has(&doc(&text("#Oven"), "", 0), &["a fragment that does not declare #Oven", "1 ignored"]);
    doc(&text("#Oven"), "--strict", 1);
    fails_at(&text("#Ovne"), 5);
}

#[test]
fn an_implementation_that_refuses_everything_passes_nothing() {
    let blocks = [fence("cue ! parse", "{"), fence("cue", "a: 1 & 2 // error"), fence("cue rows", "1 & 2   _|_")];
    let text = doc(&(blocks.concat() + &tabs("a: 1 & 2", "err", "")), "--impl command:false", 1);
    assert_has(&text, &["0 passed; 4 failed"]);
}

#[test]
fn a_document_with_no_example_is_no_green_run() {
    assert_has(&doc(&fence("", "a: 1 & 2"), "", 2), &["--untagged"]);
    doc(&fence("", "a: 1 & 2"), "--untagged", 1);
    assert_has(&doc("<!--\n```cue\n", "", 2), &["d.md:1: this comment is never closed"]);
    assert_has(&Project::with(&[]).call("doc none.md", 2), &["cannot read none.md"]);
}
