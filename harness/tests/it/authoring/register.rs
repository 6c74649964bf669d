use super::{CLAUSES, Project, assert_has, case, utf16};

const DOCUMENT: &str = "# Baking\n\n## Ovens\n\nAn oven has\none heat.\n\n## Clocks\n\nWait an hour.\n";

fn recorded() -> Project {
    let project =
        Project::with(&[("clauses/baking.yaml", CLAUSES), ("cases/a.txtar", &case("A", "1", "1")), ("b.md", DOCUMENT)]);
    assert_has(&project.call("register --suite . b.md", 1), &["b.md:3: not recorded yet"]);
    project.call("register --suite . --update b.md", 0);
    project
}

fn edited(from: &str, to: &str, status: i32) -> String {
    let project = recorded();
    project.write("b.md", DOCUMENT.replace(from, to));
    project.call("register --suite . b.md", status)
}

#[test]
fn layout_comments_and_encoding_are_no_change() {
    edited("has\none", "has <!-- for now\n## Grills\n--> one", 0);
    let project = recorded();
    project.write("b.md", utf16(&DOCUMENT.replace('\n', "\r\n")));
    project.call("register --suite . b.md", 0);
    assert!(!project.read("sections/baking.yaml").contains("hour"));
}

#[test]
fn a_changed_section_lists_its_own_clauses() {
    let text = edited("an hour", "a day", 1);
    assert_has(&text, &["b.md:8: changed: Clocks", "bake.time: A loaf takes its time.", "bake.taste", "1 gap"]);
    assert!(!text.contains("bake.heat"), "{text}");
}

#[test]
fn a_section_that_is_gone_or_renamed_is_reported() {
    assert_has(&edited("## Clocks\n\nWait an hour.\n", "", 1), &["gone: Clocks\n    bake.time"]);
    assert_has(&edited("Clocks", "Timers", 1), &["b.md:8: no clause: Timers", "now under \"Timers\", at line 8"]);
}

#[test]
fn an_update_excuses_no_heading() {
    let project = recorded();
    project.write("b.md", format!("{DOCUMENT}\n## Thanks\n\nTo the miller.\n"));
    assert_has(&project.call("register --suite . --update b.md", 1), &["b.md:12: no clause: Thanks"]);
    project.write("sections/baking.yaml", project.read("sections/baking.yaml").replace("[]", "[Thanks]"));
    project.call("register --suite . --update b.md", 0);
    project.write("b.md", format!("{DOCUMENT}\n## Thanks\n\nFlour must be sifted.\n"));
    assert_has(&project.call("register --suite . b.md", 1), &["b.md:12: changed: Thanks"]);
}

#[test]
fn a_document_that_the_register_lacks_is_no_clean_run() {
    let project = recorded();
    project.write("c.md", "# Frying\n\nUse oil.\n");
    assert_has(&project.call("register --suite . c.md", 2), &["c.md", "--document", "Baking"]);
    assert_has(&project.call("register --suite . --document baking c.md", 1), &["gone: Ovens"]);
    project.write("d.md", "# Postfix Aliases\n");
    assert_has(&project.call("register --update d.md", 2), &["built-in register cannot be written"]);
}

const DIFF: [&str; 2] = ["       - Wait an hour.\n", "    10 + Wait a day.\n"];

#[test]
fn a_change_is_shown_from_the_text_that_an_earlier_run_kept() {
    let text = edited("an hour", "a day", 1);
    assert_has(&text, &DIFF);
    assert!(!text.contains("--old"), "{text}");
}

#[test]
fn with_no_former_text_the_new_sentences_are_shown() {
    let project = recorded();
    std::fs::remove_dir_all(project.path("cache")).unwrap();
    project.write("new.md", DOCUMENT.replace("an hour", "a day").replace("one heat.", "one heat. It is high."));
    let text = project.call("register --suite . new.md", 1);
    assert_has(
        &text,
        &["- (1 former sentence)\n", DIFF[1], "5   An oven has one heat.\n     6 + It is high.\n", "--old"],
    );
    assert_has(&project.call("register --suite . new.md --old b.md", 1), &DIFF);
}

#[test]
fn an_older_copy_is_compared_though_the_record_is_up_to_date() {
    let project = recorded();
    project.write("new.md", DOCUMENT.replace("an hour", "a day"));
    project.call("register --suite . --update new.md", 0);
    assert_has(&project.call("register --suite . new.md --old b.md", 1), &DIFF);
    project.call("register --suite . new.md --old new.md", 0);
    assert_has(&project.call("register --suite . new.md --old none.md", 2), &["cannot read none.md"]);
}

#[test]
fn a_damaged_cache_is_not_quoted() {
    let project = recorded();
    for file in std::fs::read_dir(project.path("cache/cue-conform/sections")).unwrap() {
        std::fs::write(file.unwrap().path(), "Wait a week.\n").unwrap();
    }
    project.write("b.md", DOCUMENT.replace("an hour", "a day"));
    assert_has(&project.call("register --suite . b.md", 1), &["(1 former sentence)"]);
}

#[test]
fn a_new_document_is_added_and_may_wait() {
    let project = recorded();
    project.write("c.md", "# Frying\n\nUse oil.\n");
    assert_has(&project.call("register --suite . c.md --add frying --waiting 'A draft.'", 1), &["no clause: Frying"]);
    assert_has(&project.read("clauses/frying.yaml"), &["title: Frying", "waiting: A draft."]);
    assert_has(&project.call("register --suite . c.md --add pans", 2), &["has the document \"Frying\" already"]);
    assert_has(&project.call("register --suite . c.md --add baking --document Pans", 2), &["exists already"]);
    assert_has(&project.call("register --suite . c.md --update --without-rules Fying", 2), &["no heading \"Fying\""]);
    project.call("register --suite . c.md --update --without-rules Frying", 0);
}
