//! Package `encoding/hex`.

use num_bigint::BigInt;

use crate::library::Package;
use crate::library::signature::Bytes;
use crate::value::{Atom, Fault};

pub(in crate::library) static PACKAGE: Package = Package {
    path: "encoding/hex",
    source: "",
    functions: &[
        builtin!("Decode", |text: &str| {
            decode(text.as_bytes()).map(Bytes).ok_or_else(|| Fault::other(format!("invalid hexadecimal {text:?}")))
        }),
        builtin!("DecodedLen", |length: i64| length / 2),
        builtin!("Dump", |bytes: &[u8]| Atom::check_size(bytes.len() * 4).map(|()| dump(bytes))),
        builtin!("Encode", |bytes: &[u8]| encode(bytes)),
        builtin!("EncodedLen", |length: BigInt| length * 2u8),
    ],
};

pub(in crate::library) fn encode(bytes: &[u8]) -> String {
    bytes
        .iter()
        .flat_map(|byte| [byte >> 4, byte & 15])
        .filter_map(|digit| char::from_digit(digit.into(), 16))
        .collect()
}

pub(in crate::library) fn decode(text: &[u8]) -> Option<Vec<u8>> {
    let digit = |pair: &[u8], at: usize| char::from(*pair.get(at)?).to_digit(16);
    text.chunks(2).map(|pair| Some((digit(pair, 0)? * 16 + digit(pair, 1)?) as u8)).collect()
}

/// In the layout of `hexdump -C`.
fn dump(bytes: &[u8]) -> String {
    let line = |(index, row): (usize, &[u8])| {
        let halves = row.chunks(8).map(|half| half.chunks(1).map(encode).collect::<Vec<String>>().join(" "));
        let shown: String = row.iter().map(|b| if matches!(b, b' '..=b'~') { char::from(*b) } else { '.' }).collect();
        format!("{:08x}  {:48}  |{shown}|\n", index * 16, halves.collect::<Vec<String>>().join("  "))
    };
    bytes.chunks(16).enumerate().map(line).collect()
}
