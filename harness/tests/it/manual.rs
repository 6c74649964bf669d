//! The manual: its links lead somewhere, and its generated page is up to date.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use pulldown_cmark::{Event, Options, Parser, Tag};
use serde::Deserialize;

#[derive(Deserialize)]
struct Expectations {
    failures: BTreeMap<String, String>,
}

#[derive(Deserialize)]
struct Header {
    title: String,
}

fn checkout() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn read(name: impl AsRef<Path>) -> String {
    fs::read_to_string(checkout().join(name)).unwrap()
}

/// A title or a reason as the text of a table's cell. Only its code spans are Markdown.
fn cell(text: &str) -> String {
    let plain = |part: &str| {
        ["\\", "*", "_", "<", "["].iter().fold(part.to_owned(), |all, it| all.replace(it, &format!("\\{it}")))
    };
    let parts =
        text.trim().split('`').enumerate().map(|(at, part)| if at % 2 == 0 { plain(part) } else { part.to_owned() });
    parts.collect::<Vec<String>>().join("`").replace('|', "\\|").replace('\n', " ")
}

/// A table for each folder of cases, with a row for each case that cue is known to fail.
fn tables_of_differences() -> String {
    let expectations: Expectations = serde_yaml::from_str(&read("spec-tests/expectations/cue-v0.17.1.yaml")).unwrap();
    let mut folders: BTreeMap<&str, String> = BTreeMap::new();
    for (id, reason) in &expectations.failures {
        let file: String = format!("spec-tests/cases/{id}.txtar");
        let header: Header = serde_yaml::from_str(read(&file).split("\n-- ").next().unwrap()).unwrap();
        // The specification has a table for each of its chapters.
        let (end, _) = id.match_indices('/').nth(usize::from(id.starts_with("spec/"))).unwrap();
        let row: String = format!("| [{}](../{file}) | {} | {} |\n", &id[end + 1..], cell(&header.title), cell(reason));
        folders.entry(&id[..end]).or_default().push_str(&row);
    }
    let table =
        |(folder, rows)| format!("\n## `{folder}/`\n\n| Case | The rule | What cue does |\n|---|---|---|\n{rows}");
    folders.into_iter().map(table).collect()
}

#[test]
fn the_page_on_where_cue_differs_is_up_to_date() {
    const PAGE: &str = "docs/cue-differences.md";
    let old: String = read(PAGE);
    let new: String = old.split("\n## ").next().unwrap().to_owned() + &tables_of_differences();
    if std::env::var_os("UPDATE_DOCS").is_some() {
        fs::write(checkout().join(PAGE), &new).unwrap();
    }
    pretty_assertions::assert_eq!(read(PAGE), new, "run `UPDATE_DOCS=1 cargo test --test it manual`");
}

/// The anchor of each heading of a page, as GitHub makes it.
fn anchors(page: &str) -> Vec<String> {
    let headings =
        Parser::new(page).into_offset_iter().filter(|(it, _)| matches!(it, Event::Start(Tag::Heading { .. })));
    let anchor = |heading: &str| {
        let words: String = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.replace(|it: char| !it.is_alphanumeric() && !"-_".contains(it), "")
    };
    headings.map(|(_, range)| anchor(&page[range])).collect()
}

#[test]
fn every_link_within_the_repository_leads_somewhere() {
    let docs = fs::read_dir(checkout().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let others = ["README.md", "CONTRIBUTING.md", "adapters/go/README.md"].map(|name| checkout().join(name));
    let (mut links, mut broken): (usize, Vec<String>) = (0, Vec::new());
    for page in docs.filter(|path| path.extension().is_some_and(|it| it == "md")).chain(others) {
        for event in Parser::new_ext(&read(&page), Options::ENABLE_TABLES) {
            let Event::Start(Tag::Link { dest_url: link, .. } | Tag::Image { dest_url: link, .. }) = event else {
                continue;
            };
            if link.contains("://") {
                continue;
            }
            let (file, anchor) = link.split_once('#').unwrap_or((&link, ""));
            let target: PathBuf = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            links += 1;
            if !target.exists() || !anchor.is_empty() && !anchors(&read(&target)).iter().any(|it| it == anchor) {
                broken.push(format!("{}: {link}", page.display()));
            }
        }
    }
    assert!(links > 100, "only {links} links were found");
    assert_eq!(broken, [""; 0]);
}
