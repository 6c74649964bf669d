//! Features that a case uses and does not declare. An implementation without them would fail it, and not ignore it.

use std::collections::BTreeSet;

use cue_ref::{Outline, OutlineKind};

use super::at_key;
use crate::cue::Version;
use crate::cue::dialect::{Dialect, module_version};
use crate::files::error::Malformed;
use crate::implementation::Subject;
use crate::judge;
use crate::suite::case::{Case, Check};

/// The last language version in which no experiment is always on. A case with no `since` claims to hold from there.
const OLDEST_LANGUAGE: &str = "v0.14.0";

pub(super) fn faults(case: &Case, reference: &Subject) -> Vec<Malformed> {
    if !case.header.language.is_cue() {
        return Vec::new();
    }
    let declared = case.features();
    let unknown = declared.iter().filter(|name| *name != "fix" && !reference.supports(name));
    let unknown = unknown.map(|name| format!("unknown feature {name}: the reference would ignore the case"));
    let undeclared = undeclared(case, reference).into_iter();
    let undeclared = undeclared.map(|name| format!("undeclared feature {name}: the case uses it, so list it"));
    let mut faults: Vec<Malformed> = unknown.chain(undeclared).map(|it| at_key(case, "features", it)).collect();
    if let Some(version) = undeclared_version(case) {
        faults.push(at_key(case, "since", format!("undeclared language version: the module needs `since: {version}`")));
    }
    faults
}

/// The features that a case uses, and that it neither lists nor names in an attribute.
pub(crate) fn undeclared(case: &Case, reference: &Subject) -> BTreeSet<String> {
    let declared = case.features();
    let mut used: BTreeSet<String> = by_layout(case).into_iter().map(String::from).collect();
    used.extend(by_trial(case, &declared, reference));
    &used - &declared
}

/// The version in the module file, if the header claims that the case holds before it.
pub(crate) fn undeclared_version(case: &Case) -> Option<Version> {
    let claimed = case.header.since.or(OLDEST_LANGUAGE.parse().ok())?;
    module_version(&case.control().files).filter(|version| *version > claimed)
}

/// `modules` for a case with folders or a package, and `stdlib` for an import whose path starts with no domain.
fn by_layout(case: &Case) -> Vec<&'static str> {
    let is_standard = |import: &str| {
        let path = import.split('"').nth(1).unwrap_or_default().split(':').next().unwrap_or_default();
        let is_vendored = case.sources.iter().any(|source| source.name.contains(&format!("/{path}/")));
        path.split('/').next().is_some_and(|first| !first.is_empty() && !first.contains('.')) && !is_vendored
    };
    let imports_standard = |text: &String| {
        let file = Outline::parse(text);
        let mut imports = file.iter().flat_map(Outline::children).filter(|part| part.kind() == OutlineKind::Import);
        imports.any(|import| is_standard(&text[import.range()]))
    };
    let has_folders = case.header.package.is_some() || case.sources.iter().any(|source| source.name.contains('/'));
    let imports = case.control().files.values().filter(|text| text.contains("import")).any(imports_standard);
    [("modules", has_folders), ("stdlib", imports)].into_iter().filter(|it| it.1).map(|it| it.0).collect()
}

/// The experiments without which the case fails: as it is, or in an older version where they are not yet always on.
fn by_trial(case: &Case, declared: &BTreeSet<String>, reference: &Subject) -> BTreeSet<String> {
    let checks: Vec<Check> = case.checks().collect();
    let passes = |dialect: &Dialect| {
        checks.iter().all(|check| {
            let check = Check { request: dialect.applied_to(&check.request), ..check.clone() };
            judge::check(&check, false, &[], reference.implementation()).is_ok()
        })
    };
    let (named, others): (Vec<String>, Vec<String>) =
        cue_ref::experiments().into_iter().map(String::from).partition(|name| declared.contains(name));
    let needed = |version: Option<Version>| {
        let on = if version.is_some() { named.clone() } else { Vec::new() };
        let with = |extra: &[String]| Dialect { on: [&on, extra].concat(), off: Vec::new(), version };
        if passes(&with(&[])) { None } else { others.iter().find(|it| passes(&with(&[(*it).clone()]))).cloned() }
    };
    let own = module_version(&case.control().files).or(reference.version);
    let oldest = OLDEST_LANGUAGE.parse().ok().filter(|oldest| case.header.applies_to(*oldest));
    let older = [oldest, reference.version].into_iter().filter(|version| version.is_some() && *version < own);
    older.chain([None]).filter_map(needed).collect()
}
