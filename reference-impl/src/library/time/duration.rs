//! Durations such as `1h30m` and `-1.5µs`, which must fit in 64 bits of nanoseconds.

use super::moment::SECOND;
use crate::value::Fault;

pub(super) fn parse(text: &str) -> Result<i64, Fault> {
    let sign: i128 = if text.starts_with('-') { -1 } else { 1 };
    let total: Option<i128> = unsigned(text.strip_prefix(['+', '-']).unwrap_or(text));
    total
        .and_then(|total| (sign * total).try_into().ok())
        .ok_or_else(|| Fault::other(format!("invalid duration {text:?}")))
}

fn unsigned(mut rest: &str) -> Option<i128> {
    let is_numeric = |c: char| c.is_ascii_digit() || c == '.';
    let mut total: i128 = 0;
    if rest == "0" {
        return Some(0);
    }
    loop {
        let (number, after) = rest.split_at(rest.find(|c| !is_numeric(c))?);
        let (unit, after) = after.split_at(after.find(is_numeric).unwrap_or(after.len()));
        let unit: i64 = match unit {
            "ns" => 1,
            "us" | "\u{b5}s" | "\u{3bc}s" => 1_000,
            "ms" => 1_000_000,
            "s" => SECOND,
            "m" => 60 * SECOND,
            "h" => 3600 * SECOND,
            _ => return None,
        };
        let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
        let kept: &str = fraction.get(..19).filter(|_| !fraction.contains('.')).unwrap_or(fraction);
        let digits: i128 = format!("{whole}{kept}").parse().ok()?;
        let scale: i128 = 10i128.pow(kept.len() as u32);
        total = total.checked_add((digits / scale).checked_mul(unit.into())?)?;
        // In binary floats, as in Go, so that a third of an hour is twenty minutes.
        total = total.checked_add(((digits % scale) as f64 * (unit as f64 / scale as f64)) as i128)?;
        rest = after;
        if rest.is_empty() {
            return Some(total);
        }
    }
}

pub(super) fn format(nanoseconds: i64) -> String {
    let size: u64 = nanoseconds.unsigned_abs();
    let decimal = |value: u64, digits: usize| {
        let unit: u64 = 10u64.pow(digits as u32);
        format!("{}.{:0digits$}", value / unit, value % unit).trim_end_matches('0').trim_end_matches('.').to_owned()
    };
    let minute: u64 = 60 * SECOND.unsigned_abs();
    let (minutes, seconds) = (size / minute, decimal(size % minute, 9));
    let text: String = match size {
        1..1_000 => format!("{size}ns"),
        1_000..1_000_000 => format!("{}\u{b5}s", decimal(size, 3)),
        1_000_000..1_000_000_000 => format!("{}ms", decimal(size, 6)),
        _ if minutes == 0 => format!("{seconds}s"),
        _ if minutes < 60 => format!("{minutes}m{seconds}s"),
        _ => format!("{}h{}m{seconds}s", minutes / 60, minutes % 60),
    };
    if nanoseconds < 0 { format!("-{text}") } else { text }
}
