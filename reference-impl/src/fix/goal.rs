//! What a migration is to reach.

use crate::diagnostic::{Error, ErrorKind};
use crate::syntax::experiment::{Dialect, Experiment};
use crate::syntax::version::Version;

/// The experiments that language v0.18.0 has taken in, which `all` stands for.
const STABLE: [Experiment; 2] = [Experiment::AliasV2, Experiment::ExplicitOpen];

/// What to migrate to, and how exactly.
#[derive(Clone, Debug)]
pub struct Goal {
    pub(super) experiments: Vec<Experiment>,
    pub(super) version: Option<Version>,
    pub(super) is_minimal: bool,
}

impl Goal {
    /// The experiments `aliasv2`, `explicitopen` and `openlists`, by their names. `all` stands for the first two.
    pub fn experiments(names: &[impl AsRef<str>]) -> Result<Self, Error> {
        let (names, known) = (|| names.iter().map(AsRef::as_ref), || STABLE.into_iter().chain([Experiment::OpenLists]));
        let is_named = |it: Experiment, name: &str| name == it.name() || name == "all" && STABLE.contains(&it);
        if let Some(name) = names().find(|name| !known().any(|it| is_named(it, name))) {
            let message =
                format!("there is no migration to {name:?}: there are aliasv2, explicitopen, all and openlists");
            return Err(Error::unplaced(ErrorKind::Unsupported, message));
        }
        let experiments = known().filter(|it| names().any(|name| is_named(*it, name)));
        Ok(Self { experiments: experiments.collect(), version: None, is_minimal: false })
    }

    /// A language version that has both experiments, which is `v0.18.0`.
    ///
    /// The version is that of a whole module, so all its files are migrated, and its module file is changed. A file that
    /// is in no module gets `@version`.
    pub fn version(text: &str) -> Result<Self, Error> {
        let has_both = |version: &Version| STABLE.iter().all(|it| Dialect::of(*version).has(*it));
        let Some(version) =
            Version::parse(text).filter(|it| (it.0, it.1) <= (Version::HORIZON.0, Version::HORIZON.1) && has_both(it))
        else {
            let message = format!("there is no migration to {text:?}: there is one to {}", Version::HORIZON);
            return Err(Error::unplaced(ErrorKind::Unsupported, message));
        };
        Ok(Self { experiments: STABLE.into(), version: Some(version), is_minimal: false })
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
