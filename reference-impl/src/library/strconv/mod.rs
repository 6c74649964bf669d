//! Package `strconv`: numbers and quoted strings, to and from text.

pub(super) mod float;
pub(super) mod integer;
pub(super) mod quoted;

use num_bigint::BigInt;

use super::Package;
use super::signature::refuse;
use crate::value::quote::{is_graphic, is_printable};
use crate::value::{Data, Decimal, Fault, Number};
use quoted::{is_ascii_printable, quote, quote_rune, rune};

pub(super) static PACKAGE: Package = Package {
    path: "strconv",
    source: "IntSize: 64",
    functions: &[
        builtin!("Atoi", |text: &str| integer::parse(text, 10)),
        builtin!("FormatBool", |value: bool| value.to_string()),
        builtin!("FormatFloat", |value: f64, verb: Data, precision: i64, bits: i64| {
            float::format_sized(value, float::verb(&verb)?, precision, bits)
        }),
        builtin!("FormatInt", |value: BigInt, base: i64| integer::format(&value, base)),
        builtin!("FormatUint", |value: BigInt, base: i64| integer::format(&value, base)),
        validator!("IsGraphic", |code: i32| rune(code).is_some_and(is_graphic)),
        validator!("IsPrint", |code: i32| rune(code).is_some_and(is_printable)),
        validator!("ParseBool", |text: &str| parse_bool(text)),
        builtin!("ParseFloat", |text: &str, bits: i64| float::parse(text, bits)),
        builtin!("ParseInt", |text: &str, base: i64, bits: i64| integer::parse_sized(text, base, bits, true)),
        builtin!("ParseNumber", |text: &str| parse_number(text)),
        builtin!("ParseUint", |text: &str, base: i64, bits: i64| integer::parse_sized(text, base, bits, false)),
        builtin!("Quote", |text: &str| quote(text, is_printable)),
        builtin!("QuoteRune", |code: i32| quote_rune(code, is_printable)),
        builtin!("QuoteRuneToASCII", |code: i32| quote_rune(code, is_ascii_printable)),
        builtin!("QuoteRuneToGraphic", |code: i32| quote_rune(code, is_graphic)),
        builtin!("QuoteToASCII", |text: &str| quote(text, is_ascii_printable)),
        builtin!("QuoteToGraphic", |text: &str| quote(text, is_graphic)),
        builtin!("Unquote", |text: &str| quoted::unquote(text)),
    ],
};

fn invalid(text: &str) -> Fault {
    Fault::other(format!("parsing {text:?}: invalid syntax"))
}

fn out_of_range(text: &str) -> Fault {
    Fault::other(format!("parsing {text:?}: value out of range"))
}

fn parse_bool(text: &str) -> Result<bool, Fault> {
    match text {
        "1" | "t" | "T" | "true" | "True" | "TRUE" => Ok(true),
        "0" | "f" | "F" | "false" | "False" | "FALSE" => Ok(false),
        _ => Err(invalid(text)),
    }
}

/// A CUE literal, with a sign if it likes.
fn parse_number(text: &str) -> Result<Decimal, Fault> {
    let number: Number = Number::parse(text)?;
    let unsigned: &str = text.trim_start_matches(['+', '-']);
    if unsigned.starts_with('_') || unsigned.ends_with('_') || unsigned.contains("__") {
        return Err(invalid(text));
    }
    if unsigned.len() > 1 && unsigned.starts_with('0') && unsigned.bytes().all(|b| b.is_ascii_digit() || b == b'_') {
        return refuse(format!("parsing {text:?}: an integer may not start with 0"));
    }
    Ok(number.to_decimal())
}
