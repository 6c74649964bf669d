//! The programs of a folder: its cases, its packages, and each file that belongs to no package.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::case::Case;
use crate::error::{Error, Result};
use crate::implementation::{Eval, Files, Subject};
use crate::suite::{Suite, find};
use crate::{source, text};

pub(crate) struct Program {
    /// The id of a case, or the path of a package or file.
    pub(crate) name: String,
    body: Result<Body, String>,
}

enum Body {
    Case(PathBuf, Box<Case>),
    /// The packages of a module share its files.
    Files(Arc<Files>, String),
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
            Body::Files(files, entry) => Ok(vec![(String::new(), Eval::new(Files::clone(files), vec![entry.clone()]))]),
            Body::Case(path, case) => match subject.lacks(case) {
                Some(why) => Err(why),
                None if case.want.is_none() => Ok(vec![(path.display().to_string(), case.control())]),
                None => Ok(case.checks().map(|it| (format!("{}:{}", path.display(), it.line), it.request)).collect()),
            },
        }
    }
}

/// The programs in a folder or a file, or else in the built-in suite, and the suite if there are cases.
pub(crate) fn programs(path: Option<&Path>) -> Result<(Vec<Program>, Option<Suite>)> {
    let Some(path) = path else { return Ok(cases(Suite::built_in())) };
    let (folder, sources, has_cases) = match (path.is_file(), path.file_name()) {
        (true, Some(name)) if path.extension().is_some_and(|it| it == "cue") => {
            (path.parent().unwrap_or(path), vec![PathBuf::from(name)], false)
        }
        (true, _) => (path, Vec::new(), true),
        (false, _) => (path, find(path, "cue")?, !find(path, "txtar")?.is_empty()),
    };
    let (mut programs, suite) = if has_cases { cases(Suite::in_folder(path)?) } else { (Vec::new(), None) };
    let (mut roots, mut named) = (BTreeMap::new(), BTreeSet::new());
    for file in sources.iter().filter(|name| !name.iter().any(|part| part == "cue.mod")).map(|it| folder.join(it)) {
        let package = text::read(&file).ok().filter(|_| !path.is_file()).and_then(|text| source::package(&text));
        let name = match &package {
            Some(package) => format!("{}:{package}", file.parent().unwrap_or(path).display()),
            None => file.display().to_string(),
        };
        if named.insert(name.clone()) {
            programs.push(Program { name, body: body(&file, package, &mut roots).map_err(|it| it.to_string()) });
        }
    }
    if programs.is_empty() {
        return Err(Error::new(format!("{} holds no CUE program: no .cue file, and no case", path.display())));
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

/// A file or its package, with the module that it lies in. Outside a module, there is nothing to import.
fn body(file: &Path, package: Option<String>, roots: &mut BTreeMap<PathBuf, Result<Arc<Files>>>) -> Result<Body> {
    let absolute = std::path::absolute(file).map_err(Error::cannot("read", file))?;
    let folder = absolute.parent().unwrap_or(&absolute).canonicalize().map_err(Error::cannot("read", file))?;
    let name = Path::new(absolute.file_name().unwrap_or_default());
    let module = folder.ancestors().find(|it| it.join("cue.mod").is_dir());
    let root = module.unwrap_or(&folder);
    let read = |name: &Path| Ok((name.to_string_lossy().into_owned(), text::read(&root.join(name))?));
    let read_all = || {
        let names = find(root, "cue")?;
        let wanted = names.iter().filter(|name| module.is_some() || name.iter().count() == 1);
        wanted.map(|name| read(name)).collect::<Result<Files>>().map(Arc::new)
    };
    let files = match (module, &package) {
        (None, None) => Arc::new([read(name)?].into()),
        _ => roots.entry(root.to_owned()).or_insert_with(read_all).clone()?,
    };
    let inside = folder.strip_prefix(root).unwrap_or(&folder);
    let entry = match package {
        None => inside.join(name).display().to_string(),
        Some(package) if inside.as_os_str().is_empty() => format!(".:{package}"),
        Some(package) => format!("./{}:{package}", inside.display()),
    };
    Ok(Body::Files(files, entry))
}
