//! All the files that take their language version from the main module's file.
//!
//! Those are more than `./...` matches: what is vendored under `cue.mod`, `testdata`, and names with a `.` or `_` first.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::{Standing, Unit};
use crate::diagnostic::{Error, Problem};
use crate::load::Loader;
use crate::load::session::{Session, refusal};

const VENDORED: [&str; 3] = ["cue.mod/gen", "cue.mod/pkg", "cue.mod/usr"];

impl Loader {
    /// The name and the text of the main module's file, or `None` outside a module.
    pub(crate) fn module_text(&self) -> Result<Option<(String, String)>, Error> {
        let found = Session::run(self, |session| {
            let path = session.module.as_ref().map(|module| module.root.join("cue.mod/module.cue"));
            path.map(|path| Ok((self.files.name(&path), self.files.read(&path)?))).transpose()
        });
        found.map(|(text, _)| text)
    }

    pub(crate) fn module_units(&self) -> Result<Vec<Unit>, Error> {
        self.under_each_condition(|session| session.module_units())
    }
}

impl Session<'_> {
    fn module_units(&mut self) -> Result<Vec<Unit>, Problem> {
        let (files, mut units) = (&self.loader.files, Vec::new());
        let root = self.module.as_ref().ok_or_else(|| refusal("there is no cue.mod"))?.root.clone();
        let is_apart = |name: &Path| name == Path::new("testdata") || name.to_string_lossy().starts_with(['.', '_']);
        for below in self.directories_below(&root, true)? {
            let directory = root.join(&below);
            let least =
                if below.iter().any(|name| is_apart(name.as_ref())) { Standing::Apart } else { Standing::Named };
            let own = self.units_in(std::slice::from_ref(&directory), None)?;
            units.extend(own.into_iter().map(|unit| Unit { standing: unit.standing.max(least), ..unit }));
            for name in files.names_in(&directory)?.into_iter().map(PathBuf::from).filter(|name| is_apart(name)) {
                let path = directory.join(&name);
                if name.extension().is_some_and(|extension| extension == "cue") && files.is_file(&path) {
                    units.push(Unit {
                        name: files.name(&path),
                        standing: Standing::Apart,
                        ..self.unit(None, &[path])?
                    });
                }
            }
        }
        let mut packages: BTreeMap<PathBuf, Vec<PathBuf>> = BTreeMap::new();
        for place in VENDORED.map(|place| root.join(place)) {
            for below in self.directories_below(&place, false)? {
                packages.entry(below.clone()).or_default().push(place.join(below));
            }
        }
        for directories in packages.values() {
            units.extend(
                self.units_in(directories, None)?.into_iter().map(|it| Unit { standing: Standing::Apart, ..it }),
            );
        }
        Ok(units)
    }

    /// A directory and all under it, relative to it. Links and the records of version control are not entered.
    fn directories_below(&self, top: &Path, stops_at_modules: bool) -> Result<Vec<PathBuf>, Problem> {
        let (files, mut found, mut pending) = (&self.loader.files, Vec::new(), vec![PathBuf::new()]);
        while let Some(below) = pending.pop() {
            let names = files.names_in(&top.join(&below))?.into_iter().rev();
            let names = names.filter(|name| !["cue.mod", ".git", ".hg", ".jj", ".svn"].iter().any(|it| name == it));
            pending.extend(names.map(|name| below.join(name)).filter(|below| {
                let path = top.join(below);
                files.is_directory(&path) && !files.is_link(&path) && !(stops_at_modules && files.is_module_root(&path))
            }));
            found.push(below);
        }
        Ok(found)
    }
}
