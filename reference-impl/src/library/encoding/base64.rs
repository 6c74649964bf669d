//! Package `encoding/base64`. The only encoding is the standard one, which `null` names.

use base64::engine::{GeneralPurpose, GeneralPurposeConfig};
use base64::{Engine, alphabet};

use crate::library::signature::{Argument, Bytes, refuse};
use crate::library::{Host, Package};
use crate::value::{Atom, Fault, Kinds, Value};

const STANDARD: GeneralPurpose =
    GeneralPurpose::new(&alphabet::STANDARD, GeneralPurposeConfig::new().with_decode_allow_trailing_bits(true));

pub(in crate::library) static PACKAGE: Package = Package {
    path: "encoding/base64",
    source: "",
    functions: &[
        builtin!("Decode", |_encoding: Standard, text: &str| decode(text).map(Bytes)),
        builtin!("DecodedLen", |_encoding: Standard, length: i64| length / 4 * 3),
        builtin!("Encode", |_encoding: Standard, bytes: &[u8]| STANDARD.encode(bytes)),
        builtin!("EncodedLen", |_encoding: Standard, length: i64| (num_bigint::BigInt::from(length) + 2u8) / 3u8 * 4u8),
    ],
};

struct Standard;

impl Argument<'_> for Standard {
    const KINDS: Kinds = Kinds::NULL;

    fn read(_: &mut dyn Host, value: &Value) -> Result<Self, Fault> {
        if matches!(value, Value::Atom(Atom::Null)) { Ok(Standard) } else { refuse("unsupported encoding") }
    }
}

/// Line breaks are ignored.
pub(in crate::library) fn decode(text: &str) -> Result<Vec<u8>, Fault> {
    STANDARD.decode(text.replace(['\r', '\n'], "")).map_err(|error| Fault::other(format!("invalid base64: {error}")))
}
