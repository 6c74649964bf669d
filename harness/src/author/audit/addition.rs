//! Starts the register of a new document.

use std::path::PathBuf;

use serde::Serialize;

use crate::files::error::{Error, Result};
use crate::files::text;
use crate::suite::Suite;
use crate::suite::register::{Clause, Document};

#[derive(Serialize)]
struct Start {
    document: Document,
    clauses: [Clause; 0],
}

/// Writes a file of the register that has the document and no clause yet, and gives its path.
pub(super) fn start(suite: &Suite, name: &str, title: &str, waiting: Option<&str>) -> Result<PathBuf> {
    let no_folder = || Error::new("the built-in register cannot be written: name its folder with --suite");
    let path = suite.register_folder().ok_or_else(no_folder)?.join(format!("{name}.yaml"));
    if name.is_empty() || !name.chars().all(|it| it.is_alphanumeric() || "-_.".contains(it)) || name.starts_with('.') {
        return Err(Error::new(format!("--add takes a name for a file, such as open-lists, and not {name:?}")));
    }
    if suite.register()?.files.iter().any(|file| file.document.title.eq_ignore_ascii_case(title)) {
        return Err(Error::new(format!("the register has the document {title:?} already")));
    }
    if path.exists() {
        return Err(Error::new(format!("{} exists already: give --add another name", path.display())));
    }
    let document = Document { title: title.to_owned(), url: None, waiting: waiting.map(String::from) };
    let yaml = serde_yaml::to_string(&Start { document, clauses: [] }).map_err(Error::cannot("write", &path))?;
    text::write_atomically(&path, yaml.as_bytes()).map(|()| path)
}
