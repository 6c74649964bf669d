//! Experiments: what a file of some language version may use.

use super::ast::{Attribute, Decl, File};
use super::version::Version;
use crate::diagnostic::{ErrorKind, Problem};

/// A change to the language that a file turns on with `@experiment(...)`, or that a language version implies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Experiment {
    StructCmp,
    AliasV2,
    ExplicitOpen,
    Try,
    ShortCircuit,
    /// Lists that grow as structs do, `#[...]` and `#{...}`.
    OpenLists,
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
    /// Whether a module has set the version, so that a file cannot.
    is_declared: bool,
    /// The experiments that have been named, as bits.
    named: u16,
}

/// An experiment's name, the language version in which it arrives, and the one from which it is always on.
struct Lifetime(Experiment, &'static str, Version, Option<Version>);

const LIFETIMES: [Lifetime; 12] = [
    Lifetime(Experiment::StructCmp, "structcmp", Version(0, 14, 0), Some(Version(0, 15, 0))),
    Lifetime(Experiment::AliasV2, "aliasv2", Version(0, 15, 0), Some(Version(0, 18, 0))),
    Lifetime(Experiment::ExplicitOpen, "explicitopen", Version(0, 15, 0), Some(Version(0, 18, 0))),
    Lifetime(Experiment::Try, "try", Version(0, 16, 0), None),
    Lifetime(Experiment::ShortCircuit, "shortcircuit", Version(0, 17, 0), None),
    Lifetime(Experiment::OpenLists, "openlists", Version(0, 18, 0), None),
    Lifetime(Experiment::DraftSelect, "draftselect", Version(0, 17, 0), None),
    Lifetime(Experiment::DraftListAlias, "draftlistalias", Version(0, 17, 0), None),
    Lifetime(Experiment::DraftMust, "draftmust", Version(0, 17, 0), None),
    Lifetime(Experiment::DraftQuery, "draftquery", Version(0, 17, 0), None),
    Lifetime(Experiment::DraftDotted, "draftdotted", Version(0, 17, 0), None),
    Lifetime(Experiment::DraftCloseAll, "draftcloseall", Version(0, 17, 0), None),
];

/// The experiments of CUE that this implementation does not have, each with the version in which it arrives.
const UNSUPPORTED: [(&str, Version); 2] = [("functions", Version(0, 18, 0)), ("predicates", Version(0, 19, 0))];

/// The language version of a program that has no module file.
pub const LANGUAGE_VERSION: &str = "v0.17.1";

/// The names of the experiments that a file can turn on.
pub fn experiments() -> Vec<&'static str> {
    LIFETIMES.iter().map(|Lifetime(_, name, ..)| *name).collect()
}

/// The names of the experiments that are refused as unsupported.
pub fn unsupported_experiments() -> Vec<&'static str> {
    UNSUPPORTED.iter().map(|(name, _)| *name).collect()
}

/// The first language version that may name an experiment, whether or not that is supported.
pub fn experiment_arrives(name: &str) -> Option<Version> {
    let mut all = LIFETIMES.iter().map(|Lifetime(_, name, arrives, _)| (*name, *arrives)).chain(UNSUPPORTED);
    all.find(|(known, _)| *known == name).map(|(_, arrives)| arrives)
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
    ClosedLiteral,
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
            Form::ClosedLiteral => ("a closed literal", Experiment::OpenLists),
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

/// The names in `@experiment(a, b)`. Any other attribute has none.
pub(super) fn names(attribute: &Attribute) -> impl Iterator<Item = &str> {
    let is_list = &*attribute.name == "experiment" && !attribute.body.trim().is_empty();
    attribute.body.split(',').map(str::trim).filter(move |_| is_list)
}

/// Refuses a file that names an experiment which is not implemented. Its syntax may be unknown too.
pub(super) fn refuse_unsupported<'a>(attributes: impl IntoIterator<Item = &'a Attribute>) -> Result<(), Problem> {
    for attribute in attributes {
        if let Some(name) = names(attribute).find(|name| unsupported_experiments().contains(name)) {
            return Err(Problem::new(ErrorKind::Unsupported, unsupported(name), attribute.span));
        }
    }
    Ok(())
}

