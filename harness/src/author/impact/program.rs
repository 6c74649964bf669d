//! The programs of a folder: its cases, its packages, and each file that belongs to no package.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::cue::dialect::is_own_source;
use crate::cue::source;
use crate::files::error::{Error, Result};
use crate::files::text;
use crate::implementation::Subject;
use crate::protocol::{Eval, Files};
use crate::suite::case::Case;
use crate::suite::{Suite, find};

pub(crate) struct Program {
    /// The id of a case, or the path of a package or file.
    pub(crate) name: String,
    body: Result<Body, String>,
}

enum Body {
    Case(PathBuf, Box<Case>),
    /// The packages of a module share its files.
    Files(Arc<Files>, Vec<String>),
}

impl Program {
    pub(crate) fn clauses(&self) -> &[String] {
        if let Ok(Body::Case(_, case)) = &self.body { &case.header.clauses } else { &[] }
    }

    pub(super) fn is_ordered(&self) -> bool {
        matches!(&self.body, Ok(Body::Case(_, case)) if case.header.ordered)
    }

    /// Each way to run it, with the place that asks for that run. A case has its control, and then its marked lines.
    pub(super) fn runs(&self, subject: &Subject) -> Result<Vec<(String, Eval)>, String> {
        match self.body.as_ref().map_err(String::clone)? {
            Body::Files(files, entry) => Ok(vec![(String::new(), Eval::new(Files::clone(files), entry.clone()))]),
            Body::Case(path, case) => match subject.lacks(case) {
                Some(why) => Err(why),
                None if case.want.is_none() => Ok(vec![(path.display().to_string(), case.control())]),
                None => Ok(case.checks().map(|it| (format!("{}:{}", path.display(), it.line), it.request)).collect()),
            },
        }
    }
}

/// The programs in a folder, the one that some files make, or else the built-in suite. Cases come with their suite.
pub(crate) fn programs(paths: &[PathBuf]) -> Result<(Vec<Program>, Option<Suite>)> {
    match paths {
        [] => Ok(cases(Suite::built_in())),
        [folder] if folder.is_dir() => in_folder(folder),
        [archive] if archive.extension().is_some_and(|it| it == "txtar") => Suite::in_folder(archive).map(cases),
        [first, others @ ..] => {
            let more = if others.is_empty() { String::new() } else { format!(" and {} more", others.len()) };
            let body = Ok(of_files(paths, &mut Roots::new())?);
            Ok((vec![Program { name: format!("{}{more}", first.display()), body }], None))
        }
    }
}

fn in_folder(folder: &Path) -> Result<(Vec<Program>, Option<Suite>)> {
    let has_cases = !find(folder, "txtar")?.is_empty();
    let (mut programs, suite) = if has_cases { cases(Suite::in_folder(folder)?) } else { (Vec::new(), None) };
    let (mut roots, mut named) = (Roots::new(), BTreeSet::new());
    let is_own = |name: &&PathBuf| is_own_source(&name.to_string_lossy()) && !name.iter().any(|part| part == "cue.mod");
    for file in find(folder, "cue")?.iter().filter(is_own).map(|name| folder.join(name)) {
        let (name, body) = match text::read(&file).ok().and_then(|text| source::package(&text)) {
            None => (file.display().to_string(), of_files(&[file], &mut roots)),
            Some(package) => {
                let name = format!("{}:{package}", file.parent().unwrap_or(folder).display());
                if !named.insert(name.clone()) {
                    continue;
                }
                (name, of_package(file, &package, &mut roots))
            }
        };
        programs.push(Program { name, body: body.map_err(|error| error.to_string()) });
    }
    if programs.is_empty() {
        return Err(Error::new(format!("{} holds no CUE program: no .cue file, and no case", folder.display())));
    }
    Ok((programs, suite))
}

fn cases(suite: Suite) -> (Vec<Program>, Option<Suite>) {
    let programs = suite.entries().iter().filter_map(|entry| {
        let body = match entry.read() {
            Ok(case) if !case.header.language.is_cue() || !case.header.fix.is_empty() => return None,
            Ok(case) => Ok(Body::Case(entry.path.clone(), Box::new(case))),
            Err(malformed) => Err(malformed.in_file(entry.path.display()).to_string()),
        };
        Some(Program { name: entry.id.clone(), body })
    });
    (programs.collect(), Some(suite))
}

/// The files of each module that has been read, and of each folder that lies in none.
type Roots = BTreeMap<PathBuf, Result<Arc<Files>>>;

/// Files that are unified, as on cue's command line, with the module that they lie in.
fn of_files(paths: &[PathBuf], roots: &mut Roots) -> Result<Body> {
    let (folder, names) = text::common_folder(paths)?;
    let root = module_of(&folder);
    let mut files = root.map_or_else(|| Ok(Arc::default()), |root| shared(root, roots))?;
    let inside = root.and_then(|root| folder.strip_prefix(root).ok()).unwrap_or(Path::new(""));
    let mut entry = Vec::new();
    for (path, name) in paths.iter().zip(names) {
        if !name.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("cue")) {
            return Err(Error::new(format!("{} is no .cue file: name one folder, or CUE files", path.display())));
        }
        let name = inside.join(name).with_extension("cue").display().to_string();
        if !files.contains_key(&name) {
            Arc::make_mut(&mut files).insert(name.clone(), text::read(path)?);
        }
        entry.push(name);
    }
    Ok(Body::Files(files, entry))
}

/// The package of a file.
fn of_package(file: PathBuf, package: &str, roots: &mut Roots) -> Result<Body> {
    let (folder, _) = text::common_folder(&[file])?;
    let root = module_of(&folder).unwrap_or(&folder);
    let inside = folder.strip_prefix(root).unwrap_or(&folder).display().to_string();
    let entry = format!("{}{inside}:{package}", if inside.is_empty() { "." } else { "./" });
    Ok(Body::Files(shared(root, roots)?, vec![entry]))
}

fn module_of(folder: &Path) -> Option<&Path> {
    folder.ancestors().find(|it| it.join("cue.mod").is_dir())
}

/// All the CUE files of a module. Outside one there is nothing to import, so a folder has only its own.
fn shared(root: &Path, roots: &mut Roots) -> Result<Arc<Files>> {
    let read = || {
        let (names, is_module) = (find(root, "cue")?, module_of(root).is_some());
        let wanted = names.iter().filter(|name| is_module || name.iter().count() == 1);
        let files = wanted.map(|name| Ok((name.display().to_string(), text::read(&root.join(name))?)));
        files.collect::<Result<Files>>().map(Arc::new)
    };
    roots.entry(root.to_owned()).or_insert_with(read).clone()
}
