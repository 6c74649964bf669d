//! One load: from its entry to the files of each package, parsed and checked against their dialect.

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::module::Module;
use super::{Loader, Package, PackageFile};
use crate::diagnostic::{Error, ErrorKind, Problem};
use crate::source::{FileId, Sources};
use crate::syntax::experiment::Dialect;
use crate::syntax::version::Version;
use crate::syntax::{self, ast};

/// How many bytes of text are worth a thread of their own.
const BYTES_PER_THREAD: usize = 128 << 10;

pub(super) struct Session<'l> {
    pub(super) loader: &'l Loader,
    pub(super) sources: Sources,
    /// The files that are among the sources already.
    pub(super) read: HashMap<PathBuf, FileId>,
    pub(super) module: Option<Module>,
    /// What every file starts from, before its own `@experiment` attributes.
    pub(super) dialect: Dialect,
    pub(super) packages: Vec<Package>,
    /// The index of each imported package, by its first directory and its name. `None` while it is being loaded.
    pub(super) imported: HashMap<(PathBuf, String), Option<usize>>,
    pub(super) used_tags: HashSet<String>,
    /// Syntax errors besides the one that stops the load.
    more_problems: Vec<Problem>,
}

pub(super) fn refusal(message: impl Into<String>) -> Problem {
    Problem::unplaced(ErrorKind::Compile, message)
}

impl<'l> Session<'l> {
    pub(super) fn run<T>(
        loader: &'l Loader,
        work: impl FnOnce(&mut Self) -> Result<T, Problem>,
    ) -> Result<(T, Sources), Error> {
        let mut session = Session {
            loader,
            sources: Sources::default(),
            read: HashMap::new(),
            module: None,
            dialect: Dialect::latest(),
            packages: Vec::new(),
            imported: HashMap::new(),
            used_tags: HashSet::new(),
            more_problems: Vec::new(),
        };
        match session.choose_dialect().and_then(|()| work(&mut session)) {
            Ok(result) => Ok((result, session.sources)),
            Err(first) => Err(Error::new([vec![first], session.more_problems].concat(), &session.sources)),
        }
    }

    fn choose_dialect(&mut self) -> Result<(), Problem> {
        self.module = Module::find(&self.loader.files, &mut self.sources)?;
        let version = match (&self.loader.language_version, &self.module) {
            (Some(version), _) => super::module::language_version(version)?,
            (None, module) => module.as_ref().map_or(Ok(Version::LATEST), |module| module.version.clone())?,
        };
        let dialect = if self.module.is_some() { Dialect::of(version) } else { Dialect::of(version).undeclared() };
        let mut experiments = self.loader.experiments.iter();
        self.dialect = experiments.try_fold(dialect, |dialect, name| dialect.with(name)).map_err(refusal)?;
        Ok(())
    }

    pub(super) fn load_entry(&mut self, entry: &[&str]) -> Result<(), Problem> {
        let (names, packages): (Vec<&str>, _) = entry.iter().partition(|it| self.loader.names_file(it));
        let mut files = match packages[..] {
            [] if names.is_empty() => self.entry_package(".")?,
            [] => Vec::new(),
            [package] => self.entry_package(package)?,
            _ => return Err(refusal(format!("one program is one package, not {}", packages.join(" and ")))),
        };
        files.extend(self.named_files(&names)?);
        if files.is_empty() {
            return Err(refusal(
                "every file is left out, by `@if`, `@ignore` or a name that ends in `_test` or `_tool`",
            ));
        }
        self.load_package(&files).map(drop)
    }

    /// Loads the files as one package, then what they import. The first package is the entry, which takes the tags.
    pub(super) fn load_package(&mut self, files: &[FileId]) -> Result<usize, Problem> {
        let index = self.packages.len();
        self.packages.push(Package { files: Vec::new() });
        let mut checked = Vec::with_capacity(files.len());
        for parsed in parse_all(files, &self.sources) {
            match parsed.and_then(|tree| Ok((self.dialect.check(&tree)?, tree))) {
                Ok(file) => checked.push(file),
                Err(problem) => self.more_problems.push(problem),
            }
        }
        if !self.more_problems.is_empty() {
            return Err(self.more_problems.remove(0));
        }
        for (dialect, mut tree) in checked {
            if let Some(attribute) = tree.attributes.iter().find(|attribute| &*attribute.name == "extern") {
                let message = "`@extern` and `@embed` are out of this implementation's scope";
                return Err(Problem::new(ErrorKind::Unsupported, message, attribute.span));
            }
            if index == 0 && self.sources.get(tree.id).text.contains("@tag(") {
                self.inject_tags(&mut tree)?;
            }
            let imports = tree.imports.iter().map(|import| self.import(import)).collect::<Result<_, _>>()?;
            self.packages[index].files.push(PackageFile { tree, dialect, imports });
        }
        Ok(index)
    }
}

/// Parses the files, on several threads when there is much text.
fn parse_all(files: &[FileId], sources: &Sources) -> Vec<Result<ast::File, Problem>> {
    let next = AtomicUsize::new(0);
    let parsed: Vec<_> = files.iter().map(|_| std::sync::OnceLock::new()).collect();
    let work = || {
        while let Some((file, slot)) = files.iter().zip(&parsed).nth(next.fetch_add(1, Ordering::Relaxed)) {
            slot.get_or_init(|| syntax::parse_file(*file, &sources.get(*file).text));
        }
    };
    let worthwhile = files.iter().map(|file| sources.get(*file).text.len()).sum::<usize>() / BYTES_PER_THREAD;
    std::thread::scope(|scope| {
        if worthwhile > 1 {
            for _ in 1..std::thread::available_parallelism().map_or(1, usize::from).min(worthwhile).min(files.len()) {
                // If no thread can be had, this one does all the work.
                drop(std::thread::Builder::new().spawn_scoped(scope, work));
            }
        }
        work();
    });
    parsed.into_iter().filter_map(std::sync::OnceLock::into_inner).collect()
}
