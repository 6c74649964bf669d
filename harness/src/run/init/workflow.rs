//! The GitHub Actions workflow that `init` writes.

use std::path::Path;

use super::{Arguments, EXPECTATIONS};
use crate::implementation::KINDS;

/// Its text, and a line for each thing in it that is left to do.
pub(super) fn of(arguments: &Arguments) -> (String, String) {
    let mut outside = Vec::new();
    let flags = arguments.flags(|value| from_the_top(value, &arguments.folder, &mut outside));
    let git = arguments
        .git
        .as_deref()
        .map_or("${{ vars.CUE_CONFORM_GIT }}".to_owned(), |url| serde_json::json!(url).to_string());
    let text = include_str!("workflow.yml")
        .replacen("GIT_URL", &git, 1)
        .replacen("EXPECTATIONS", EXPECTATIONS, 1)
        .replacen("FLAGS", &flags.replace('\n', "\n          "), 1);
    let mut remarks = "\n  to do: add the steps that build your implementation, where its comment says".to_owned();
    if arguments.git.is_none() {
        remarks +=
            "\n  to do: set CUE_CONFORM_GIT, in it or as a variable of the repository, to the Git URL of cue-conform";
    }
    remarks.extend(
        outside.iter().map(|path| format!("\n  to do: {path} lies outside the repository, so CI will not have it")),
    );
    (text, remarks)
}

/// A SPEC or a path as it is spelled from the top of the repository, where CI runs. Files elsewhere go in `outside`.
fn from_the_top(value: &str, top: &Path, outside: &mut Vec<String>) -> String {
    let kind = KINDS.into_iter().find(|kind| value.starts_with(kind));
    let (kind, rest) = value.split_at(kind.map_or(0, str::len));
    let is_one_word = matches!(kind, "" | "cue:");
    let words = if is_one_word { None } else { shlex::split(rest) }.unwrap_or_else(|| vec![rest.to_owned()]);
    let placed = |(index, word): (usize, &String)| {
        let is_looked_up = index == 0 && !kind.is_empty() && !word.contains('/');
        let is_path = Path::new(word).is_file() || Path::new(word).is_dir() && (kind.is_empty() || word.contains('/'));
        let Some(path) = std::path::absolute(word).ok().filter(|_| is_path && !is_looked_up) else {
            return word.clone();
        };
        match std::path::absolute(top).ok().and_then(|top| Some(path.strip_prefix(top).ok()?.to_owned())) {
            Some(_) if top == Path::new(".") && Path::new(word).is_relative() && !word.starts_with("..") => {
                word.clone()
            }
            Some(inside) if !inside.starts_with("..") => format!("./{}", inside.display()),
            _ => {
                outside.push(path.display().to_string());
                path.display().to_string()
            }
        }
    };
    let placed: Vec<String> = words.iter().enumerate().map(placed).collect();
    match shlex::try_join(placed.iter().map(String::as_str)) {
        _ if placed == words => value.to_owned(),
        Ok(command) if !is_one_word => format!("{kind}{command}"),
        _ => format!("{kind}{}", placed.concat()),
    }
}
