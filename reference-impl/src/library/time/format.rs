//! Writes a time by a layout.

use super::layout::{MONTHS, Piece, WEEKDAYS, pieces};
use super::moment::Moment;

pub(super) fn format(layout: &str, moment: &Moment) -> String {
    let write = |piece: Piece| match piece {
        Piece::Literal(c) => c.to_string(),
        Piece::Element(spelling) => element(spelling, moment),
        Piece::Fraction { separator, digits, trimmed } => {
            let mut text: String = format!("{separator}{:09}", moment.nanosecond);
            text.truncate(digits + 1);
            if trimmed { text.trim_end_matches('0').trim_end_matches(separator).to_owned() } else { text }
        }
    };
    pieces(layout).map(write).collect()
}

fn element(spelling: &str, moment: &Moment) -> String {
    let number = |value: i64| match spelling.len() {
        width if spelling.starts_with('_') => format!("{value:width$}"),
        width => format!("{}{:0width$}", if value < 0 { "-" } else { "" }, value.abs()),
    };
    let name = |names: &[&str], index: i64| {
        let length: usize = if spelling.len() == 3 { 3 } else { usize::MAX };
        names.get(index as usize).map(|name| name.chars().take(length).collect()).unwrap_or_default()
    };
    match spelling {
        "January" | "Jan" => name(&MONTHS, moment.month - 1),
        "Monday" | "Mon" => name(&WEEKDAYS, moment.weekday()),
        "2006" => number(moment.year),
        "06" => number(moment.year % 100),
        "01" | "1" => number(moment.month),
        "02" | "_2" | "2" => number(moment.day),
        "002" | "__2" => number(moment.day_of_year()),
        "15" => number(moment.hour),
        "03" | "3" => number((moment.hour + 11) % 12 + 1),
        "04" | "4" => number(moment.minute),
        "05" | "5" => number(moment.second),
        "PM" | "pm" if moment.hour >= 12 => spelling.to_owned(),
        "PM" => "AM".to_owned(),
        "pm" => "am".to_owned(),
        "MST" if moment.offset == 0 => "UTC".to_owned(),
        "MST" => offset("-0700", moment.offset),
        _ => offset(spelling, moment.offset),
    }
}

fn offset(spelling: &str, seconds: i64) -> String {
    if seconds == 0 && spelling.starts_with('Z') {
        return "Z".to_owned();
    }
    let count: usize = spelling.matches(char::is_numeric).count() / 2;
    let size: i64 = seconds.abs();
    let parts: Vec<String> =
        [size / 3600, size / 60 % 60, size % 60].iter().take(count).map(|n| format!("{n:02}")).collect();
    format!("{}{}", if seconds < 0 { '-' } else { '+' }, parts.join(if spelling.contains(':') { ":" } else { "" }))
}
