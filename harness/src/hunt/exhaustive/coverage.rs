//! What an exhaustive hunt has covered, as a table.

use std::fmt;

use crate::hunt::Observation;

#[derive(Default)]
pub(crate) struct Coverage {
    pub(super) rows: Vec<Row>,
    /// The name of the implementation that the subject is compared with.
    pub(super) opponent: Option<String>,
    /// Each family that has lost programs, and the experiment or version that they need.
    pub(super) left_out: Vec<(&'static str, String)>,
}

/// The programs of one family and size.
#[derive(Default)]
pub(super) struct Row {
    pub(super) family: &'static str,
    pub(super) size: usize,
    pub(super) listed: u64,
    pub(super) tried: u64,
    /// Those that both sides answered.
    pub(super) compared: u64,
    /// Those that the subject declined, and those that its opponent did.
    pub(super) declined: [u64; 2],
    pub(super) hits: u64,
}

impl Row {
    pub(super) fn count(&mut self, got: &Observation, other: Option<&Observation>) {
        self.tried += 1;
        self.compared += u64::from(got.is_answer() && other.is_some_and(Observation::is_answer));
        self.declined[0] += u64::from(matches!(got, Observation::Declined));
        self.declined[1] += u64::from(matches!(other, Some(Observation::Declined)));
    }

    fn add(&mut self, other: &Self) {
        self.listed += other.listed;
        self.tried += other.tried;
        self.compared += other.compared;
        self.declined = [0, 1].map(|side| self.declined[side] + other.declined[side]);
        self.hits += other.hits;
    }
}

impl Coverage {
    pub(super) fn add(&mut self, row: usize, done: &Row) {
        if let Some(row) = self.rows.get_mut(row) {
            row.add(done);
        }
    }

    /// How many programs are listed, if this is an exhaustive hunt.
    pub(crate) fn total(&self) -> Option<u64> {
        (!self.rows.is_empty()).then(|| self.rows.iter().map(|row| row.listed).sum())
    }
}

impl fmt::Display for Coverage {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.rows.is_empty() {
            return Ok(());
        }
        let mut rows: Vec<&Row> = self.rows.iter().filter(|row| row.listed > 0).collect();
        rows.sort_by_key(|row| row.family);
        let mut all = Row { family: "all", ..Row::default() };
        rows.iter().for_each(|row| all.add(row));
        let mut line = |family: &str, size: &str, cells: [String; 6]| {
            writeln!(out, "{family:10} {size:>4}{}", cells.map(|cell| format!(" {cell:>14}")).concat())
        };
        line(
            "family",
            "size",
            ["listed", "tried", "compared", "declined", "other declined", "hits"].map(String::from),
        )?;
        for row in rows.into_iter().chain([&all]) {
            let counts = [row.listed, row.tried, row.compared, row.declined[0], row.declined[1], row.hits];
            let size = if row.size == 0 { String::new() } else { row.size.to_string() };
            line(row.family, &size, counts.map(|count| count.to_string()))?;
        }
        self.opponent.iter().try_for_each(|name| writeln!(out, "the other implementation is {name}"))?;
        for (family, experiment) in &self.left_out {
            writeln!(out, "not listed: the programs of {family} that need {experiment}")?;
        }
        if all.tried < all.listed {
            writeln!(out, "stopped early: {} of the programs were not tried", all.listed - all.tried)?;
        }
        Ok(())
    }
}
