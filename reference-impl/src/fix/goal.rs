//! What a migration is to reach.

use crate::diagnostic::{Error, ErrorKind};
use crate::syntax::experiment::{Dialect, Experiment};
use crate::syntax::version::Version;

const EXPERIMENTS: [Experiment; 2] = [Experiment::AliasV2, Experiment::ExplicitOpen];

/// What to migrate to, and how exactly.
#[derive(Clone, Debug)]
pub struct Goal {
    pub(super) experiments: Vec<Experiment>,
    pub(super) version: Option<Version>,
    pub(super) is_minimal: bool,
}

impl Goal {
    /// The experiments `aliasv2` and `explicitopen`, by their names or as `all`.
    pub fn experiments(names: &[impl AsRef<str>]) -> Result<Self, Error> {
        let names = || names.iter().map(AsRef::as_ref);
        if let Some(name) = names().find(|name| *name != "all" && EXPERIMENTS.iter().all(|it| it.name() != *name)) {
            let message = format!("there is no migration to {name:?}: there are aliasv2, explicitopen and all");
            return Err(Error::unplaced(ErrorKind::Unsupported, message));
        }
        let experiments = EXPERIMENTS.into_iter().filter(|it| names().any(|name| name == "all" || name == it.name()));
        Ok(Self { experiments: experiments.collect(), version: None, is_minimal: false })
    }

    /// A language version that has both experiments, which is `v0.18.0`.
    ///
    /// The version is that of a whole module, so all its files are migrated, and its module file is changed. A file that
    /// is in no module gets `@version`.
    pub fn version(text: &str) -> Result<Self, Error> {
        let has_both = |version: &Version| EXPERIMENTS.iter().all(|it| Dialect::of(*version).has(*it));
        let Some(version) =
            Version::parse(text).filter(|it| (it.0, it.1) <= (Version::HORIZON.0, Version::HORIZON.1) && has_both(it))
        else {
            let message = format!("there is no migration to {text:?}: there is one to {}", Version::HORIZON);
            return Err(Error::unplaced(ErrorKind::Unsupported, message));
        };
        Ok(Self { experiments: EXPERIMENTS.into(), version: Some(version), is_minimal: false })
    }

    /// Writes no guards, and leaves alone the files that need no change. Every value and every refusal of the programs
    /// is kept. Each struct that admits more afterwards gets a warning.
    #[must_use]
    pub fn minimal(self) -> Self {
        Self { is_minimal: true, ..self }
    }

    /// The experiments that a file has yet to be migrated to.
    pub(super) fn missing(&self, dialect: Dialect) -> Vec<Experiment> {
        self.experiments.iter().copied().filter(|experiment| !dialect.has(*experiment)).collect()
    }
}
