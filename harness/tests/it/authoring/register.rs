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
