//! Numeric literals: four bases, fractions, exponents, and the SI and IEC multipliers.

use num_bigint::{BigInt, BigUint};

use super::{Decimal, Fault, Number, Rounding};
use crate::limits::NUMBER_DIGITS;

impl Number {
    /// Reads a literal, which may have a sign.
    pub(crate) fn parse(literal: &str) -> Result<Self, Fault> {
        if let Ok(small) = literal.parse::<i64>() {
            return Ok(small.into());
        }
        let invalid = || Fault::other(format!("invalid number {literal:?}"));
        let text: String = literal.strip_prefix(['-', '+']).unwrap_or(literal).replace('_', "");
        let number: Self = unsigned(&text).ok_or_else(invalid)??;
        Ok(if literal.starts_with('-') { number.negate() } else { number })
    }
}

/// `None` when the text is no literal.
fn unsigned(text: &str) -> Option<Result<Number, Fault>> {
    let radix: u32 = match text.get(..2) {
        Some("0x" | "0X") => 16,
        Some("0o") => 8,
        Some("0b") => 2,
        _ => 10,
    };
    let significant: usize = text.bytes().filter(u8::is_ascii_alphanumeric).count();
    if significant > NUMBER_DIGITS * if radix == 10 { 1 } else { 4 } {
        return Some(Err(Number::too_large()));
    }
    if radix != 10 {
        return Some(Number::int(integer(text.get(2..)?, radix)?));
    }
    let end: usize = text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len());
    let (mantissa, suffix) = text.split_at(end);
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let value: Decimal = Decimal::new(integer(&format!("{whole}{fraction}"), 10)?, -(fraction.len() as i64));
    if suffix.is_empty() {
        return Some(if mantissa.contains('.') { Number::float(value) } else { Number::int(value.coefficient) });
    }
    if let Some(exponent) = suffix.strip_prefix(['e', 'E']) {
        integer(exponent.strip_prefix(['-', '+']).unwrap_or(exponent), 10)?;
        let exponent: Result<i32, Fault> = exponent.parse().map_err(|_| Number::too_large());
        return Some(
            exponent.and_then(|e| Number::float(Decimal::new(value.coefficient, value.exponent + i64::from(e)))),
        );
    }
    let (letter, base): (&str, u64) = suffix.strip_suffix('i').map_or((suffix, 1000), |letter| (letter, 1024));
    let power: usize = ["K", "M", "G", "T", "P"].iter().position(|known| *known == letter)? + 1;
    Some(Number::int(value.times(&Decimal::new(base.pow(power as u32), 0)).scaled(0, Rounding::TowardZero)))
}

fn integer(digits: &str, radix: u32) -> Option<BigInt> {
    let valid: bool = digits.chars().all(|c| c.is_digit(radix));
    valid.then(|| BigUint::parse_bytes(digits.as_bytes(), radix).map(BigInt::from))?
}
