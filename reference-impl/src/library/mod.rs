//! The standard library. A builtin is a short typed function and one row in its package's table.

mod host;

pub(crate) use host::{Host, Members};

use crate::value::{Fault, Kinds, Value};

/// A package of the standard library.
#[derive(Debug)]
pub(crate) struct Package {
    pub(crate) path: &'static str,
    pub(crate) functions: &'static [Function],
    /// The package's constants and schemas, in CUE. They may name the package's own functions, unqualified.
    pub(crate) source: &'static str,
}

#[derive(Debug)]
pub(crate) struct Function {
    pub(crate) name: &'static str,
    /// The kinds that each argument may have. The evaluator checks them, and the number of arguments, before the call.
    pub(crate) parameters: &'static [Kinds],
    /// Whether it is also a validator, when its first argument is left out. It holds when it returns `true`.
    pub(crate) validates: bool,
    pub(crate) run: fn(&mut dyn Host, &[Value]) -> Result<Value, Fault>,
}

/// The package with this import path.
pub(crate) fn package(path: &str) -> Option<&'static Package> {
    PACKAGES.iter().copied().find(|package| package.path == path)
}

static PACKAGES: &[&Package] = &[];
