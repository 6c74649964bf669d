//! What changed between two reports, for each implementation.

pub(crate) mod command;

use std::collections::{BTreeMap, BTreeSet};

use super::record::{Column, Run};
use crate::files::error::{Error, Result};
use crate::judge::verdict::CaseResult;

/// How one case changed. The order is that of the listing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Change {
    NowFails,
    NoLongerJudged,
    NewAndFailing,
    FailsOtherwise,
    NowPasses,
    NowIgnored,
    New,
    Gone,
}

impl Change {
    pub(crate) fn is_for_the_worse(self) -> bool {
        matches!(self, Self::NowFails | Self::NoLongerJudged | Self::NewAndFailing)
    }

    pub(crate) fn heading(self) -> &'static str {
        match self {
            Self::NowFails => "now failing",
            Self::NoLongerJudged => "passed, and now ignored",
            Self::NewAndFailing => "new, and failing",
            Self::FailsOtherwise => "failing in another way",
            Self::NowPasses => "now passing",
            Self::NowIgnored => "failed, and now ignored",
            Self::New => "new",
            Self::Gone => "no longer run",
        }
    }

    /// The expectations play no part: a known failure is a failure.
    fn between(old: Option<&CaseResult>, new: &CaseResult) -> Option<Self> {
        let causes = |result: &CaseResult| result.failures.iter().map(|failure| failure.cause).collect::<Vec<_>>();
        match (old.map(|old| old.verdict.conforms()), new.verdict.conforms()) {
            (None, Some(false)) => Some(Self::NewAndFailing),
            (None, _) => Some(Self::New),
            (Some(Some(false)), Some(false)) => (old.map(causes) != Some(causes(new))).then_some(Self::FailsOtherwise),
            (Some(old), new) if old == new => None,
            (_, Some(false)) => Some(Self::NowFails),
            (_, Some(true)) => Some(Self::NowPasses),
            (Some(Some(true)), None) => Some(Self::NoLongerJudged),
            (_, None) => Some(Self::NowIgnored),
        }
    }
}

/// The changes from one column to its counterpart.
pub(crate) struct Difference<'r> {
    pub(crate) old: &'r Column,
    pub(crate) new: &'r Column,
    /// The ids of the cases. A case that was renamed has its new one.
    pub(crate) changes: BTreeMap<Change, Vec<&'r str>>,
}

/// Columns are paired by name and version, or else by SPEC, or else by name. If each report has one left, so are those.
pub(crate) fn between<'r>(old: &'r Run, new: &'r Run) -> Result<Vec<Difference<'r>>> {
    let likenesses: [fn(&Column, &Column) -> bool; 4] = [
        |old, new| (&old.spec, &old.name, &old.version) == (&new.spec, &new.name, &new.version),
        |old, new| (&old.name, &old.version) == (&new.name, &new.version),
        |old, new| old.spec == new.spec,
        |old, new| old.name == new.name,
    ];
    let mut left: Vec<&Column> = old.implementations.iter().collect();
    let mut pairs: Vec<(Option<&Column>, &Column)> = new.implementations.iter().map(|new| (None, new)).collect();
    for is_like in likenesses {
        for (old, new) in pairs.iter_mut().filter(|(old, _)| old.is_none()) {
            *old = left.iter().position(|old| is_like(old, new)).map(|index| left.remove(index));
        }
    }
    if let ([(old, _)], [last]) =
        (&mut pairs.iter_mut().filter(|(old, _)| old.is_none()).collect::<Vec<_>>()[..], &left[..])
    {
        *old = Some(*last);
    }
    let differences: Vec<_> =
        pairs.into_iter().filter_map(|(old, column)| Some(Difference::new(old?, column, new))).collect();
    if differences.is_empty() {
        return Err(Error::new("the two reports have no implementation in common"));
    }
    Ok(differences)
}

impl<'r> Difference<'r> {
    fn new(old: &'r Column, new: &'r Column, run: &'r Run) -> Self {
        let mut changes: BTreeMap<Change, Vec<&str>> = BTreeMap::new();
        let mut gone: BTreeSet<&String> = old.results.keys().collect();
        for (id, result) in &new.results {
            let former = run.cases.get(id).into_iter().flat_map(|case| &case.was);
            let before = std::iter::once(id).chain(former).find(|id| old.results.contains_key(*id));
            before.map(|id| gone.remove(id));
            if let Some(change) = Change::between(before.and_then(|id| old.results.get(id)), result) {
                changes.entry(change).or_default().push(id);
            }
        }
        gone.into_iter().for_each(|id| changes.entry(Change::Gone).or_default().push(id));
        Self { old, new, changes }
    }
}
