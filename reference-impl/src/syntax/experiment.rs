//! Experiments: what a file of some language version may use.

use super::ast::File;
use super::version::Version;
use crate::diagnostic::Problem;

/// A change to the language that a file turns on with `@experiment(...)`, or that a language version implies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Experiment {
    StructCmp,
    AliasV2,
    ExplicitOpen,
    Try,
    ShortCircuit,
    /// `b.1`, `a.(x)`, `a."\(x)"`, and negative indices in `a[x]`.
    DraftSelect,
    /// `[X=1, X, X]`.
    DraftListAlias,
    /// `must(e)`.
    DraftMust,
    /// Query paths in `for`.
    DraftQuery,
    /// `a.b.c: 1`.
    DraftDotted,
    /// `closeAll`.
    DraftCloseAll,
}

/// The language that one file is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Dialect {
    pub(crate) version: Version,
    experiments: u16,
}

/// An experiment's name, the language version in which it arrives, and the one from which it is always on.
struct Lifetime(Experiment, &'static str, Version, Option<Version>);

const LIFETIMES: [Lifetime; 11] = [
    Lifetime(Experiment::StructCmp, "structcmp", Version(0, 14, 0), Some(Version(0, 15, 0))),
    Lifetime(Experiment::AliasV2, "aliasv2", Version(0, 15, 0), Some(Version(0, 18, 0))),
    Lifetime(Experiment::ExplicitOpen, "explicitopen", Version(0, 15, 0), Some(Version(0, 18, 0))),
    Lifetime(Experiment::Try, "try", Version(0, 16, 0), None),
    Lifetime(Experiment::ShortCircuit, "shortcircuit", Version(0, 17, 0), None),
    Lifetime(Experiment::DraftSelect, "draftselect", Version(0, 17, 0), None),
    Lifetime(Experiment::DraftListAlias, "draftlistalias", Version(0, 17, 0), None),
    Lifetime(Experiment::DraftMust, "draftmust", Version(0, 17, 0), None),
    Lifetime(Experiment::DraftQuery, "draftquery", Version(0, 17, 0), None),
    Lifetime(Experiment::DraftDotted, "draftdotted", Version(0, 17, 0), None),
    Lifetime(Experiment::DraftCloseAll, "draftcloseall", Version(0, 17, 0), None),
];

/// The language version of a program that has no module file.
pub const LANGUAGE_VERSION: &str = "v0.17.1";

/// The names of the experiments that a file can turn on.
pub fn experiments() -> Vec<&'static str> {
    LIFETIMES.iter().map(|Lifetime(_, name, ..)| *name).collect()
}

/// Whether every file of a language version, such as `v0.18.0`, has an experiment without naming it.
pub fn is_always_on(experiment: &str, version: &str) -> bool {
    let dialect = Version::parse(version).map(Dialect::of);
    LIFETIMES.iter().any(|lifetime| lifetime.1 == experiment && dialect.is_some_and(|it| it.has(lifetime.0)))
}

/// A piece of syntax that only some dialects have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    PrefixAlias,
    PostfixAlias,
    Open,
    EqualityBound,
    Try,
    Fallback,
    OptionalReference,
    ComputedSelector,
    ListAlias,
    Query,
    DottedLabel,
}

impl Form {
    /// What to call the form, and the experiment that brings it or, for prefix aliases, takes it away.
    pub(crate) fn experiment(self) -> (&'static str, Experiment) {
        match self {
            Form::PrefixAlias => ("a prefix alias", Experiment::AliasV2),
            Form::PostfixAlias => ("a postfix alias", Experiment::AliasV2),
            Form::Open => ("postfix `...`", Experiment::ExplicitOpen),
            Form::EqualityBound => ("unary `==`", Experiment::StructCmp),
            Form::Try => ("a `try` clause", Experiment::Try),
            Form::Fallback => ("an `else` or `otherwise` block", Experiment::Try),
            Form::OptionalReference => ("`?` after a reference", Experiment::Try),
            Form::ComputedSelector => ("a computed or numeric selector", Experiment::DraftSelect),
            Form::ListAlias => ("an alias on a list element", Experiment::DraftListAlias),
            Form::Query => ("a query path", Experiment::DraftQuery),
            Form::DottedLabel => ("a dotted label", Experiment::DraftDotted),
        }
    }
}

impl Experiment {
    pub(crate) fn name(self) -> &'static str {
        LIFETIMES.iter().find(|lifetime| lifetime.0 == self).map_or("", |lifetime| lifetime.1)
    }
}

impl Dialect {
    /// The language of a file with no module and no attributes.
    pub(crate) fn latest() -> Dialect {
        Dialect::of(Version::LATEST)
    }

    /// A language version, with the experiments that are always on in it.
    pub(crate) fn of(version: Version) -> Dialect {
        let stable = LIFETIMES.iter().filter(|Lifetime(.., stable)| stable.is_some_and(|stable| stable <= version));
        Dialect { version, experiments: stable.fold(0, |set, lifetime| set | 1 << lifetime.0 as u16) }
    }

    pub(crate) fn has(self, experiment: Experiment) -> bool {
        self.experiments & (1 << experiment as u16) != 0
    }

    /// This dialect with one more experiment, or why its version cannot have it.
    pub(crate) fn with(self, name: &str) -> Result<Dialect, String> {
        match LIFETIMES.iter().find(|lifetime| lifetime.1 == name) {
            None => Err(format!("unknown experiment {name:?}: the known ones are {}", experiments().join(", "))),
            Some(Lifetime(_, _, arrives, _)) if self.version < *arrives => {
                Err(format!("the experiment {name} needs language version {arrives} or later, not {}", self.version))
            }
            Some(lifetime) => Ok(Dialect { experiments: self.experiments | 1 << lifetime.0 as u16, ..self }),
        }
    }

    /// Adds the experiments that the file turns on, and refuses the first form that the result does not have.
    pub(crate) fn check(mut self, file: &File) -> Result<Dialect, Problem> {
        for attribute in file.attributes.iter().filter(|it| &*it.name == "experiment" && !it.body.trim().is_empty()) {
            for name in attribute.body.split(',') {
                self = self.with(name.trim()).map_err(|message| Problem::compile(message, attribute.span))?;
            }
        }
        if let Some(span) = file.element_without_comma.filter(|_| self.version < Version::LIST_NEWLINES) {
            let message =
                format!("a list element needs `,` after it before language version {}", Version::LIST_NEWLINES);
            return Err(Problem::compile(message, span));
        }
        for (form, span) in &file.forms {
            let (what, experiment) = form.experiment();
            let message = match (form, self.has(experiment)) {
                (Form::PrefixAlias, true) => {
                    format!("{what} is not allowed with the experiment aliasv2: write `label~X`, or `let X = self`")
                }
                (Form::PrefixAlias, false) | (_, true) => continue,
                (_, false) => format!("{what} needs @experiment({})", experiment.name()),
            };
            return Err(Problem::compile(message, *span));
        }
        Ok(self)
    }
}
