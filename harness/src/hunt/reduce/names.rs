//! Plain names, in the order in which they appear, so that two reductions of one fault tend to read the same.

use std::collections::HashMap;

use crate::hunt::sample::Sample;
use crate::hunt::syntax::{Kind, Part};

/// Renames labels and bindings. A name that also occurs inside a string stays, since a pattern may depend on it.
pub(super) fn plain(sample: &Sample) -> Option<Sample> {
    let is_quoted = |part: &Part<'_>| part.text().starts_with('"') && !part.is(Kind::Field);
    let quoted_labels =
        sample.parts().filter_map(|part| part.head().filter(|_| part.name().is_none()).map(|it| it.label));
    let strings: Vec<String> =
        sample.parts().filter(is_quoted).map(|it| it.text().to_owned()).chain(quoted_labels).collect();
    let in_string = |name: &str| strings.iter().any(|text| text.contains(name));
    let declared: Vec<Part<'_>> =
        sample.parts().filter(|part| matches!(part.kind(), Kind::Label | Kind::Binding)).collect();
    let is_kept = |name: &str| {
        let is_declared = declared.iter().any(|part| part.text() == name);
        in_string(name) || !is_declared && sample.parts().any(|part| is_identifier(part) && part.text() == name)
    };
    let mut names: HashMap<&str, String> = HashMap::new();
    for part in declared.iter().filter(|part| !in_string(part.text())) {
        let is_free = |name: &String| !is_kept(name) && !names.values().any(|taken| taken == name);
        if !names.contains_key(part.text()) {
            let name = candidates(*part).find(is_free)?;
            names.insert(part.text(), name);
        }
    }
    let mut renamed = sample.map(|syntax| {
        let is_module_file =
            sample.files.iter().any(|it| it.name.starts_with("cue.mod/") && std::ptr::eq(&*it.syntax, syntax));
        syntax.rewrite(|part, _| names.get(part.text()).filter(|_| is_identifier(part) && !is_module_file).cloned())
    })?;
    if let [only] = &mut renamed.files[..] {
        only.name = "in.cue".to_owned();
    }
    Some(renamed)
}

fn is_identifier(part: Part<'_>) -> bool {
    matches!(part.kind(), Kind::Label | Kind::Binding | Kind::Reference | Kind::Selector)
}

/// The names for this kind of declaration, best first.
fn candidates(part: Part<'_>) -> impl Iterator<Item = String> {
    let text = part.text();
    let prefix = &text[..text.len() - text.trim_start_matches(['_', '#']).len()];
    let letters = match part.parent() {
        _ if prefix.contains('#') => "ABCD",
        _ if part.is_in(Kind::Clause) => "vwij",
        _ if part.is(Kind::Binding) => "XYZW",
        Some(field) if field.is_in(Kind::File) => "xyzt",
        _ => "abcdefgh",
    };
    let numbers = std::iter::once(String::new()).chain((2..).map(|number: u32| number.to_string()));
    numbers.flat_map(move |number| letters.chars().map(move |letter| format!("{prefix}{letter}{number}")))
}
