//! Tests that need a `main` of their own: those that use outside programs, and those of a test binary with a `Harness`.
//!
//! A test whose program is missing is ignored with the reason. It fails instead under `CUE_CONFORM_REQUIRE_TOOLS=1`.

#![allow(clippy::unwrap_used, clippy::panic)]

mod embedded;
mod outside;
#[path = "../it/project.rs"]
#[allow(dead_code)]
mod project;

use std::process::ExitCode;

use libtest_mimic::{Arguments, Completion, Trial};

fn main() -> ExitCode {
    if let Some(status) = embedded::stand_in_for_a_users_test() {
        return status;
    }
    let trials = embedded::trials().into_iter().chain(outside::trials()).collect();
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

/// A test that fails by panicking.
fn test(name: &str, test: fn()) -> Trial {
    Trial::test(name, move || {
        test();
        Ok(())
    })
}

/// A test that needs a program, which is `what` to the reader.
fn needing(what: &'static str, is_there: fn() -> bool, name: &str, test: impl FnOnce() + Send + 'static) -> Trial {
    Trial::ignorable_test(name, move || match is_there() {
        true => {
            test();
            Ok(Completion::Completed)
        }
        false if std::env::var_os("CUE_CONFORM_REQUIRE_TOOLS").is_some_and(|it| it == "1") => {
            Err(format!("needs {what}, and CUE_CONFORM_REQUIRE_TOOLS is set").into())
        }
        false => Ok(Completion::ignored_with(format!("needs {what}"))),
    })
}
