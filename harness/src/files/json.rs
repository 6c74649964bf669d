//! Reads and compares JSON exactly: numbers are equal when value and kind are, to the last digit.

use serde_json::Value;

use super::error::Malformed;

/// Reads one JSON value. A repeated key is refused, since it would hide one of its values.
pub(crate) fn parse(text: &str) -> Result<Value, Malformed> {
    let value = serde_json::from_str(text).map_err(|error| {
        let message = error.to_string();
        Malformed::at(error.line().max(1), message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause))
    })?;
    if keys_written(text) != keys_kept(&value) {
        return Err(Malformed::at(1, "an object has the same key twice"));
    }
    Ok(value)
}

/// In valid JSON, each colon outside a string follows a key.
fn keys_written(text: &str) -> usize {
    let (mut count, mut in_string, mut bytes) = (0, false, text.bytes());
    while let Some(byte) = bytes.next() {
        match byte {
            b'\\' => drop(bytes.next()),
            b'"' => in_string = !in_string,
            b':' if !in_string => count += 1,
            _ => {}
        }
    }
    count
}

fn keys_kept(value: &Value) -> usize {
    match value {
        Value::Object(fields) => fields.len() + fields.values().map(keys_kept).sum::<usize>(),
        Value::Array(elements) => elements.iter().map(keys_kept).sum(),
        _ => 0,
    }
}

/// Whether two values are the same. The order of fields counts only when `ordered`.
pub(crate) fn equal(left: &Value, right: &Value, ordered: bool) -> bool {
    match (left, right) {
        (Value::Number(left), Value::Number(right)) => {
            left == right || Exact::of(left.as_str()).is_some_and(|left| Some(left) == Exact::of(right.as_str()))
        }
        (Value::Array(left), Value::Array(right)) => {
            left.len() == right.len() && left.iter().zip(right).all(|(left, right)| equal(left, right, ordered))
        }
        (Value::Object(left), Value::Object(right)) => {
            left.len() == right.len()
                && (!ordered || left.keys().eq(right.keys()))
                && left.iter().all(|(key, left)| right.get(key).is_some_and(|right| equal(left, right, ordered)))
        }
        _ => left == right,
    }
}

/// `got`, with its fields in the order of `want` and its equal parts spelled as there, so that a diff shows faults alone.
pub(crate) fn aligned(got: &Value, want: &Value) -> Value {
    match (got, want) {
        _ if equal(got, want, false) => want.clone(),
        (Value::Object(got), Value::Object(want)) => {
            let shared = want.iter().filter_map(|(key, want)| Some((key.clone(), aligned(got.get(key)?, want))));
            let extra = got.iter().filter(|(key, _)| !want.contains_key(*key));
            Value::Object(shared.chain(extra.map(|(key, value)| (key.clone(), value.clone()))).collect())
        }
        (Value::Array(got), Value::Array(want)) => {
            let element = |(index, got)| want.get(index).map_or_else(|| Value::clone(got), |want| aligned(got, want));
            Value::Array(got.iter().enumerate().map(element).collect())
        }
        _ => got.clone(),
    }
}

/// A number's kind and value, the same for each of its spellings.
#[derive(PartialEq)]
struct Exact {
    is_float: bool,
    is_negative: bool,
    digits: String,
    exponent: i128,
}

impl Exact {
    fn of(text: &str) -> Option<Self> {
        let is_float = text.contains(['.', 'e', 'E']);
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let all = [whole.trim_start_matches('-'), fraction].concat();
        let digits = all.trim_matches('0').to_owned();
        if digits.is_empty() {
            return Some(Self { is_float, is_negative: false, digits, exponent: 0 });
        }
        let shift = (all.len() - all.trim_end_matches('0').len()) as i128 - fraction.len() as i128;
        let exponent = exponent.parse::<i128>().ok()?.checked_add(shift)?;
        Some(Self { is_float, is_negative: whole.starts_with('-'), digits, exponent })
    }
}
