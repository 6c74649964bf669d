//! Experiments and language versions: what a file may use.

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

/// A language version, as (major, minor, patch).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Version(pub(crate) u32, pub(crate) u32, pub(crate) u32);

/// The language that one file is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Dialect {
    pub(crate) version: Version,
    experiments: u16,
}

impl Dialect {
    pub(crate) fn has(self, experiment: Experiment) -> bool {
        self.experiments & (1 << experiment as u16) != 0
    }
}
