//! Numbers: exact integers, and decimal floats that round to 34 digits.

mod decimal;
mod literal;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Euclid, Signed, ToPrimitive};

pub(crate) use decimal::{Decimal, Rounding};

use super::Fault;
use crate::limits::NUMBER_DIGITS;

/// An int or a float. Two are equal when value and kind are: `1.0` is `1.00`, and is not `1`.
#[derive(Clone, Debug)]
pub(crate) struct Number(Form);

#[derive(Clone, Debug)]
enum Form {
    Small(i64),
    /// Never one that fits `Small`.
    Big(Rc<BigInt>),
    Float(Rc<Decimal>),
}

impl Number {
    pub(crate) fn too_large() -> Fault {
        Fault::limit("the size of a number", format_args!("{NUMBER_DIGITS} digits"))
    }

    /// An int, if it is within the limit.
    pub(crate) fn int(value: BigInt) -> Result<Self, Fault> {
        let decimal: Decimal = Decimal::new(value, 0);
        let bits: u64 = decimal.coefficient.bits();
        if bits > 4 * NUMBER_DIGITS as u64
            || (bits > 3 * NUMBER_DIGITS as u64 && decimal.digits() > NUMBER_DIGITS as i64)
        {
            return Err(Self::too_large());
        }
        Ok(Self::from(decimal.coefficient))
    }

    /// A float with exactly these digits, if it is within the limit.
    pub(crate) fn float(value: Decimal) -> Result<Self, Fault> {
        if value.magnitude().unsigned_abs() > NUMBER_DIGITS as u64 {
            return Err(Self::too_large());
        }
        Ok(Self(Form::Float(Rc::new(value))))
    }

    pub(crate) fn is_int(&self) -> bool {
        !matches!(self.0, Form::Float(_))
    }

    /// About how many digits it has when written without an exponent. Arithmetic takes time and memory by this.
    pub(crate) fn size(&self) -> usize {
        let digits = |value: &BigInt| value.bits() * 3 / 10;
        (match &self.0 {
            Form::Small(_) => 4,
            Form::Big(value) => digits(value),
            Form::Float(value) => digits(&value.coefficient) + value.exponent.unsigned_abs(),
        }) as usize
    }

    pub(crate) fn is_negative(&self) -> bool {
        match &self.0 {
            Form::Small(value) => *value < 0,
            Form::Big(value) => value.is_negative(),
            Form::Float(value) => value.coefficient.is_negative(),
        }
    }

    /// The value of an int that fits.
    pub(crate) fn to_i64(&self) -> Option<i64> {
        if let Form::Small(value) = self.0 { Some(value) } else { None }
    }

    pub(crate) fn to_decimal(&self) -> Decimal {
        match &self.0 {
            Form::Small(value) => Decimal::new(*value, 0),
            Form::Big(value) => Decimal::new(BigInt::clone(value), 0),
            Form::Float(value) => Decimal::clone(value),
        }
    }

    /// The nearest integer in the given direction.
    pub(crate) fn to_integer(&self, rounding: Rounding) -> BigInt {
        self.to_decimal().scaled(0, rounding)
    }

