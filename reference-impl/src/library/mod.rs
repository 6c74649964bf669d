//! The standard library. A builtin is a short typed function and one row in its package's table.

#[macro_use]
mod signature;

mod bits;
#[cfg(feature = "stdlib")]
mod crypto;
mod encoding;
mod host;
#[cfg(feature = "stdlib")]
mod html;
mod list;
#[cfg(feature = "stdlib")]
mod math;
mod net;
mod path;
pub(crate) mod reader;
mod regexp;
mod schema;
mod strconv;
mod strings;
mod structs;
mod text;
mod time;
mod tool;
#[cfg(feature = "stdlib")]
mod uuid;

pub(crate) use host::{Host, Members};
pub(crate) use path::matches_glob;

use crate::value::{Fault, Kinds, Value};

/// A package of the standard library.
#[derive(Debug)]
pub(crate) struct Package {
    pub(crate) path: &'static str,
    pub(crate) functions: &'static [Function],
    /// The package's constants and schemas, in CUE. They may name the package's own functions, unqualified.
    pub(crate) source: &'static str,
}

type Run = fn(&mut dyn Host, &[Value]) -> Result<Value, Fault>;

#[derive(Debug)]
pub(crate) struct Function {
    pub(crate) name: &'static str,
    /// The kinds that each argument may have. The evaluator checks them, and the number of arguments, before the call.
    pub(crate) parameters: &'static [Kinds],
    /// Whether a call may leave out the last argument.
    pub(crate) last_is_optional: bool,
    /// Whether it is also a validator, when its first argument is left out. It holds when it returns `true`.
    pub(crate) validates: bool,
    /// Whether its result is always a list, which a migration to `openlists` has to close.
    pub(crate) gives_list: bool,
    pub(crate) run: Run,
    /// What runs in place of `run` for a validator, which may have to wait where a call says `false`.
    pub(crate) validate: Run,
}

impl Function {
    const fn with_optional_last(self) -> Self {
        Self { last_is_optional: true, ..self }
    }

    const fn validating(self) -> Self {
        Self { validates: true, ..self }
    }

    /// Makes it a validator that runs another function, of the same parameters.
    const fn validating_as(self, other: Self) -> Self {
        Self { validates: true, validate: other.run, ..self }
    }
}

/// The package with this import path.
pub(crate) fn package(path: &str) -> Option<&'static Package> {
    PACKAGES.iter().chain(FEATURED).copied().find(|package| package.path == path)
}

/// The package whose import path ends in this name.
pub(crate) fn named(name: &str) -> Option<&'static Package> {
    PACKAGES.iter().chain(FEATURED).copied().find(|package| package.path.rsplit('/').next() == Some(name))
}

/// Whether the package exists, but this build lacks the cargo feature `stdlib` that it needs.
pub(crate) fn is_left_out(path: &str) -> bool {
    const PATHS: &str = "math html uuid encoding/json encoding/yaml encoding/toml \
        crypto/md5 crypto/sha1 crypto/sha256 crypto/sha512 crypto/hmac crypto/ed25519";
    FEATURED.is_empty() && PATHS.split(' ').any(|known| known == path)
}

static PACKAGES: &[&Package] = &[
    &bits::PACKAGE,
    &encoding::base64::PACKAGE,
    &encoding::csv::PACKAGE,
    &encoding::hex::PACKAGE,
    &encoding::openapi::PACKAGE,
    &list::PACKAGE,
    &net::PACKAGE,
    &path::PACKAGE,
    &regexp::PACKAGE,
    &strconv::PACKAGE,
    &strings::PACKAGE,
    &structs::PACKAGE,
    &text::tabwriter::PACKAGE,
    &text::template::PACKAGE,
    &time::PACKAGE,
    &tool::CLI,
    &tool::EXEC,
    &tool::FILE,
    &tool::HTTP,
    &tool::OS,
];

#[cfg(feature = "stdlib")]
static FEATURED: &[&Package] = &[
    &crypto::ED25519,
    &crypto::HMAC,
    &crypto::MD5,
    &crypto::SHA1,
    &crypto::SHA256,
    &crypto::SHA512,
    &encoding::json::PACKAGE,
    &encoding::toml::PACKAGE,
    &encoding::yaml::PACKAGE,
    &html::PACKAGE,
    &math::PACKAGE,
    &uuid::PACKAGE,
];

#[cfg(not(feature = "stdlib"))]
static FEATURED: &[&Package] = &[];
