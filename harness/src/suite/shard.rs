//! Shards: a long run, dealt out to several machines.

use std::fmt;
use std::str::FromStr;

/// One of several parts that together hold each selected case once.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shard {
    /// From 1.
    pub(crate) number: usize,
    pub(crate) count: usize,
}

impl Shard {
    /// Cases are dealt in turn, so that each shard gets its share of the slow folders.
    pub(crate) fn holds(self, position: usize) -> bool {
        position % self.count == self.number - 1
    }

    /// How many of the positions before `end` it holds.
    pub(crate) fn count_below(self, end: usize) -> usize {
        end / self.count + usize::from(end % self.count >= self.number)
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers = text.split_once('/').and_then(|(number, count)| number.parse().ok().zip(count.parse().ok()));
        let shard = numbers.map(|(number, count)| Self { number, count });
        shard.filter(|it| (1..=it.count).contains(&it.number)).ok_or("write K/N, with K from 1 to N, as in 2/4")
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}/{}", self.number, self.count)
    }
}
