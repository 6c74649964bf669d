//! Links the command at a fixed address on Linux.
//!
//! Otherwise the loader rewrites some 20,000 pointers at every start, which is a third of the time of a small program.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let is_dynamic = env::var("CARGO_CFG_TARGET_FEATURE").is_ok_and(|all| !all.contains("crt-static"));
    if is_dynamic && env::var("TARGET").is_ok_and(|target| target.ends_with("-linux-gnu")) {
        println!("cargo::rustc-link-arg-bins=-no-pie");
    }
}
