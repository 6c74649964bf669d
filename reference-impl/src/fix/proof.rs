//! The proof of a migration: each program is evaluated before and after, and compared as a whole and at its sites.

use super::Change;
use super::comparison::{Comparison, Difference, is_wrong_along};
use super::repair::repair;
use super::site::Probes;
use crate::diagnostic::{Error, ErrorKind, Problem};
use crate::load::{Loader, Unit};
use crate::program::{Program, Selector};
use crate::source::Sources;
use crate::syntax::is_identifier;
use crate::value::Atom;

/// How many levels of fields are compared under a site. What lies deeper has a site of its own, or a route from here.
const SITE_DEPTH: usize = 4;

/// How often the text is mended and proved again. One reference can hide another that it is selected through.
const REPAIRS: usize = 6;

/// The differences that a rewrite makes, in words.
pub(super) struct Findings {
    pub(super) differences: Error,
    /// Whether all that happens is that values which were wrong already have more wrong with them.
    pub(super) is_harmless: bool,
}

/// Mends the changes as far as that helps, and gives the differences that remain. `probes` has one item for each unit.
pub(super) fn prove(
    loader: &Loader,
    units: &[Unit],
    probes: &[Probes],
    changes: &mut [Change],
) -> Result<Option<Findings>, Error> {
    let (mut repairs, mut known) = (0, Vec::new());
    loop {
        let (differences, problems): (Vec<_>, Vec<_>) =
            differences(loader, units, probes, changes)?.into_iter().unzip();
        if differences.is_empty() {
            return Ok(None);
        }
        let is_harmless = differences.iter().all(|difference| difference.is_harmless);
        let paths: Vec<_> = differences.iter().map(|difference| difference.path.clone()).collect();
        if repairs == REPAIRS || paths == known || !repair(changes, &differences) {
            return Ok(Some(Findings { differences: Error::new(problems, &Sources::default()), is_harmless }));
        }
        (repairs, known) = (repairs + 1, paths);
    }
}

fn differences(
    loader: &Loader,
    units: &[Unit],
    probes: &[Probes],
    changes: &[Change],
) -> Result<Vec<(Difference, Problem)>, Error> {
    let migrated = changes.iter().fold(loader.clone(), |loader, change| loader.file(&change.name, &*change.after));
    let mut found = Vec::new();
    for (unit, probes) in units.iter().zip(probes).filter(|_| !changes.is_empty()) {
        let before = Program::new(loader.build_unit(unit)?)?;
        let after = migrated.build_unit(unit).and_then(Program::new).map_err(|error| match error.kind() {
            ErrorKind::Compile => {
                Error::unplaced(ErrorKind::Other, format!("the migrated text does not load:\n{error}"))
            }
            _ => error,
        })?;
        for difference in compare(&before, &after, probes)? {
            let problem = problem(&difference, unit, probes);
            found.push((difference, problem));
        }
    }
    Ok(found)
}

fn compare(before: &Program, after: &Program, probes: &Probes) -> Result<Vec<Difference>, Error> {
    let mut comparison = Comparison::new(probes.labels.iter().cloned().collect());
    comparison.start(&[], &before.root(), &after.root(), &[], usize::MAX)?;
    for site in &probes.sites {
        let Some(top) = site.route.get(..1) else {
            comparison.start(&[], &before.root(), &after.root(), &site.labels, 0)?;
            continue;
        };
        if let (Some(old), Some(new)) = (before.root().lookup(top), after.root().lookup(top)) {
            comparison.start(&site.route, &old, &new, &site.labels, 0)?;
        }
        if let Some(expression) = site.expression()
            && let (Ok(old), Ok(new)) = (before.evaluate(&expression), after.evaluate(&expression))
        {
            let known = comparison.differences.len();
            comparison.start(&site.route, &old, &new, &site.labels, SITE_DEPTH)?;
            // An instance that is made up here, and that the old program refuses, is no use of the schema.
            if comparison.differences.len() > known && is_wrong_along(&old, &site.route[1..]) {
                comparison.differences.truncate(known);
            }
        }
    }
    Ok(comparison.differences)
}

fn problem(Difference { path, what, is_harmless, .. }: &Difference, unit: &Unit, probes: &Probes) -> Problem {
    let nearest = probes.sites.iter().filter(|site| path.starts_with(&site.route)).max_by_key(|site| site.route.len());
    let place = match (nearest, unit.chosen.first()) {
        (Some(site), _) => format!(" (see the embedding at {})", site.place),
        (None, Some(name)) => format!(" (in the program of {name})"),
        (None, None) => String::new(),
    };
    let steps = path.iter().map(|step| match step {
        Selector::Field(name) if !is_identifier(name) || name.starts_with(['_', '#']) => {
            Atom::String(name.as_str().into()).to_string()
        }
        Selector::Field(name) | Selector::Definition(name) | Selector::Hidden(name) => name.clone(),
        Selector::Index(index) => index.to_string(),
    });
    let changed = if *is_harmless { "a field that is wrong already" } else { "the meaning" };
    let message = format!("the migration changes {changed}: {what}{place}");
    Problem { path: Some(steps.collect::<Vec<_>>().join(".")), ..Problem::unplaced(ErrorKind::Other, message) }
}
