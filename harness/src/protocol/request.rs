//! What the harness asks of an implementation.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Selector;

/// Texts by their relative paths, such as `in.cue` and `cue.mod/module.cue`.
pub type Files = BTreeMap<String, String>;

/// A program to evaluate.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct Eval {
    /// The entry files, and those that are there to be imported.
    pub files: Files,
    /// The files to unify, or one package such as `./sub`, as on cue's command line.
    pub entry: Vec<String>,
    /// The places to answer for. The empty path is the whole program, and the only one that the built-in suite uses.
    #[serde(default = "whole_program")]
    pub paths: Vec<Vec<Selector>>,
    /// Values for `-t`: `key=value`, or a bare word.
    #[serde(default, deserialize_with = "crate::files::yaml::words", skip_serializing_if = "Vec::is_empty")]
    pub tags: Vec<String>,
}

impl Eval {
    /// Asks about the whole program, with no tags.
    pub fn new(files: Files, entry: Vec<String>) -> Self {
        Self { files, entry, paths: whole_program(), tags: Vec::new() }
    }
}

fn whole_program() -> Vec<Vec<Selector>> {
    vec![Vec::new()]
}

/// Files to migrate.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct Fix {
    /// All files of the program. Those outside `cue.mod` are to be rewritten.
    pub files: Files,
    /// The experiments under which they must keep their meaning.
    pub experiments: Vec<String>,
}