    /// Compares by value alone.
    pub(crate) fn compare(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Form::Small(left), Form::Small(right)) => left.cmp(right),
            _ => self.to_decimal().compare(&other.to_decimal()),
        }
    }

    pub(crate) fn floor(&self) -> Self {
        if self.is_int() { self.clone() } else { self.to_integer(Rounding::Floor).into() }
    }

    pub(crate) fn ceil(&self) -> Self {
        if self.is_int() { self.clone() } else { self.to_integer(Rounding::Ceiling).into() }
    }

    pub(crate) fn negate(&self) -> Self {
        match &self.0 {
            Form::Small(value) => value.checked_neg().map_or_else(|| (-BigInt::from(*value)).into(), Self::from),
            Form::Big(value) => (-&**value).into(),
            Form::Float(value) => Self(Form::Float(Rc::new(value.negated()))),
        }
    }

    pub(crate) fn add(&self, other: &Self) -> Result<Self, Fault> {
        self.arithmetic(other, i64::checked_add, Decimal::plus)
    }

    pub(crate) fn subtract(&self, other: &Self) -> Result<Self, Fault> {
        self.arithmetic(other, i64::checked_sub, |left, right| left.plus(&right.negated()))
    }

    pub(crate) fn multiply(&self, other: &Self) -> Result<Self, Fault> {
        self.arithmetic(other, i64::checked_mul, Decimal::times)
    }

    /// Whether both are integers, and their quotient is one too.
    pub(crate) fn is_multiple_of(&self, other: &Self) -> bool {
        self.is_int() && other.is_int() && self.rem(other).is_ok_and(|rest| rest.to_i64() == Some(0))
    }

    /// The quotient, as a float.
    pub(crate) fn divide(&self, other: &Self) -> Result<Self, Fault> {
        Self::float(self.to_decimal().divided_by(&other.to_decimal()).ok_or_else(division_by_zero)?.trimmed())
    }

    /// Euclidean division.
    pub(crate) fn div(&self, other: &Self) -> Result<Self, Fault> {
        self.integer_division(other, i64::checked_div_euclid, Euclid::div_euclid)
    }

    /// The remainder of Euclidean division, which is never negative.
    pub(crate) fn modulo(&self, other: &Self) -> Result<Self, Fault> {
        self.integer_division(other, i64::checked_rem_euclid, Euclid::rem_euclid)
    }

    /// Division truncated towards zero.
    pub(crate) fn quo(&self, other: &Self) -> Result<Self, Fault> {
        self.integer_division(other, i64::checked_div, |left, right| left.div_rem(right).0)
    }

    /// The remainder of truncated division.
    pub(crate) fn rem(&self, other: &Self) -> Result<Self, Fault> {
        self.integer_division(other, i64::checked_rem, |left, right| left.div_rem(right).1)
    }

    /// The text that interpolation gives, which may not show that the number is a float.
    pub(crate) fn digits(&self) -> String {
        match &self.0 {
            Form::Small(value) => value.to_string(),
            Form::Big(value) => value.to_string(),
            Form::Float(value) => value.to_string(),
        }
    }

    /// The text in JSON and YAML, which reads back with the same value and kind.
    pub(crate) fn exported(&self) -> String {
        self.to_string().replace('e', "E")
    }

    fn small(&self, other: &Self, operation: fn(i64, i64) -> Option<i64>) -> Option<Self> {
        operation(self.to_i64()?, other.to_i64()?).map(Self::from)
    }

    fn arithmetic(
        &self,
        other: &Self,
        small: fn(i64, i64) -> Option<i64>,
        exact: fn(&Decimal, &Decimal) -> Decimal,
    ) -> Result<Self, Fault> {
        if let Some(result) = self.small(other, small) {
            return Ok(result);
        }
        let result: Decimal = exact(&self.to_decimal(), &other.to_decimal());
        if self.is_int() && other.is_int() { Self::int(result.coefficient) } else { Self::float(result.rounded()) }
    }

    fn integer_division(
        &self,
        other: &Self,
        small: fn(i64, i64) -> Option<i64>,
        big: fn(&BigInt, &BigInt) -> BigInt,
    ) -> Result<Self, Fault> {
        if !self.is_int() || !other.is_int() {
            return Err(Fault::other(format!("integer division needs two ints, not {self} and {other}")));
        }
        if other.to_i64() == Some(0) {
            return Err(division_by_zero());
        }
        let exact = || big(&self.to_decimal().coefficient, &other.to_decimal().coefficient).into();
        Ok(self.small(other, small).unwrap_or_else(exact))
    }
}

fn division_by_zero() -> Fault {
    Fault::other("division by zero")
}

impl From<i64> for Number {
    fn from(value: i64) -> Self {
        Self(Form::Small(value))
    }
}

impl From<usize> for Number {
    fn from(value: usize) -> Self {
        i64::try_from(value).map_or_else(|_| BigInt::from(value).into(), Self::from)
    }
}

impl From<BigInt> for Number {
    fn from(value: BigInt) -> Self {
        Self(value.to_i64().map_or_else(|| Form::Big(Rc::new(value)), Form::Small))
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.is_int() == other.is_int() && self.compare(other).is_eq()
    }
}

impl Eq for Number {}

impl Hash for Number {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match &self.0 {
            Form::Small(value) => value.hash(state),
            Form::Big(value) => value.hash(state),
            Form::Float(value) => {
                let Decimal { coefficient, exponent } = Decimal::clone(value).reduced();
                (coefficient, exponent).hash(state);
            }
        }
    }
}

/// A literal of the same value and kind.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Form::Small(value) => value.fmt(f),
            Form::Big(value) => value.fmt(f),
            Form::Float(value) if value.exponent == 0 => write!(f, "{value}.0"),
            Form::Float(value) => f.write_str(&value.to_string().replace('E', "e")),
        }
    }
}
