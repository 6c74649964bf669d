//! Package `time`. A time is an RFC 3339 string, and a duration is a count of nanoseconds or a string such as `1h30m`.

mod duration;
mod format;
mod layout;
mod moment;
mod parse;

use super::Package;
use super::signature::record;
use crate::value::{Fault, Value};
use format::format;
use moment::Moment;
use parse::parse;

const RFC3339: &str = "2006-01-02T15:04:05.999999999Z07:00";

pub(super) static PACKAGE: Package = Package {
    path: "time",
    source: r#"
        Nanosecond: 1, Microsecond: 1000, Millisecond: 1000000, Second: 1000000000
        Minute: 60000000000, Hour: 3600000000000
        ANSIC: "Mon Jan _2 15:04:05 2006"
        UnixDate: "Mon Jan _2 15:04:05 MST 2006"
        RubyDate: "Mon Jan 02 15:04:05 -0700 2006"
        RFC822: "02 Jan 06 15:04 MST"
        RFC822Z: "02 Jan 06 15:04 -0700"
        RFC850: "Monday, 02-Jan-06 15:04:05 MST"
        RFC1123: "Mon, 02 Jan 2006 15:04:05 MST"
        RFC1123Z: "Mon, 02 Jan 2006 15:04:05 -0700"
        RFC3339: "2006-01-02T15:04:05Z07:00"
        RFC3339Nano: "2006-01-02T15:04:05.999999999Z07:00"
        RFC3339Date: "2006-01-02"
        Kitchen: "3:04PM"
        Kitchen24: "15:04"
        January: 1, February: 2, March: 3, April: 4, May: 5, June: 6
        July: 7, August: 8, September: 9, October: 10, November: 11, December: 12
        Sunday: 0, Monday: 1, Tuesday: 2, Wednesday: 3, Thursday: 4, Friday: 5, Saturday: 6
    "#,
    functions: &[
        validator!("Duration", |text: &str| duration::parse(text).map(|_| true)),
        validator!("Format", |text: &str, layout: &str| parse(layout, text).map(|_| true)),
        builtin!("FormatDuration", |nanoseconds: i64| duration::format(nanoseconds)),
        builtin!("FormatString", |layout: &str, text: &str| format(layout, &parse(RFC3339, text)?)),
        builtin!("Parse", |layout: &str, text: &str| in_utc(&parse(layout, text)?)),
        builtin!("ParseDuration", |text: &str| duration::parse(text)),
        builtin!("Split", |text: &str| split(&parse(RFC3339, text)?)),
        validator!("Time", |text: &str| parse(RFC3339, text).map(|_| true)),
        builtin!("ToUnix", |text: &str| parse(RFC3339, text)?.unix()),
        builtin!("ToUnixNano", |text: &str| unix_nanoseconds(&parse(RFC3339, text)?)),
        builtin!("Unix", |seconds: i64, nanoseconds: i64| format(RFC3339, &Moment::from_unix(seconds, nanoseconds))),
    ],
};

fn in_utc(moment: &Moment) -> String {
    format(RFC3339, &Moment::from_unix(moment.unix(), moment.nanosecond))
}

fn unix_nanoseconds(moment: &Moment) -> num_bigint::BigInt {
    (i128::from(moment.unix()) * i128::from(moment::SECOND) + i128::from(moment.nanosecond)).into()
}

fn split(moment: &Moment) -> Result<Value, Fault> {
    let Moment { year, month, day, hour, minute, second, nanosecond, .. } = *moment;
    let labels: [&str; 7] = ["year", "month", "day", "hour", "minute", "second", "nanosecond"];
    record(labels.into_iter().zip([year, month, day, hour, minute, second, nanosecond]))
}
