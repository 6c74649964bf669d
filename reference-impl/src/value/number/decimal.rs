//! Decimal floating point, after the General Decimal Arithmetic rules: a result keeps its trailing zeros.

use std::cmp::Ordering;
use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

/// The significant digits of a computed float.
const PRECISION: i64 = 34;

/// `coefficient × 10^exponent`.
#[derive(Clone, Debug)]
pub(crate) struct Decimal {
    pub(crate) coefficient: BigInt,
    pub(crate) exponent: i64,
}

/// Where a value goes when digits are dropped.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Rounding {
    Floor,
    Ceiling,
    TowardZero,
    HalfUp,
    HalfEven,
}

/// `10^count`, or 1 for a negative count.
fn power_of_ten(count: i64) -> BigInt {
    BigInt::from(10u8).pow(u32::try_from(count).unwrap_or(0))
}

impl Decimal {
    pub(crate) fn new(coefficient: impl Into<BigInt>, exponent: i64) -> Self {
        Self { coefficient: coefficient.into(), exponent }
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.coefficient.is_zero()
    }

    /// The number of digits of the coefficient.
    pub(crate) fn digits(&self) -> i64 {
        if let Ok(small) = u128::try_from(self.coefficient.magnitude()) {
            return i64::from(small.checked_ilog10().unwrap_or(0)) + 1;
        }
        let at_least: i64 = ((self.coefficient.bits() - 1) as f64 * std::f64::consts::LOG10_2) as i64 + 1;
        at_least + i64::from(self.coefficient.magnitude() >= power_of_ten(at_least).magnitude())
    }

    /// The exponent of the leading digit.
    pub(crate) fn magnitude(&self) -> i64 {
        self.exponent.saturating_add(self.digits() - 1)
    }

    /// The coefficient that the value has at this exponent.
    pub(crate) fn scaled(&self, exponent: i64, rounding: Rounding) -> BigInt {
        if exponent <= self.exponent {
            return &self.coefficient * power_of_ten(self.exponent - exponent);
        }
        let unit: BigInt = power_of_ten(exponent - self.exponent);
        let (quotient, rest) = self.coefficient.div_rem(&unit);
        let half: Ordering = (rest.abs() * 2u8).cmp(&unit);
        let away: bool = match rounding {
            Rounding::Floor => rest.is_negative(),
            Rounding::Ceiling => rest.is_positive(),
            Rounding::TowardZero => false,
            Rounding::HalfUp => half.is_ge(),
            Rounding::HalfEven => half.is_gt() || (half.is_eq() && quotient.is_odd()),
        };
        if away { quotient + rest.signum() } else { quotient }
    }

    /// Rounds half up to at most so many significant digits.
    pub(crate) fn rounded_to(self, precision: i64) -> Self {
        let excess: i64 = self.digits() - precision;
        if excess <= 0 {
            return self;
        }
        let exponent: i64 = self.exponent + excess;
        Self::new(self.scaled(exponent, Rounding::HalfUp), exponent).rounded_to(precision)
    }

    /// Rounds to the precision of a float.
    pub(crate) fn rounded(self) -> Self {
        self.rounded_to(PRECISION)
    }

    /// The same value without trailing zeros.
    pub(crate) fn reduced(mut self) -> Self {
        if self.is_zero() {
            return Self::new(0, 0);
        }
        for step in [512, 16, 1] {
            if self.coefficient.trailing_zeros().is_some_and(|twos| (twos as i64) < step) {
                continue;
            }
            let unit: BigInt = power_of_ten(step);
            while self.coefficient.is_multiple_of(&unit) {
                self.coefficient /= &unit;
                self.exponent += step;
            }
        }
        self
    }

    /// Drops trailing zeros, but leaves one on a whole number that had a fraction.
    pub(crate) fn trimmed(self) -> Self {
        let had_fraction: bool = self.exponent < 0;
        let reduced: Self = self.reduced();
        if had_fraction && reduced.exponent >= 0 {
            return Self::new(reduced.coefficient * 10u8, reduced.exponent - 1);
        }
        reduced
    }

    pub(crate) fn negated(&self) -> Self {
        Self::new(-&self.coefficient, self.exponent)
    }

    /// The exact sum.
    pub(crate) fn plus(&self, other: &Self) -> Self {
        let exponent: i64 = self.exponent.min(other.exponent);
        Self::new(self.scaled(exponent, Rounding::Floor) + other.scaled(exponent, Rounding::Floor), exponent)
    }

    /// The exact product.
    pub(crate) fn times(&self, other: &Self) -> Self {
        Self::new(&self.coefficient * &other.coefficient, self.exponent + other.exponent)
    }

    /// The quotient, rounded to the precision of a float; `None` for a divisor of zero.
    pub(crate) fn divided_by(&self, other: &Self) -> Option<Self> {
        self.quotient(other, PRECISION)
    }

    /// The quotient, rounded to so many digits; `None` for a divisor of zero.
    pub(crate) fn quotient(&self, other: &Self, precision: i64) -> Option<Self> {
        if other.is_zero() {
            return None;
        }
        let shift: i64 = if self.is_zero() { 0 } else { (precision + 1 + other.digits() - self.digits()).max(0) };
        let quotient: BigInt = &self.coefficient * power_of_ten(shift) / &other.coefficient;
        Some(Self::new(quotient, self.exponent - other.exponent - shift).rounded_to(precision))
    }

    pub(crate) fn compare(&self, other: &Self) -> Ordering {
        let sign: Ordering = self.coefficient.sign().cmp(&other.coefficient.sign());
        if sign.is_ne() || self.is_zero() {
            return sign;
        }
        // Exponents that lie far apart are costly to align.
        match self.magnitude().cmp(&other.magnitude()) {
            Ordering::Equal => self.plus(&other.negated()).coefficient.cmp(&BigInt::ZERO),
            order if self.coefficient.is_negative() => order.reverse(),
            order => order,
        }
    }
}

/// The scientific string of the General Decimal Arithmetic: `1.50`, `15`, `1E+3`, `1E-7`.
impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign: &str = if self.coefficient.is_negative() { "-" } else { "" };
        let digits: String = self.coefficient.magnitude().to_string();
        let point: i64 = digits.len() as i64 + self.exponent;
        if self.exponent == 0 {
            write!(f, "{sign}{digits}")
        } else if self.exponent > 0 || point < -5 {
            let (first, rest) = digits.split_at(1);
            write!(f, "{sign}{first}{}{rest}E{:+}", if rest.is_empty() { "" } else { "." }, point - 1)
        } else if point > 0 {
            let (whole, fraction) = digits.split_at(point as usize);
            write!(f, "{sign}{whole}.{fraction}")
        } else {
            write!(f, "{sign}0.{}{digits}", "0".repeat(point.unsigned_abs() as usize))
        }
    }
}
