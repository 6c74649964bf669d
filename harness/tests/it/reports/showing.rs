//! What a CI job shows: annotations, the Markdown summary and the badge.

use super::{every_verdict, json, sum};
use crate::project::{CUE_CONFORM, Project, Ran};

#[test]
fn annotations_are_no_more_than_github_keeps_and_give_the_total() {
    let project = Project::with_cases(&[]);
    (0..18).for_each(|number| project.write(&format!("suite/{number}.txtar"), sum("4")));
    let ran = project.run(&["--report", "github"]).exits(1);
    let errors: Vec<&str> = ran.stdout.lines().filter(|line| line.starts_with("::error")).collect();
    assert!(errors.len() == 10 && errors[0].contains("::18 failures in all"), "{errors:?}");
}

#[test]
fn an_annotation_names_its_file_from_the_top_of_the_workspace() {
    let project = every_verdict();
    let mut command = project.command(CUE_CONFORM);
    command.current_dir(project.path("tmp")).env("GITHUB_WORKSPACE", project.path(""));
    command.args(["run", "--suite", "../suite", "wrong", "--report", "github"]);
    Ran::from(command.output().unwrap()).exits(1).says("::error file=suite/cases/wrong.txtar,line=5,");
}

#[test]
fn annotations_keep_out_of_the_json_events() {
    let ran = every_verdict().typed("run --suite suite wrong --format json --report github").exits(1);
    assert!(ran.stdout.lines().all(|line| line.starts_with('{')) && ran.stderr.contains("::error file="));
}

#[test]
fn every_report_names_the_version_of_the_suite() {
    let (project, kinds) = (every_verdict(), ["json", "junit", "html", "markdown", "badge", "github"]);
    let version = |selection: &str| {
        let flags: String = kinds.iter().map(|kind| format!(" --report {kind}={kind}")).collect();
        project.typed(&format!("run {selection} {flags}"));
        let version = json(&project, "json")["suite"].as_str().unwrap().to_owned();
        kinds.iter().for_each(|kind| assert!(project.read(kind).contains(&version), "no {version} in {kind}"));
        version
    };
    assert!(version("--exact self/list").starts_with(concat!(env!("CARGO_PKG_VERSION"), "+")));
    let first = version("--suite suite");
    assert_eq!(version("--suite suite right"), first);
    project.write("suite/cases/right.txtar", sum("2 + 1"));
    assert_ne!(version("--suite suite"), first);
}

#[test]
fn markdown_has_the_tiers_the_surprises_and_the_causes() {
    let project = every_verdict();
    project.typed("run --suite suite --expect known.yaml --report markdown=summary.md").exits(1);
    let text = project.read("summary.md");
    for part in [
        "| standard | 2/5 (40.0%), 2 ignored |",
        "- mended: passed, though the expectations list it",
        "**1. 2 cases:** gave a wrong value",
        "- Smallest case: known\n\n```text\n-- in.cue --\ntotal: 5\n```",
    ] {
        assert!(text.contains(part), "no {part:?} in {text}");
    }
}

#[test]
fn text_stays_text_in_markdown_and_in_the_badge() {
    use pulldown_cmark::{Event, Parser, Tag};
    let project = Project::with_cases(&[("<b>[x](y)", &sum("error(\"<img src=x> [a](b)\")\n// ```\n// <p>"))]);
    project.write("p.yaml", "impl: reference\nname: '<i>\"a\" & b|c'\n");
    project.typed("run --suite suite --impl p.yaml --impl reference --report markdown=m --report badge=b").exits(1);
    let text = project.read("m");
    let is_markup = |it: &Event| matches!(it, Event::Html(_) | Event::InlineHtml(_) | Event::Start(Tag::Link { .. }));
    assert!(text.contains("img src=x") && !Parser::new(&text).any(|event| is_markup(&event)), "{text}");
    let badge = project.read("b");
    let document = roxmltree::Document::parse(&badge).unwrap();
    assert!(document.descendants().filter_map(|node| node.text()).any(|text| text.starts_with("<i>\"a\" & b|c")));
}

#[test]
fn the_badge_gives_the_rate_without_as_cue_and_with_the_known_failures() {
    let quirk = format!("tier: as-cue\n{}", sum("4"));
    let project = Project::with_cases(&[("known", &sum("4")), ("quirk", &quirk), ("right", &sum("3"))]);
    project.typed("run --suite suite --expect known.yaml --update-expectations --report badge=b.svg").exits(0);
    assert!(project.read("b.svg").contains(">50.0% (1/2)<"), "{}", project.read("b.svg"));
    project.typed("run --suite suite right --report badge=b.svg").exits(0);
    assert!(project.read("b.svg").contains(">100.0% (1/1 selected)<"));
}
