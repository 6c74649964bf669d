//! Moves a program to another dialect by editing its files, so that it works on any implementation.

use std::ops::Range;

use cue_ref::{Outline, OutlineKind};

use super::{Version, experiment};
use crate::protocol::{Eval, Files};

pub(crate) const MODULE_FILE: &str = "cue.mod/module.cue";

/// What to change about the language that a program is written in. What lies in `cue.mod` keeps its experiments.
#[derive(Clone, Debug, Default)]
pub(crate) struct Dialect {
    /// The experiments to name in every file.
    pub(crate) on: Vec<String>,
    /// The experiments to take out of every file.
    pub(crate) off: Vec<String>,
    /// The language version to write in the module file, which is added if there is none.
    pub(crate) version: Option<Version>,
}

impl Dialect {
    pub(crate) fn applied_to(&self, request: &Eval) -> Eval {
        let mut request = request.clone();
        for (_, text) in request.files.iter_mut().filter(|(name, _)| is_own_source(name)) {
            *text = experiment::turned_on(&experiment::turned_off(text, &self.off), &self.on);
        }
        if let Some(version) = self.version {
            let module = request.files.entry(MODULE_FILE.to_owned());
            let module = module.or_insert_with(|| "module: \"unnamed.example\"\n".to_owned());
            match version_literal(module) {
                Some(literal) => module.replace_range(literal, &format!("\"{version}\"")),
                None => module.push_str(&format!("\nlanguage: version: \"{version}\"\n")),
            }
        }
        request
    }
}

/// Whether a file is CUE, and no part of the module's dependencies.
pub(crate) fn is_own_source(name: &str) -> bool {
    name.ends_with(".cue") && !name.starts_with("cue.mod/")
}

/// The language version in a program's module file.
pub(crate) fn module_version(files: &Files) -> Option<Version> {
    let module = files.get(MODULE_FILE)?;
    module[version_literal(module)?].trim_matches('"').parse().ok()
}

fn version_literal(module: &str) -> Option<Range<usize>> {
    let file = Outline::parse(module).ok()?;
    let is_field = |part: &Outline, name: &str| {
        let label = module[part.range()].split(':').next().unwrap_or_default();
        part.kind() == OutlineKind::Field && label.trim().trim_matches('"') == name
    };
    let languages = file.descendants().filter(|part| is_field(part, "language"));
    let version = languages.flat_map(Outline::descendants).find(|part| is_field(part, "version"))?;
    version.children().iter().rfind(|part| part.kind() == OutlineKind::Literal).map(Outline::range)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn moved(dialect: &Dialect, files: &[(&str, &str)]) -> Files {
        let files = files.iter().map(|(name, text)| (name.to_string(), text.to_string())).collect();
        dialect.applied_to(&Eval::new(files, Vec::new())).files
    }

    #[test]
    fn only_the_named_experiment_is_turned_off() {
        let dialect = Dialect { off: vec!["try".into()], ..Dialect::default() };
        let files = moved(&dialect, &[("a.cue", "@experiment(aliasv2, try)\n@experiment(try)\n@go(try)\ntry: 1\n")]);
        assert_eq!(files["a.cue"], "@experiment(aliasv2)\n\n@go(try)\ntry: 1\n");
    }

    #[test]
    fn dependencies_keep_their_experiments() {
        let dialect = Dialect { on: vec!["try".into()], ..Dialect::default() };
        let files = moved(&dialect, &[("a.cue", "a: 1\n"), ("cue.mod/pkg/x.test/b.cue", "b: 1\n")]);
        assert_eq!(Vec::from_iter(files.values()), ["@experiment(try)\na: 1\n", "b: 1\n"]);
    }

    #[test]
    fn the_version_is_set_however_the_module_spells_it() {
        let dialect = Dialect { version: "v0.18.0".parse().ok(), ..Dialect::default() };
        for module in ["language: version: \"v0.9.0\"\n", "\"language\": {\n\t\"version\": \"v0.9.0\"\n}\n", "a: 1"] {
            let files = moved(&dialect, &[(MODULE_FILE, module)]);
            assert_eq!(module_version(&files), dialect.version, "{module}");
            assert!(!files[MODULE_FILE].contains("v0.9.0"), "{module}");
        }
        assert_eq!(module_version(&moved(&dialect, &[])), dialect.version);
    }
}
