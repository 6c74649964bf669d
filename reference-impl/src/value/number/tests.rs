//! What a case cannot see of numbers: their spelling, their hashes and their limits.

use std::collections::HashSet;

use super::{Fault, Number};
use crate::diagnostic::ErrorKind;

#[test]
fn a_float_is_written_so_that_it_reads_back_as_one() -> Result<(), Fault> {
    for (literal, written) in
        [("1.", "1.0"), ("1.5e1", "15.0"), ("1.50", "1.50"), ("1e3", "1E+3"), (".0000001", "1E-7")]
    {
        let number: Number = Number::parse(literal)?;
        assert_eq!(number.exported(), written);
        assert_eq!(Number::parse(written)?, number);
    }
    Ok(())
}

#[test]
fn numbers_of_one_value_and_kind_are_one_key() -> Result<(), Fault> {
    let literals: [&str; 7] = ["1000", "1K", "0x3e8", "1e3", "1000.000", "0.0", "0e5"];
    let distinct: HashSet<Number> = literals.into_iter().map(Number::parse).collect::<Result<_, _>>()?;
    assert_eq!(distinct.len(), 3);
    Ok(())
}

#[test]
fn arithmetic_passes_the_ends_of_64_bits_and_comes_back() -> Result<(), Fault> {
    let (least, minus_one) = (Number::from(i64::MIN), Number::from(-1i64));
    for beyond in [least.negate(), least.multiply(&minus_one)?, least.div(&minus_one)?, least.quo(&minus_one)?] {
        assert_eq!(beyond.to_string(), "9223372036854775808");
        assert_eq!(beyond.add(&minus_one)?.to_i64(), Some(i64::MAX));
    }
    Ok(())
}

#[test]
fn a_number_that_is_too_large_is_a_limit() -> Result<(), Fault> {
    let large: Number = Number::parse("1e99999")?;
    let literals = ["1e999999999", "1e-99999999999999999999", &"9".repeat(100_001)].map(Number::parse);
    for result in literals.into_iter().chain([large.multiply(&large)]) {
        assert_eq!(result.map_err(|fault| fault.kind()), Err(ErrorKind::Limit));
    }
    Ok(())
}