fn unsupported(name: &str) -> String {
    format!("the experiment {name} is not supported by this implementation")
}

impl Dialect {
    /// The language of a file with no module and no attributes.
    pub(crate) fn latest() -> Dialect {
        Dialect::of(Version::LATEST).undeclared()
    }

    /// The language version of a module, with the experiments that are always on in it.
    pub(crate) fn of(version: Version) -> Dialect {
        Dialect { version, is_declared: true, named: 0 }
    }

    /// The same language, in which a file may choose another version with `@version`.
    pub(crate) fn undeclared(self) -> Dialect {
        Dialect { is_declared: false, ..self }
    }

    pub(crate) fn has(self, experiment: Experiment) -> bool {
        let is_stable = |it: &Lifetime| it.0 == experiment && it.3.is_some_and(|stable| stable <= self.version);
        self.named & (1 << experiment as u16) != 0 || LIFETIMES.iter().any(is_stable)
    }

    /// Whether it has the rules that language v0.18.0 brings for selectors, `close` and file attributes.
    pub(crate) fn is_from_v018(self) -> bool {
        self.version >= Version(0, 18, 0)
    }

    /// This dialect with one more experiment, or why its version cannot have it.
    pub(crate) fn with(self, name: &str) -> Result<Dialect, String> {
        match LIFETIMES.iter().find(|lifetime| lifetime.1 == name) {
            None if unsupported_experiments().contains(&name) => Err(unsupported(name)),
            None => Err(format!("unknown experiment {name:?}: the known ones are {}", experiments().join(", "))),
            Some(Lifetime(_, _, arrives, _)) if self.version < *arrives => {
                Err(format!("the experiment {name} needs language version {arrives} or later, not {}", self.version))
            }
            Some(lifetime) => Ok(Dialect { named: self.named | 1 << lifetime.0 as u16, ..self }),
        }
    }

    /// Takes the version of `@version`, which is the attribute at this position of its file.
    fn with_version(self, position: usize, attribute: &Attribute) -> Result<Dialect, String> {
        let text = attribute.body.trim();
        let text = text.strip_prefix('"').and_then(|it| it.strip_suffix('"')).unwrap_or(text);
        match Version::parse(text) {
            // Before v0.18.0 it is an attribute like any other.
            _ if self.is_declared && !self.is_from_v018() => Ok(self),
            _ if self.is_declared => Err("@version is not allowed in a module that declares a language version".into()),
            _ if position > 0 => Err("@version must be the first thing in its file, and stand only once".into()),
            Some(version) if version.is_known() => Ok(Dialect { version, ..self }),
            _ => Err(format!(
                "@version takes a language version from {} to {}, written in full, and not {text:?}",
                Version::FIRST,
                Version::HORIZON
            )),
        }
    }

    /// Adds what the file's attributes turn on, and refuses the first form that the result does not have.
    pub(crate) fn check(mut self, file: &File) -> Result<Dialect, Problem> {
        for (position, attribute) in file.attributes.iter().enumerate().filter(|(_, it)| &*it.name == "version") {
            self = self.with_version(position, attribute).map_err(|it| Problem::compile(it, attribute.span))?;
        }
        // From v0.18.0 on, the attributes between the package clause and the imports are the file's too.
        let end = file.imports.first().filter(|_| self.is_from_v018()).map_or(0, |import| import.span.start);
        let late = file.decls.iter().map_while(|decl| match decl {
            Decl::Attribute(attribute) if attribute.span.start < end => Some(attribute),
            _ => None,
        });
        for attribute in file.attributes.iter().chain(late) {
            refuse_unsupported([attribute])?;
            for name in names(attribute) {
                self = self.with(name).map_err(|message| Problem::compile(message, attribute.span))?;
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
                    let rule =
                        if self.is_from_v018() { "from language v0.18.0 on" } else { "with the experiment aliasv2" };
                    format!("{what} is not allowed {rule}: write `label~X`, or `let X = self`")
                }
                (Form::PrefixAlias, false) | (_, true) => continue,
                (_, false) => format!("{what} needs @experiment({})", experiment.name()),
            };
            return Err(Problem::compile(message, *span));
        }
        Ok(self)
    }
}
