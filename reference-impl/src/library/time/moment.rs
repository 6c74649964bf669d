//! A date and a time of day in the proleptic Gregorian calendar.

/// In nanoseconds.
pub(super) const SECOND: i64 = 1_000_000_000;

/// In seconds.
const DAY: i64 = 86_400;

#[derive(Clone, Copy, Default)]
pub(super) struct Moment {
    pub(super) year: i64,
    pub(super) month: i64,
    pub(super) day: i64,
    pub(super) hour: i64,
    pub(super) minute: i64,
    pub(super) second: i64,
    pub(super) nanosecond: i64,
    /// Seconds east of UTC.
    pub(super) offset: i64,
}

/// Days from the start of 1970 to the start of the month, which may be the thirteenth.
pub(super) fn month_start(year: i64, month: i64) -> i64 {
    // Years are counted from March, so that the leap day comes last.
    let (year, month) = if month < 3 { (year - 1, month + 9) } else { (year, month - 3) };
    year * 365 + year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400) + (153 * month + 2) / 5 - 719_468
}

impl Moment {
    pub(super) fn from_unix(seconds: i64, nanoseconds: i64) -> Self {
        let seconds: i64 = seconds.saturating_add(nanoseconds.div_euclid(SECOND));
        let (days, clock) = (seconds.div_euclid(DAY), seconds.rem_euclid(DAY));
        let estimate: i64 = 1970 + (days * 400).div_euclid(146_097);
        let year: i64 = (estimate - 1..=estimate + 1).rfind(|year| month_start(*year, 1) <= days).unwrap_or(estimate);
        let month: i64 = (1..=12).rfind(|month| month_start(year, *month) <= days).unwrap_or(1);
        let (hour, minute, second) = (clock / 3600, clock / 60 % 60, clock % 60);
        let day: i64 = days - month_start(year, month) + 1;
        Self { year, month, day, hour, minute, second, nanosecond: nanoseconds.rem_euclid(SECOND), offset: 0 }
    }

    /// The midnight of a day, counted from 1.
    pub(super) fn from_day_of_year(year: i64, day: i64) -> Self {
        Self::from_unix((month_start(year, 1) + day - 1) * DAY, 0)
    }

    fn days(&self) -> i64 {
        month_start(self.year, self.month) + self.day - 1
    }

    pub(super) fn unix(&self) -> i64 {
        self.days() * DAY + self.hour * 3600 + self.minute * 60 + self.second - self.offset
    }

    /// From 0 for Sunday.
    pub(super) fn weekday(&self) -> i64 {
        (self.days() + 4).rem_euclid(7)
    }

    pub(super) fn day_of_year(&self) -> i64 {
        self.days() - month_start(self.year, 1) + 1
    }
}
