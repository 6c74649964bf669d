//! Integers of any size, in the bases from 2 to 62.

use num_bigint::{BigInt, Sign};
use num_traits::Signed;

use super::{invalid, out_of_range};
use crate::library::signature::refuse;
use crate::limits::NUMBER_DIGITS;
use crate::value::{Fault, Number};

const DIGITS: &str = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

fn radix(base: i64) -> Result<u32, Fault> {
    if (2..=62).contains(&base) { Ok(base as u32) } else { refuse(format!("invalid base {base}")) }
}

pub(super) fn format(value: &BigInt, base: i64) -> Result<String, Fault> {
    let (sign, digits) = value.to_radix_be(radix(base)?);
    let digits = digits.into_iter().map(|digit| char::from(DIGITS.as_bytes()[usize::from(digit)]));
    Ok((sign == Sign::Minus).then_some('-').into_iter().chain(digits).collect())
}

/// In base 0, a prefix gives the base, and underscores may stand between digits.
pub(in crate::library) fn parse(text: &str, base: i64) -> Result<BigInt, Fault> {
    let unsigned: &str = text.strip_prefix(['+', '-']).unwrap_or(text);
    if base == 0 && (unsigned.starts_with('_') || unsigned.ends_with('_') || unsigned.contains("__")) {
        return Err(invalid(text));
    }
    let (radix, digits): (u32, &str) = match unsigned.split_at_checked(2) {
        _ if base != 0 => (radix(base)?, unsigned),
        Some(("0x" | "0X", rest)) => (16, rest),
        Some(("0o" | "0O", rest)) => (8, rest),
        Some(("0b" | "0B", rest)) => (2, rest),
        _ => (if unsigned.starts_with('0') { 8 } else { 10 }, unsigned),
    };
    if digits.len() > 4 * NUMBER_DIGITS {
        return Err(Number::too_large());
    }
    let value_of = |c: char| DIGITS.find(if radix <= 36 { c.to_ascii_lowercase() } else { c }).map(|at| at as u8);
    let digits: Option<Vec<u8>> = digits.chars().filter(|c| base != 0 || *c != '_').map(value_of).collect();
    let sign: Sign = if text.starts_with('-') { Sign::Minus } else { Sign::Plus };
    let digits: Option<Vec<u8>> = digits.filter(|digits| !digits.is_empty());
    digits.and_then(|digits| BigInt::from_radix_be(sign, &digits, radix)).ok_or_else(|| invalid(text))
}

/// A size of 0 bits is no bound.
pub(super) fn parse_sized(text: &str, base: i64, bits: i64, signed: bool) -> Result<BigInt, Fault> {
    let value: BigInt = parse(text, base)?;
    let needed: u64 = if value.is_negative() { (!&value).bits() } else { value.bits() } + u64::from(signed);
    let fits: bool = (signed || !value.is_negative()) && (bits == 0 || bits >= needed as i64);
    if fits { Ok(value) } else { Err(out_of_range(text)) }
}
