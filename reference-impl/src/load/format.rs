//! The types of files, by their extensions or by a name such as `yaml`.

use std::path::Path;

use super::session::refusal;
use crate::diagnostic::{ErrorKind, Problem};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Format {
    Cue,
    Json,
    JsonLines,
    Yaml,
    Toml,
    Text,
    Binary,
}

/// Each type's name, and its extensions.
const FORMATS: [(Format, &str, &[&str]); 7] = [
    (Format::Cue, "cue", &["cue"]),
    (Format::Json, "json", &["json"]),
    (Format::JsonLines, "jsonl", &["jsonl", "ndjson"]),
    (Format::Yaml, "yaml", &["yaml", "yml"]),
    (Format::Toml, "toml", &["toml"]),
    (Format::Text, "text", &["txt"]),
    (Format::Binary, "binary", &[]),
];

/// The other names and extensions that cue knows.
const OUT_OF_SCOPE: &str = "data go graph ini jsonschema koala openapi pb proto schema textpb textproto xml";

impl Format {
    /// The type that a qualifier or the `type` of an `@embed` names.
    pub(super) fn named(name: &str) -> Result<Self, Problem> {
        match FORMATS.iter().find(|(_, known, _)| *known == name) {
            Some((format, ..)) => Ok(*format),
            None if name.split('+').any(is_out_of_scope) => Err(out_of_scope(&format!("the file type {name}"))),
            None => Err(refusal(format!("there is no file type {name:?}: there are {}", names()))),
        }
    }

    /// The type that a file's extension implies. `advice` says how else to give one.
    pub(super) fn of(name: &str, advice: &str) -> Result<Self, Problem> {
        let file = Path::new(name).file_name().and_then(|file| file.to_str()).unwrap_or_default();
        let extension = file.rsplit_once('.').map_or("", |(_, extension)| extension);
        match FORMATS.iter().find(|(.., extensions)| extensions.contains(&extension)) {
            Some((format, ..)) => Ok(*format),
            None if ["go", "proto", "textpb", "textproto", "xml"].contains(&extension) => {
                Err(out_of_scope(&format!("the type of {name}")))
            }
            None => Err(refusal(format!("{name} is of no known type: {advice}. The types are {}", names()))),
        }
    }
}

fn names() -> String {
    FORMATS.map(|(_, name, _)| name).join(", ")
}

fn is_out_of_scope(name: &str) -> bool {
    OUT_OF_SCOPE.split(' ').any(|known| known == name)
}

fn out_of_scope(what: &str) -> Problem {
    Problem::unplaced(ErrorKind::Unsupported, format!("{what} is out of this implementation's scope"))
}
