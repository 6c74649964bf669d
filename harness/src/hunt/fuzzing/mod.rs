//! What must hold of each reader, whatever it is given. The targets in `fuzz/` and the property tests call these.
//!
//! Each function panics when its reader breaks a rule.

mod loading;
#[cfg(test)]
mod tests;

use cue_ref::{Loader, Outline};

pub use self::loading::{data, module_file, unused_definitions};
use crate::cue::Language;
use crate::files::archive::{Archive, stays_inside};
use crate::files::json;
use crate::protocol::line::ReplyLine;
use crate::suite::case::{Case, marker};

/// The parts of a CUE file lie inside one another, and what it exports reads back as the same value.
pub fn cue(bytes: &[u8]) {
    let load = |text: &[u8]| Loader::in_memory([]).file("in.cue", text).load(&["in.cue"]);
    let program = load(bytes);
    let Some((text, outline)) = str::from_utf8(bytes).ok().and_then(|text| Some((text, Outline::parse(text).ok()?)))
    else {
        return assert!(program.is_err_and(|error| !error.to_string().is_empty()), "loaded, and does not parse");
    };
    for part in outline.descendants() {
        let range = part.range();
        assert!(text.get(range.clone()).is_some(), "{range:?} is no range of the text");
        let inside = |child: &Outline| range.start <= child.range().start && child.range().end <= range.end;
        assert!(part.children().iter().all(inside), "a part reaches out of {range:?}");
    }
    let exported = program.and_then(|program| {
        let root = program.root();
        root.to_cue().and_then(|_| root.to_yaml()).and_then(|_| root.to_json())
    });
    match exported {
        Err(error) => assert!(!error.to_string().is_empty()),
        Ok(exported) => {
            let again = load(exported.as_bytes()).and_then(|program| program.root().to_json());
            match again {
                Ok(again) if again == exported => {}
                Ok(again) => assert!(same_json(&exported, &again), "{exported} reads back as {again}"),
                Err(error) => assert_eq!(error.kind(), cue_ref::ErrorKind::Limit, "{exported} is refused: {error}"),
            }
        }
    }
}

fn same_json(left: &str, right: &str) -> bool {
    json::parse(left).is_ok_and(|left| json::parse(right).is_ok_and(|right| json::equal(&left, &right, true)))
}

/// No file leaves its archive, replacing one file leaves the others alone, and each check of a case has its line.
pub fn archive(bytes: &[u8]) {
    let Ok(archive) = Archive::parse(bytes) else { return };
    assert!(archive.members().iter().all(|member| stays_inside(&member.name)));
    let files = |archive: &Archive| {
        let files = archive.members().iter().map(|member| (member.name.clone(), archive.content(member).into_owned()));
        files.partition::<Vec<_>, _>(|(name, _)| name == "want.json")
    };
    if let Ok(blessed) = Archive::parse(&archive.with_file("want.json", "{}\n")) {
        let (want, others) = files(&blessed);
        assert_eq!(want, [("want.json".to_owned(), "{}\n".to_owned())]);
        assert_eq!(others, files(&archive).1);
    }
    let Ok(case) = Case::parse(bytes) else { return };
    case.features();
    let lines = archive.text().lines().count();
    assert!(case.checks().all(|check| (1..=lines).contains(&check.line)));
}

/// Markers do not overlap, each is spelled as it reads, and the control has the same lines and no marker left.
pub fn markers(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    for language in [Language::Cue, Language::Scheme] {
        let Ok(found) = marker::find(&text, language) else { continue };
        assert!(found.windows(2).all(|pair| pair[0].lines.end() < pair[1].lines.start()));
        for marker in &found {
            assert_eq!(format!("want {}", marker.refusal).parse().as_ref(), Ok(&marker.refusal));
        }
        let control = marker::blank(&text, &found);
        assert_eq!(control.lines().count(), text.lines().count());
        assert!(marker::find(&control, language).is_ok_and(|left| left.is_empty()));
    }
}

/// A reply that is accepted means the same after it has been written and read again.
pub fn reply(bytes: &[u8]) {
    let read = |line: &[u8]| serde_json::from_slice::<ReplyLine>(line).ok();
    let again = |line: ReplyLine| read(&serde_json::to_vec(&line).ok()?);
    for paths in 0..4 {
        if let Some(Ok(reply)) = read(bytes).map(|line| line.into_reply(paths)) {
            assert_eq!(again(reply.clone().into()).map(|line| line.into_reply(paths)), Some(Ok(reply)));
        }
    }
    if let Some(Ok(fixed)) = read(bytes).map(ReplyLine::into_fixed) {
        assert_eq!(again(fixed.clone().into()).map(ReplyLine::into_fixed), Some(Ok(fixed)));
    }
}
