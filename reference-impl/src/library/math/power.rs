//! Powers, roots and logarithms in decimal. They are worked out with digits to spare, and rounded once.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use crate::library::signature::refuse;
use crate::limits::NUMBER_DIGITS;
use crate::value::{Decimal, Fault, Number, Rounding};

/// The digits of intermediate results.
const WORKING: i64 = 60;

fn whole(value: i64) -> Decimal {
    Decimal::new(value, 0)
}

fn product(left: &Decimal, right: &Decimal) -> Decimal {
    left.times(right).rounded_to(WORKING)
}

fn quotient(left: &Decimal, right: &Decimal) -> Result<Decimal, Fault> {
    left.quotient(right, WORKING).ok_or_else(|| Fault::other("division by zero"))
}

/// Adds up terms that shrink, until they no longer count.
fn series(first: Decimal, mut term: impl FnMut(i64) -> Result<Decimal, Fault>) -> Result<Decimal, Fault> {
    let mut sum: Decimal = first;
    for index in 1.. {
        let next: Decimal = term(index)?;
        if next.is_zero() || next.magnitude() < sum.magnitude() - WORKING {
            break;
        }
        sum = sum.plus(&next).rounded_to(WORKING);
    }
    Ok(sum)
}

/// By repeated squaring.
fn whole_power(base: &Decimal, count: &BigInt) -> Result<Decimal, Fault> {
    let mut result: Decimal = whole(1);
    for bit in (0..count.bits()).rev() {
        result = product(&result, &result);
        if count.magnitude().bit(bit) {
            result = product(&result, base);
        }
        if result.magnitude().unsigned_abs() > NUMBER_DIGITS as u64 {
            return Err(Number::too_large());
        }
    }
    if count.is_negative() { quotient(&whole(1), &result) } else { Ok(result) }
}

/// The Taylor series of a fraction of `x`, raised to a power again.
pub(super) fn exp(x: &Decimal) -> Result<Decimal, Fault> {
    let parts: i64 = x.scaled(0, Rounding::TowardZero).abs().to_i32().ok_or_else(Number::too_large)?.into();
    let fraction: Decimal = quotient(x, &whole(parts + 1))?;
    let mut term: Decimal = whole(1);
    let root: Decimal = series(whole(1), |index| {
        term = quotient(&term.times(&fraction), &whole(index))?;
        Ok(term.clone())
    })?;
    whole_power(&root, &BigInt::from(parts + 1))
}

pub(super) fn ln(x: &Decimal) -> Result<Decimal, Fault> {
    if !x.coefficient.is_positive() {
        return refuse(format!("{x} has no logarithm"));
    }
    // Leaves a mantissa between 1/3 and 10/3, so that a number near 1 loses no digits.
    let tens: i64 = x.times(&whole(3)).magnitude();
    let mantissa: Decimal = ln_near_one(&Decimal::new(x.coefficient.clone(), x.exponent - tens))?;
    Ok(if tens == 0 { mantissa } else { mantissa.plus(&ln_near_one(&whole(10))?.times(&whole(tens))) })
}

/// Twice the series of the inverse hyperbolic tangent of `(x - 1) / (x + 1)`.
fn ln_near_one(x: &Decimal) -> Result<Decimal, Fault> {
    let ratio: Decimal = quotient(&x.plus(&whole(-1)), &x.plus(&whole(1)))?;
    let square: Decimal = product(&ratio, &ratio);
    let mut power: Decimal = ratio.clone();
    let half: Decimal = series(ratio, |index| {
        power = product(&power, &square);
        quotient(&power, &whole(2 * index + 1))
    })?;
    Ok(half.times(&whole(2)))
}

pub(super) fn log10(x: &Decimal) -> Result<Decimal, Fault> {
    quotient(&ln(x)?, &ln(&whole(10))?).map(Decimal::rounded)
}

/// The quotient of two rounded logarithms, as in cue.
pub(super) fn log2(x: &Decimal) -> Result<Decimal, Fault> {
    quotient(&ln(x)?.rounded(), &ln(&whole(2))?.rounded()).map(Decimal::rounded)
}

pub(super) fn pow(base: &Decimal, exponent: &Decimal) -> Result<Decimal, Fault> {
    let count: BigInt = exponent.scaled(0, Rounding::Floor);
    let is_whole: bool = Decimal::new(count.clone(), 0).compare(exponent).is_eq();
    if exponent.is_zero() {
        Ok(whole(1))
    } else if base.is_zero() && exponent.coefficient.is_positive() {
        Ok(whole(0))
    } else if base.is_zero() || (base.coefficient.is_negative() && !is_whole) {
        refuse(format!("{base} to the power of {exponent} is not defined"))
    } else if is_whole {
        whole_power(base, &count).map(Decimal::rounded)
    } else {
        exp(&product(&ln(base)?, exponent)).map(Decimal::rounded)
    }
}

pub(super) fn cube_root(x: &Decimal) -> Decimal {
    let exponent: i64 = x.exponent.div_euclid(3) - WORKING;
    Decimal::new(x.scaled(3 * exponent, Rounding::Floor).cbrt(), exponent).rounded().reduced()
}
