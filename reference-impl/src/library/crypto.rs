//! The packages under `crypto/`.

use ed25519_compact::{PublicKey, Signature};
use hmac::digest::core_api::BlockSizeUser;
use hmac::{Mac, SimpleHmac};
use md5::Md5;
use sha1::Sha1;
use sha2::{Digest, Sha224, Sha256, Sha384, Sha512, Sha512_224, Sha512_256};

use super::Package;
use super::signature::{Bytes, refuse};
use crate::value::Fault;

pub(super) static MD5: Package = Package {
    path: "crypto/md5",
    source: "Size: 16, BlockSize: 64",
    functions: &[builtin!("Sum", |data: &[u8]| Bytes(Md5::digest(data)))],
};

pub(super) static SHA1: Package = Package {
    path: "crypto/sha1",
    source: "Size: 20, BlockSize: 64",
    functions: &[builtin!("Sum", |data: &[u8]| Bytes(Sha1::digest(data)))],
};

pub(super) static SHA256: Package = Package {
    path: "crypto/sha256",
    source: "Size: 32, Size224: 28, BlockSize: 64",
    functions: &[
        builtin!("Sum224", |data: &[u8]| Bytes(Sha224::digest(data))),
        builtin!("Sum256", |data: &[u8]| Bytes(Sha256::digest(data))),
    ],
};

pub(super) static SHA512: Package = Package {
    path: "crypto/sha512",
    source: "Size: 64, Size224: 28, Size256: 32, Size384: 48, BlockSize: 128",
    functions: &[
        builtin!("Sum384", |data: &[u8]| Bytes(Sha384::digest(data))),
        builtin!("Sum512", |data: &[u8]| Bytes(Sha512::digest(data))),
        builtin!("Sum512_224", |data: &[u8]| Bytes(Sha512_224::digest(data))),
        builtin!("Sum512_256", |data: &[u8]| Bytes(Sha512_256::digest(data))),
    ],
};

pub(super) static HMAC: Package = Package {
    path: "crypto/hmac",
    source: r#"
        MD5: "MD5", SHA1: "SHA1", SHA224: "SHA224", SHA256: "SHA256", SHA384: "SHA384", SHA512: "SHA512"
        SHA512_224: "SHA512_224", SHA512_256: "SHA512_256"
    "#,
    functions: &[builtin!("Sign", |hash: &str, key: &[u8], data: &[u8]| sign(hash, key, data).map(Bytes))],
};

pub(super) static ED25519: Package = Package {
    path: "crypto/ed25519",
    source: "PublicKeySize: 32",
    functions: &[validator!("Valid", |key: &[u8], message: &[u8], signature: &[u8]| verify(key, message, signature))],
};

fn sign(hash: &str, key: &[u8], data: &[u8]) -> Result<Vec<u8>, Fault> {
    match hash {
        "MD5" => keyed::<Md5>(key, data),
        "SHA1" => keyed::<Sha1>(key, data),
        "SHA224" => keyed::<Sha224>(key, data),
        "SHA256" => keyed::<Sha256>(key, data),
        "SHA384" => keyed::<Sha384>(key, data),
        "SHA512" => keyed::<Sha512>(key, data),
        "SHA512_224" => keyed::<Sha512_224>(key, data),
        "SHA512_256" => keyed::<Sha512_256>(key, data),
        _ => refuse(format!("unsupported hash function {hash:?}")),
    }
}

fn keyed<Hash: Digest + BlockSizeUser>(key: &[u8], data: &[u8]) -> Result<Vec<u8>, Fault> {
    let mac: SimpleHmac<Hash> = SimpleHmac::new_from_slice(key).map_err(|error| Fault::other(error.to_string()))?;
    Ok(mac.chain_update(data).finalize().into_bytes().to_vec())
}

fn verify(key: &[u8], message: &[u8], signature: &[u8]) -> Result<bool, Fault> {
    let Ok(key) = PublicKey::from_slice(key) else { return refuse("a public key has 32 bytes") };
    Ok(Signature::from_slice(signature).is_ok_and(|signature| key.verify(message, &signature).is_ok()))
}
