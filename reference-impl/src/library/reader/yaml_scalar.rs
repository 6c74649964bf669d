//! The scalars of YAML: the core schema of 1.2, with the integers of 1.1.

use granit_parser::{ScalarStyle, Tag};

use crate::diagnostic::ErrorKind;
use crate::library::encoding::base64;
use crate::library::signature::refuse;
use crate::library::strconv::integer;
use crate::output::yaml::is_float;
use crate::value::{Atom, Fault, Kinds, Number};

pub(super) fn scalar(text: &str, style: ScalarStyle, tag: Option<&Tag>) -> Result<Atom, Fault> {
    let Some(tag) = tag else {
        return if matches!(style, ScalarStyle::Plain { .. }) { plain(text) } else { Ok(Atom::String(text.into())) };
    };
    let name: String = [tag.handle(), tag.suffix()].concat();
    let wanted: Kinds = match name.strip_prefix("tag:yaml.org,2002:").unwrap_or(&name) {
        "str" | "timestamp" | "!" => return Ok(Atom::String(text.into())),
        "binary" => return Ok(Atom::Bytes(base64::decode(text)?.into())),
        "null" => Kinds::NULL,
        "bool" => Kinds::BOOL,
        "int" => Kinds::INT,
        "float" => Kinds::FLOAT,
        _ => return refuse(format!("cannot read the tag {name}")),
    };
    match plain(text)? {
        Atom::Number(number) if wanted == Kinds::FLOAT => Number::float(number.to_decimal()).map(Atom::Number),
        atom if atom.kind() == wanted => Ok(atom),
        _ => refuse(format!("cannot read {text:?} as {wanted}")),
    }
}

fn plain(text: &str) -> Result<Atom, Fault> {
    let unsigned: &str = text.strip_prefix(['+', '-']).unwrap_or(text);
    match text {
        "" | "~" | "null" | "Null" | "NULL" => return Ok(Atom::Null),
        "true" | "True" | "TRUE" => return Ok(Atom::Bool(true)),
        "false" | "False" | "FALSE" => return Ok(Atom::Bool(false)),
        _ if [".inf", ".Inf", ".INF", ".nan", ".NaN", ".NAN"].contains(&unsigned) => {
            return refuse(format!("{text} is not a finite number"));
        }
        _ if !unsigned.starts_with(|c: char| c.is_ascii_digit() || c == '.') => return Ok(Atom::String(text.into())),
        _ => {}
    }
    let digits: String = text.replace('_', "");
    match integer::parse(&digits, 0) {
        Ok(value) => Number::int(value).map(Atom::Number),
        Err(fault) if fault.kind() == ErrorKind::Limit && digits.bytes().all(|b| b.is_ascii_digit()) => Err(fault),
        Err(_) if digits.contains(['.', 'e', 'E']) && is_float(&digits) => Number::parse(&digits).map(Atom::Number),
        Err(_) => Ok(Atom::String(text.into())),
    }
}
