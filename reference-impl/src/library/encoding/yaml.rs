//! Package `encoding/yaml`.

use super::document::{parsable_text, values};
use crate::diagnostic::ErrorKind;
use crate::library::reader::yaml;
use crate::library::signature::refuse;
use crate::library::{Host, Package};
use crate::output::yaml::write;
use crate::value::{Atom, Data, Fault, Value};

pub(in crate::library) static PACKAGE: Package = Package {
    path: "encoding/yaml",
    source: "",
    functions: &[
        builtin!("Marshal", |data: Data| write(&data)),
        builtin!("MarshalStream", |items: Vec<Data>| items.iter().map(write).collect::<Vec<String>>().join("---\n")),
        builtin!("Unmarshal", host, |source: &[u8]| unmarshal(host, source)),
        lister!("UnmarshalStream", host, |source: &[u8]| stream(host, source)),
        validator!("Validate", host, |source: &[u8], schema: Value| validate(host, source, &schema, true)),
        validator!("ValidatePartial", host, |source: &[u8], schema: Value| validate(host, source, &schema, false)),
    ],
};

fn documents(host: &mut dyn Host, source: &[u8]) -> Result<Vec<Value>, Fault> {
    values(host, &yaml::stream(parsable_text(source)?)?)
}

/// A text without documents holds one null.
fn stream(host: &mut dyn Host, source: &[u8]) -> Result<Vec<Value>, Fault> {
    let found: Vec<Value> = documents(host, source)?;
    Ok(if found.is_empty() { vec![Value::Atom(Atom::Null)] } else { found })
}

fn unmarshal(host: &mut dyn Host, source: &[u8]) -> Result<Value, Fault> {
    match stream(host, source)?.as_slice() {
        [only] => Ok(only.clone()),
        several => refuse(format!("expected one YAML document, found {}", several.len())),
    }
}

/// Each document must unify with the schema; with `complete`, into something concrete.
fn validate(host: &mut dyn Host, source: &[u8], schema: &Value, complete: bool) -> Result<bool, Fault> {
    let found: Vec<Value> = documents(host, source)?;
    let mut subjects: Vec<Value> = found.into_iter().map(|document| host.unify(&[schema.clone(), document])).collect();
    if subjects.is_empty() {
        subjects.push(schema.clone());
    }
    for subject in &subjects {
        match host.check(subject, complete) {
            Err(fault) if fault.kind() != ErrorKind::Incomplete => return Err(fault),
            Err(fault) if complete => return refuse(fault.message()),
            _ => {}
        }
    }
    Ok(true)
}
