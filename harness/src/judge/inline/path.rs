//! Paths in the tests' own spelling, and CUE text that reaches them.

use crate::protocol::Selector;

pub(super) type Path = Vec<Selector>;

/// The selector that an identifier stands for as a label.
pub(super) fn named(identifier: &str) -> Selector {
    match identifier.chars().next() {
        Some('#') => Selector::Definition(identifier.to_owned()),
        // An expected value may name the package of a hidden field, as in `_secret$shop`.
        Some('_') => Selector::Hidden(identifier.split('$').next().unwrap_or(identifier).to_owned()),
        _ => Selector::Field(identifier.to_owned()),
    }
}

/// Reads `a."b-c".0.#D`, or `a[0]`.
pub(super) fn read(text: &str) -> Result<Path, String> {
    Selector::parse_path(text).or_else(|message| {
        Selector::parse_path(text.replace('[', ".").replace(']', "").trim_start_matches('.')).or(Err(message))
    })
}

pub(super) fn below(path: &Path, step: Selector) -> Path {
    path.iter().cloned().chain([step]).collect()
}

pub(super) fn is_exported(path: &[Selector]) -> bool {
    path.iter().all(|step| matches!(step, Selector::Field(_) | Selector::Index(_)))
}

/// What stands before a value in a failure.
pub(super) fn heading(path: &Path) -> String {
    if path.is_empty() { String::new() } else { format!("{}: ", Selector::spell_path(path)) }
}

/// A declaration that unifies `value` into the path, if the path can be written.
pub(super) fn declaration(path: &Path, value: &str) -> Option<String> {
    /// An element is reached by writing out all those before it.
    const LAST_INDEX: usize = 10_000;
    let nested = path.iter().try_rfold(value.to_owned(), |inner, selector| match selector {
        Selector::Index(index) => (*index <= LAST_INDEX).then(|| format!("[{}{inner}, ...]", "_, ".repeat(*index))),
        Selector::Field(name) => Some(format!("{{{}: {inner}}}", serde_json::Value::from(name.as_str()))),
        Selector::Definition(name) | Selector::Hidden(name) => Some(format!("{{{name}: {inner}}}")),
    })?;
    Some(nested.strip_prefix('{')?.strip_suffix('}')?.to_owned()).filter(|_| !path.is_empty())
}

/// An expression that refers to the path from the top of a file, if its first label is an identifier.
pub(super) fn reference(path: &Path) -> Option<String> {
    let label = |selector: &Selector| Selector::spell_path(std::slice::from_ref(selector));
    let (first, rest) = path.split_first()?;
    let steps = rest.iter().map(|selector| match selector {
        Selector::Index(index) => format!("[{index}]"),
        _ => format!(".{}", label(selector)),
    });
    let first = Some(label(first)).filter(|first| !first.starts_with(|it: char| it == '"' || it.is_ascii_digit()))?;
    Some(first + &steps.collect::<String>())
}
