//! Package `math/bits`. A negative integer is in two's complement, with ones for ever to its left.

use num_bigint::BigInt;
use num_traits::Zero;

use super::Package;
use super::signature::refuse;
use crate::limits::NUMBER_DIGITS;
use crate::value::{Fault, Number};

pub(super) static PACKAGE: Package = Package {
    path: "math/bits",
    source: "",
    functions: &[
        builtin!("And", |left: BigInt, right: BigInt| left & right),
        builtin!("At", |value: BigInt, at: usize| i64::from(value.bit(at as u64))),
        builtin!("Clear", |left: BigInt, right: BigInt| left & !right),
        builtin!("Len", |value: BigInt| value.bits() as usize),
        builtin!("Lsh", |value: BigInt, count: usize| if value.is_zero() {
            value
        } else {
            value << within_limit(count)?
        }),
        builtin!("OnesCount", |value: BigInt| value.magnitude().count_ones() as usize),
        builtin!("Or", |left: BigInt, right: BigInt| left | right),
        builtin!("Rsh", |value: BigInt, count: usize| value >> count),
        builtin!("Set", |value: BigInt, at: usize, bit: usize| set(value, at, bit)),
        builtin!("Xor", |left: BigInt, right: BigInt| left ^ right),
    ],
};

/// A decimal digit holds fewer than four bits.
fn within_limit(bits: usize) -> Result<usize, Fault> {
    if bits > 4 * NUMBER_DIGITS { Err(Number::too_large()) } else { Ok(bits) }
}

fn set(mut value: BigInt, at: usize, bit: usize) -> Result<BigInt, Fault> {
    if bit > 1 {
        return refuse(format!("a bit is 0 or 1, not {bit}"));
    }
    if value.bit(at as u64) != (bit == 1) {
        value.set_bit(within_limit(at)? as u64, bit == 1);
    }
    Ok(value)
}
