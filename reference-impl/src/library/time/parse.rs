//! Reads a time by a layout. What the layout leaves out is zero, or January, or the first; a zone's name is taken as UTC.

use std::ops::RangeInclusive;

use super::layout::{MONTHS, Piece, WEEKDAYS, pieces};
use super::moment::{Moment, month_start};
use crate::value::Fault;

pub(super) fn parse(layout: &str, text: &str) -> Result<Moment, Fault> {
    let reader: Reader = Reader { rest: text, ..Reader::default() };
    reader.read(layout).ok_or_else(|| Fault::other(format!("invalid time {text:?} for the layout {layout:?}")))
}

#[derive(Default)]
struct Reader<'a> {
    rest: &'a str,
    moment: Moment,
    month: Option<i64>,
    day: Option<i64>,
    day_of_year: Option<i64>,
    afternoon: Option<bool>,
}

impl<'a> Reader<'a> {
    fn read(mut self, layout: &str) -> Option<Moment> {
        let mut pieces = pieces(layout).peekable();
        while let Some(piece) = pieces.next() {
            match piece {
                Piece::Literal(' ') => {
                    while pieces.next_if(|next| matches!(next, Piece::Literal(' '))).is_some() {}
                    (self.rest.is_empty() || self.rest.starts_with(' ')).then_some(())?;
                    self.rest = self.rest.trim_start_matches(' ');
                }
                Piece::Literal(c) => self.rest = self.rest.strip_prefix(c)?,
                Piece::Fraction { digits, trimmed, .. } => (self.fraction() == digits || trimmed).then_some(())?,
                Piece::Element(spelling) => {
                    self.element(spelling)?;
                    // Seconds may have a fraction that the layout does not show.
                    if matches!(spelling, "05" | "5") && !matches!(pieces.peek(), Some(Piece::Fraction { .. })) {
                        self.fraction();
                    }
                }
            }
        }
        self.finish()
    }

    fn finish(mut self) -> Option<Moment> {
        let year: i64 = self.moment.year;
        if let Some(day) = self.day_of_year {
            let date: Moment = Moment::from_day_of_year(year, day);
            let given = (year, *self.month.get_or_insert(date.month), *self.day.get_or_insert(date.day));
            (given == (date.year, date.month, date.day)).then_some(())?;
        }
        let (month, day) = (self.month.unwrap_or(1), self.day.unwrap_or(1));
        let hour: i64 = match (self.afternoon, self.moment.hour) {
            (Some(true), hour @ ..12) => hour + 12,
            (Some(false), 12) => 0,
            (_, hour) => hour,
        };
        let exists: bool = day <= month_start(year, month + 1) - month_start(year, month);
        (exists && self.rest.is_empty()).then_some(Moment { month, day, hour, ..self.moment })
    }

    fn element(&mut self, spelling: &str) -> Option<()> {
        let width: RangeInclusive<usize> = if spelling.starts_with('0') { 2..=2 } else { 1..=2 };
        for _ in spelling.matches('_') {
            self.eat(" ");
        }
        match spelling {
            "January" | "Jan" => self.month = Some(self.name(&MONTHS, spelling)? + 1),
            "Monday" | "Mon" => self.name(&WEEKDAYS, spelling).map(drop)?,
            "2006" => self.moment.year = self.number(4..=4, 0..=9999)?,
            "06" => self.moment.year = (self.number(width, 0..=99)? + 31) % 100 + 1969,
            "01" | "1" => self.month = Some(self.number(width, 1..=12)?),
            "02" | "_2" | "2" => self.day = Some(self.number(width, 1..=31)?),
            "002" => self.day_of_year = Some(self.number(3..=3, 1..=366)?),
            "__2" => self.day_of_year = Some(self.number(1..=3, 1..=366)?),
            "15" => self.moment.hour = self.number(width, 0..=23)?,
            "03" | "3" => self.moment.hour = self.number(width, 0..=12)?,
            "04" | "4" => self.moment.minute = self.number(width, 0..=59)?,
            "05" | "5" => self.moment.second = self.number(width, 0..=59)?,
            "PM" | "pm" if self.eat(spelling) => self.afternoon = Some(true),
            "PM" | "pm" => {
                self.afternoon = Some(self.eat(if spelling == "PM" { "AM" } else { "am" }).then_some(false)?)
            }
            "MST" => self.zone_name()?,
            _ => self.moment.offset = self.offset(spelling)?,
        }
        Some(())
    }

    fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn digits(&mut self, most: usize) -> &'a str {
        let (digits, rest) = self.rest.split_at(self.rest.bytes().take(most).take_while(u8::is_ascii_digit).count());
        self.rest = rest;
        digits
    }

    fn number(&mut self, width: RangeInclusive<usize>, range: RangeInclusive<i64>) -> Option<i64> {
        let digits: &str = self.digits(*width.end());
        digits.parse().ok().filter(|value| width.contains(&digits.len()) && range.contains(value))
    }

    fn name(&mut self, names: &[&str], spelling: &str) -> Option<i64> {
        names.iter().zip(0..).find_map(|(name, index)| {
            let name: &str = if spelling.len() == 3 { name.get(..3)? } else { name };
            let (_, rest) =
                self.rest.split_at_checked(name.len()).filter(|(start, _)| start.eq_ignore_ascii_case(name))?;
            self.rest = rest;
            Some(index)
        })
    }

    /// Reads a fraction of a second if one follows, and says how many digits it has.
    fn fraction(&mut self) -> usize {
        let after: Option<&str> = self.rest.strip_prefix(['.', ',']);
        let Some(rest) = after.filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit())) else { return 0 };
        self.rest = rest;
        let digits: &str = self.digits(usize::MAX);
        self.moment.nanosecond = format!("{digits:0<9.9}").parse().unwrap_or(0);
        digits.len()
    }

    fn offset(&mut self, spelling: &str) -> Option<i64> {
        if spelling.starts_with('Z') && self.eat("Z") {
            return Some(0);
        }
        let sign: i64 = if self.eat("+") { 1 } else { self.eat("-").then_some(-1)? };
        let mut seconds: i64 = self.number(2..=2, 0..=24)? * 3600;
        for unit in [60, 1].into_iter().take(spelling.matches("00").count()) {
            (!spelling.contains(':') || self.eat(":")).then_some(())?;
            seconds += self.number(2..=2, 0..=60)? * unit;
        }
        Some(sign * seconds)
    }

    fn zone_name(&mut self) -> Option<()> {
        if ["UTC", "ChST", "MeST", "WITA"].into_iter().any(|name| self.eat(name)) {
            return Some(());
        }
        let is_greenwich: bool = self.eat("GMT");
        if self.eat("+") || self.eat("-") {
            return self.number(1..=4, 0..=23).map(drop);
        }
        let length: usize = if is_greenwich { 0 } else { self.rest.bytes().take_while(u8::is_ascii_uppercase).count() };
        let (name, rest) = self.rest.split_at(length);
        self.rest = rest;
        (is_greenwich || length == 3 || (matches!(length, 4 | 5) && name.ends_with('T'))).then_some(())
    }
}
