//! The public description of where a program comes from, and of the options that it is loaded with.

use std::path::{Path, PathBuf};

use super::Build;
use super::files::Files;
use super::session::Session;
use crate::diagnostic::Error;

/// Finds, reads and parses the files of a program.
#[derive(Clone, Debug)]
pub struct Loader {
    pub(super) files: Files,
    pub(super) tags: Vec<String>,
    pub(super) experiments: Vec<String>,
    pub(super) language_version: Option<String>,
    /// Whether `@if` and `@ignore` can leave out a file that is named.
    pub(super) constrains_named_files: bool,
    pub(super) schema: Option<String>,
    pub(super) keeps_data_apart: bool,
    /// The directory of cue's cache.
    pub(super) cache: Option<PathBuf>,
    pub(super) is_plain: bool,
    pub(crate) is_last_work: bool,
}

impl Loader {
    /// A loader that sees only these files, each a name such as `cue.mod/module.cue` and a text.
    pub fn in_memory(files: impl IntoIterator<Item = (String, String)>) -> Self {
        files.into_iter().fold(Self::over(Files::in_memory()), |loader, (name, text)| loader.file(&name, text))
    }

    /// A loader that reads from disk, as cue does when it runs in `directory`.
    ///
    /// Dependencies come from the cache that cue has filled, which the variable `CUE_CACHE_DIR` can name.
    pub fn on_disk(directory: impl AsRef<Path>) -> Self {
        Self::over(Files::on_disk(directory.as_ref()))
    }

    fn over(files: Files) -> Self {
        Self {
            cache: files.on_disk.then(super::module::default_cache).flatten(),
            files,
            tags: Vec::new(),
            experiments: Vec::new(),
            language_version: None,
            constrains_named_files: true,
            schema: None,
            keeps_data_apart: false,
            is_plain: false,
            is_last_work: false,
        }
    }

    /// Adds a file in memory, as text or as its bytes. It takes the place of any other with that name.
    #[must_use]
    pub fn file(mut self, name: &str, text: impl Into<Vec<u8>>) -> Self {
        self.files.insert(name, text.into());
        self
    }

    /// Sets a tag, as `-t` does: `key=value` for `@tag(key)`, or a bare word for `@if` and shorthands.
    #[must_use]
    pub fn tag(mut self, tag: impl Into<String>) -> Self {
        self.tags.push(tag.into());
        self
    }

    /// Turns an experiment on in every file.
    #[must_use]
    pub fn experiment(mut self, name: impl Into<String>) -> Self {
        self.experiments.push(name.into());
        self
    }

    /// Sets the language version, such as `v0.18.0`, whatever the module file says.
    #[must_use]
    pub fn language_version(mut self, version: impl Into<String>) -> Self {
        self.language_version = Some(version.into());
        self
    }

    /// Makes each value of each data file a program of its own with the CUE that is named beside it, as `vet` does.
    #[must_use]
    pub fn data_apart(mut self) -> Self {
        self.keeps_data_apart = true;
        self
    }

    /// As [`Self::data_apart`], but unifies each value with this expression in place of the whole package, as `-d` does.
    #[must_use]
    pub fn schema(mut self, expression: impl Into<String>) -> Self {
        self.schema = Some(expression.into());
        self
    }

    /// Turns off every shortcut of the evaluator. That changes no answer, but may take far more work to reach it.
    #[must_use]
    pub fn without_shortcuts(mut self) -> Self {
        self.is_plain = true;
        self
    }

    /// For the command: the process is about to end, which frees the values of [`Self::each`] far sooner than it could.
    #[doc(hidden)]
    #[must_use]
    pub fn before_exit(mut self) -> Self {
        self.is_last_work = true;
        self
    }

    /// The packages that a pattern such as `./...` matches, each as an entry such as `./sub:name`.
    pub fn packages(&self, pattern: &str) -> Result<Vec<String>, Error> {
        Session::run(self, |session| session.expand(pattern)).map(|(packages, _)| packages)
    }

    /// Loads one program, with every file whole: some files, a package, or a package with some files.
    pub(crate) fn build(&self, entry: &[impl AsRef<str>]) -> Result<Build, Error> {
        self.build_with(entry, false)?.single()
    }

    /// Loads a program for each package that the arguments name or match, together with the files among them.
    ///
    /// It is for evaluation alone: the trees of imported packages may lack the definitions that nothing uses.
    pub(crate) fn build_all(&self, arguments: &[impl AsRef<str>]) -> Result<Build, Error> {
        self.build_with(arguments, !self.is_plain)
    }

    fn build_with(&self, arguments: &[impl AsRef<str>], skims: bool) -> Result<Build, Error> {
        let arguments: Vec<&str> = arguments.iter().map(AsRef::as_ref).collect();
        let built = Session::run(self, |session| {
            session.skims = skims;
            session.build(&arguments).and_then(|build| session.refuse_unused_tags().map(|()| build))
        });
        built.map(|(build, _)| build)
    }
}
