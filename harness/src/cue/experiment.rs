//! The `@experiment` attributes of a CUE file, read without parsing it.

use super::Version;

/// Every experiment that the language is known to have, whether or not the reference implements it.
pub(crate) fn known() -> Vec<&'static str> {
    [cue_ref::experiments(), cue_ref::unsupported_experiments()].concat()
}

/// Whether every file of a language version has the experiment without naming it.
pub(crate) fn is_always_on(name: &str, version: Version) -> bool {
    cue_ref::is_always_on(name, &version.to_string())
}

/// The experiments that the attributes at the top of a file name.
pub(crate) fn named_in(text: &str) -> impl Iterator<Item = &str> {
    let lines = text.lines().map(|line| line.split("//").next().unwrap_or_default().trim());
    let attributes = lines.filter(|line| !line.is_empty()).take_while(|line| line.starts_with('@'));
    let bodies = attributes.flat_map(|line| line.split("@experiment(").skip(1)).filter_map(|it| it.split(')').next());
    bodies.flat_map(|body| body.split(',')).map(str::trim).filter(|name| !name.is_empty())
}

/// The file with an attribute for those of the experiments that it does not name yet.
pub(crate) fn turned_on(text: &str, experiments: &[String]) -> String {
    let missing = experiments.iter().map(String::as_str).filter(|name| !named_in(text).any(|named| named == *name));
    match missing.collect::<Vec<_>>().join(",") {
        names if names.is_empty() => text.to_owned(),
        names => format!("@experiment({names})\n{text}"),
    }
}

/// The file without some experiments. An attribute that names no other goes too, and leaves its line empty.
pub(crate) fn turned_off(text: &str, experiments: &[String]) -> String {
    let is_off = |name: &str| experiments.iter().any(|off| off == name);
    let (mut changed, mut is_at_top) = (String::new(), true);
    for mut line in text.split_inclusive('\n') {
        let code = line.split("//").next().unwrap_or_default();
        is_at_top &= code.trim().is_empty() || code.trim_start().starts_with('@');
        let comment = &line[code.len()..];
        line = code;
        while let Some((before, rest)) = line.split_once("@experiment(").filter(|_| is_at_top)
            && let Some((names, after)) = rest.split_once(')')
        {
            changed += before;
            match names.split(',').map(str::trim).partition::<Vec<&str>, _>(|name| is_off(name)) {
                (off, _) if off.is_empty() => changed += &format!("@experiment({names})"),
                (_, kept) if kept.is_empty() => {}
                (_, kept) => changed += &format!("@experiment({})", kept.join(",")),
            }
            line = after;
        }
        changed.extend([line, comment]);
    }
    changed
}
