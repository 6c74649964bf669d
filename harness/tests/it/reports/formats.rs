use serde_json::json;

use super::{every_verdict, json, sum};
use crate::project::Project;

const RUN: &str = "run --suite suite --expect known.yaml";

/// It would end an element, a comment, a section of XML or a workflow command, and colour a terminal.
const HOSTILE: &str = "</script></failure><!-- ]]> & \"' 100%0A\r\n::warning::x ##[error] \u{1b}[31m \u{0} \u{ffff}";

/// A case with that text in its title, whose failure has it in the implementation's message.
fn hostile() -> Project {
    let project = Project::with_cases(&[]);
    let literal = json!(HOSTILE).to_string().replace('\u{ffff}', "\\uffff");
    let case = sum(&format!("error({literal})")).replace("A sum", &literal);
    project.write("suite/a,b::<c>&.txtar", case);
    project
}

#[test]
fn json_has_every_verdict_and_the_clauses() {
    let project = every_verdict();
    project.typed(&format!("{RUN} --report json=out/all.json")).exits(1);
    let report = json(&project, "out/all.json");
    let column = &report["implementations"][0];
    let verdicts: Vec<_> = column["results"]
        .as_object()
        .unwrap()
        .iter()
        .map(|(id, it)| format!("{id} {}", it["verdict"].as_str().unwrap()))
        .collect();
    let want = "known known-failure, malformed failed, mended unexpected-pass, optional allowed-difference, \
                right passed, unsupported unsupported, wrong failed";
    assert_eq!(verdicts.join(", "), want);
    assert_eq!((&report["version"], &column["stale_expectations"]), (&json!(1), &json!(["gone"])));
    assert_eq!(column["results"]["wrong"]["failures"][0]["line"], 5);
    assert_eq!(report["clauses"]["shop.sum"]["statement"], "Prices add up.");
}

#[test]
fn json_is_the_same_on_any_number_of_threads() {
    let project = every_verdict();
    project.typed(&format!("{RUN} --test-threads 1 --report json=one.json")).exits(1);
    project.typed(&format!("{RUN} --test-threads 7 --report json=seven.json")).exits(1);
    assert_eq!(project.read("one.json"), project.read("seven.json"));
}

#[test]
fn junit_fails_what_fails_the_run_and_passes_only_what_passed() {
    let project = every_verdict();
    project.typed(&format!("{RUN} --impl reference --report junit=all.xml")).exits(1);
    let text = project.read("all.xml");
    let document = roxmltree::Document::parse(&text).unwrap();
    let tests = document.descendants().filter(|node| node.has_tag_name("testcase"));
    let outcome = |test: roxmltree::Node| {
        let status = test.first_element_child().map_or("passed", |child| child.tag_name().name());
        format!("{} {status}", test.attribute("name").unwrap())
    };
    let want = "known skipped, malformed error, mended failure, optional skipped, right passed, unsupported skipped, \
                wrong failure, gone failure";
    assert_eq!(tests.map(outcome).collect::<Vec<_>>().join(", "), want);
    let counts = ["tests", "failures", "errors"].map(|name| document.root_element().attribute(name).unwrap());
    assert_eq!(counts, ["8", "3", "1"]);
    assert!(text.contains("wrong.txtar:5") && text.contains("Prices add up."), "{text}");
}

#[test]
fn annotations_stand_at_the_line_of_each_failure() {
    let project = every_verdict();
    let ran = project.typed(&format!("{RUN} --report github")).exits(1);
    let commands: Vec<&str> =
        ran.stdout.lines().filter_map(|line| Some(line.strip_prefix("::error ")?.split_once(" on ")?.0)).collect();
    let want = [
        "file=suite/cases/malformed.txtar,line=1,title=malformed",
        "file=suite/cases/mended.txtar,line=1,title=mended",
        "file=suite/cases/wrong.txtar,line=5,title=wrong",
        "title=gone",
    ];
    assert_eq!(commands, want);
}

#[test]
fn text_stays_text_in_junit() {
    let project = hostile();
    project.typed("run --suite suite --report junit=all.xml").exits(1);
    let text = project.read("all.xml");
    let document = roxmltree::Document::parse(&text).unwrap();
    let failures: Vec<_> = document.descendants().filter(|node| node.has_tag_name("failure")).collect();
    assert_eq!(failures.len(), 1);
    assert_eq!(failures[0].parent().unwrap().attribute("name"), Some("a,b::<c>&"));
    let told = failures[0].text().unwrap();
    assert!(
        told.contains("total: </script></failure><!-- ]]> & \"' 100%0A")
            && told.contains("\\u{1b}[31m \\u{0} \\u{ffff}"),
        "{told}"
    );
}

#[test]
fn text_stays_text_in_annotations() {
    let project = hostile();
    project.typed("run --suite suite --report github=all.txt").exits(1);
    let text = project.read("all.txt");
    assert!(!text.trim_end().contains(char::is_control) && !text.contains("##["), "{text}");
    assert!(text.starts_with("::error file=suite/a%2Cb%3A%3A<c>&.txtar,line=5,title=a%2Cb%3A%3A<c>& on "), "{text}");
    assert!(text.contains("100%250A\\r%0A\\::warning::x"), "{text}");
}

#[test]
fn text_stays_text_in_html() {
    let project = hostile();
    project.typed("run --suite suite --report html=all.html").exits(1);
    let page = project.read("all.html");
    let contents = page.split_once("id=\"contents\">").unwrap().1.split_once("</script>").unwrap().0;
    assert!(!contents.contains('<'));
    let contents: serde_json::Value = serde_json::from_str(contents).unwrap();
    assert_eq!(contents["report"]["cases"]["a,b::<c>&"]["title"], HOSTILE);
    assert_eq!(page.matches("</script>").count(), 2);
}

#[test]
fn a_report_that_cannot_be_written_is_status_2() {
    let project = every_verdict();
    for (flags, message) in [
        ("pdf=a", "`pdf` is no kind of report"),
        ("html", "name a file"),
        ("json=suite", "it is a folder"),
        ("json=a --report html=a", "two reports would be written to a"),
        ("json=-", "standard output"),
    ] {
        project.typed(&format!("run right --suite suite --report {flags}")).refuses(message);
    }
    let ran = project.typed("run right --suite suite --report json=known.yaml/a --report html=kept.html").exits(2);
    assert!(ran.stderr.contains("cannot write known.yaml/a"), "{}", ran.stderr);
    assert!(project.read("kept.html").ends_with("</html>\n"));
}
