//! Tells an archive in cue's own format from a case, and gives it the header that it lacks.

use super::case::{Case, Header, Source};
use crate::files::archive::{Archive, Member};

/// Whether the archive is one of cue's own tests. A case that only lacks its title or its `want.json` is not.
pub(crate) fn recognises(archive: &Archive) -> bool {
    let is_case = archive.members().iter().any(|member| member.name.starts_with("want."))
        || archive.comment().lines().any(|line| line.starts_with("title:"));
    !is_case && (has_assertions(archive) || archive.members().iter().any(is_golden))
}

/// The archive as a case with no checks of the usual kind, so that it is selected and recorded like any other.
pub(crate) fn into_case(archive: Archive) -> Case {
    let source = |member: &Member| Source {
        name: member.name.clone(),
        text: archive.content(member).into_owned(),
        offset: member.line,
        markers: Vec::new(),
    };
    let sources: Vec<Source> = archive.members().iter().filter(|member| !is_golden(member)).map(source).collect();
    let module = sources.iter().find(|source| source.name == "cue.mod/module.cue");
    let needs = [("modules", module.is_some()), ("stdlib", sources.iter().any(imports_the_library))];
    let header = Header {
        title: tag(&archive, "#name:").unwrap_or("Assertions in cue's own test format").to_owned(),
        features: needs.iter().filter(|(_, is_needed)| *is_needed).map(|(name, _)| (*name).to_owned()).collect(),
        since: module.and_then(|module| module.text.split_once("version:")?.1.split('"').nth(1)?.parse().ok()),
        ..Header::default()
    };
    Case { header, archive, sources, want: None, version: None, dialect: Default::default() }
}

/// Why nothing in the archive is to be checked, if that is so.
pub(crate) fn exclusion(archive: &Archive) -> Option<String> {
    match tag(archive, "#inlinetest:exclude") {
        Some(why) => Some(format!("its header excludes it: {why}")),
        None if has_assertions(archive) => None,
        None => Some("it has no @test attribute, only the output of cue's Go evaluator".to_owned()),
    }
}

fn tag<'a>(archive: &'a Archive, name: &str) -> Option<&'a str> {
    archive.comment().lines().find_map(|line| line.strip_prefix(name)).map(str::trim)
}

fn has_assertions(archive: &Archive) -> bool {
    let mut sources = archive.members().iter().filter(|member| member.name.ends_with(".cue") && !is_golden(member));
    sources.any(|member| archive.content(member).contains("@test("))
}

fn is_golden(member: &Member) -> bool {
    member.name.starts_with("out/") || member.name.starts_with("diff/")
}

/// The first part of a standard package's path has no dot.
fn imports_the_library(source: &Source) -> bool {
    let is_standard = |import: &str| import.split(['"', '/']).nth(1).is_some_and(|first| !first.contains('.'));
    source.text.contains("import")
        && cue_ref::Outline::parse(&source.text).is_ok_and(|file| {
            let mut imports = file.children().iter().filter(|part| part.kind() == cue_ref::OutlineKind::Import);
            imports.any(|import| is_standard(&source.text[import.range()]))
        })
}
