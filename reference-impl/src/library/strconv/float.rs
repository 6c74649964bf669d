//! Binary floats as text, by the verbs of Go: `e`, `f`, `g`, `b` and `x`.

use super::{invalid, out_of_range};
use crate::library::signature::refuse;
use crate::limits::NUMBER_DIGITS;
use crate::value::{Atom, Data, Fault, Number};

/// A verb is given as a string of one letter, or as the letter's code.
pub(super) fn verb(given: &Data) -> Result<char, Fault> {
    let code: Option<u8> = match given {
        Data::Atom(Atom::String(text)) if text.len() == 1 => text.bytes().next(),
        Data::Atom(Atom::Number(number)) => number.to_i64().and_then(|code| code.try_into().ok()),
        _ => None,
    };
    code.map(char::from).ok_or_else(|| Fault::other("the format must be one letter, or its code"))
}

/// A negative precision asks for the fewest digits that read back as the same float.
pub(super) fn format_sized(value: f64, verb: char, precision: i64, bits: i64) -> Result<String, Fault> {
    let precision: Option<usize> = usize::try_from(precision).ok();
    if precision > Some(NUMBER_DIGITS) {
        return Err(Number::too_large());
    }
    let single: f32 = value as f32;
    Ok(match (bits, verb) {
        (32, _) if single.is_infinite() => if single > 0.0 { "+Inf" } else { "-Inf" }.to_owned(),
        (32, 'b') => binary(single.into(), 23, -149),
        (32, 'e' | 'E' | 'f' | 'g' | 'G') if precision.is_none() => {
            format(single.to_string().parse().unwrap_or(value), verb, None)
        }
        (32, _) => format(single.into(), verb, precision),
        (64, _) => format(value, verb, precision),
        _ => return refuse(format!("a float has 32 or 64 bits, not {bits}")),
    })
}

pub(in crate::library) fn format(value: f64, verb: char, precision: Option<usize>) -> String {
    // No float has more digits than this that are not zero.
    const EXACT: usize = 1100;
    let zeros: String = "0".repeat(precision.unwrap_or(0).saturating_sub(EXACT));
    let precision: Option<usize> = precision.map(|digits| digits.min(EXACT));
    let text: String = match verb.to_ascii_lowercase() {
        'e' => {
            let (mantissa, exponent) = scientific(value, precision);
            format!("{mantissa}{zeros}e{exponent:+03}")
        }
        'f' if verb == 'f' => precision.map_or_else(|| value.to_string(), |digits| format!("{value:.digits$}{zeros}")),
        'g' => general(value, precision),
        'b' if verb == 'b' => binary(value, 52, -1074),
        'x' => hexadecimal(value, precision),
        _ => format!("%{verb}"),
    };
    if verb.is_ascii_uppercase() { text.to_ascii_uppercase() } else { text }
}

fn scientific(value: f64, precision: Option<usize>) -> (String, i32) {
    let text: String = precision.map_or_else(|| format!("{value:e}"), |digits| format!("{value:.digits$e}"));
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    (mantissa.to_owned(), exponent.parse().unwrap_or(0))
}

/// With an exponent when that is small or large, and without trailing zeros.
fn general(value: f64, precision: Option<usize>) -> String {
    let (mantissa, exponent) = scientific(value, precision.map(|digits| digits.saturating_sub(1)));
    let mantissa: &str =
        if mantissa.contains('.') { mantissa.trim_end_matches('0').trim_end_matches('.') } else { &mantissa };
    if exponent < -4 || exponent >= precision.map_or(6, |digits| digits.max(1) as i32) {
        return format!("{mantissa}e{exponent:+03}");
    }
    match precision {
        None => value.to_string(),
        Some(_) => {
            let decimals: i32 = mantissa.bytes().filter(u8::is_ascii_digit).count() as i32 - 1 - exponent;
            format!("{value:.0$}", decimals.max(0) as usize)
        }
    }
}

/// The sign, and the integer and power of two whose product is the magnitude.
fn parts(value: f64) -> (&'static str, u64, i64) {
    let (biased, fraction) = ((value.to_bits() >> 52) & 0x7ff, value.to_bits() & ((1 << 52) - 1));
    let sign: &str = if value.is_sign_negative() { "-" } else { "" };
    if biased == 0 { (sign, fraction, -1074) } else { (sign, fraction | 1 << 52, biased as i64 - 1075) }
}

fn binary(value: f64, fraction_bits: i64, least_exponent: i64) -> String {
    let (sign, mantissa, exponent) = parts(value);
    let target: i64 = (exponent + 52 - fraction_bits).max(least_exponent);
    format!("{sign}{}p{target:+}", mantissa.checked_shr((target - exponent) as u32).unwrap_or(0))
}

fn hexadecimal(value: f64, precision: Option<usize>) -> String {
    let (sign, mantissa, exponent) = parts(value);
    let shift: u32 = mantissa.leading_zeros() - 11;
    let (mut mantissa, mut exponent) =
        (mantissa << shift, if mantissa == 0 { 0 } else { exponent + 52 - i64::from(shift) });
    if let Some(digits @ ..13) = precision {
        let dropped: usize = 52 - 4 * digits;
        mantissa = (mantissa + (1 << (dropped - 1)) - 1 + ((mantissa >> dropped) & 1)) >> dropped << dropped;
        if mantissa >> 53 == 1 {
            (mantissa, exponent) = (mantissa >> 1, exponent + 1);
        }
    }
    let fraction: String = format!("{:013x}", mantissa & ((1 << 52) - 1));
    let fraction: &str = fraction.trim_end_matches('0');
    let fraction: String = fraction.to_owned() + &"0".repeat(precision.unwrap_or(0).saturating_sub(fraction.len()));
    format!("{sign}0x{}{}{fraction}p{exponent:+03}", mantissa >> 52, if fraction.is_empty() { "" } else { "." })
}

pub(in crate::library) fn parse(text: &str, bits: i64) -> Result<f64, Fault> {
    let is_digit = |c: char| c.is_ascii_digit() || (text.contains(['x', 'X']) && c.is_ascii_alphanumeric());
    if !text.match_indices('_').all(|(at, _)| text[..at].ends_with(is_digit) && text[at + 1..].starts_with(is_digit)) {
        return Err(invalid(text));
    }
    let plain: String = text.replace('_', "").to_ascii_lowercase();
    let value: Option<f64> = match plain.split_once("0x") {
        Some(("" | "+", rest)) => parse_hexadecimal(rest),
        Some(("-", rest)) => parse_hexadecimal(rest).map(|value| -value),
        _ if bits == 32 => plain.parse::<f32>().ok().map(f64::from),
        _ => plain.parse().ok(),
    };
    let value: f64 =
        value.map(|value| if bits == 32 { f64::from(value as f32) } else { value }).ok_or_else(|| invalid(text))?;
    if value.is_finite() { Ok(value) } else { Err(out_of_range(text)) }
}

fn parse_hexadecimal(text: &str) -> Option<f64> {
    let (mantissa, exponent) = text.split_once('p')?;
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits: u128 = u128::from_str_radix(&format!("{whole}{fraction}"), 16).ok()?;
    let exponent: i32 = exponent.parse::<i32>().ok()?.saturating_sub(4 * fraction.len() as i32);
    Some(digits as f64 * 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2))
}
