//! The way in to the model of the language from outside the crate.

use super::Selector;
use crate::diagnostic::{Error, ErrorKind, Problem};
use crate::load::{Build, ImportTarget, Loader};
use crate::output::json;
use crate::{model, resolve};

/// A program as the model of the language reads it: a slow second opinion on a [`Program`](crate::Program).
///
/// ```
/// let loader = cue_ref::Loader::in_memory([]).file("in.cue", "size: *1 | int, if size > 1 {big: true}, size: 2");
/// let model = loader.load_model(&["in.cue"])?;
/// assert_eq!(model.export(&[])?.as_deref(), Some(r#"{"size":2,"big":true}"#));
/// # Ok::<(), cue_ref::Error>(())
/// ```
#[derive(Debug)]
pub struct Model {
    build: Build,
}

impl Loader {
    /// As [`Self::load`], for the model. A program that imports the standard library is [`ErrorKind::Unsupported`].
    pub fn load_model(&self, entry: &[impl AsRef<str>]) -> Result<Model, Error> {
        let build = self.build(entry)?;
        let mut imports = build.packages.iter().flat_map(|package| &package.files).flat_map(|file| &file.imports);
        if imports.any(|import| matches!(import.target, ImportTarget::Library(_))) {
            return Err(Error::unplaced(ErrorKind::Unsupported, "the model has no standard library"));
        }
        if !build.documents.is_empty() || build.programs.iter().any(|entry| entry.packages.len() != 1) {
            return Err(Error::unplaced(
                ErrorKind::Unsupported,
                "the model reads one package, with no files beside it",
            ));
        }
        resolve::check(&build).map_err(|problems| Error::new(problems, &build.sources))?;
        Ok(Model { build })
    }
}

impl Model {
    /// The value at a path as JSON, or `None` if there is no such field.
    ///
    /// The error's kind is [`ErrorKind::Incomplete`] for a value that is not concrete, and [`ErrorKind::Unsupported`]
    /// where the model cannot answer.
    pub fn export(&self, path: &[Selector]) -> Result<Option<String>, Error> {
        let unsupported =
            |what| Error::unplaced(ErrorKind::Unsupported, format!("the model does not answer for {what}"));
        let data = model::export(&self.build, path).map_err(unsupported)?.transpose();
        data.map(|data| data.as_ref().map(json::compact))
            .map_err(|it: Vec<Problem>| Error::new(it, &self.build.sources))
    }
}
