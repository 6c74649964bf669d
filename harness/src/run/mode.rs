//! Who started a run, and what follows from that: a test binary shares its command line with all others of its crate.

use std::sync::Arc;

use super::Options;
use crate::console::libtest::Format;
use crate::implementation::Implementation;

pub(crate) enum Mode {
    Command,
    /// A test binary, with its own implementation.
    Test(Arc<dyn Implementation>),
}

impl Mode {
    pub(super) fn is_test(&self) -> bool {
        matches!(self, Self::Test(_))
    }

    /// Whether this is cargo-nextest asking for the tests. It never starts one that it is told is ignored.
    pub(super) fn is_listing_for_nextest(&self, options: &Options) -> bool {
        self.is_test() && options.libtest.list && options.libtest.format() == Format::Terse
    }

    /// Whether this is one of the processes that cargo-nextest starts, one for each test.
    pub(super) fn is_one_of_nextest(&self, options: &Options) -> bool {
        let flags = &options.libtest;
        self.is_test()
            && flags.exact
            && flags.filters.len() == 1
            && (flags.nocapture || std::env::var_os("NEXTEST").is_some())
    }

    /// How to start the same run again, up to its flags.
    pub(super) fn command(&self) -> String {
        let Self::Test(_) = self else { return "cue-conform run".to_owned() };
        // Cargo names a test's binary `TARGET-HASH`. A `_` there may have been a `-`.
        let binary = std::env::current_exe().ok().and_then(|path| Some(path.file_name()?.to_str()?.to_owned()));
        match binary.as_deref().and_then(|name| name.rsplit_once('-')) {
            Some((target, _)) if target.contains('_') => format!("cargo test --test '{}' --", target.replace('_', "?")),
            Some((target, _)) => format!("cargo test --test {target} --"),
            None => "cargo test --".to_owned(),
        }
    }
}
