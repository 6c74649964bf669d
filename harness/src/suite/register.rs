//! The clause register: every testable rule of the documents, with a stable id.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::files::error::{Error, Result};
use crate::files::text;

#[derive(Clone, Debug, Default)]
pub(crate) struct Register {
    pub(crate) files: Vec<RegisterFile>,
    /// The file and the position in it of each id.
    index: BTreeMap<String, (usize, usize)>,
}

/// One YAML file of the register.
#[derive(Clone, Debug, Deserialize)]
pub(crate) struct RegisterFile {
    pub(crate) document: Document,
    pub(crate) clauses: Vec<Clause>,
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub(crate) struct Document {
    pub(crate) title: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) url: Option<String>,
    /// Why the reference does not implement it yet.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) waiting: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub(crate) struct Clause {
    pub(crate) id: String,
    pub(crate) heading: String,
    pub(crate) statement: String,
    /// Why no program can test it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) untestable: Option<String>,
    /// Why the reference does not implement it yet.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) waiting: Option<String>,
}

impl Register {
    /// Adds the clauses of one file.
    pub(crate) fn add(&mut self, path: String, bytes: &[u8]) -> Result<()> {
        let parsed = text::decode(bytes).and_then(|(text, _)| text::from_yaml(&text));
        let file: RegisterFile = parsed.map_err(|malformed| malformed.in_file(&path))?;
        for (position, clause) in file.clauses.iter().enumerate() {
            if self.index.insert(clause.id.clone(), (self.files.len(), position)).is_some() {
                return Err(Error::new(format!("{path}: the clause {} is in the register twice", clause.id)));
            }
        }
        self.files.push(file);
        Ok(())
    }

    pub(crate) fn get(&self, id: &str) -> Option<(&Document, &Clause)> {
        let (file, position) = *self.index.get(id)?;
        Some((&self.files[file].document, &self.files[file].clauses[position]))
    }

    /// Why a clause waits for the reference, if it or its document does.
    pub(crate) fn waiting(&self, id: &str) -> Option<&str> {
        let (document, clause) = self.get(id)?;
        clause.waiting.as_deref().or(document.waiting.as_deref())
    }

    /// Every clause with its document, in the order of the files.
    pub(crate) fn clauses(&self) -> impl Iterator<Item = (&Document, &Clause)> {
        self.files.iter().flat_map(|file| file.clauses.iter().map(move |clause| (&file.document, clause)))
    }
}
