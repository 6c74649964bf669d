//! The `@experiment` attributes of a CUE file, read without parsing it.

/// Experiments of the language that the reference may lack.
const AHEAD: [&str; 3] = ["openlists", "functions", "predicates"];

/// Every experiment that the language is known to have, whether or not the reference implements it.
pub(crate) fn known() -> Vec<&'static str> {
    let implemented = cue_ref::experiments();
    let ahead = AHEAD.into_iter().filter(|name| !implemented.contains(name));
    implemented.iter().copied().chain(ahead).collect()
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
