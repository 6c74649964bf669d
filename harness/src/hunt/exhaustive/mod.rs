//! The exhaustive hunt: every program of some families up to a size, smallest first.
//!
//! Programs are taken in batches of plain texts. One is parsed only if the answers differ, or a law is to be checked.

mod batch;
mod coverage;
mod family;
pub(super) mod listing;
mod names;
mod template;

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, PoisonError};

pub(super) use coverage::Coverage;
pub(crate) use family::FAMILIES;

use super::cause::Signature;
use super::probe::Evidence;
use super::sample::one_file;
use super::{Hunt, Observation, Party, Probe, Sample};
use crate::files::error::{Error, Result};
use crate::suite::Shard;
use coverage::Row;
use listing::{Grammar, Listing};

/// The largest size that may be asked for. It has more programs than any machine could try.
pub(crate) const MAX_SIZE: u8 = 10;

/// How many programs a thread takes at once, and how many are dealt to one shard in a row.
const BATCH: u64 = 500;

/// How many hits of one family and size are reduced.
const REDUCED: usize = 20;

/// Which programs to try.
pub(crate) struct Extent {
    pub(crate) size: u8,
    /// With none, all.
    pub(crate) families: Vec<String>,
    pub(crate) shard: Option<Shard>,
}

/// The programs of one family and size.
struct Level {
    listing: Listing,
    /// The number of its first batch in the whole hunt.
    first_batch: u64,
    /// The kinds of hit that have been reduced. A second one that looks the same would teach little.
    reduced: Mutex<BTreeSet<Signature>>,
}

impl Level {
    fn batches(&self) -> u64 {
        self.listing.len().div_ceil(BATCH)
    }

    fn admits(&self, hit: &Evidence) -> bool {
        let mut reduced = self.reduced.lock().unwrap_or_else(PoisonError::into_inner);
        reduced.len() < REDUCED && reduced.insert(Signature::of(hit))
    }

    /// How many of its programs a shard holds.
    fn share(&self, shard: Option<Shard>) -> u64 {
        let Some(shard) = shard else { return self.listing.len() };
        let end = self.first_batch + self.batches();
        let held = |end: u64| shard.count_below(end as usize) as u64;
        let ends_here = self.batches() > 0 && shard.holds(end as usize - 1);
        let missing = if ends_here { self.batches() * BATCH - self.listing.len() } else { 0 };
        (held(end) - held(self.first_batch)) * BATCH - missing
    }
}

impl Hunt<'_> {
    pub(crate) fn exhaustive(&self, extent: &Extent) -> Result<()> {
        let levels = self.plan(extent);
        let batches = levels.last().map_or(0, |last| last.first_batch + last.batches());
        self.for_each(batches, |batch| {
            let index = levels.partition_point(|level| level.first_batch <= batch).saturating_sub(1);
            let is_ours = extent.shard.is_none_or(|shard| shard.holds(batch as usize));
            levels.get(index).filter(|_| is_ours).map_or(Ok(()), |level| self.try_batch(index, level, batch))
        })
    }

    /// The levels in the order in which they are tried. Each gets its row in the results.
    fn plan(&self, extent: &Extent) -> Vec<Level> {
        let (mut coverage, mut families) = (Coverage::default(), Vec::new());
        for family in
            FAMILIES.iter().filter(|it| extent.families.is_empty() || extent.families.contains(&it.name.into()))
        {
            let mut grammars = Vec::new();
            for dialect in family.dialects {
                let experiment = dialect.experiments.iter().find(|name| !self.panel.both_support(name));
                let version = dialect.version.filter(|it| !self.panel.both_reach(*it));
                match experiment.map(|it| (*it).to_owned()).or(version.map(|it| format!("language {it}"))) {
                    Some(name) => coverage.left_out.push((family.name, name)),
                    None => grammars.push((dialect.heading(), Grammar::new(family.rules(dialect)))),
                }
            }
            families.push((family.name, grammars));
        }
        let (mut levels, mut first_batch) = (Vec::new(), 0);
        for size in 1..=usize::from(extent.size) {
            for (family, grammars) in &mut families {
                let parts = grammars.iter_mut().map(|(heading, grammar)| (heading.clone(), grammar.programs(size)));
                let level = Level { listing: Listing::under_headings(parts), first_batch, reduced: Mutex::default() };
                first_batch += level.batches();
                coverage.rows.push(Row { family, size, listed: level.share(extent.shard), ..Row::default() });
                levels.push(level);
            }
        }
        coverage.opponent = self.opponent().map(|party| self.panel.party(party).label());
        self.results.lock().coverage = coverage;
        levels
    }

    fn opponent(&self) -> Option<Party> {
        self.probes.iter().find_map(|probe| probe.opponent())
    }

    fn try_batch(&self, index: usize, level: &Level, batch: u64) -> Result<()> {
        let start = (batch - level.first_batch) * BATCH;
        let texts: Arc<[String]> =
            (start..level.listing.len().min(start + BATCH)).map(|it| level.listing.get(it)).collect();
        let opponent = self.opponent();
        let only_compares =
            self.probes.iter().filter(|it| !matches!(it, Probe::Answer)).map(|it| it.opponent()).eq(opponent.map(Some));
        let mut others = opponent.map(|party| batch::answers(&texts, self.panel.party(party)));
        let (mut done, mut values, mut result) = (Row::default(), 0, Ok(()));
        for ((number, text), got) in (batch * BATCH..).zip(&*texts).zip(batch::answers(&texts, &self.panel.subject)) {
            let other = others.as_mut().and_then(Iterator::next);
            let is_suspect = matches!(got, Observation::NoAnswer(_))
                || opponent
                    .zip(other.as_ref())
                    .is_some_and(|(party, other)| self.panel.differ([party, Party::Subject], other, &got));
            done.count(&got, other.as_ref());
            values += u64::from(matches!(got, Observation::Value(_)));
            if is_suspect || !only_compares {
                result = self.try_text(number, text, level).map(|is_hit| done.hits += u64::from(is_hit));
            }
            if result.is_err() || (self.stop)() {
                break;
            }
        }
        let mut results = self.results.lock();
        results.programs += done.tried;
        results.values += values;
        results.coverage.add(index, &done);
        result
    }

    /// Tries every probe on one program, and says whether it is a hit.
    fn try_text(&self, number: u64, text: &str, level: &Level) -> Result<bool> {
        let malformed = |(_, error)| Error::new(format!("this program does not parse: {text}{error}"));
        let program = Sample::parse(one_file(text)).map_err(malformed)?;
        let got = Observation::of(&program, &self.panel.subject);
        let Some(hit) = self.look(&program, &got, None) else { return Ok(false) };
        self.take(number, program, hit, |hit| level.admits(hit)).map(|()| true)
    }
}
