//! Package `uuid`, after RFC 4122.

use md5::{Digest, Md5};
use num_bigint::{BigInt, Sign};
use sha1::Sha1;

use super::Package;
use super::encoding::hex;
use crate::value::Fault;

pub(super) static PACKAGE: Package = Package {
    path: "uuid",
    source: r#"
        ns: {
            DNS: "6ba7b810-9dad-11d1-80b4-00c04fd430c8"
            URL: "6ba7b811-9dad-11d1-80b4-00c04fd430c8"
            OID: "6ba7b812-9dad-11d1-80b4-00c04fd430c8"
            X500: "6ba7b814-9dad-11d1-80b4-00c04fd430c8"
            Nil: "00000000-0000-0000-0000-000000000000"
        }
        variants: {Invalid: 0, RFC4122: 1, Reserved: 2, Microsoft: 3, Future: 4}
    "#,
    functions: &[
        builtin!("FromInt", |value: BigInt| from_int(&value)),
        builtin!("MD5", |space: &str, name: &[u8]| named::<Md5>(space, name, 3)),
        builtin!("Parse", |text: &str| parse(text).map(format)),
        builtin!("SHA1", |space: &str, name: &[u8]| named::<Sha1>(space, name, 5)),
        // As in cue, this is the number that the bytes of the text spell, not those of the UUID.
        builtin!("ToInt", |text: &str| BigInt::from_bytes_be(Sign::Plus, text.as_bytes())),
        builtin!("URN", |text: &str| format!("urn:uuid:{}", format(parse(text)?))),
        validator!("Valid", |text: &str| parse(text).map(|_| true)),
        builtin!("Variant", |text: &str| variant(parse(text)?)),
        builtin!("Version", |text: &str| i64::from(parse(text)?[6] >> 4)),
    ],
};

type Uuid = [u8; 16];

/// Reads the standard form, bare, in braces or as a URN; or 32 digits.
fn parse(text: &str) -> Result<Uuid, Fault> {
    let inner: &[u8] = match text.as_bytes() {
        [_, inner @ .., _] if inner.len() == 36 => inner,
        whole if whole.len() == 45 && whole[..9].eq_ignore_ascii_case(b"urn:uuid:") => &whole[9..],
        whole => whole,
    };
    let groups: Vec<&[u8]> = inner.split(|byte| *byte == b'-').collect();
    let is_grouped: bool = groups.len() == 1 || groups.iter().map(|group| group.len()).eq([8, 4, 4, 4, 12]);
    let bytes: Option<Vec<u8>> = hex::decode(&groups.concat()).filter(|_| is_grouped);
    bytes.and_then(|bytes| bytes.try_into().ok()).ok_or_else(|| Fault::other(format!("invalid UUID {text:?}")))
}

fn format(uuid: Uuid) -> String {
    [0..4, 4..6, 6..8, 8..10, 10..16].map(|group| hex::encode(&uuid[group])).join("-")
}

fn from_int(value: &BigInt) -> Result<String, Fault> {
    let bits: u128 = value.magnitude().try_into().map_err(|_| Fault::other("a UUID has 128 bits"))?;
    Ok(format(bits.to_be_bytes()))
}

fn named<Hash: Digest>(space: &str, name: &[u8], version: u8) -> Result<String, Fault> {
    let digest = Hash::new().chain_update(parse(space)?).chain_update(name).finalize();
    let mut uuid: Uuid = std::array::from_fn(|at| digest[at]);
    uuid[6] = (uuid[6] & 0x0f) | (version << 4);
    uuid[8] = (uuid[8] & 0x3f) | 0x80;
    Ok(format(uuid))
}

fn variant(uuid: Uuid) -> i64 {
    match uuid[8].leading_ones() {
        0 => 2,
        1 => 1,
        2 => 3,
        _ => 4,
    }
}
