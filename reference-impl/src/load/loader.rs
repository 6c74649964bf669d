//! The public description of where a program comes from, and of the options that it is loaded with.

use std::path::Path;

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
    pub(super) is_plain: bool,
}

impl Loader {
    /// A loader that sees only these files, each a name such as `cue.mod/module.cue` and a text.
    pub fn in_memory(files: impl IntoIterator<Item = (String, String)>) -> Self {
        files.into_iter().fold(Self::over(Files::in_memory()), |loader, (name, text)| loader.file(&name, text))
    }

    /// A loader that reads from disk, as cue does when it runs in `directory`.
    pub fn on_disk(directory: impl AsRef<Path>) -> Self {
        Self::over(Files::on_disk(directory.as_ref()))
    }

    fn over(files: Files) -> Self {
        Self {
            files,
            tags: Vec::new(),
            experiments: Vec::new(),
            language_version: None,
            constrains_named_files: true,
            is_plain: false,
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

    /// Turns off every shortcut of the evaluator. That changes no answer, but may take far more work to reach it.
    #[must_use]
    pub fn without_shortcuts(mut self) -> Self {
        self.is_plain = true;
        self
    }

    /// The packages that a pattern such as `./...` matches, each as an entry such as `./sub:name`.
    pub fn packages(&self, pattern: &str) -> Result<Vec<String>, Error> {
        Session::run(self, |session| session.expand(pattern)).map(|(packages, _)| packages)
    }

    /// Loads one program: some files, a package, or a package with some files.
    pub(crate) fn build(&self, entry: &[impl AsRef<str>]) -> Result<Build, Error> {
        let mut unused = self.tags.clone();
        let build = self.build_with(entry, &mut unused)?;
        super::tag::refuse_unused(&unused).map(|()| build)
    }

    /// Loads a program for each package that the arguments name or match, together with the files among them.
    pub(crate) fn build_all(&self, arguments: &[impl AsRef<str>]) -> Result<Vec<Build>, Error> {
        let mut unused = self.tags.clone();
        let builds = self.entries(arguments)?.into_iter().map(|entry| self.build_with(&entry, &mut unused));
        let builds = builds.collect::<Result<_, _>>()?;
        super::tag::refuse_unused(&unused).map(|()| builds)
    }

    /// The entry of each program that the arguments name.
    fn entries(&self, arguments: &[impl AsRef<str>]) -> Result<Vec<Vec<String>>, Error> {
        let (files, patterns): (Vec<&str>, _) = arguments.iter().map(AsRef::as_ref).partition(|it| self.names_file(it));
        let files: Vec<String> = files.into_iter().map(String::from).collect();
        let mut entries = Vec::new();
        for pattern in patterns {
            let packages = if pattern.contains("...") { self.packages(pattern)? } else { vec![pattern.to_owned()] };
            entries.extend(packages.into_iter().map(|package| [&[package], &files[..]].concat()));
        }
        Ok(if entries.is_empty() { vec![files] } else { entries })
    }

    /// Loads one program, and takes the tags that it uses out of `unused`.
    pub(super) fn build_with(&self, entry: &[impl AsRef<str>], unused: &mut Vec<String>) -> Result<Build, Error> {
        let entry: Vec<&str> = entry.iter().map(AsRef::as_ref).collect();
        let (packages, sources) = Session::run(self, |session| {
            session.load_entry(&entry)?;
            unused.retain(|tag| !session.used_tags.contains(super::tag::key(tag)));
            Ok(std::mem::take(&mut session.packages))
        })?;
        Ok(Build { sources, packages, is_plain: self.is_plain })
    }

    /// Whether an argument names a file, and not a package.
    pub(super) fn names_file(&self, argument: &str) -> bool {
        let path = self.files.path(argument);
        let known = [".cue", ".json"].iter().any(|extension| argument.ends_with(extension));
        self.files.is_file(&path) || known && !self.files.is_directory(&path)
    }
}
