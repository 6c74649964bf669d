//! Package `encoding/toml`.

use super::document::{parsable_text, value};
use crate::library::Package;
use crate::library::reader::toml::document;
use crate::output::toml::write;
use crate::value::Data;

pub(in crate::library) static PACKAGE: Package = Package {
    path: "encoding/toml",
    source: "",
    functions: &[
        builtin!("Marshal", |data: Data| write(&data)),
        builtin!("Unmarshal", host, |source: &[u8]| value(host, &document(parsable_text(source)?)?)),
    ],
};
