//! Features that a case uses and does not declare. An implementation without them would fail it, and not ignore it.

use std::collections::BTreeSet;

use cue_ref::{Outline, OutlineKind};

use super::at_key;
use crate::cue::Version;
use crate::cue::dialect::{Dialect, module_version};
use crate::cue::versions::OLDEST;
use crate::files::error::Malformed;
use crate::implementation::Subject;
use crate::judge;
use crate::suite::case::{Case, Check};

pub(super) fn faults(case: &Case, reference: &Subject) -> Vec<Malformed> {
    let declared = case.features();
    let unknown = declared.iter().filter(|name| case.header.waiting.is_none() && !reference.supports(name));
    let unknown = unknown.map(|name| {
        format!("unknown feature {name}: the reference would ignore the case, so mend the name or add `waiting`")
    });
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
    if case.header.waiting.is_none() {
        used.extend(by_trial(case, &declared, reference));
    }
    &used - &declared
}

/// The version in the module file, if the header claims that the case holds before it.
pub(crate) fn undeclared_version(case: &Case) -> Option<Version> {
    let claimed = case.header.since.unwrap_or(OLDEST);
    module_version(&case.control().files).filter(|version| case.is_sent_as_written() && *version > claimed)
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

/// The experiments without which the case fails: as it is, or at the start of its range, where fewer are always on.
fn by_trial(case: &Case, declared: &BTreeSet<String>, reference: &Subject) -> BTreeSet<String> {
    let needed = |case: &Case| {
        let passes = |on: Vec<String>| {
            let dialect = Dialect { on, ..Dialect::default() };
            case.checks().all(|check| {
                let check = Check { request: dialect.applied_to(&check.request), ..check };
                judge::check(&check, false, &[], reference.implementation()).is_ok()
            })
        };
        let mut others = cue_ref::experiments().into_iter().map(String::from).filter(|it| !declared.contains(it));
        if passes(Vec::new()) { None } else { others.find(|name| passes(vec![name.clone()])) }
    };
    needed(case).into_iter().chain(case.ends().first().and_then(|oldest| needed(&case.at(*oldest)))).collect()
}
