//! Compares two versions of a module, program by program.

use std::collections::{BTreeMap, HashSet};

use super::comparison::{Difference, Relation, compare};
use crate::diagnostic::{Diagnostic, Error, ErrorKind, Problem};
use crate::load::{Build, Loader, Unit};
use crate::program::Program;

/// How one program differs between two versions of a module.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Contrast {
    /// What to call the program, such as `./schema:api`.
    pub program: String,
    /// Each place whose value or closedness differs, with its path and its position in the second version.
    pub differences: Vec<Diagnostic>,
    /// Why it could not be compared, or not to the end.
    pub obstacle: Option<Error>,
}

type Loaded<'u> = (&'u Unit, Result<Build, Error>);

impl Loader {
    /// Compares the programs that the arguments name here with those that they name for another loader.
    ///
    /// Tool files, test files and each `@if` make programs too. The order of fields does not count.
    ///
    /// ```
    /// let version = |text: &str| cue_ref::Loader::in_memory([]).file("in.cue", text);
    /// let contrasts = version("port: close({n: 80})").compare(&version("port: {n: 80}"), &["in.cue"])?;
    /// assert_eq!(contrasts[0].differences[0].path(), Some("port"));
    /// # Ok::<(), cue_ref::Error>(())
    /// ```
    pub fn compare(&self, after: &Loader, arguments: &[impl AsRef<str>]) -> Result<Vec<Contrast>, Error> {
        self.compare_with(arguments, after, arguments)
    }

    /// As [`Self::compare`], with other arguments for each version.
    pub fn compare_with(
        &self,
        own: &[impl AsRef<str>],
        after: &Loader,
        others: &[impl AsRef<str>],
    ) -> Result<Vec<Contrast>, Error> {
        let units = [self.units(own)?, after.units(others)?];
        let mut pairs: BTreeMap<&str, [Option<Loaded<'_>>; 2]> = BTreeMap::new();
        for (side, loader) in [self, after].into_iter().enumerate() {
            for loaded in programs(loader, &units[side]) {
                let name = &*loaded.0.name;
                pairs.entry(name).or_default()[side] = Some(loaded);
            }
        }
        let (mut contrasts, mut told) = (Vec::new(), HashSet::new());
        for (name, pair) in pairs {
            let mut contrast = contrast(name, pair);
            // The programs of one directory share most of their files.
            contrast.differences.retain(|it| {
                let at = it.positions().first().map(|at| (at.file().to_owned(), at.line(), at.column()));
                at.is_none() || told.insert((at, it.path().map(String::from), it.message().to_owned()))
            });
            contrasts.push(contrast);
        }
        Ok(contrasts)
    }
}

/// The programs of some units. One that does not load is left out if all its files are part of others that do.
fn programs<'u>(loader: &Loader, units: &'u [Unit]) -> Vec<Loaded<'u>> {
    let (mut all, mut covered) = (Vec::new(), HashSet::new());
    for is_spare in [false, true] {
        let is_due = |unit: &&Unit| unit.is_spare == is_spare && !unit.chosen.iter().all(|it| covered.contains(it));
        let units: Vec<&Unit> = units.iter().filter(is_due).collect();
        for (unit, build) in units.iter().zip(loader.build_units(&units)) {
            let build = build.and_then(|build| Program::new(build.part(&build.programs)).map(|_| build));
            covered.extend(unit.files.iter().filter(|_| build.is_ok()));
            all.push((*unit, build));
        }
    }
    all.retain(|(unit, build)| build.is_ok() || !unit.is_spare && !unit.chosen.iter().all(|it| covered.contains(it)));
    all
}

fn contrast(name: &str, pair: [Option<Loaded<'_>>; 2]) -> Contrast {
    let whole = |what: &str, why: Option<&Error>| {
        let why = why.and_then(|why| why.diagnostics().first()).map(|it| {
            let at = it.positions().first().map(|at| format!("{}:{}: ", at.file(), at.line()));
            format!(" ({}{})", at.unwrap_or_default(), it.message())
        });
        Error::unplaced(ErrorKind::Other, format!("{what}{}", why.unwrap_or_default())).diagnostics().to_vec()
    };
    let (differences, obstacle) = match pair.map(|side| side.map(|(_, build)| build)) {
        [Some(Ok(before)), Some(Ok(after))] => differences(before, after).unwrap_or_else(|why| (Vec::new(), Some(why))),
        [Some(Err(why)), _] | [_, Some(Err(why))] if why.kind().is_undecided() => (Vec::new(), Some(why)),
        [Some(Err(_)), Some(Err(why))] => (Vec::new(), Some(why)),
        [Some(Err(why)), Some(Ok(_))] => (whole("it loads only afterwards", Some(&why)), None),
        [_, Some(Err(why))] => (whole("it does not load afterwards", Some(&why)), None),
        [_, None] => (whole("it is there only before", None), None),
        [None, _] => (whole("it is there only afterwards", None), None),
    };
    Contrast { program: name.to_owned(), differences, obstacle }
}

fn differences(before: Build, after: Build) -> Result<(Vec<Diagnostic>, Option<Error>), Error> {
    let own: HashSet<_> = after.packages[after.own_package()].files.iter().map(|file| file.tree.id).collect();
    let (before, after) = (Program::new(before)?, Program::new(after)?);
    let outcome = compare(&before, &after, Relation::Any)?;
    let problems = outcome.differences.into_iter().map(|Difference { path, what, declarations: [_, all], .. }| {
        let at = all.iter().rfind(|at| own.contains(&at.file)).or(all.last());
        Problem { kind: ErrorKind::Other, message: what, path, places: at.map(|at| (*at, "")).into_iter().collect() }
    });
    let differences = after.with(|_, sources| Error::new(problems.collect(), sources));
    Ok((differences.diagnostics().to_vec(), outcome.unfinished))
}
