//! What `cue.mod/module.cue` says, checked against its schema. `local-module.cue`, beside it, overrides its `deps`.

use std::path::Path;

use super::language_version;
use super::path::module_path;
use super::plain::Datum;
use crate::diagnostic::Problem;
use crate::load::session::Session;
use crate::source::Span;
use crate::syntax::experiment::Dialect;
use crate::syntax::{self, version::Version};

/// The first language version with module files of this form, and the first where they may have a `source`.
const OLDEST: Version = Version(0, 8, 0);
const SOURCE_ARRIVES: Version = Version(0, 9, 0);

const FIELDS: [&str; 6] = ["module", "language", "source", "description", "deps", "custom"];

pub(in crate::load) struct ModuleFile {
    /// The module path, without its major version.
    pub(super) path: String,
    pub(super) major: String,
    /// A fault here counts only if no other version is given.
    pub(super) version: Result<Version, Problem>,
    pub(super) requirements: Vec<Requirement>,
}

/// One of the `deps`.
#[derive(Clone)]
pub(super) struct Requirement {
    pub(super) path: String,
    pub(super) major: String,
    pub(super) version: Option<semver::Version>,
    /// Whether an import without a major version means this one.
    pub(super) is_default: bool,
    /// A directory, or a module with its version, to use in its place.
    pub(super) replacement: Option<String>,
}

impl Session<'_> {
    pub(super) fn main_module_file(&mut self, path: &Path) -> Result<ModuleFile, Problem> {
        let (mut file, local) = (self.module_file(path)?, path.with_file_name("local-module.cue"));
        if self.loader.files.is_file(&local) {
            let data = self.plain_data(&local)?;
            let [.., deps, _] = data.closed(FIELDS)?;
            let shared = std::mem::replace(&mut file.requirements, requirements(deps, true)?);
            for own in &mut file.requirements {
                let shared = shared.iter().find(|it| (&it.path, &it.major) == (&own.path, &own.major));
                own.version = own.version.take().or_else(|| shared?.version.clone());
                own.is_default |= shared.is_some_and(|it| it.is_default);
            }
        }
        Ok(file)
    }

    pub(super) fn module_file(&mut self, path: &Path) -> Result<ModuleFile, Problem> {
        let data = self.plain_data(path)?;
        let [module, language, source, description, deps, custom] = data.closed(FIELDS)?;
        let version = match language.map(|it| it.closed(["version"])).transpose()? {
            Some([Some(version)]) => declared_version(version),
            _ => Err(Problem::compile("the module declares no `language: version`", data.span)),
        };
        let Some(module) = module else {
            return Err(version
                .err()
                .unwrap_or(Problem::compile("the module declares no path in `module`", data.span)));
        };
        let (path, major) = checked_path(module.string()?, module.span)?;
        source.map(|source| check_source(source, &version)).transpose()?;
        description.map(Datum::string).transpose()?;
        for value in custom.map(Datum::fields).transpose()?.into_iter().flat_map(|fields| fields.values()) {
            value.fields()?;
        }
        let requirements = requirements(deps, false)?;
        Ok(ModuleFile { path: path.into(), major: major.unwrap_or("v0").into(), version, requirements })
    }

    fn plain_data(&mut self, path: &Path) -> Result<Datum, Problem> {
        let file = self.add_source(&self.loader.files.name(path), self.loader.files.read(path)?)?;
        let tree = syntax::parse_file(file, &self.sources.get(file).text)?;
        Dialect::latest().check(&tree).and_then(|_| Datum::of_file(&tree))
    }
}

fn declared_version(datum: &Datum) -> Result<Version, Problem> {
    match language_version(datum.string()?).map_err(|problem| problem.via(datum.span, ""))? {
        version if version < OLDEST => {
            Err(Problem::compile(format!("a module needs language version {OLDEST} or later"), datum.span))
        }
        version => Ok(version),
    }
}

fn checked_path(text: &str, span: Span) -> Result<(&str, Option<&str>), Problem> {
    module_path(text).map_err(|why| Problem::compile(format!("{text:?} is no module path: {why}"), span))
}

fn check_source(source: &Datum, version: &Result<Version, Problem>) -> Result<(), Problem> {
    let [kind] = source.closed(["kind"])?;
    if version.as_ref().is_ok_and(|version| *version < SOURCE_ARRIVES) {
        return Err(Problem::compile(
            format!("`source` needs language version {SOURCE_ARRIVES} or later"),
            source.span,
        ));
    }
    match kind.map(Datum::string).transpose()? {
        Some("self" | "git") => Ok(()),
        _ => Err(Problem::compile("the `kind` of a source is \"self\" or \"git\"", source.span)),
    }
}

fn requirements(deps: Option<&Datum>, is_local: bool) -> Result<Vec<Requirement>, Problem> {
    let mut all: Vec<Requirement> = Vec::new();
    for (name, dependency) in deps.map(Datum::fields).transpose()?.into_iter().flatten() {
        let new = requirement(name, dependency)?;
        if new.replacement.is_some() && !is_local {
            return Err(Problem::compile("`replaceWith` belongs in cue.mod/local-module.cue", dependency.span));
        }
        if new.is_default && all.iter().any(|known| known.is_default && known.path == new.path) {
            return Err(Problem::compile(format!("{} has two default major versions", new.path), dependency.span));
        }
        all.push(new);
    }
    Ok(all)
}

fn requirement(name: &str, dependency: &Datum) -> Result<Requirement, Problem> {
    let [version, default, replacement] = dependency.closed(["v", "default", "replaceWith"])?;
    let (path, major) = checked_path(name, dependency.span)?;
    let version = version.map(|datum| {
        let fits = |version: &semver::Version| major.is_none_or(|major| major == format!("v{}", version.major));
        let refuse =
            || Problem::compile(format!("this is no full version of {name}, such as v1.2.3 is of @v1"), datum.span);
        release(datum.string()?).filter(fits).ok_or_else(refuse)
    });
    let version = version.transpose()?;
    Ok(Requirement {
        path: path.into(),
        major: major.map_or_else(|| format!("v{}", version.as_ref().map_or(0, |it| it.major)), String::from),
        version,
        is_default: default.map_or(Ok(false), Datum::bool)?,
        replacement: replacement.map(Datum::string).transpose()?.map(String::from),
    })
}

/// The version of a module, as in `v1.2.3` or `v0.4.0-rc.1`.
fn release(text: &str) -> Option<semver::Version> {
    semver::Version::parse(text.strip_prefix('v')?).ok().filter(|version| version.build.is_empty())
}
